package org.npdal.prox;

import org.npdal.linalg.Spans;

/** The indicator of lower ≤ x ≤ upper. Its conjugate is the sum of max(lower·y, upper·y), such as an L1 norm. */
final class Box extends ConjugatePair {
    private final double[] lower;
    private final double[] upper;
    /** Whether one pair of bounds serves every entry. */
    private final boolean uniform;

    Box(double lower, double upper) {
        super(ANY_LENGTH);
        requireInterval("the box", lower, upper);
        this.lower = new double[] {lower};
        this.upper = new double[] {upper};
        uniform = true;
    }

    Box(double[] lower, double[] upper) {
        super(lower.length);
        if (lower.length != upper.length) {
            throw new IllegalArgumentException(
                    "the box has " + lower.length + " lower bounds but " + upper.length + " upper bounds");
        }
        for (int i = 0; i < lower.length; i++) {
            if (!isInterval(lower[i], upper[i])) {
                requireInterval("entry " + i + " of the box", lower[i], upper[i]);
            }
        }
        this.lower = lower.clone();
        this.upper = upper.clone();
        uniform = false;
    }

    private static boolean isInterval(double lower, double upper) {
        return lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
    }

    private static void requireInterval(String name, double lower, double upper) {
        if (!isInterval(lower, upper)) {
            throw new IllegalArgumentException(name + " is empty: no number lies between " + lower + " and " + upper);
        }
    }

    static double clamp(double value, double lower, double upper) {
        return Math.min(Math.max(value, lower), upper);
    }

    @Override
    void prox(double step, double[] v) {
        if (uniform) {
            double low = lower[0];
            double high = upper[0];
            Spans.each(v.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    v[i] = clamp(v[i], low, high);
                }
            });
        } else {
            Spans.each(v.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    v[i] = clamp(v[i], lower[i], upper[i]);
                }
            });
        }
    }

    @Override
    double at(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double low = lower[uniform ? 0 : i];
            double high = upper[uniform ? 0 : i];
            if (!(x[i] >= low - slack(low) && x[i] <= high + slack(high))) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        if (uniform) {
            double low = step * lower[0];
            double high = step * upper[0];
            Spans.each(v.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    v[i] -= clamp(v[i], low, high);
                }
            });
        } else {
            Spans.each(v.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    v[i] -= clamp(v[i], step * lower[i], step * upper[i]);
                }
            });
        }
    }

    @Override
    double conjugateAt(double[] y) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            double bound = (y[i] > 0 ? upper : lower)[uniform ? 0 : i];
            if (Double.isFinite(bound)) {
                sum += bound * y[i];
            } else if (!(Math.abs(y[i]) <= slack(0))) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return sum;
    }

    @Override
    public Form form() {
        return uniform ? Form.box(lower, upper).ofAnyLength() : Form.box(lower, upper);
    }
}
