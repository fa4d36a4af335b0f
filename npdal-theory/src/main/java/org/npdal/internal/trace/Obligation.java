package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.certificate.Symbols;

/** One claim of descent, with the last few steps and the conditions that were stated for them. */
public final class Obligation {
    private static final double REPEATS = 1e-12;

    /** The real numbers are cruder than the dye: a specimen's values carry constants that cancel. */
    private static final double ON_SPECIMEN = 1e-10;

    private final Transcript transcript;
    private final Claim claim;
    private final Window window;
    private final List<Claim> claims = new ArrayList<>();
    private final List<Call.Remainder> remainders;
    private final List<Call.Value> values = new ArrayList<>();
    private @Nullable Reading reading;

    /**
     * Takes the steps from the given one on. The conditions of that step reach back further, and so are left out.
     *
     * @param generous see {@link Window.Span}
     */
    public Obligation(Transcript transcript, Claim claim, int from, boolean generous) {
        this.transcript = transcript;
        this.claim = claim;
        Set<Call> asked = new LinkedHashSet<>(claim.notes.calls);
        Set<Call.Remainder> errors = new LinkedHashSet<>(claim.notes.remainders);
        for (int step = claim.step; step > from; step--) {
            asked.addAll(transcript.notes(step).calls);
            errors.addAll(transcript.notes(step).remainders);
        }
        Window.Span span = new Window.Span(from, claim.step, claim.about, claim.isAtSaddle(), generous);
        window = new Window(transcript.trace(), span, asked);
        remainders = List.copyOf(errors);
        values.addAll(window.values());
        remainders.forEach(remainder -> values.add(remainder.value()));
        claims.addAll(transcript.conditionsOf(from + 1, claim.step));
        claims.add(claim);
        claims.sort(Comparator.comparingInt(each -> each.index));
    }

    /** Returns the claim. */
    public Claim claim() {
        return claim;
    }

    /** Returns the trace. */
    public Trace trace() {
        return transcript.trace();
    }

    /** Returns the steps as formulas. */
    public Window window() {
        return window;
    }

    /**
     * Reads the claim and the conditions off the theorem's code. A condition that is no form in these steps' vectors is
     * not assumed.
     *
     * @throws Untraceable if the claim is no such form
     */
    public Statement statement() {
        Reading read = reading();
        int own = claims.indexOf(claim);
        if (!read.isForm(own) || !isOnSpecimen(read, own, 1)) {
            throw Untraceable.notQuadratic(claim.about, trace().specimen());
        }
        // Even a constant below 0 may be above it on other data.
        if (read.constant(own) != 0) {
            throw new Untraceable("The claim at step " + claim.about + " has a constant term, as a number has that the"
                    + " method reports. Let the theorem recompute it from the iterates.");
        }
        List<Statement.Hypothesis> hypotheses = new ArrayList<>();
        for (int c = 0; c < claims.size(); c++) {
            Claim condition = claims.get(c);
            if (isHypothesis(c) && isOnSpecimen(read, c, 1)) {
                hypotheses.add(new Statement.Hypothesis(condition.name, claim.step - condition.step, inSymbols(c)));
            }
        }
        return new Statement(window.calls(), hypotheses, inSymbols(own), read.scale(own) > 0 ? read.scale(own) : 1);
    }

    /** Throws {@link Untraceable} if a condition is false on the specimen, whatever rounding its terms plead. */
    public void requireConditions() {
        Reading read = reading();
        for (int c = 0; c < claims.size() && !trace().specimen().answersAtRandom(); c++) {
            Claim condition = claims.get(c);
            if (isHypothesis(c) && condition.realExcess > ON_SPECIMEN * sizeOnSpecimen(read, c)) {
                throw Untraceable.broken(condition);
            }
        }
    }

    /**
     * Returns whether this claim and its hypotheses are positive multiples of the other's, whose calls have the same
     * formulas in their units. It costs no replay of its own.
     */
    public boolean repeats(Obligation other) {
        if (claims.size() != other.claims.size() || values.size() != other.values.size()) {
            return false;
        }
        List<Transcript.SpotCheck> checks = transcript.spotChecks();
        double[][] expected = new double[claims.size()][checks.size()];
        double size = 0;
        for (int k = 0; k < checks.size(); k++) {
            Replay replay = checks.get(k).replay();
            double[][] xs = Reading.entries(window, Side.X, replay::show);
            double[][] ys = Reading.entries(window, Side.Y, replay::show);
            double[] numbers = values.stream()
                    .mapToDouble(value -> replay.valueOf(value) * window.step())
                    .toArray();
            for (int c = 0; c < claims.size(); c++) {
                expected[c][k] = other.reading().form(c).at(xs, ys, numbers);
            }
            size = Math.max(size, Reading.squares(xs) + Reading.squares(ys));
        }
        for (int c = 0; c < claims.size(); c++) {
            int index = claims.get(c).index;
            double[] found = checks.stream()
                    .mapToDouble(check -> check.excesses()[index])
                    .toArray();
            boolean matters = other.claims.get(c).equals(other.claim) || other.isHypothesis(c);
            double factor = dot(found, expected[c]) / dot(expected[c], expected[c]);
            if (claims.get(c).type != other.claims.get(c).type
                    || (matters
                            && !(isMultiple(
                                            found,
                                            expected[c],
                                            factor,
                                            other.reading().scale(c) * size)
                                    && isOnSpecimen(other.reading(), c, factor)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isMultiple(double[] found, double[] expected, double factor, double size) {
        for (int k = 0; k < found.length; k++) {
            if (!(factor > 0 && Math.abs(found[k] / factor - expected[k]) <= REPEATS * size)) {
                return false;
            }
        }
        return true;
    }

    private Reading reading() {
        if (reading == null) {
            reading = new Reading(transcript, window, claims, values);
        }
        return reading;
    }

    /** Dropping a constant above 0 leaves a condition true. One below 0 would have to be carried. */
    private boolean isHypothesis(int c) {
        Reading read = reading();
        return claims.get(c).type == Claim.Type.CONDITION
                && read.isForm(c)
                && read.constant(c) >= 0
                && read.form(c).largest() > 0;
    }

    /** Replays have few dimensions. This tells whether the theorem said the same of the real vectors. */
    private boolean isOnSpecimen(Reading read, int c, double factor) {
        double expected = read.constant(c) + read.form(c).at(real(Side.X), real(Side.Y), realValues());
        return Math.abs(claims.get(c).realExcess / factor - expected) <= ON_SPECIMEN * sizeOnSpecimen(read, c);
    }

    private double sizeOnSpecimen(Reading read, int c) {
        double size = Reading.squares(real(Side.X))
                + Reading.squares(real(Side.Y))
                + Arrays.stream(realValues()).map(Math::abs).sum();
        return Math.max(read.scale(c), read.form(c).largest()) * size + Math.abs(read.constant(c));
    }

    private double[][] real(Side side) {
        return Reading.entries(window, side, vector -> vector.real);
    }

    private double[] realValues() {
        return values.stream()
                .mapToDouble(value -> value.real() * window.step())
                .toArray();
    }

    /** Undoes the units, and writes each remainder out as Φ(x,from) + ⟨∇_yΦ(x,from), to − from⟩ − Φ(x,to). */
    private Form inSymbols(int c) {
        Calls calls = window.calls();
        Form read = reading().form(c);
        int known = calls.values().size();
        Form form = new Form(read.x(), read.y(), Arrays.copyOf(read.values(), known))
                .inUnits(inverse(calls.x()), inverse(calls.y()), inverse(calls.values()));
        for (int k = 0; k < remainders.size(); k++) {
            Call from = remainders.get(k).from();
            Call to = remainders.get(k).to();
            double weight = read.values()[known + k] * window.step();
            double[] move = minus(window.formula(to.second), window.formula(from.second));
            form.addValue(weight, window.valueIndex(from.value))
                    .addValue(-weight, window.valueIndex(to.value))
                    .addInner(Side.Y, weight, window.formula(from.slopeY), move);
        }
        return form;
    }

    private static Symbols inverse(Symbols symbols) {
        return new Symbols(
                symbols.names(),
                Arrays.stream(symbols.units()).map(unit -> 1 / unit).toArray());
    }
}
