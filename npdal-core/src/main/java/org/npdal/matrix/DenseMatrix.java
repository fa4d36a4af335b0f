package org.npdal.matrix;

import org.npdal.instance.Environment;
import org.npdal.internal.dense.DenseProducts;
import org.npdal.internal.operands.Operands;
import org.npdal.operator.Operator;

/**
 * An immutable matrix with every entry stored and finite. It is safe to share between threads. A large one runs on ND4J
 * if npdal-problems is on the class path; a small one stays in Java and starts nothing.
 */
public final class DenseMatrix implements Operator {
    private final int rows;
    private final int columns;
    private final DenseProducts products;

    private DenseMatrix(int rows, int columns, DenseProducts products) {
        this.rows = rows;
        this.columns = columns;
        this.products = products;
    }

    /** Returns a copy of these rows, which have one length. */
    public static DenseMatrix of(double[][] rows) {
        return of(rows, Environment.quiet());
    }

    /** Returns a copy of these rows, which have one length, on the environment's back end. */
    public static DenseMatrix of(double[][] rows, Environment environment) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        return new DenseMatrix(rows.length, columns, DenseProducts.open(rows.length, columns, environment, i -> {
            if (rows[i].length != columns) {
                throw new IllegalArgumentException(
                        "row " + i + " has " + rows[i].length + " entries, but row 0 has " + columns);
            }
            return Operands.finiteCopy("row " + i, rows[i]);
        }));
    }

    /** Returns the matrix with its zeros stored too, on the environment's back end. */
    public static DenseMatrix of(SparseMatrix matrix, Environment environment) {
        int columns = matrix.columns();
        return new DenseMatrix(matrix.rows(), columns, DenseProducts.open(matrix.rows(), columns, environment, i -> {
            double[] row = new double[columns];
            matrix.addRow(i, 1, row);
            return row;
        }));
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Operands.requireProduct(x, columns, out, rows);
        products.multiply(0, x, out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Operands.requireProduct(y, rows, out, columns);
        products.multiplyTransposed(0, y, out);
    }

    @Override
    public Operator rowBlock(int from, int to) {
        Operands.requireRows(from, to, rows);
        return new RowBlock(this, from, to, row -> row, products::multiply, products::multiplyTransposed);
    }
}
