package org.npdal.operator;

import org.npdal.internal.operands.Operands;

/** An operator that checks the arrays of each product. */
abstract class Checked implements Operator {
    private final int rows;
    private final int columns;

    Checked(long rows, long columns) {
        Operands.requireShape(rows, columns);
        this.rows = (int) rows;
        this.columns = (int) columns;
    }

    abstract void forward(double[] x, double[] out);

    abstract void backward(double[] y, double[] out);

    @Override
    public final int rows() {
        return rows;
    }

    @Override
    public final int columns() {
        return columns;
    }

    @Override
    public final void multiply(double[] x, double[] out) {
        Operands.requireProduct(x, columns, out, rows);
        forward(x, out);
    }

    @Override
    public final void multiplyTransposed(double[] y, double[] out) {
        Operands.requireProduct(y, rows, out, columns);
        backward(y, out);
    }
}
