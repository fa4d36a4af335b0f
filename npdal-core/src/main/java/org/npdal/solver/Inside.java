package org.npdal.solver;

import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** Picks the point that a run is measured at, and returns. Outside the domain every residual is infinite. */
final class Inside {
    private final Problem problem;
    private boolean mayLeave;

    Inside(Method method, Problem problem) {
        this.problem = problem;
        mayLeave = !method.staysInDomain();
    }

    /**
     * Returns the iterate. If that is outside, returns the point that the step gives to the average, moved inside if
     * need be.
     *
     * @param latest the last measurement, which gives away a method that leaves without saying so
     */
    Point of(Iteration iteration, @Nullable Accuracy latest) {
        mayLeave |= latest != null && latest.residual() == Double.POSITIVE_INFINITY;
        Point point = iteration.point();
        // An iterate that has overflowed is left for the loop to report.
        return mayLeave && isOutside(point) && Run.isModest(point.x()) && Run.isModest(point.y())
                ? problem.intoDomain(iteration.averaged())
                : point;
    }

    private boolean isOutside(Point point) {
        return problem.g().value(point.x()) + problem.fStar().value(point.y()) == Double.POSITIVE_INFINITY;
    }
}
