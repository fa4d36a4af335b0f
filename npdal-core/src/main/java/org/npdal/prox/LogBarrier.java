package org.npdal.prox;

/** The function −weight·Σ log x. Its conjugate is −weight·Σ(1 + log(−y/weight)). */
final class LogBarrier extends ConjugatePair {
    private final double weight;

    LogBarrier(double weight) {
        super(ANY_LENGTH);
        this.weight = weight;
    }

    /** Returns the prox of −pull·log at v: the root above 0 of u² − vu − pull, without cancellation. */
    static double root(double v, double pull) {
        double spread = Math.sqrt(v * v + 4 * pull);
        return Math.max(v >= 0 ? (v + spread) / 2 : 2 * pull / (spread - v), pull > 0 ? Double.MIN_NORMAL : 0);
    }

    @Override
    void prox(double step, double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] = root(v[i], step * weight);
        }
    }

    @Override
    double at(double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum -= Math.log(Math.max(entry, 0));
        }
        return weight * sum;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] = -root(-v[i], step * weight);
        }
    }

    @Override
    double conjugateAt(double[] y) {
        double sum = y.length * (Math.log(weight) - 1);
        for (double entry : y) {
            sum -= Math.log(Math.max(-entry, 0));
        }
        return weight * sum;
    }
}
