package org.npdal.internal.dense;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.npdal.linalg.Vectors;

/**
 * Holds the matrix both by rows and by columns, so that each product is a weighted sum of arrays. Unlike a dot product,
 * that compiles to vector instructions, and it skips the zeros of a sparse vector.
 */
final class JavaProducts implements DenseProducts {
    private final double[][] byRows;
    private final double[][] byColumns;

    JavaProducts(int rows, int columns, IntFunction<double[]> row) {
        byRows = new double[rows][];
        Arrays.setAll(byRows, row);
        byColumns = new double[columns][rows];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                byColumns[j][i] = byRows[i][j];
            }
        }
    }

    @Override
    public void multiply(int firstRow, double[] x, double[] out) {
        if (out.length == byRows.length) {
            combine(byColumns, 0, x, out);
            return;
        }
        for (int i = 0; i < out.length; i++) {
            out[i] = Vectors.dot(byRows[firstRow + i], x);
        }
    }

    @Override
    public void multiplyTransposed(int firstRow, double[] y, double[] out) {
        combine(byRows, firstRow, y, out);
    }

    /** Sets out = Σ weights[i]·lines[first + i], two lines at a time to halve the traffic on out. */
    private static void combine(double[][] lines, int first, double[] weights, double[] out) {
        Arrays.fill(out, 0);
        int waiting = -1;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (waiting < 0) {
                waiting = i;
            } else {
                addTwo(out, weights[waiting], lines[first + waiting], weights[i], lines[first + i]);
                waiting = -1;
            }
        }
        if (waiting >= 0) {
            Vectors.add(out, out, weights[waiting], lines[first + waiting]);
        }
    }

    private static void addTwo(double[] out, double s, double[] u, double t, double[] v) {
        for (int j = 0; j < out.length; j++) {
            out[j] += s * u[j] + t * v[j];
        }
    }
}
