package org.npdal.internal.ldl;

/** The numbers of L and D, and the dense arithmetic on the columns of one supernode. */
final class Columns {
    /** A supernode with fewer columns is solved with where it lies. A wider one first gathers its rows. */
    private static final int WIDE = 4;

    /** By column, its entries in the order of its supernode's rows, up to its diagonal. */
    final double[][] values;

    final double[] pivots;

    /** By column, the sum of the sizes of the terms of its pivot. */
    final double[] terms;

    Columns(Supernodes nodes) {
        values = new double[nodes.first[nodes.count]][];
        for (int node = 0; node < nodes.count; node++) {
            for (int j = nodes.first[node]; j < nodes.first[node + 1]; j++) {
                values[j] = new double[nodes.rows[node].length - (j - nodes.first[node])];
            }
        }
        pivots = new double[values.length];
        terms = new double[values.length];
    }

    /**
     * Subtracts what finished columns of one supernode contribute to some later columns.
     *
     * @param at the supernode's rows
     * @param top the place there of the first later column; the others are just below it
     * @param out takes the sums, from outStart on, by the supernode's places
     */
    void subtract(int from, int to, int[] at, int top, int targets, double[][] out, int outStart) {
        for (int k = from; k < to; k += 4) {
            for (int t = 0; t < targets; t++) {
                subtractFrom(out[outStart + t], k, Math.min(k + 4, to), top - t, at[top - t]);
            }
        }
    }

    /** The same for one later column, which is at place p. */
    void subtractFrom(double[] out, int from, int to, int p, int target) {
        int k = from;
        for (; k + 3 < to; k += 4) {
            addFour(
                    out,
                    p + 1,
                    k,
                    multiplier(k, p, target),
                    multiplier(k + 1, p, target),
                    multiplier(k + 2, p, target),
                    multiplier(k + 3, p, target));
        }
        for (; k < to; k++) {
            addOne(out, p + 1, values[k], multiplier(k, p, target));
        }
    }

    /** Returns the multiple of a finished column that the target, at place p in it, receives. */
    double multiplier(int column, int p, int target) {
        double entry = values[column][p];
        double multiple = -entry * pivots[column];
        terms[target] += Math.abs(multiple * entry);
        return multiple;
    }

    /** Eliminates a supernode's columns from v. */
    void forward(int from, int to, int[] at, double[] v, double[] room) {
        int top = at.length - 1;
        if (to - from < WIDE) {
            for (int j = from; j < to; j++) {
                double[] column = values[j];
                double value = v[j];
                for (int i = top - (j - from) - 1; i >= 0; i--) {
                    v[at[i]] -= value * column[i];
                }
            }
            return;
        }
        for (int i = 0; i <= top; i++) {
            room[i] = v[at[i]];
        }
        for (int j = from, p = top; j < to; j++, p--) {
            addOne(room, p, values[j], -room[p]);
        }
        for (int i = 0; i <= top; i++) {
            v[at[i]] = room[i];
        }
    }

    /** Finds the unknowns of a supernode's columns, given those after them. */
    void backward(int from, int to, int[] at, double[] v, double[] room) {
        int below = at.length - (to - from);
        if (to - from < WIDE) {
            for (int j = to - 1, p = below; j >= from; j--, p++) {
                double[] column = values[j];
                double value = v[j] / pivots[j];
                for (int i = 0; i < p; i++) {
                    value -= column[i] * v[at[i]];
                }
                v[j] = value;
            }
            return;
        }
        for (int i = 0; i < below; i++) {
            room[i] = v[at[i]];
        }
        for (int j = to - 1, p = below; j >= from; j--, p++) {
            v[j] = v[j] / pivots[j] - dot(values[j], room, p);
            room[p] = v[j];
        }
    }

    /** Java 17 does not vectorise a larger block reliably. */
    private void addFour(double[] out, int length, int k, double a, double b, double c, double d) {
        double[] s = values[k];
        double[] t = values[k + 1];
        double[] u = values[k + 2];
        double[] v = values[k + 3];
        for (int i = 0; i < length; i++) {
            out[i] += a * s[i] + b * t[i] + c * u[i] + d * v[i];
        }
    }

    private static void addOne(double[] out, int length, double[] column, double multiple) {
        for (int i = 0; i < length; i++) {
            out[i] += multiple * column[i];
        }
    }

    private static double dot(double[] u, double[] v, int length) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            even += u[i] * v[i] + u[i + 2] * v[i + 2];
            odd += u[i + 1] * v[i + 1] + u[i + 3] * v[i + 3];
        }
        for (; i < length; i++) {
            even += u[i] * v[i];
        }
        return even + odd;
    }
}
