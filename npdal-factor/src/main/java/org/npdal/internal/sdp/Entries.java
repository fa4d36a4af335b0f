package org.npdal.internal.sdp;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A sparse vector: its nonzero values, at increasing positions. */
public record Entries(int[] positions, double[] values) {
    /** The first entry at or after a position. */
    int from(int position) {
        int found = Arrays.binarySearch(positions, position);
        return found < 0 ? -found - 1 : found;
    }

    double dot(double[] dense) {
        double sum = 0;
        for (int k = 0; k < positions.length; k++) {
            sum += values[k] * dense[positions[k]];
        }
        return sum;
    }

    void addTo(double[] dense, double weight) {
        for (int k = 0; k < positions.length; k++) {
            dense[positions[k]] += weight * values[k];
        }
    }

    /** Each value times its position's factor. */
    Entries times(IntToDoubleFunction factor) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, k -> values[k] * factor.applyAsDouble(positions[k]));
        return new Entries(positions, scaled);
    }

    /** Collects entries in any order, and adds those at one position. */
    static final class Sum {
        private long[] keys = new long[4];
        private double[] values = new double[4];
        private int count;

        Sum add(int position, double value) {
            if (value != 0) {
                if (count == keys.length) {
                    keys = Arrays.copyOf(keys, 2 * count);
                    values = Arrays.copyOf(values, 2 * count);
                }
                keys[count] = (long) position << Integer.SIZE | count;
                values[count++] = value;
            }
            return this;
        }

        Sum add(Entries other, double weight) {
            for (int k = 0; weight != 0 && k < other.positions.length; k++) {
                add(other.positions[k], weight * other.values[k]);
            }
            return this;
        }

        /** The sum, without what cancels to rounding: scaling would blow that up into data. */
        Entries total() {
            Arrays.sort(keys, 0, count);
            int[] at = new int[count];
            double[] sums = new double[count];
            int kept = 0;
            for (int k = 0; k < count; ) {
                int position = (int) (keys[k] >> Integer.SIZE);
                double sum = 0;
                double size = 0;
                for (; k < count && keys[k] >> Integer.SIZE == position; k++) {
                    sum += values[(int) keys[k]];
                    size += Math.abs(values[(int) keys[k]]);
                }
                if (Math.abs(sum) > 2 * Math.ulp(1.0) * size) {
                    at[kept] = position;
                    sums[kept++] = sum;
                }
            }
            return new Entries(Arrays.copyOf(at, kept), Arrays.copyOf(sums, kept));
        }
    }
}
