package org.npdal.problem;

import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Notices multipliers of constraints that cancel each other. They can grow for ever, and in small units the terms near
 * the origin do not show it. The objective's own force does.
 *
 * @param gradients both gradients at a point
 * @param forceAtOrigin the largest entry of the gradient in x there
 */
record Multipliers(Problem problem, UnaryOperator<Point> gradients, double forceAtOrigin) {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Returns the objective's force on x if the multipliers' terms are above this and it is below. Else infinity. */
    double forceBehind(Point point, Point slope, double large) {
        double[] y = point.y();
        if (normInf(y) == 0 || !(large > Math.max(forceAtOrigin, 1e-100)) || !isOnARay(y)) {
            return NONE;
        }
        double force = forceAtOrigin + slopeOfG(point.x(), large);
        if (force >= large) {
            return NONE;
        }
        Point without = gradients.apply(new Point(point.x(), new double[y.length]));
        double[] uneven = new SplittableRandom(0).doubles(y.length, 0, 2).toArray();
        Arrays.setAll(uneven, j -> uneven[j] * y[j]);
        double theirs =
                normInf(minus(gradients.apply(new Point(point.x(), uneven)).x(), without.x()));
        boolean linear = normInf(minus(without.y(), slope.y())) <= Player.PROBE * normInf(slope.y());
        force += normInf(without.x());
        return linear && theirs > large && force > 0 ? force : NONE;
    }

    /** The f* of constraints is linear along every ray from 0. */
    private boolean isOnARay(double[] y) {
        double price = problem.fStar().value(y);
        double doubled =
                problem.fStar().value(Arrays.stream(y).map(entry -> 2 * entry).toArray());
        return Math.abs(doubled - 2 * price) <= Player.PROBE * Math.abs(price);
    }

    /** Returns the greatest speed of ever longer prox steps, down to a slope that rounding would hide. */
    private double slopeOfG(double[] x, double large) {
        double speed = 0;
        for (double share = 1; share > 1e-16 && speed < large; share *= 1e-4) {
            double step = Player.PROBE * (normInf(x) > 0 ? normInf(x) : 1) / (share * large);
            double[] moved = x.clone();
            problem.g().apply(step, moved);
            speed = Math.max(speed, normInf(minus(moved, x)) / step);
        }
        return speed;
    }
}
