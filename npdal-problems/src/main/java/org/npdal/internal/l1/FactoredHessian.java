package org.npdal.internal.l1;

import java.util.function.DoubleConsumer;
import org.npdal.matrix.SparseMatrix;

/** AᵀDA by the columns of A, so that a coordinate costs its column's nonzeros. The image of d is DAd. */
public final class FactoredHessian implements Hessian {
    private final SparseMatrix columns;
    private final DoubleConsumer operations;
    private final double[] weighted;
    private final double[] diagonal;

    public FactoredHessian(SparseMatrix matrix, DoubleConsumer operations) {
        this.operations = operations;
        columns = matrix.transpose();
        weighted = new double[matrix.nonzeros()];
        diagonal = new double[matrix.columns()];
        operations.accept(matrix.nonzeros());
    }

    @Override
    public void update(double[] rowWeights) {
        for (int j = 0; j < diagonal.length; j++) {
            double sum = 0;
            int end = columns.rowEnd(j);
            for (int k = columns.rowStart(j); k < end; k++) {
                weighted[k] = rowWeights[columns.column(k)] * columns.value(k);
                sum += weighted[k] * columns.value(k);
            }
            diagonal[j] = sum;
        }
        operations.accept(2.0 * weighted.length);
    }

    @Override
    public double diagonal(int j) {
        return diagonal[j];
    }

    @Override
    public int imageSize() {
        return columns.columns();
    }

    @Override
    public void add(int j, double amount, double[] image) {
        int end = columns.rowEnd(j);
        for (int k = columns.rowStart(j); k < end; k++) {
            image[columns.column(k)] += amount * weighted[k];
        }
        operations.accept(end - columns.rowStart(j));
    }

    @Override
    public double read(int j, double[] image) {
        operations.accept(columns.rowEnd(j) - columns.rowStart(j));
        return columns.rowDot(j, image);
    }
}
