package org.npdal.internal.l1;

import java.util.function.DoubleConsumer;
import org.npdal.matrix.SparseMatrix;

/** AᵀDA by the columns of A, so that a coordinate costs its column's nonzeros. The image of d is DAd. */
public final class FactoredHessian implements Hessian {
    private final ChosenColumns part;
    private final SparseMatrix columns;
    private final int[] chosen;
    private final DoubleConsumer operations;
    private final double[] diagonal;
    private double[] weights = {};

    public FactoredHessian(ChosenColumns part, DoubleConsumer operations) {
        this.part = part;
        this.operations = operations;
        columns = part.transpose();
        chosen = part.chosen();
        diagonal = new double[chosen.length];
    }

    /** Holds the weights, which must not change while this is in use. */
    @Override
    public void update(double[] rowWeights) {
        weights = rowWeights;
        for (int j = 0; j < diagonal.length; j++) {
            double sum = 0;
            int end = columns.rowEnd(chosen[j]);
            for (int k = columns.rowStart(chosen[j]); k < end; k++) {
                sum += rowWeights[columns.column(k)] * columns.value(k) * columns.value(k);
            }
            diagonal[j] = sum;
        }
        operations.accept(2.0 * part.nonzeros());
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
        int end = columns.rowEnd(chosen[j]);
        for (int k = columns.rowStart(chosen[j]); k < end; k++) {
            int row = columns.column(k);
            image[row] += amount * columns.value(k) * weights[row];
        }
        operations.accept(part.length(j));
    }

    @Override
    public double read(int j, double[] image) {
        operations.accept(part.length(j));
        return columns.rowDot(chosen[j], image);
    }
}
