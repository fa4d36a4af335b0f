package org.npdal.internal.l1;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.npdal.internal.run.Pace;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;

/** AᵀDA as a dense matrix: dear to form, but then independent of the number of rows. The image of d is Hd. */
public final class FormedHessian implements Hessian {
    /** Each part takes at most 32 MB. */
    private static final int MOST_COLUMNS = 2000;

    /** The rows are summed in this many parts, whatever the number of threads, so that the bits do not depend on it. */
    private static final int PARTS = 4;

    private final SparseMatrix matrix;
    private final DoubleConsumer operations;
    private final double cost;
    private final double[][][] parts;
    private final double[][] entries;

    public FormedHessian(SparseMatrix matrix, DoubleConsumer operations) {
        this.matrix = matrix;
        this.operations = operations;
        int columns = matrix.columns();
        cost = costOfForming(matrix);
        parts = new double[cost > 2.0 * PARTS * columns * columns ? PARTS : 1][columns][columns];
        entries = parts[0];
    }

    /**
     * Returns whether forming is cheaper than so many products by the columns. A dense product runs about four times
     * as fast, entry for entry, as a sparse one.
     */
    public static boolean pays(int columns, double nonzeros, double costOfForming, double products) {
        double square = (double) columns * columns;
        return columns <= MOST_COLUMNS
                && costOfForming + square + products * square / 4 < (products + 1) * 2 * nonzeros;
    }

    public static double costOfForming(SparseMatrix matrix) {
        double pairs = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            double length = matrix.rowEnd(i) - matrix.rowStart(i);
            pairs += length * (length + 1) / 2;
        }
        return pairs;
    }

    @Override
    public void update(double[] rowWeights) {
        Pace.current().workers().run(parts.length, (long) cost / parts.length, part -> sum(part, rowWeights));
        for (int j = 0; j < entries.length; j++) {
            for (int part = 1; part < parts.length; part++) {
                Vectors.add(entries[j], entries[j], 1, parts[part][j]);
            }
            for (int k = 0; k < j; k++) {
                entries[k][j] = entries[j][k];
            }
        }
        operations.accept(cost);
    }

    private void sum(int part, double[] rowWeights) {
        for (double[] row : parts[part]) {
            Arrays.fill(row, 0);
        }
        int end = (int) ((part + 1L) * matrix.rows() / parts.length);
        for (int i = (int) ((long) part * matrix.rows() / parts.length); i < end; i++) {
            addLowerTriangle(parts[part], matrix.rowStart(i), matrix.rowEnd(i), rowWeights[i]);
        }
    }

    /** Serves two rows of H at a time, to halve the loads and the loops. What spills over the diagonal is unused. */
    private void addLowerTriangle(double[][] sum, int start, int end, double weight) {
        int k = end - 1;
        for (; k > start; k -= 2) {
            double[] first = sum[matrix.column(k)];
            double[] second = sum[matrix.column(k - 1)];
            double firstFactor = weight * matrix.value(k);
            double secondFactor = weight * matrix.value(k - 1);
            for (int l = start; l <= k; l++) {
                int column = matrix.column(l);
                double value = matrix.value(l);
                first[column] += firstFactor * value;
                second[column] += secondFactor * value;
            }
        }
        if (k == start) {
            sum[matrix.column(k)][matrix.column(k)] += weight * matrix.value(k) * matrix.value(k);
        }
    }

    @Override
    public double diagonal(int j) {
        return entries[j][j];
    }

    @Override
    public int imageSize() {
        return entries.length;
    }

    @Override
    public void add(int j, double amount, double[] image) {
        Vectors.add(image, image, amount, entries[j]);
        operations.accept(image.length);
    }

    @Override
    public double read(int j, double[] image) {
        return image[j];
    }
}
