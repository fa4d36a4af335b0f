package org.npdal.internal.l1;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;

/** AᵀDA as a dense matrix: dear to form, but then independent of the number of rows. The image of d is Hd. */
public final class FormedHessian implements Hessian {
    /** It takes at most 32 MB. */
    private static final int MOST_COLUMNS = 2000;

    private final SparseMatrix matrix;
    private final DoubleConsumer operations;
    private final double[][] entries;

    public FormedHessian(SparseMatrix matrix, DoubleConsumer operations) {
        this.matrix = matrix;
        this.operations = operations;
        entries = new double[matrix.columns()][matrix.columns()];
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
        for (double[] row : entries) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < matrix.rows(); i++) {
            addLowerTriangle(matrix.rowStart(i), matrix.rowEnd(i), rowWeights[i]);
        }
        for (int j = 0; j < entries.length; j++) {
            for (int k = 0; k < j; k++) {
                entries[k][j] = entries[j][k];
            }
        }
        operations.accept(costOfForming(matrix));
    }

    /** Serves two rows of H at a time, to halve the loads and the loops. What spills over the diagonal is unused. */
    private void addLowerTriangle(int start, int end, double weight) {
        int k = end - 1;
        for (; k > start; k -= 2) {
            double[] first = entries[matrix.column(k)];
            double[] second = entries[matrix.column(k - 1)];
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
            entries[matrix.column(k)][matrix.column(k)] += weight * matrix.value(k) * matrix.value(k);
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
