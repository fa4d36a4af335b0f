package org.npdal.prox;

/** The indicator of x ≥ 0, Σx = total. Its conjugate is total·max(y). */
final class Simplex extends ConjugatePair {
    private final double total;

    Simplex(double total) {
        super(ANY_LENGTH);
        this.total = total;
    }

    /**
     * Returns the depth d at which the entries, or their absolute values, exceed top − d by the given total. This is
     * Newton's method on a convex piecewise linear function (Michelot's algorithm), so it ends in a few sweeps.
     * Measuring from the largest entry, top, keeps the rounding at the scale of the total however large v is.
     */
    static double depth(double[] v, boolean absolute, double top, double total) {
        double depth = total;
        int before = v.length + 1;
        while (true) {
            double excess = 0;
            int above = 0;
            for (double entry : v) {
                double height = ((absolute ? Math.abs(entry) : entry) - top) + depth;
                // Arithmetic on the sign bit, because a branch here is mispredicted half the time.
                excess += height + Math.abs(height);
                above += 1 - (int) (Double.doubleToRawLongBits(height) >>> 63);
            }
            if (above == 0) {
                return depth;
            }
            depth -= (excess / 2 - total) / above;
            if (above >= before) {
                return depth;
            }
            before = above;
        }
    }

    /** Returns how far a sum of this many entries may miss its total. */
    static double sumSlack(double total, int length) {
        return slack(total) + length * Math.ulp(total);
    }

    private static double max(double[] v) {
        if (v.length == 0) {
            throw new IllegalArgumentException("a simplex needs at least one entry");
        }
        double top = v[0];
        for (double entry : v) {
            top = Math.max(top, entry);
        }
        return top;
    }

    @Override
    void prox(double step, double[] v) {
        double top = max(v);
        double depth = depth(v, false, top, total);
        for (int i = 0; i < v.length; i++) {
            v[i] = Math.max((v[i] - top) + depth, 0);
        }
    }

    @Override
    double at(double[] x) {
        double sum = 0;
        double negative = 0;
        for (double entry : x) {
            sum += entry;
            negative += Math.abs(entry) - entry;
        }
        return indicator(Math.abs(sum - total) + negative <= sumSlack(total, x.length));
    }

    @Override
    void conjugateProx(double step, double[] v) {
        double top = max(v);
        double level = top - depth(v, false, top, step * total);
        for (int i = 0; i < v.length; i++) {
            v[i] = Math.min(v[i], level);
        }
    }

    @Override
    double conjugateAt(double[] y) {
        return total * max(y);
    }

    @Override
    public Form form() {
        return total == 1 ? Form.SIMPLEX : Form.UNKNOWN;
    }
}
