package org.npdal.internal.qcqp.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Evaluation;

/** Holds every dense function's value and gradient A·x + b at one x. */
public final class DenseEvaluation implements Evaluation {
    private final DenseKernel kernel;
    private final double[][] linear;
    private final boolean[] quadratic;
    private final int[] all;
    private final double[][] gradients;
    private final double[] values;
    private final double[] weights;

    public DenseEvaluation(DenseKernel kernel, double[][] linear, boolean[] quadratic, double objectiveWeight) {
        this.kernel = kernel;
        this.linear = linear;
        this.quadratic = quadratic;
        all = IntStream.range(0, linear.length).toArray();
        gradients = new double[linear.length][];
        Arrays.setAll(gradients, function -> quadratic[function] ? linear[function].clone() : linear[function]);
        values = new double[linear.length];
        weights = new double[linear.length];
        weights[0] = objectiveWeight;
    }

    @Override
    public void moveTo(double[] x) {
        evaluate(all, all.length, x);
    }

    /** Moves the first so many of these functions, and leaves the others. */
    public void evaluate(int[] functions, int count, double[] x) {
        int[] curved =
                Arrays.stream(functions, 0, count).filter(f -> quadratic[f]).toArray();
        for (int function : curved) {
            Vectors.copy(gradients[function], linear[function]);
        }
        // Most runs start at 0, where the products are known.
        if (Vectors.normInf(x) != 0) {
            kernel.addProducts(curved, x, gradients);
        }
        for (int k = 0; k < count; k++) {
            values[functions[k]] = valueFrom(x, gradients[functions[k]], linear[functions[k]]);
        }
    }

    /** Stands in for the evaluation of a quadratic function. */
    public void assume(int function, double value, double[] gradient) {
        values[function] = value;
        Vectors.copy(gradients[function], gradient);
    }

    public double valueOf(int function) {
        return values[function];
    }

    public double[] gradientOf(int function) {
        return gradients[function];
    }

    @Override
    public double value(double[] y) {
        System.arraycopy(y, 0, weights, 1, y.length);
        return Vectors.dot(weights, values);
    }

    @Override
    public void gradientX(double[] y, double[] out) {
        System.arraycopy(y, 0, weights, 1, y.length);
        kernel.combine(gradients, weights, out);
    }

    @Override
    public void gradientY(double[] y, double[] out) {
        System.arraycopy(values, 1, out, 0, out.length);
    }

    /** ½xᵀAx + bᵀx is half of x times the sum of the gradients at x and at 0. */
    private static double valueFrom(double[] x, double[] here, double[] atZero) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < x.length; i += 2) {
            even += x[i] * (here[i] + atZero[i]);
            odd += x[i + 1] * (here[i + 1] + atZero[i + 1]);
        }
        return (even + odd + (i < x.length ? x[i] * (here[i] + atZero[i]) : 0)) / 2;
    }
}
