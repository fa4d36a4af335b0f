package org.npdal.prox;

/** The sum of x·log x on x ≥ 0. Its conjugate is Σ exp(y − 1). */
final class Entropy extends ConjugatePair {
    /** Below this, ω(z) and exp(z) are the same double. */
    private static final double EXPONENTIAL = -37;

    /** Newton's method squares the error, so after a change of this share none is left. */
    private static final double SETTLED = 1e-8;

    Entropy() {
        super(ANY_LENGTH);
    }

    /** Returns Wright's ω(z), the root of w + log w = z. Newton's method rises to it from below. */
    private static double omega(double z) {
        if (z < EXPONENTIAL) {
            return Math.exp(z);
        }
        double w = z > 1 ? z - Math.log(z) : 1 / (1 + Math.exp(-z));
        double change;
        do {
            change = (z - w - Math.log(w)) / (1 + w);
            w += w * change;
        } while (Math.abs(change) > SETTLED);
        return w;
    }

    @Override
    void prox(double step, double[] v) {
        double shift = 1 + Math.log(step);
        for (int i = 0; i < v.length; i++) {
            double z = v[i] / step - shift;
            v[i] = Double.isFinite(z) ? step * omega(z) : Math.max(v[i], 0);
        }
    }

    @Override
    double at(double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum += entry > 0 ? entry * Math.log(entry) : indicator(entry >= -slack(0));
        }
        return sum;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        double shift = Math.log(step) - 1;
        for (int i = 0; i < v.length; i++) {
            double w = omega(v[i] + shift);
            v[i] = w > 1 ? Math.log(w) - shift : v[i] - w;
        }
    }

    @Override
    double conjugateAt(double[] y) {
        double sum = 0;
        for (double entry : y) {
            sum += Math.exp(entry - 1);
        }
        return sum;
    }
}
