package org.npdal.internal.l1;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.npdal.linalg.Spans;
import org.npdal.matrix.SparseMatrix;

/**
 * Some columns of a matrix A, without a copy. Where rows are short, a loop over each mostly mispredicts its end, so
 * products by the columns are about twice as fast.
 *
 * @param transpose Aᵀ
 * @param chosen the columns of A, in order
 */
public record ChosenColumns(SparseMatrix transpose, int[] chosen) {
    /** Copies all the columns of a matrix. */
    public static ChosenColumns of(SparseMatrix matrix) {
        return new ChosenColumns(
                matrix.transpose(), IntStream.range(0, matrix.columns()).toArray());
    }

    int length(int j) {
        return transpose.rowEnd(chosen[j]) - transpose.rowStart(chosen[j]);
    }

    public int nonzeros() {
        return IntStream.range(0, chosen.length).map(this::length).sum();
    }

    /** Writes Av into out, and returns the number of entries that this took. */
    public int multiply(double[] v, double[] out) {
        Arrays.fill(out, 0);
        int entries = 0;
        for (int j = 0; j < chosen.length; j++) {
            if (v[j] != 0) {
                transpose.addRow(chosen[j], v[j], out);
                entries += length(j);
            }
        }
        return entries;
    }

    public void multiplyTransposed(double[] y, double[] out) {
        Spans.eachLine(chosen.length, 1 + nonzeros() / Math.max(chosen.length, 1), (from, to) -> {
            for (int j = from; j < to; j++) {
                out[j] = transpose.rowDot(chosen[j], y);
            }
        });
    }

    /** Returns what {@link FormedHessian#costOfForming} would, of these columns. */
    public double costOfForming() {
        int[] lengths = new int[transpose.columns()];
        long pairs = 0;
        for (int column : chosen) {
            int end = transpose.rowEnd(column);
            for (int k = transpose.rowStart(column); k < end; k++) {
                pairs += ++lengths[transpose.column(k)];
            }
        }
        return (double) pairs;
    }
}
