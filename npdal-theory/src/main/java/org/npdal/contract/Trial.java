package org.npdal.contract;

import org.npdal.method.Method;
import org.npdal.planted.Planted;
import org.npdal.problem.Point;
import org.npdal.solver.Solver;

/**
 * All that one run of the contract depends on. To repeat it: {@code
 * trial.solver().checkEnergy(trial.anchor()).solve(trial.planted().problem())}.
 *
 * @param method the method, with the parameters of this run
 * @param planted the problem
 * @param start where the run starts
 * @param anchor an anchor besides the monitor's own
 * @param steps the iteration limit
 * @param tolerance the residual at which the run stops, or 0
 */
public record Trial(Method method, Planted planted, Point start, Point anchor, long steps, double tolerance) {
    /** Returns a solver with this method, start, limit and tolerance. */
    public Solver solver() {
        return Solver.of(method).start(start).maxIterations(steps).tolerance(tolerance);
    }

    /** Returns the number of primal and dual variables together. */
    public int variables() {
        return start.x().length + start.y().length;
    }

    Trial with(Method other) {
        return new Trial(other, planted, start, anchor, steps, tolerance);
    }

    /** Moves the start and the anchor to the nearest points within the new problem's bounds. */
    Trial with(Planted other, Point newStart, Point newAnchor) {
        return new Trial(method, other, other.inside(newStart), other.inside(newAnchor), steps, tolerance);
    }

    Trial withSteps(long limit) {
        return new Trial(method, planted, start, anchor, limit, tolerance);
    }
}
