package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Side;

/**
 * Reads claims off a theorem's code as forms in a window's symbols, taken at unit size. Replays with one or two symbols
 * at 1 give the coefficients. Replays at random, in more dimensions and at far sizes, confirm that this is all.
 */
final class Reading {
    private static final double NOISE = 4e-15;
    private static final double CONFIRMED = 1e-12;
    private static final double WORST_CONDITION = 1e10;

    /** A part of the energy that cancels in the claim must not make the rest look small. */
    private static final double MOST_CANCELLED = 100;

    private static final double[] SIZES = {1, 1e-12, 1e12, 1e-3, 1e3};

    private final Transcript transcript;
    private final Window window;
    private final List<Claim> claims;
    private final List<Call.Value> values;
    private final int steps;
    private final Random random = new Random(1);
    private final double[] constants;
    private final Form[] forms;
    private final boolean[] confirmed;

    /** The largest energy that each claim showed: in x, in y, and in the values. */
    private final double[][] energies;

    /** The claims are in their order. The values are the window's, and then any others that the theorem asked for. */
    Reading(Transcript transcript, Window window, List<Claim> claims, List<Call.Value> values) {
        this.transcript = transcript;
        this.window = window;
        this.claims = claims;
        this.values = values;
        steps = claims.get(claims.size() - 1).step;
        forms = new Form[claims.size()];
        Arrays.setAll(forms, c -> Form.zero(size(Side.X), size(Side.Y), values.size()));
        energies = new double[claims.size()][3];
        constants = new Replay(transcript, flat(), flat(), value -> 0).excesses(claims, steps);
        readValues();
        for (Side side : Side.values()) {
            readMatrix(side);
        }
        confirmed = new boolean[claims.size()];
        Arrays.fill(confirmed, true);
        for (double size : SIZES) {
            confirm(size);
        }
    }

    Form form(int claim) {
        return forms[claim];
    }

    /** Returns the excess where every vector and every value is 0. */
    double constant(int claim) {
        return constants[claim];
    }

    boolean isForm(int claim) {
        return confirmed[claim];
    }

    /**
     * Returns the size of the energy on the side where it is smaller. A residual is relative to this and not to the
     * claim, in which a huge slack could hide a violation.
     */
    double scale(int claim) {
        double[] energy = energies[claim];
        double least = energy[0] == 0 || energy[1] == 0 ? energy[0] + energy[1] : Math.min(energy[0], energy[1]);
        double scale = Math.max(least, energy[2]);
        return scale > 0 ? Math.min(scale, MOST_CANCELLED * forms[claim].largest()) : forms[claim].largest();
    }

    /** Returns the entries of the window's symbols, each in its unit. */
    static double[][] entries(Window window, Side side, Function<Dyed, double[]> entries) {
        List<Dyed> members = window.basis(side).members();
        double[] units = window.calls().symbols(side).units();
        double[][] all = new double[members.size()][];
        Arrays.setAll(
                all,
                i -> Arrays.stream(entries.apply(members.get(i)))
                        .map(entry -> entry / units[i])
                        .toArray());
        return all;
    }

    private void readValues() {
        for (int k = 0; k < values.size(); k++) {
            int id = values.get(k).id();
            double[] excess = ask(flat(), flat(), value -> value.id() == id ? 1 / window.step() : 0, 2);
            for (int c = 0; c < forms.length; c++) {
                forms[c].values()[k] = excess[c];
            }
        }
    }

    private void readMatrix(Side side) {
        int size = size(side);
        if (size == 0) {
            return;
        }
        // Most symbols are the method's alone. A random base point shows which matter, in one replay each.
        double[] base = random.doubles(size, 1, 2).toArray();
        double[] atBase = ask(side, base, -1);
        List<Integer> used = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double[] moved = base.clone();
            moved[i] = -moved[i];
            double[] there = ask(side, moved, -1);
            boolean matters = false;
            for (int c = 0; c < forms.length; c++) {
                matters |= !(Math.abs(there[c] - atBase[c]) <= 1e-13 * Math.abs(atBase[c]) / size);
            }
            if (matters) {
                used.add(i);
            }
        }
        for (int i : used) {
            readEntry(side, i, i);
            used.stream().filter(j -> j < i).forEach(j -> readEntry(side, i, j));
        }
        for (int c = 0; c < forms.length; c++) {
            double noise = NOISE * (energies[c][side.index()] > 0 ? energies[c][side.index()] : forms[c].largest());
            for (double[] row : forms[c].matrix(side)) {
                Arrays.setAll(row, j -> Math.abs(row[j]) <= noise ? 0 : row[j]);
            }
        }
    }

    private void readEntry(Side side, int i, int j) {
        double[] at = new double[size(side)];
        at[i] = 1;
        at[j] = 1;
        double[] excess = ask(side, at, i == j ? side.index() : -1);
        for (int c = 0; c < forms.length; c++) {
            double[][] matrix = forms[c].matrix(side);
            matrix[i][j] = i == j ? excess[c] : (excess[c] - matrix[i][i] - matrix[j][j]) / 2;
            matrix[j][i] = matrix[i][j];
        }
    }

    private double[] ask(Side side, double[] symbols, int energy) {
        double[][] direction = {direction(side, symbols, new double[width()])};
        return ask(side.pick(direction, flat()), side.pick(flat(), direction), value -> 0, energy);
    }

    private double[] ask(double[][] inX, double[][] inY, ToDoubleFunction<Call.Value> numbers, int energy) {
        Follower.Sides[] sides = new Replay(transcript, inX, inY, numbers).sides(claims, steps);
        double[] excess = new double[sides.length];
        for (int c = 0; c < excess.length; c++) {
            excess[c] = sides[c].excess() - constants[c];
            if (energy >= 0) {
                energies[c][energy] = Math.max(energies[c][energy], sides[c].energy());
            }
        }
        return excess;
    }

    /** The directions leave the window's span, so a claim about an older vector is not confirmed. */
    private void confirm(double size) {
        double[][] inX = randomDirections(Side.X, 3, size);
        double[][] inY = randomDirections(Side.Y, 2, size);
        double unit = size * size / window.step();
        long salt = random.nextLong();
        // A remainder is never negative. Any other value may be.
        List<Call.Value> signed = window.values();
        ToDoubleFunction<Call.Value> numbers = value -> unit
                * (new Random((salt + value.id()) * 0x9E3779B97F4A7C15L).nextDouble()
                        - (signed.contains(value) ? 0.5 : 0));
        Replay replay = new Replay(transcript, inX, inY, numbers);
        double[] excess = replay.excesses(claims, steps);
        double[][] xs = entries(window, Side.X, replay::show);
        double[][] ys = entries(window, Side.Y, replay::show);
        double[] inUnits = values.stream()
                .mapToDouble(value -> numbers.applyAsDouble(value) * window.step())
                .toArray();
        for (int c = 0; c < forms.length; c++) {
            double error = Math.abs(excess[c] - constants[c] - forms[c].at(xs, ys, inUnits));
            double allowed = scale(c) * (squares(xs) + squares(ys)) * CONFIRMED + NOISE * Math.abs(constants[c]);
            confirmed[c] &= error <= allowed;
        }
    }

    private double[][] randomDirections(Side side, int count, double size) {
        double[][] directions = new double[count][];
        for (int k = 0; k < count; k++) {
            double spread = size * window.unit(side);
            directions[k] = direction(
                    side,
                    random.doubles(size(side), -size, size).toArray(),
                    random.doubles(width(), -spread, spread).toArray());
        }
        return directions;
    }

    private double[] direction(Side side, double[] symbols, double[] elsewhere) {
        double[] units = window.calls().symbols(side).units();
        double[] products = new double[units.length];
        Arrays.setAll(products, i -> symbols[i] * units[i]);
        double[] direction = window.basis(side).direction(products, elsewhere);
        // Otherwise rounding would pass for coefficients, and for an energy against which all else is negligible.
        for (int i = 0; i < units.length; i++) {
            double reach = norm(direction) * norm(window.basis(side).members().get(i).dye) / units[i];
            if (!(reach <= WORST_CONDITION * norm(symbols))) {
                throw new Untraceable("The sizes of the steps around step " + steps + " of "
                        + transcript.trace().specimen().describe() + " differ too much for the trace"
                        + " to keep its digits. Bound how fast the step may change, or rely on verify.");
            }
        }
        return direction;
    }

    static double squares(double[][] vectors) {
        return Arrays.stream(vectors).mapToDouble(v -> dot(v, v)).sum();
    }

    private double[][] flat() {
        return new double[1][width()];
    }

    private int width() {
        return transcript.trace().width();
    }

    private int size(Side side) {
        return window.calls().symbols(side).size();
    }
}
