package org.npdal.prox;

import java.util.Arrays;

/** The indicator of ‖x_G‖ ≤ radius for each group G of entries. Its conjugate is radius·Σ‖y_G‖. */
final class L2Balls extends ConjugatePair {
    private final double radius;
    /** Where each group starts, and last where they end, unless the vector ends first. */
    private final int[] starts;

    /** One ball, of any dimension. */
    L2Balls(double radius) {
        super(ANY_LENGTH);
        this.radius = radius;
        starts = new int[] {0, Integer.MAX_VALUE};
    }

    L2Balls(double radius, int[] starts) {
        super(starts[starts.length - 1]);
        this.radius = radius;
        this.starts = starts;
    }

    private int end(double[] v, int group) {
        return Math.min(starts[group + 1], v.length);
    }

    private double norm(double[] v, int group) {
        double sum = 0;
        int end = end(v, group);
        for (int i = starts[group]; i < end; i++) {
            sum += v[i] * v[i];
        }
        return Math.sqrt(sum);
    }

    private void scale(double[] v, int group, double factor) {
        int end = end(v, group);
        for (int i = starts[group]; i < end; i++) {
            v[i] = factor * v[i] + 0.0;
        }
    }

    @Override
    void prox(double step, double[] v) {
        for (int group = 0; group < starts.length - 1; group++) {
            double norm = norm(v, group);
            if (norm > radius) {
                scale(v, group, radius / norm);
            }
        }
    }

    @Override
    double at(double[] x) {
        boolean inside = true;
        for (int group = 0; group < starts.length - 1; group++) {
            inside &= norm(x, group) <= radius + slack(radius);
        }
        return indicator(inside);
    }

    @Override
    void conjugateProx(double step, double[] v) {
        for (int group = 0; group < starts.length - 1; group++) {
            double norm = norm(v, group);
            scale(v, group, norm <= step * radius ? 0 : 1 - step * radius / norm);
        }
    }

    @Override
    double conjugateAt(double[] y) {
        double sum = 0;
        for (int group = 0; group < starts.length - 1; group++) {
            sum += norm(y, group);
        }
        return radius * sum;
    }

    @Override
    public Form form() {
        return Form.splitting(index -> Arrays.binarySearch(starts, index) >= 0);
    }
}
