package org.npdal.internal.prove;

import java.util.List;
import java.util.Optional;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.certificate.Fact;
import org.npdal.internal.certificate.Facts;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.sdp.SdpSolution;

/** Looks for a short argument that the checker accepts. Nothing here is trusted. */
public final class Search {
    private static final double[] PENALTIES = {1e-5, 1e-8};
    private static final double[] SHARES = {1e-3, 1e-6};

    /** A claim that fails by this much with all the facts is not worth a second look. */
    private static final double HOPELESS = 1e-3;

    private Search() {}

    /** Returns a proof of the statement, with few facts, if one is found. */
    public static Optional<Argument> prove(Statement statement) {
        Program all = new Program(statement, Facts.all(statement));
        for (double penalty : PENALTIES) {
            SdpSolution solution = all.proof(penalty).solve();
            double[] x = solution.x();
            if (solution.status() == SdpSolution.Status.INFEASIBLE || !(x[x.length - 1] < HOPELESS)) {
                return Optional.empty();
            }
            List<Fact> tried = null;
            for (double share : SHARES) {
                List<Fact> facts = all.used(x, share);
                Optional<Argument> found = facts.equals(tried) ? Optional.empty() : prove(statement, facts);
                if (found.isPresent()) {
                    return found;
                }
                tried = facts;
            }
        }
        return prove(statement, Facts.all(statement));
    }

    /** Returns a proof from these facts alone, if one is found. */
    public static Optional<Argument> prove(Statement statement, List<Fact> facts) {
        Program program = new Program(statement, facts);
        return Optional.of(program.argument(program.proof(0).solve().x()))
                .filter(argument -> Checker.accepts(statement, argument));
    }

    /** Returns by how much the claim can fail, relative to the energy, on vectors of unit size: +∞ by its values. */
    public static double excess(Statement statement) {
        SdpSolution solution =
                new Program(statement, Facts.all(statement)).excess().solve();
        return solution.status() == SdpSolution.Status.INFEASIBLE ? Double.POSITIVE_INFINITY : solution.objective();
    }
}
