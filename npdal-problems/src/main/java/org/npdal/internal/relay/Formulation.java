package org.npdal.internal.relay;

import java.util.Optional;
import org.npdal.internal.program.Barrier;
import org.npdal.problem.Point;

/** A problem as a program that interior-point steps can solve. */
@FunctionalInterface
public interface Formulation {
    /** Copies the program and plans its factorization, unless it is too large, for a run that has cost so much. */
    Optional<Barrier> plan(double passes);

    /** Returns about what planning costs, in the problem's passes, so that a shorter run can go without. */
    default double planningPasses() {
        return 40;
    }

    /** Starts the steps near this point of the problem, if that helps, and returns the passes that it took. */
    default double startNear(Point point, Barrier steps) {
        return 0;
    }

    /** Returns the problem's point for one of the program's. */
    default Point toProblem(Point point) {
        return point;
    }
}
