package org.npdal.internal.prove;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.SdpSolution;

/** Looks for a short argument that the checker accepts. Nothing here is trusted. */
public final class Search {
    private static final double[] PENALTIES = {1e-5, 1e-8};
    private static final double[] LEAST_WEIGHTS = {1e-3, 1e-5, 1e-8};

    /** A claim that fails by this much with all the facts is not worth a second look. */
    private static final double HOPELESS = 1e-3;

    private Search() {}

    /** Returns a proof of the statement, with few facts, if one is found. */
    public static Optional<Argument> prove(Statement statement) {
        return find(statement).map(Found::argument);
    }

    /** Returns by how much the claim can fail, relative to the energy, on vectors of unit size: +∞ by its values. */
    public static double excess(Statement statement) {
        return value(new Program(statement).excess());
    }

    /** Returns the value of a program that was read off the code: +∞ if it is infeasible. */
    public static double value(Sdp program) {
        SdpSolution solution = program.solve(Program.MEASURED);
        return solution.status() == SdpSolution.Status.INFEASIBLE ? Double.POSITIVE_INFINITY : solution.objective();
    }

    /** A penalty picks the facts. Their weights are then found without it, since it would bend them. */
    static Optional<Found> find(Statement statement) {
        Program all = new Program(statement);
        Set<Means> tried = new HashSet<>();
        Optional<Found> whole = Optional.empty();
        for (double penalty : PENALTIES) {
            SdpSolution solution = all.proof(penalty).solve(Program.MEASURED);
            double[] x = solution.x();
            if (solution.status() == SdpSolution.Status.INFEASIBLE || !(x[x.length - 1] < HOPELESS)) {
                return Optional.empty();
            }
            for (double least : LEAST_WEIGHTS) {
                Means means = all.used(x, least);
                Optional<Found> found = tried.add(means) ? find(statement, means) : Optional.empty();
                if (found.isPresent()) {
                    return found;
                }
            }
            // Where a claim is tight in many directions, the penalty's own solution may be the only clean one.
            whole = whole.or(() -> Optional.of(new Found(all.argument(x), Means.all(statement)))
                    .filter(found -> Checker.accepts(statement, found.argument())));
        }
        return whole.or(() -> find(statement, Means.all(statement)));
    }

    static Optional<Found> find(Statement statement, Means means) {
        Program program = new Program(statement, means);
        double[] x = program.proof(0).solve(Program.MEASURED).x();
        return Optional.of(new Found(program.argument(x), means))
                .filter(found -> Checker.accepts(statement, found.argument()));
    }

    record Found(Argument argument, Means means) {}
}
