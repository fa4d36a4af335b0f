package org.npdal.planted;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.dot;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.npdal.problem.Cost;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Structure;

/** The Φ of a planted problem. It declares all the structure that its terms leave. */
final class PlantedCoupling implements Coupling {
    private final int primalSize;
    private final double[][] matrix;
    private final Curve[] convex;
    private final Curve[] concave;

    PlantedCoupling(int primalSize, double[][] matrix, List<Curve> convex, List<Curve> concave) {
        this.primalSize = primalSize;
        this.matrix = matrix;
        this.convex = convex.toArray(Curve[]::new);
        this.concave = concave.toArray(Curve[]::new);
    }

    @Override
    public int primalSize() {
        return primalSize;
    }

    @Override
    public int dualSize() {
        return matrix.length;
    }

    @Override
    public Set<Structure> structure() {
        if (concave.length > 0) {
            return Set.of();
        }
        for (Curve curve : convex) {
            if (curve.row() != Curve.NO_ROW) {
                return Set.of(Structure.LINEAR_IN_Y);
            }
        }
        return Set.of(convex.length > 0 ? Structure.SMOOTH_PLUS_BILINEAR : Structure.BILINEAR);
    }

    @Override
    public Cost cost() {
        return convex.length + concave.length == 0 ? Cost.TWO_PRODUCTS : Cost.ONE_PASS;
    }

    @Override
    public Evaluation newEvaluation() {
        return new At();
    }

    private final class At implements Evaluation {
        private final double[] rows = new double[matrix.length];
        private final double[] slopes = new double[convex.length];
        private double objective;

        @Override
        public void moveTo(double[] x) {
            objective = 0;
            for (int j = 0; j < rows.length; j++) {
                rows[j] = dot(matrix[j], x);
            }
            for (int k = 0; k < convex.length; k++) {
                Curve curve = convex[k];
                double t = dot(curve.direction(), x);
                slopes[k] = curve.weight() * curve.shape().slope(t);
                double value = curve.weight() * curve.shape().value(t);
                if (curve.row() == Curve.NO_ROW) {
                    objective += value;
                } else {
                    rows[curve.row()] += value;
                }
            }
        }

        @Override
        public double value(double[] y) {
            double sum = objective + dot(rows, y);
            for (Curve curve : concave) {
                sum -= curve.weight() * curve.shape().value(dot(curve.direction(), y));
            }
            return sum;
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            Arrays.fill(out, 0);
            for (int j = 0; j < rows.length; j++) {
                add(out, out, y[j], matrix[j]);
            }
            for (int k = 0; k < convex.length; k++) {
                int row = convex[k].row();
                add(out, out, row == Curve.NO_ROW ? slopes[k] : slopes[k] * y[row], convex[k].direction());
            }
        }

        @Override
        public void gradientY(double[] y, double[] out) {
            copy(out, rows);
            for (Curve curve : concave) {
                add(out, out, -curve.weight() * curve.shape().slope(dot(curve.direction(), y)), curve.direction());
            }
        }

        @Override
        public double exactLinearizationError(double[] from, double[] to) {
            double sum = 0;
            for (Curve curve : concave) {
                double move = 0;
                for (int j = 0; j < from.length; j++) {
                    move += curve.direction()[j] * (to[j] - from[j]);
                }
                sum += curve.weight() * curve.shape().aboveTangent(dot(curve.direction(), from), move);
            }
            return sum;
        }
    }
}
