package org.npdal.problem;

import org.npdal.operator.Operator;

/** Counts and guards an operator's products, and those of whatever is built from it. */
record MeteredOperator(Meter meter, Operator inner, double cost) implements Operator {
    MeteredOperator(Meter meter, Operator inner) {
        this(meter, inner, inner.cost());
    }

    @Override
    public int rows() {
        return inner.rows();
    }

    @Override
    public int columns() {
        return inner.columns();
    }

    @Override
    public void multiply(double[] x, double[] out) {
        meter.add(cost);
        inner.multiply(x, out);
        Meter.requireNumbers("the operator's product", out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        meter.add(cost);
        inner.multiplyTransposed(y, out);
        Meter.requireNumbers("the operator's transposed product", out);
    }

    @Override
    public double normBound() {
        return inner.normBound();
    }

    @Override
    public Operator rowBlock(int from, int to) {
        return new MeteredOperator(meter, inner.rowBlock(from, to));
    }
}
