package org.npdal.contract;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.isFinite;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.List;
import java.util.Optional;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/** Tests, at two points of the domains, what a problem declares about its coupling. Methods take that on trust. */
record Declared(Problem problem, Point one, Point other) {
    private static final double TOLERANCE = 1e-8;
    private static final int POWER_STEPS = 60;

    Optional<String> failure(Domain primal, boolean thorough) {
        return wrongForm().or(() -> wrongLipschitz(primal, thorough ? POWER_STEPS : 1));
    }

    /** A random chord sees the mean curvature, so power iteration turns a short one toward the largest. */
    private Optional<String> wrongLipschitz(Domain primal, int steps) {
        if (!problem.has(Structure.LIPSCHITZ_GRADIENT) || problem.has(Structure.BILINEAR)) {
            return Optional.empty();
        }
        double constant = problem.lipschitz();
        Evaluation at = problem.coupling().newEvaluation();
        // Many functions curve most at the origin, from which a random point of many entries is far.
        for (double[] from : List.of(one.x(), primal.nearest(new double[problem.primalSize()]))) {
            double[] slope = gradientX(at, from);
            double[] end = other.x();
            double length = distance(one.x(), end) / 100;
            for (int step = 0; step < steps; step++) {
                double[] change = minus(gradientX(at, end), slope);
                double chord = distance(end, from);
                double noise = TOLERANCE * (norm(slope) + norm(change) + constant * (norm(from) + chord));
                if (Double.isFinite(noise) && norm(change) > constant * chord + noise) {
                    return Optional.of(
                            "The Lipschitz constant is declared as " + Digits.of(constant) + ", but from x = "
                                    + Digits.of(from) + " to " + Digits.of(end) + " it is at least "
                                    + Digits.of(norm(change) / chord) + ".");
                }
                add(change, from, length / norm(change), change);
                if (!isFinite(change)) {
                    break;
                }
                end = primal.nearest(change);
            }
        }
        return Optional.empty();
    }

    private double[] gradientX(Evaluation at, double[] x) {
        double[] gradient = new double[x.length];
        at.moveTo(x);
        at.gradientX(one.y(), gradient);
        return gradient;
    }

    private Optional<String> wrongForm() {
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
