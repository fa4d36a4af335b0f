package org.npdal.contract;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.isFinite;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Problem;

/**
 * The coupling of a problem under test, as a function of one player's variable while the other's is held.
 *
 * @param variable "x" or "y"
 * @param sign 1 if the function should be convex, −1 if concave
 * @param held the other variable, for a message
 */
record Slice(
        String variable,
        double sign,
        String held,
        ToDoubleFunction<double[]> value,
        BiConsumer<double[], double[]> gradient) {
    private static final double AGREEMENT = 1e-6;
    private static final double ROUNDING = 1e-13;
    private static final double FLAT = 1e-8;
    private static final int BENDING_STEPS = 100;
    private static final int MOST_ENTRIES_TRIED = 500;

    static Slice inX(Problem problem, double[] y) {
        Evaluation at = problem.coupling().newEvaluation();
        return new Slice(
                "x",
                1,
                y.length == 0 ? "" : ", y = " + Digits.of(y),
                x -> {
                    at.moveTo(x);
                    return at.value(y.clone());
                },
                (x, out) -> {
                    at.moveTo(x);
                    at.gradientX(y.clone(), out);
                });
    }

    static Slice inY(Problem problem, double[] x) {
        Evaluation at = problem.coupling().at(x.clone());
        return new Slice("y", -1, ", x = " + Digits.of(x), at::value, at::gradientY);
    }

    /** Tests the function between two points of the domain, outside which it need not be defined. */
    Optional<String> failure(Domain domain, double[] one, double[] other, boolean thorough) {
        double[] middle = new double[one.length];
        combine(middle, 0.6, one, 0.4, other);
        double[] handed = middle.clone();
        double there = value.applyAsDouble(handed);
        if (one.length == 0 || Double.isInfinite(there)) {
            return Optional.empty();
        }
        double[] slope = slope(handed);
        if (!Arrays.equals(handed, middle)) {
            return Optional.of("The coupling writes into the " + variable + " that it is given.");
        }
        if (Double.isNaN(there)) {
            return Optional.of("The coupling's value is NaN" + place(middle));
        }
        if (!isFinite(slope)) {
            return Optional.of("The gradient in " + variable + " is " + Digits.of(slope) + place(middle)
                    + " It must overwrite every entry of its output, which holds NaN before the call.");
        }
        return wrongGradient(middle, slope, minus(other, one))
                .or(() -> wrongBend(domain, middle, slope, other, thorough ? BENDING_STEPS : 1));
    }

    private Optional<String> wrongGradient(double[] point, double[] slope, double[] direction) {
        if (agrees(point, slope, direction)) {
            return Optional.empty();
        }
        String start = "The gradient in " + variable + " disagrees with finite differences of the value" + place(point);
        for (int i = 0; i < Math.min(point.length, MOST_ENTRIES_TRIED); i++) {
            double[] axis = new double[point.length];
            axis[i] = 1;
            if (!agrees(point, slope, axis)) {
                return Optional.of(start + " Entry " + i + " is " + Digits.of(slope[i]) + ", and they give "
                        + Digits.of(difference(point, axis, 1e-5)) + ".");
            }
        }
        return Optional.of(start + " Along " + Digits.of(direction) + " it is " + Digits.of(dot(slope, direction))
                + ", and they give " + Digits.of(difference(point, direction, 1e-5)) + ".");
    }

    /** Long differences suffer from curvature and short ones from rounding, so one that agrees is enough. */
    private boolean agrees(double[] point, double[] slope, double[] direction) {
        double size = Math.abs(value.applyAsDouble(point)) + norm(slope) * norm(point);
        for (double length = 1e-2; length > 1e-7; length /= 10) {
            double allowed = AGREEMENT * norm(slope) * norm(direction) + ROUNDING * size / length;
            if (!(Math.abs(difference(point, direction, length) - dot(slope, direction)) > allowed)) {
                return true;
            }
        }
        return false;
    }

    private double difference(double[] point, double[] direction, double length) {
        double[] moved = new double[point.length];
        add(moved, point, length, direction);
        double ahead = value.applyAsDouble(moved);
        add(moved, point, -length, direction);
        return (ahead - value.applyAsDouble(moved)) / (2 * length);
    }

    /** A random chord misses one bad direction among many good ones, so power iteration turns it toward the worst. */
    private Optional<String> wrongBend(Domain domain, double[] point, double[] slope, double[] first, int steps) {
        double[] end = first;
        double length = distance(first, point);
        double steepest = 0;
        for (int step = 0; step < steps; step++) {
            double[] chord = minus(end, point);
            double[] change = minus(slope(end.clone()), slope);
            double bend = dot(change, chord);
            steepest = Math.max(steepest, norm(change) / norm(chord));
            if (sign * bend < -FLAT * norm(chord) * (norm(slope) + steepest * (norm(point) + norm(chord)))) {
                return Optional.of("The coupling is not " + (sign > 0 ? "convex" : "concave") + " in " + variable
                        + ": toward " + Digits.of(end) + " its curvature is " + Digits.of(bend / dot(chord, chord))
                        + place(point));
            }
            combine(chord, 1.1 * steepest, chord, -sign, change);
            add(chord, point, length / norm(chord), chord);
            if (!isFinite(chord)) {
                break;
            }
            end = domain.nearest(chord);
        }
        return Optional.empty();
    }

    private double[] slope(double[] point) {
        double[] slope = new double[point.length];
        Arrays.fill(slope, Double.NaN);
        gradient.accept(point, slope);
        return slope;
    }

    private String place(double[] point) {
        return " at " + variable + " = " + Digits.of(point) + held + ".";
    }
}
