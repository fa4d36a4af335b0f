package org.npdal.robust;

import java.util.Set;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Cost;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Structure;

/** The coupling constant + Σ y_i·log(1 + exp(z_i)), for z = Kx. */
record RobustCoupling(SparseMatrix matrix, double constant) implements Coupling {
    /** Writes each loss and its slope. No entry of z makes them overflow. */
    static void differentiate(double[] z, double[] losses, double[] slopes) {
        for (int i = 0; i < z.length; i++) {
            double tail = Math.exp(-Math.abs(z[i]));
            losses[i] = Math.max(z[i], 0) + Math.log1p(tail);
            slopes[i] = (z[i] > 0 ? 1 : tail) / (1 + tail);
        }
    }

    @Override
    public int primalSize() {
        return matrix.columns();
    }

    @Override
    public int dualSize() {
        return matrix.rows();
    }

    @Override
    public Set<Structure> structure() {
        return Set.of(Structure.LINEAR_IN_Y);
    }

    @Override
    public Cost cost() {
        return Cost.TWO_PRODUCTS;
    }

    @Override
    public Evaluation newEvaluation() {
        double[] losses = new double[dualSize()];
        double[] slopes = new double[dualSize()];
        double[] buffer = new double[dualSize()];
        return new Evaluation() {
            @Override
            public void moveTo(double[] x) {
                matrix.multiply(x, buffer);
                differentiate(buffer, losses, slopes);
            }

            @Override
            public double value(double[] y) {
                return constant + Vectors.dot(y, losses);
            }

            @Override
            public void gradientX(double[] y, double[] out) {
                for (int i = 0; i < y.length; i++) {
                    buffer[i] = y[i] * slopes[i];
                }
                matrix.multiplyTransposed(buffer, out);
            }

            @Override
            public void gradientY(double[] y, double[] out) {
                Vectors.copy(out, losses);
            }
        };
    }
}
