package org.npdal.internal.qcqp.kernel;

import java.util.Arrays;
import org.npdal.instance.Backend;
import org.npdal.internal.run.Workers;
import org.npdal.linalg.Vectors;

/** The kernel in plain Java, on the heap. Threads share the matrices of a pass. */
final class JavaKernel implements DenseKernel {
    private final int size;
    private final double[][] triangles;
    private final Workers workers;

    JavaKernel(int order, int count, int threads) {
        size = (int) DenseKernel.start(order);
        triangles = new double[count][];
        workers = new Workers(threads);
    }

    @Override
    public void add(int matrix, int position, double[] entries) {
        if (triangles[matrix] == null) {
            triangles[matrix] = new double[size];
        }
        double[] triangle = triangles[matrix];
        for (int k = 0; k < entries.length; k++) {
            triangle[position + k] += entries[k];
        }
    }

    @Override
    public void read(int matrix, int position, int length, double[] out) {
        System.arraycopy(triangles[matrix], position, out, 0, length);
    }

    @Override
    public void addProducts(int[] matrices, double[] x, double[][] out) {
        workers.run(matrices.length, size, k -> addProduct(triangles[matrices[k]], x, out[matrices[k]]));
    }

    @Override
    public void combine(double[][] rows, double[] weights, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < rows.length; k++) {
            if (weights[k] != 0) {
                Vectors.add(out, out, weights[k], rows[k]);
            }
        }
    }

    @Override
    public Backend backend() {
        return Backend.JAVA;
    }

    @Override
    public void close() {
        workers.close();
    }

    /** Reads each entry once, for its row and its column. */
    private static void addProduct(double[] triangle, double[] x, double[] out) {
        int row = 0;
        for (; row + 4 <= x.length; row += 4) {
            addFourRows(triangle, row, x, out);
            for (int i = row; i < row + 4; i++) {
                addRow(triangle, i, row, x, out);
            }
        }
        for (; row < x.length; row++) {
            addRow(triangle, row, 0, x, out);
        }
    }

    /** Does the columns left of the first row's diagonal. Four sums at once hide the latency of an addition. */
    private static void addFourRows(double[] triangle, int row, double[] x, double[] out) {
        int start0 = (int) DenseKernel.start(row);
        int start1 = start0 + row + 1;
        int start2 = start1 + row + 2;
        int start3 = start2 + row + 3;
        double x0 = x[row];
        double x1 = x[row + 1];
        double x2 = x[row + 2];
        double x3 = x[row + 3];
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int j = 0; j < row; j++) {
            double a0 = triangle[start0 + j];
            double a1 = triangle[start1 + j];
            double a2 = triangle[start2 + j];
            double a3 = triangle[start3 + j];
            double xj = x[j];
            sum0 += a0 * xj;
            sum1 += a1 * xj;
            sum2 += a2 * xj;
            sum3 += a3 * xj;
            out[j] += (a0 * x0 + a1 * x1) + (a2 * x2 + a3 * x3);
        }
        out[row] += sum0;
        out[row + 1] += sum1;
        out[row + 2] += sum2;
        out[row + 3] += sum3;
    }

    private static void addRow(double[] triangle, int row, int fromColumn, double[] x, double[] out) {
        int start = (int) DenseKernel.start(row);
        double sum = triangle[start + row] * x[row];
        for (int j = fromColumn; j < row; j++) {
            sum += triangle[start + j] * x[j];
            out[j] += triangle[start + j] * x[row];
        }
        out[row] += sum;
    }
}
