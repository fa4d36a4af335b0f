package org.npdal.prox;

/** The sum of x − b + b·log(b/x), which is x on x ≥ 0 where b is 0. Its conjugate is −Σ b·log(1 − y) on y ≤ 1. */
final class KullbackLeibler extends ConjugatePair {
    private static final double BELOW_ONE = Math.nextDown(1.0);

    private final double[] counts;

    KullbackLeibler(double[] counts) {
        super(counts.length);
        this.counts = Arguments.finiteCopy("the counts", counts);
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] < 0) {
                Arguments.nonNegative("count " + i, counts[i]);
            }
        }
    }

    @Override
    void prox(double step, double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] = LogBarrier.root(v[i] - step, step * counts[i]);
        }
    }

    @Override
    double at(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double b = counts[i];
            if (b == 0) {
                sum += x[i] + indicator(x[i] >= -slack(0));
            } else if (Math.abs(x[i] - b) < b / 2) {
                sum += (x[i] - b) - b * Math.log1p((x[i] - b) / b);
            } else {
                sum += (x[i] - b) + b * (Math.log(b) - Math.log(Math.max(x[i], 0)));
            }
        }
        return sum;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        for (int i = 0; i < v.length; i++) {
            // The lower root of y² − (1 + v)y + v − pull, in the form that keeps the digits of a small y.
            double pull = step * counts[i];
            double spread = Math.sqrt((1 - v[i]) * (1 - v[i]) + 4 * pull);
            double root = v[i] > -1 ? 2 * (v[i] - pull) / (1 + v[i] + spread) : (1 + v[i] - spread) / 2;
            v[i] = counts[i] == 0 ? Math.min(v[i], 1) : Math.min(root, BELOW_ONE);
        }
    }

    @Override
    double conjugateAt(double[] y) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            sum += indicator(y[i] <= 1 + slack(1)) - counts[i] * Math.log1p(-Math.min(y[i], BELOW_ONE));
        }
        return sum;
    }
}
