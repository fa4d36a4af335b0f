package org.npdal.internal.prove;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Fact;
import org.npdal.internal.certificate.Facts;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Sdp;

/**
 * The semidefinite program of a statement: the least t for which Σ weight·fact − claim + t·I is positive semidefinite
 * while the values cancel. Its dual is the Gram matrix, of trace 1, on which the claim fails by most. All is in the
 * symbols' units, and relative to the energy.
 */
public final class Program {
    /** The numbers of its blocks. Those of x and y come first. */
    static final int VALUES = 2;

    /** By how much the numbers that were read off the code may be off, once a few are combined. */
    static final double MEASURED = 2e-13;

    private static final double NOISE = 2e-14;

    private final Statement statement;
    private final Calls calls;
    private final Form claim;
    private final List<Form> unknown;
    private final List<Term> terms = new ArrayList<>();
    private final List<List<double[]>> independent = new ArrayList<>();

    /** Uses every fact, and the bound on ‖K‖ if there is one. */
    public Program(Statement statement) {
        this(statement, Means.all(statement));
    }

    Program(Statement statement, Means means) {
        this(statement, means, List.of());
    }

    /** Adds forms to the claim, whose unknown weights are the last variables, after t. */
    Program(Statement statement, Means means, List<Form> forms) {
        this.statement = statement;
        calls = statement.calls();
        unknown = forms.stream()
                .map(form -> cleaned(calls.inUnits(form).times(1 / statement.scale())))
                .toList();
        claim = cleaned(calls.inUnits(statement.claim()).times(1 / statement.scale()));
        boolean[] kept = new boolean[calls.products().size()];
        for (Side side : Side.values()) {
            List<double[]> vectors = independent(side, kept);
            vectors.removeIf(c -> !Double.isFinite(calls.constants().norm())
                    || !means.bounded().contains(position(c)));
            independent.add(vectors);
        }
        for (Fact fact : means.facts()) {
            Form form = calls.inUnits(Facts.form(statement, fact));
            if (form.largest() > 0 && (!fact.equation() || (kept[fact.from()] && kept[fact.to()]))) {
                terms.add(new Term(cleaned(form.times(1 / form.largest())), 1 / form.largest(), fact, Side.X, 0, 0));
            }
        }
        Arrays.stream(Side.values()).forEach(this::addBounds);
    }

    /** Returns the program as stated. Its value is the claim's largest excess. */
    public Sdp excess() {
        return excess(0);
    }

    /** Returns the same where each inequality among the facts is to hold by the margin. */
    Sdp excess(double margin) {
        return build(-margin, false);
    }

    /**
     * Returns the program of a proof. A symbol that no term has a square of must cancel exactly: otherwise a wrong
     * coefficient e would cost only e² in t. The penalty on the weights makes the proof short.
     */
    Sdp proof(double penalty) {
        return build(penalty, true);
    }

    /** Returns the inequality that a variable weighs, if it weighs one. */
    Optional<Fact> inequality(int variable) {
        return Optional.of(variable)
                .filter(v -> v < terms.size() && terms.get(v).isInequality())
                .map(v -> terms.get(v).fact);
    }

    /** Returns what has a weight above this in the solution. */
    Means used(double[] solution, double least) {
        List<Fact> facts = new ArrayList<>();
        List<Integer> bounded = new ArrayList<>();
        for (int v = 0; v < terms.size(); v++) {
            Term term = terms.get(v);
            if (term.fact != null && (term.fact.equation() || solution[v] > least)) {
                facts.add(term.fact);
            } else if (term.fact == null && term.i == term.j && solution[v] > least) {
                bounded.add(position(independent.get(term.side.index()).get(term.i)));
            }
        }
        return new Means(facts, bounded);
    }

    /** Writes a solution as an argument. Only the checker can say whether it is a proof. */
    Argument argument(double[] solution) {
        double scale = statement.scale();
        List<Argument.Weighted> facts = new ArrayList<>();
        Form rest = calls.inUnits(statement.claim()).times(-1);
        List<double[][]> multipliers = independent.stream()
                .map(vectors -> new double[vectors.size()][vectors.size()])
                .toList();
        for (int v = 0; v < terms.size(); v++) {
            Term term = terms.get(v);
            double weight = solution[v] * term.factor * scale;
            if (term.fact == null) {
                multipliers.get(term.side.index())[term.i][term.j] = weight;
                multipliers.get(term.side.index())[term.j][term.i] = weight;
            } else if ((term.fact.equation() ? Math.abs(solution[v]) : solution[v]) > NOISE) {
                facts.add(new Argument.Weighted(term.fact, weight));
                rest.add(weight, calls.inUnits(Facts.form(statement, term.fact)));
            }
        }
        List<Argument.Vector> bounded = new ArrayList<>();
        List<Argument.Vector> squares = new ArrayList<>();
        for (Side side : Side.values()) {
            for (double[] root : Squares.of(multipliers.get(side.index()), NOISE * scale)) {
                double[] c = new double[calls.products().size()];
                for (int i = 0; i < root.length; i++) {
                    add(c, c, root[i], independent.get(side.index()).get(i));
                }
                bounded.add(new Argument.Vector(side, c));
                rest.add(1, calls.inUnits(Facts.bound(calls, side, c, c)));
            }
        }
        for (Side side : Side.values()) {
            double[] units = calls.symbols(side).units();
            for (double[] root : Squares.of(rest.matrix(side), 10 * NOISE * scale)) {
                Arrays.setAll(root, i -> root[i] / units[i]);
                squares.add(new Argument.Vector(side, root));
            }
        }
        return new Argument(facts, bounded, squares);
    }

    private Sdp build(double penalty, boolean exact) {
        Sdp.Builder builder = Sdp.builder();
        for (Term term : terms) {
            if (term.isInequality()) {
                builder.nonnegative(penalty);
            } else {
                builder.free(term.fact == null && term.i == term.j ? penalty : 0);
            }
        }
        int t = builder.nonnegative(1);
        unknown.forEach(form -> builder.free(0));
        List<int[]> curved = new ArrayList<>();
        for (Side side : Side.values()) {
            int[] symbols = IntStream.range(0, calls.symbols(side).size())
                    .filter(i -> !exact || isCurved(side, i))
                    .toArray();
            curved.add(symbols);
            int block = builder.block(Cone.PSD, symbols.length);
            for (int i = 0; i < symbols.length; i++) {
                builder.add(t, block, i, i, 1);
                for (int j = 0; j <= i; j++) {
                    put(builder, block, i, j, side, symbols[i], symbols[j]);
                }
            }
        }
        int values = builder.block(Cone.ZERO, calls.values().size());
        builder.add(Sdp.CONSTANT, values, claim.times(-1).values());
        for (int v = 0; v < terms.size(); v++) {
            builder.add(v, values, terms.get(v).form.values());
        }
        for (int k = 0; k < unknown.size(); k++) {
            builder.add(t + 1 + k, values, unknown.get(k).times(-1).values());
        }
        for (Side side : Side.values()) {
            addCancellations(builder, side, curved.get(side.index()));
            int block = builder.block(Cone.PSD, independent.get(side.index()).size());
            for (int v = 0; v < terms.size(); v++) {
                if (terms.get(v).fact == null && terms.get(v).side == side) {
                    builder.add(v, block, terms.get(v).i, terms.get(v).j, 1);
                }
            }
        }
        return builder.build();
    }

    private void addCancellations(Sdp.Builder builder, Side side, int[] curved) {
        List<int[]> entries = new ArrayList<>();
        for (int i = 0; i < calls.symbols(side).size(); i++) {
            for (int j = 0; j < i; j++) {
                boolean flat = Arrays.binarySearch(curved, i) < 0 || Arrays.binarySearch(curved, j) < 0;
                if (flat && occurs(side, i, j)) {
                    entries.add(new int[] {i, j});
                }
            }
        }
        int block = builder.block(Cone.ZERO, entries.size());
        for (int row = 0; row < entries.size(); row++) {
            put(builder, block, row, row, side, entries.get(row)[0], entries.get(row)[1]);
        }
    }

    private void put(Sdp.Builder builder, int block, int row, int column, Side side, int i, int j) {
        builder.add(Sdp.CONSTANT, block, row, column, -claim.matrix(side)[i][j]);
        for (int v = 0; v < terms.size(); v++) {
            double entry = terms.get(v).form.matrix(side)[i][j];
            if (entry != 0) {
                builder.add(v, block, row, column, entry);
            }
        }
        for (int k = 0; k < unknown.size(); k++) {
            builder.add(
                    terms.size() + 1 + k, block, row, column, -unknown.get(k).matrix(side)[i][j]);
        }
    }

    private boolean isCurved(Side side, int i) {
        return occurs(side, i, i);
    }

    private boolean occurs(Side side, int i, int j) {
        return claim.matrix(side)[i][j] != 0
                || unknown.stream().anyMatch(form -> form.matrix(side)[i][j] != 0)
                || terms.stream().anyMatch(term -> term.form.matrix(side)[i][j] != 0);
    }

    /** ‖Kc‖ ≤ ‖K‖‖c‖ for every combination c has a positive semidefinite matrix as its weight. */
    private void addBounds(Side side) {
        List<double[]> vectors = independent.get(side.index());
        double largest = 0;
        for (double[] c : vectors) {
            largest = Math.max(
                    largest, calls.inUnits(Facts.bound(calls, side, c, c)).largest());
        }
        for (int i = 0; i < vectors.size(); i++) {
            for (int j = 0; j <= i; j++) {
                Form form = calls.inUnits(Facts.bound(calls, side, vectors.get(i), vectors.get(j)));
                terms.add(new Term(cleaned(form.times((i == j ? 1 : 2) / largest)), 1 / largest, null, side, i, j));
            }
        }
    }

    /** Returns products of which the side's others are combinations, each scaled to unit size, and marks them. */
    private List<double[]> independent(Side side, boolean[] kept) {
        double[] units = calls.symbols(side).units();
        List<double[]> span = new ArrayList<>();
        List<double[]> chosen = new ArrayList<>();
        for (int p = 0; p < kept.length; p++) {
            Calls.Product product = calls.products().get(p);
            if (product.side() == side) {
                double[] rest = new double[units.length];
                Arrays.setAll(rest, i -> product.vector()[i] * units[i]);
                double size = norm(rest);
                span.forEach(direction -> add(rest, rest, -dot(direction, rest), direction));
                if (norm(rest) > 1e-9 * size) {
                    scale(rest, 1 / norm(rest), rest);
                    span.add(rest);
                    kept[p] = true;
                    double[] c = new double[kept.length];
                    c[p] = 1 / size;
                    chosen.add(c);
                }
            }
        }
        return chosen;
    }

    private static int position(double[] c) {
        return IntStream.range(0, c.length).filter(p -> c[p] != 0).findFirst().orElseThrow();
    }

    /** The solver balances its rows, and would take rounding for a constraint. */
    private static Form cleaned(Form form) {
        for (Side side : Side.values()) {
            for (double[] row : form.matrix(side)) {
                Arrays.setAll(row, j -> Math.abs(row[j]) < NOISE ? 0 : row[j]);
            }
        }
        Arrays.setAll(form.values(), k -> Math.abs(form.values()[k]) < NOISE ? 0 : form.values()[k]);
        return form;
    }

    /** A fact times a factor, or else the entry (i,j) of the weight of one side's bound on ‖K‖. */
    private record Term(Form form, double factor, @Nullable Fact fact, Side side, int i, int j) {
        boolean isInequality() {
            return fact != null && !fact.equation();
        }
    }
}
