package org.npdal.problem;

import org.npdal.internal.operands.Operands;
import org.npdal.linalg.Vectors;
import org.npdal.operator.Operator;

/** The function ‖Ax − b‖²/2, as a coupling with no y. */
final class LeastSquares implements Coupling {
    private final Operator a;
    private final double[] b;

    LeastSquares(Operator a, double[] b) {
        if (b.length != a.rows()) {
            throw new IllegalArgumentException("A has " + a.rows() + " rows, but b has " + b.length + " entries");
        }
        this.a = a;
        this.b = Operands.finiteCopy("b", b);
    }

    /** Returns ‖A‖², rounded up, and counts the products that it takes. */
    double lipschitz(Meter meter) {
        double norm = new MeteredOperator(meter, a).estimateNorm();
        return norm * norm;
    }

    @Override
    public int primalSize() {
        return a.columns();
    }

    @Override
    public int dualSize() {
        return 0;
    }

    @Override
    public Cost cost() {
        return new Cost(a.cost(), 0, a.cost(), 0);
    }

    @Override
    public Evaluation newEvaluation() {
        double[] residual = new double[b.length];
        return new Evaluation() {
            @Override
            public void moveTo(double[] x) {
                a.multiply(x, residual);
                Vectors.add(residual, residual, -1, b);
            }

            @Override
            public double value(double[] y) {
                return Vectors.dot(residual, residual) / 2;
            }

            @Override
            public void gradientX(double[] y, double[] out) {
                a.multiplyTransposed(residual, out);
            }

            @Override
            public void gradientY(double[] y, double[] out) {}
        };
    }
}
