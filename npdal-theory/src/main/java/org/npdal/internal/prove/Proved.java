package org.npdal.internal.prove;

import java.util.List;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.trace.Obligation;
import org.npdal.internal.trace.Trace;

/**
 * One claim with a proof that the checker accepts.
 *
 * @param place where it was made
 * @param goal the name of the condition that it proves, or nothing for a descent
 * @param circumstances what a reader needs to know of its step
 * @param statement the claim, with only the constants that its proof may use
 * @param argument the proof
 */
public record Proved(Place place, String goal, Circumstances circumstances, Statement statement, Argument argument) {
    /** Returns the checker's residual. */
    public double residual() {
        return Checker.residual(statement, argument);
    }

    /**
     * A step n.
     *
     * @param tau its step size
     * @param beta its ratio
     * @param meanStep √(τσ), from the steps of the two proxes
     * @param late how many steps later its claim was stated
     * @param growth τ_n/τ_{n−1}
     * @param backtracks the trials that it rejected
     * @param atSaddle whether its claim is for saddle points only
     * @param weight the weight of the gap in its claim
     * @param terms the theorem's names for the gap, the next energy, the current one, and what is dissipated
     */
    public record Circumstances(
            double tau,
            double beta,
            double meanStep,
            int late,
            double growth,
            long backtracks,
            boolean atSaddle,
            double weight,
            List<String> terms) {
        static Circumstances of(Obligation obligation) {
            Trace trace = obligation.trace();
            int n = obligation.claim().about();
            double tau = trace.stage(n).tau();
            return new Circumstances(
                    tau,
                    trace.stage(n).beta(),
                    Math.sqrt(trace.stage(n).primalStep() * trace.stage(n).dualStep()),
                    obligation.claim().step() - n,
                    n < 2 ? 1 : tau / trace.stage(n - 1).tau(),
                    trace.stage(n).backtracks(),
                    obligation.claim().isAtSaddle(),
                    obligation.claim().weight(),
                    obligation.claim().terms());
        }
    }
}
