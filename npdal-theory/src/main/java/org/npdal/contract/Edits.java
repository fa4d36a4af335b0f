package org.npdal.contract;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.npdal.planted.Curve;
import org.npdal.planted.Planted;
import org.npdal.planted.Variable;
import org.npdal.problem.Point;

/** Changes to the numbers of a trial. Whatever they become, the result is a planted problem. */
final class Edits {
    private static final double LARGEST = 1e3;
    private static final double SMALLEST = 1e-4;

    private Edits() {}

    /** Passes every finite number of the problem, the start and the anchor through the change, in a fixed order. */
    static Trial mapNumbers(Trial trial, DoubleUnaryOperator change) {
        Planted old = trial.planted();
        Planted planted = new Planted(
                variables(old.primal(), change),
                variables(old.dual(), change),
                Math.abs(change.applyAsDouble(old.ridge())),
                Arrays.stream(old.matrix()).map(row -> map(row, change)).toArray(double[][]::new),
                curves(old.convex(), change),
                curves(old.concave(), change));
        return trial.with(planted, map(trial.start(), change), map(trial.anchor(), change));
    }

    static double[] numbers(Trial trial) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        mapNumbers(trial, number -> {
            numbers.add(number);
            return number;
        });
        return numbers.build().toArray();
    }

    static Trial withNumber(Trial trial, int index, double value) {
        int[] seen = {0};
        return mapNumbers(trial, number -> seen[0]++ == index ? value : number);
    }

    /** Changes some of the numbers by about the given share. Zeros stay, and so the structure does. */
    static Trial nudge(Trial trial, double stride, Random random) {
        double share = random.nextBoolean() ? 1 : 0.25;
        return mapNumbers(trial, number -> {
            double moved = random.nextDouble() < share ? number * (1 + stride * random.nextGaussian()) : number;
            return Math.abs(moved) < SMALLEST || Math.abs(moved) > LARGEST ? number : moved;
        });
    }

    /** Returns the numbers near this one that are simpler to write, the simplest first. */
    static List<Double> rounder(double number) {
        List<Double> rounder = new ArrayList<>();
        double sign = Math.signum(number);
        double decade = sign * StrictMath.pow(10, Math.rint(StrictMath.log10(Math.abs(number))));
        for (double candidate :
                new double[] {0, 1, sign, decade, digits(number, 1), digits(number, 2), digits(number, 3)}) {
            if (candidate == number) {
                break;
            }
            if (!rounder.contains(candidate)) {
                rounder.add(candidate);
            }
        }
        return rounder;
    }

    static Planted withVariables(Planted planted, List<Variable> primal, List<Variable> dual) {
        return new Planted(primal, dual, planted.ridge(), planted.matrix(), planted.convex(), planted.concave());
    }

    private static double digits(double number, int count) {
        return BigDecimal.valueOf(number).round(new MathContext(count)).doubleValue();
    }

    /** An active bound moves with the solution, and a variable that cannot be negative stays so. */
    private static List<Variable> variables(List<Variable> variables, DoubleUnaryOperator change) {
        List<Variable> changed = new ArrayList<>();
        for (Variable old : variables) {
            double floor = old.lower() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
            double solution = Math.max(change.applyAsDouble(old.solution()), floor);
            if (old.share()) {
                changed.add(Variable.share(solution, change.applyAsDouble(old.force())));
                continue;
            }
            double lower = old.lower() == old.solution() ? solution : bound(old.lower(), change);
            double upper = old.upper() == old.solution() ? solution : bound(old.upper(), change);
            changed.add(new Variable(
                    Math.max(Math.min(lower, solution), floor),
                    Math.max(upper, solution),
                    Math.abs(change.applyAsDouble(old.weight())),
                    solution,
                    change.applyAsDouble(old.force())));
        }
        return changed;
    }

    private static double bound(double bound, DoubleUnaryOperator change) {
        return Double.isFinite(bound) ? change.applyAsDouble(bound) : bound;
    }

    private static List<Curve> curves(List<Curve> curves, DoubleUnaryOperator change) {
        List<Curve> changed = new ArrayList<>();
        for (Curve old : curves) {
            double weight = Math.abs(change.applyAsDouble(old.weight()));
            changed.add(new Curve(old.shape(), weight, map(old.direction(), change), old.row()));
        }
        return changed;
    }

    private static Point map(Point point, DoubleUnaryOperator change) {
        return new Point(map(point.x(), change), map(point.y(), change));
    }

    private static double[] map(double[] values, DoubleUnaryOperator change) {
        double[] changed = new double[values.length];
        Arrays.setAll(changed, i -> change.applyAsDouble(values[i]));
        return changed;
    }
}
