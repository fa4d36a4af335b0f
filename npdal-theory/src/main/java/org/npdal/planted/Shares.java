package org.npdal.planted;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** What makes a planted problem a matrix game. */
final class Shares {
    private static final double ROUNDING = 1e-15;

    private Shares() {}

    static boolean all(List<Variable> variables) {
        return !variables.isEmpty() && variables.stream().allMatch(Variable::share);
    }

    /** Returns the variables, with their solutions scaled to sum to 1 if they are shares. */
    static List<Variable> normalized(List<Variable> variables) {
        if (!all(variables)) {
            return List.copyOf(variables);
        }
        double[] shares =
                normalized(variables.stream().mapToDouble(Variable::solution).toArray());
        return IntStream.range(0, shares.length)
                .mapToObj(i -> Variable.share(shares[i], variables.get(i).force()))
                .toList();
    }

    /** Scales numbers of at least 0 to sum to 1. It leaves those that do, so that a saved problem reads back the same. */
    static double[] normalized(double[] values) {
        double sum = Arrays.stream(values).sum();
        return Math.abs(sum - 1) <= ROUNDING
                ? values
                : Arrays.stream(values)
                        .map(value -> sum > 0 ? value / sum : 1.0 / values.length)
                        .toArray();
    }

    /** Returns the duality gap over the largest payoff, and a residual of 1 off the simplices. */
    static Measure measure(double[][] payoff) {
        double unit = Arrays.stream(payoff).mapToDouble(Vectors::normInf).max().orElseThrow();
        Prox simplex = Proxes.simplex();
        return (point, at) -> {
            Point products = point.copy();
            at.gradientX(point.y(), products.x());
            at.gradientY(point.y(), products.y());
            double upper = Arrays.stream(products.y()).max().orElseThrow();
            double gap = Math.abs(upper - Arrays.stream(products.x()).min().orElseThrow());
            return Accuracy.of(
                    upper,
                    0,
                    Math.min(simplex.value(point.x()), 1),
                    Math.min(simplex.value(point.y()), 1),
                    gap == 0 ? 0 : gap / unit,
                    Accuracy.Basis.DUALITY_GAP);
        };
    }

    /** On simplices a linear term of g or f* is a change of every row or every column of K. */
    static double[][] payoff(double[][] matrix, Separable g, Separable fStar) {
        double[][] payoff = new double[matrix.length][matrix[0].length];
        for (int j = 0; j < payoff.length; j++) {
            for (int i = 0; i < payoff[j].length; i++) {
                payoff[j][i] = matrix[j][i] + g.slope(i) - fStar.slope(j);
            }
        }
        return payoff;
    }
}
