package org.npdal.operator;

import java.util.Arrays;
import org.npdal.linalg.Vectors;

/** The row sums of a matrix, then its column sums. A row is copied into a buffer, where its loops vectorise. */
final class Marginals extends Checked {
    private final int height;
    private final int width;

    // One for each operator, because the buffers are as long as its rows.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers;

    Marginals(int height, int width) {
        super((long) height + width, (long) height * width);
        this.height = height;
        this.width = width;
        buffers = ThreadLocal.withInitial(() -> new double[2][width]);
    }

    @Override
    void forward(double[] x, double[] out) {
        double[] row = buffers.get()[0];
        double[] columnSums = buffers.get()[1];
        Arrays.fill(columnSums, 0);
        for (int i = 0; i < height; i++) {
            System.arraycopy(x, i * width, row, 0, width);
            Vectors.add(columnSums, columnSums, 1, row);
            out[i] = sum(row);
        }
        System.arraycopy(columnSums, 0, out, height, width);
    }

    /** Keeps four sums, so that an addition need not wait for the one before it. */
    private static double sum(double[] row) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j < row.length - 3; j += 4) {
            a += row[j];
            b += row[j + 1];
            c += row[j + 2];
            d += row[j + 3];
        }
        for (; j < row.length; j++) {
            a += row[j];
        }
        return (a + b) + (c + d);
    }

    @Override
    void backward(double[] y, double[] out) {
        double[] row = buffers.get()[0];
        double[] byColumn = buffers.get()[1];
        System.arraycopy(y, height, byColumn, 0, width);
        for (int i = 0; i < height; i++) {
            double byRow = y[i];
            for (int j = 0; j < row.length; j++) {
                row[j] = byRow + byColumn[j];
            }
            System.arraycopy(row, 0, out, i * width, width);
        }
    }

    @Override
    public double normBound() {
        return Math.nextUp(Math.sqrt(rows()));
    }
}
