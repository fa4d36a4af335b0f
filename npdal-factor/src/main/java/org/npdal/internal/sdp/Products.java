package org.npdal.internal.sdp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.npdal.internal.run.Pace;

/** Products of square matrices. Unlike EJML's, they skip zeros, and work on rows that the JIT can vectorize. */
final class Products {
    private static final int ROWS_A_TASK = 16;

    private Products() {}

    static DMatrixRMaj mult(DMatrixRMaj a, DMatrixRMaj b) {
        int n = a.numRows;
        double[][] rows = new double[n][];
        Arrays.setAll(rows, k -> Arrays.copyOfRange(b.data, k * n, (k + 1) * n));
        double[] product = new double[n * n];
        Pace.current().heed();
        Pace.current().workers().run((n + ROWS_A_TASK - 1) / ROWS_A_TASK, (long) ROWS_A_TASK * n * n, task -> {
            double[] sum = new double[n];
            for (int i = task * ROWS_A_TASK; i < Math.min(n, (task + 1) * ROWS_A_TASK); i++) {
                combine(a.data, i * n, rows, sum);
                System.arraycopy(sum, 0, product, i * n, n);
            }
        });
        return DMatrixRMaj.wrap(n, n, product);
    }

    private static void combine(double[] weights, int at, double[][] rows, double[] sum) {
        Arrays.fill(sum, 0);
        int k = 0;
        for (; k + 1 < rows.length; k += 2) {
            if (weights[at + k] != 0 || weights[at + k + 1] != 0) {
                add(sum, weights[at + k], rows[k], weights[at + k + 1], rows[k + 1]);
            }
        }
        if (k < rows.length) {
            add(sum, weights[at + k], rows[k], 0, rows[k]);
        }
    }

    private static void add(double[] sum, double p, double[] first, double q, double[] second) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] = sum[j] + p * first[j] + q * second[j];
        }
    }
}
