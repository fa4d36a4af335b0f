package org.npdal.matrix;

import java.util.function.IntUnaryOperator;
import org.npdal.internal.operands.Operands;
import org.npdal.operator.Operator;

/**
 * Consecutive rows of a matrix, which share its entries and cost their share of its products.
 *
 * @param workBefore gives the work of all the rows before one, in any unit
 */
record RowBlock(Operator whole, int from, int to, IntUnaryOperator workBefore, Product forward, Product backward)
        implements Operator {
    /** A product with the rows from the first on, as many as its arrays have room for. */
    @FunctionalInterface
    interface Product {
        void of(int firstRow, double[] in, double[] out);
    }

    @Override
    public int rows() {
        return to - from;
    }

    @Override
    public int columns() {
        return whole.columns();
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Operands.requireProduct(x, columns(), out, rows());
        forward.of(from, x, out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Operands.requireProduct(y, rows(), out, columns());
        backward.of(from, y, out);
    }

    @Override
    public double cost() {
        int work = workBefore.applyAsInt(to) - workBefore.applyAsInt(from);
        return whole.cost() * work / Math.max(workBefore.applyAsInt(whole.rows()), 1);
    }

    @Override
    public Operator rowBlock(int first, int end) {
        Operands.requireRows(first, end, rows());
        return whole.rowBlock(from + first, from + end);
    }
}
