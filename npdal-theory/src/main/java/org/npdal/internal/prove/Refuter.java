package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.npdal.internal.certificate.Calls.Constants;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.sdp.SdpSolution;
import org.npdal.internal.table.Table;
import org.npdal.internal.trace.Claim;
import org.npdal.internal.trace.Obligation;
import org.npdal.internal.trace.Specimen;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Transcript;
import org.npdal.internal.trace.Untraceable;
import org.npdal.internal.trace.Window;
import org.npdal.method.Method;
import org.npdal.method.Parameters;
import org.npdal.monitor.Check;
import org.npdal.monitor.EnergyReport;
import org.npdal.problem.Point;
import org.npdal.solver.Solver;

/** Looks for a problem on which the real code breaks a claim in its first few steps. */
final class Refuter {
    /** A table has a matrix K or no y. The simplest class comes first. */
    private static final List<Kind> KINDS = List.of(Kind.COMPOSITE, Kind.BILINEAR, Kind.SMOOTH_PLUS_BILINEAR);

    static final int STEPS = 4;

    /** The excess that counts under the monitor, as in verify. */
    private static final double CLEAR = 1000 * Check.TOLERANCE;

    /** The shares of the excess by which each fact is to hold, so that rounding does not turn a linesearch's test. */
    private static final double[] MARGINS = {1e-2, 1e-1, 1e-4};

    /** L in inverse steps, where the class has no bound on it. The first serves for ‖K‖ too. */
    private static final double[] CURVATURES = {3, 1e5};

    /** Short enough that no specimen's linesearch rejects it. */
    private static final double FIRST_STEP = 0.01;

    private final Method method;
    private final boolean hasOwnFirstStep;
    private final Predicate<String> enforced;

    /** A first step that is estimated from the data would be another on the table, so it is fixed. */
    Refuter(Method given, boolean adapts, Predicate<String> enforced) {
        hasOwnFirstStep = !(adapts && "auto".equals(Parameters.values(given).get("tau0")));
        method = hasOwnFirstStep ? given : given.with("tau0", FIRST_STEP);
        this.enforced = enforced;
    }

    Optional<Refutation> refute(List<Specimen> classes) {
        return classes.stream()
                .filter(specimen -> KINDS.contains(specimen.kind()))
                .sorted(Comparator.comparingInt(specimen -> KINDS.indexOf(specimen.kind())))
                .flatMap(specimen -> refute(specimen).stream())
                .findFirst();
    }

    private Optional<Refutation> refute(Specimen specimen) {
        try {
            Trace trace = Trace.start(method, specimen, Trace.WIDTH).advanceTo(STEPS);
            Transcript transcript = Transcript.of(trace).orElseThrow();
            for (Claim claim : transcript.descents()) {
                Obligation obligation = new Obligation(transcript, claim, 0, true);
                for (Goal goal : Goal.of(obligation.statement(), 1, enforced)) {
                    Optional<Refutation> found = refute(obligation, goal.statement());
                    if (found.isPresent()) {
                        return found;
                    }
                }
            }
            return Optional.empty();
        } catch (Untraceable tooLong) {
            return Optional.empty();
        }
    }

    private Optional<Refutation> refute(Obligation obligation, Statement statement) {
        Constants asked = statement.calls().constants();
        if (!(Search.excess(statement) > CLEAR)) {
            return Optional.empty();
        }
        Window window = obligation.window();
        for (double curvature : CURVATURES) {
            boolean choosesNorm = statement.calls().kind().hasMatrix() && curvature == CURVATURES[0];
            double norm = Double.isInfinite(asked.norm()) && choosesNorm
                    ? curvature / (window.step() * window.unit(Side.Y))
                    : asked.norm();
            double lipschitz = Double.isFinite(asked.lipschitz()) ? asked.lipschitz() : curvature / window.step();
            Statement smooth = statement.with(new Constants(asked.modulus(), asked.dualModulus(), norm, lipschitz));
            double excess = Search.excess(smooth);
            for (int m = 0; m < MARGINS.length && excess > CLEAR && Double.isFinite(excess); m++) {
                SdpSolution solution =
                        new Program(smooth).excess(MARGINS[m] * excess).solve(Program.MEASURED);
                Optional<Refutation> found = solution.objective() > CLEAR
                        ? replay(obligation, new Witness(smooth.calls(), solution), norm)
                        : Optional.empty();
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Refutation> replay(Obligation obligation, Witness witness, double norm) {
        Trace trace = obligation.trace();
        Window window = obligation.window();
        List<double[]> ends = new ArrayList<>();
        for (Side side : Side.values()) {
            ends.add(witness.vector(side, window.formula(trace.start(side))));
            ends.add(witness.vector(side, window.formula(trace.anchor(side))));
        }
        Point start = new Point(ends.get(0), ends.get(2));
        Point anchor = new Point(ends.get(1), ends.get(3));
        int steps = obligation.claim().step();
        try {
            List<Point> saddles = obligation.claim().isAtSaddle() ? List.of(anchor) : List.of();
            Table table = witness.table(norm, trace.specimen().lipschitz(), saddles);
            return Solver.of(method)
                    .start(start)
                    .maxIterations(steps)
                    .tolerance(0)
                    .checkEnergy(anchor)
                    .solve(table.problem())
                    .energy()
                    .flatMap(EnergyReport::worst)
                    .filter(check -> check.excess() > CLEAR && Double.isFinite(amount(check)))
                    .map(check -> refutation(table, start, anchor, steps, check));
        } catch (IllegalArgumentException noProblem) {
            // A program that did not settle gives numbers that make no table.
            return Optional.empty();
        }
    }

    private Refutation refutation(Table table, Point start, Point anchor, int steps, Check check) {
        String message = String.format(
                Locale.ROOT,
                "Step %d breaks %s by %.3g. That is %.0e times what rounding explains.",
                check.step(),
                check.name(),
                amount(check),
                check.excess() / Check.TOLERANCE);
        String description = message + "\nThe real code ran under the monitor on a " + table.describe() + "."
                + (hasOwnFirstStep ? "" : "\nIts first step was set: tau0=" + FIRST_STEP + ".")
                + "\n\n" + check.describe();
        return new Refutation(method, table, start, anchor, steps, check, message, description);
    }

    private static double amount(Check check) {
        return check.left().value() - check.right().value();
    }
}
