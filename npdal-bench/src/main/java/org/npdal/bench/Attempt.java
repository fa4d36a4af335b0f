package org.npdal.bench;

import java.util.function.Supplier;
import org.npdal.solver.Result;
import org.npdal.solver.Status;

/**
 * One solver's try at one program.
 *
 * @param claims whether it gave a verdict, and did not just stop
 * @param objective the optimum that it claims, or NaN
 * @param seconds its time
 * @param passes its work, or NaN for a peer
 */
record Attempt(boolean claims, double objective, double seconds, double passes) {
    private static final double ACCURACY = 1e-6;

    /** A solve is repeated until it has taken this long in all, or {@link #MOST_REPEATS} times. */
    private static final double PATIENCE = 0.5;

    private static final int MOST_REPEATS = 5;

    static Attempt of(Result result) {
        boolean converged = result.status() == Status.CONVERGED;
        boolean claims = converged || result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED;
        return new Attempt(claims, converged ? result.objective() : Double.NaN, result.seconds(), result.passes());
    }

    /** Returns the fastest of a few tries, which leaves out compilation and the machine's noise. */
    static Attempt warm(Supplier<Attempt> solve) {
        Attempt best = solve.get();
        double spent = best.seconds;
        for (int repeat = 1; repeat < MOST_REPEATS && spent < PATIENCE; repeat++) {
            Attempt next = solve.get();
            spent += next.seconds;
            best = next.seconds < best.seconds ? next : best;
        }
        return best;
    }

    boolean isRight(double optimum) {
        return Math.abs(objective - optimum) <= ACCURACY * (1 + Math.abs(optimum));
    }

    /** Returns "solved", "stopped" or "WRONG". */
    String outcome(double optimum) {
        return isRight(optimum) ? "solved" : claims ? "WRONG" : "stopped";
    }
}
