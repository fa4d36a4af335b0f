package org.npdal.solver;

import java.util.Arrays;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Evaluation;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Takes back a step that left the coupling's domain where no linesearch could: the method starts again from the last
 * point inside, with a shorter step.
 */
final class Retreat {
    private static final double SHRINK = 0.25;
    /** After this many in a row, the step is not to blame. */
    private static final int MOST = 100;

    private final Problem problem;
    private final Point safe;
    private int inARow;

    Retreat(Problem problem, Point start) {
        this.problem = problem;
        safe = start.copy();
    }

    /** Takes note of a point at which the coupling has been evaluated. */
    void trust(Point point) {
        if (inARow == 0 || !(Arrays.equals(safe.x(), point.x()) && Arrays.equals(safe.y(), point.y()))) {
            safe.set(point);
            inARow = 0;
        }
    }

    /** Returns the method started afresh, and moves the point back if it is outside too. Or else throws the failure. */
    Iteration from(NumericalFailure failure, Method method, Point last, double tau, double beta) {
        if (!failure.isOutsideDomain() || ++inARow > MOST) {
            throw failure;
        }
        if (!isInside(last)) {
            if (!isInside(safe)) {
                throw failure;
            }
            last.set(safe);
        }
        problem.meter().addBacktracks(1);
        Iteration fresh = method.start(problem, problem.intoDomain(last));
        fresh.adopt(SHRINK * tau, beta);
        return fresh;
    }

    /** Says why a run ended in this step, and blames the start if the run is still there and that is outside. */
    String explain(NumericalFailure failure, long step, Point last, boolean atTheStart) {
        if (atTheStart && failure.isOutsideDomain() && !isInside(last)) {
            return "bad start: " + failure.getMessage()
                    + " there. Give a start at which the coupling's value and gradients are finite";
        }
        return failure.getMessage() + (step == 0 ? " at the start" : " at step " + step);
    }

    private boolean isInside(Point point) {
        try {
            Evaluation at = problem.coupling().at(point.x());
            Point slope = point.copy();
            at.gradientX(point.y(), slope.x());
            at.gradientY(point.y(), slope.y());
            at.value(point.y());
            return true;
        } catch (NumericalFailure outside) {
            return false;
        }
    }
}
