package org.npdal.contract;

import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.Optional;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/** Tests, at two points of the domains, what a problem declares about its coupling. Methods take that on trust. */
record Declared(Problem problem, Point one, Point other) {
    private static final double TOLERANCE = 1e-8;

    Optional<String> failure() {
        Evaluation at = problem.coupling().at(one.x());
        double[] here = gradientY(one.x(), one.y());
        if (problem.has(Structure.LINEAR_IN_Y) && differ(here, gradientY(one.x(), other.y()), 0)) {
            return untrue(Structure.LINEAR_IN_Y, "its gradient in y changes with y");
        }
        double[] middle = one.x().clone();
        combine(middle, 0.5, one.x(), 0.5, other.x());
        double[] mean = gradientY(other.x(), one.y());
        combine(mean, 0.5, here, 0.5, mean);
        if (problem.has(Structure.SMOOTH_PLUS_BILINEAR) && differ(mean, gradientY(middle, one.y()), norm(here))) {
            return untrue(Structure.SMOOTH_PLUS_BILINEAR, "its gradient in y is not affine in x");
        }
        double value = at.value(one.y());
        double[] slope = one.x().clone();
        at.gradientX(one.y(), slope);
        double size = Math.abs(value) + norm(slope) * norm(one.x()) + norm(here) * (norm(one.y()) + norm(other.y()));
        if (problem.has(Structure.BILINEAR)
                && Math.abs(value - dot(slope, one.x())) + Math.abs(value - dot(here, one.y())) > TOLERANCE * size) {
            return untrue(Structure.BILINEAR, "it has other terms, which belong in g or f*");
        }
        double moved = at.value(other.y());
        double error = value + dot(here, minus(other.y(), one.y())) - moved;
        double exact = at.exactLinearizationError(one.y(), other.y());
        if (Math.abs(exact - error) > TOLERANCE * (size + Math.abs(moved))) {
            return Optional.of(
                    "exactLinearizationError gives " + Digits.of(exact) + " from " + Digits.of(one) + " to y = "
                            + Digits.of(other.y()) + ", but the value and gradient give " + Digits.of(error) + ".");
        }
        return Optional.empty();
    }

    private double[] gradientY(double[] x, double[] y) {
        double[] gradient = new double[y.length];
        problem.coupling().at(x).gradientY(y, gradient);
        return gradient;
    }

    private static boolean differ(double[] first, double[] second, double size) {
        return distance(first, second) > TOLERANCE * (size + norm(first) + norm(second));
    }

    private Optional<String> untrue(Structure structure, String why) {
        return Optional.of(
                "The problem declares " + structure.phrase() + ", but " + why + ", as at " + Digits.of(one) + ".");
    }
}
