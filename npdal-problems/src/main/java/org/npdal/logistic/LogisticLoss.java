package org.npdal.logistic;

import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.parts.Curvature;
import org.npdal.problem.Cost;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

/** The smooth part factor·Σ log(1 + exp(−m_i)) of the margins m_i = b_i⟨a_i,x⟩. No margin makes it overflow. */
final class LogisticLoss implements Coupling {
    /** How many rows share one logarithm. Each has a factor of at most 2. */
    private static final int ROWS_PER_LOG = 64;

    private final SparseMatrix features;
    private final double[] labels;
    private final double factor;

    LogisticLoss(SparseMatrix features, double[] labels, double factor) {
        this.features = features;
        this.labels = labels;
        this.factor = factor;
    }

    double factor() {
        return factor;
    }

    @Override
    public int primalSize() {
        return features.columns();
    }

    @Override
    public int dualSize() {
        return 0;
    }

    @Override
    public Cost cost() {
        return Cost.TWO_PRODUCTS;
    }

    @Override
    public Evaluation newEvaluation() {
        return new Margins();
    }

    /** A row's loss curves most at a margin of 0, by 1/4, so the constant is that of a quadratic. */
    double lipschitz(Meter meter) {
        double[] margins = new double[labels.length];
        Problem quadratic = Problem.composite(
                Proxes.zero(),
                primalSize(),
                x -> {
                    features.multiply(x, margins);
                    return Vectors.dot(margins, margins) / 2;
                },
                (x, gradient) -> {
                    features.multiply(x, margins);
                    features.multiplyTransposed(margins, gradient);
                });
        return factor / 4 * Curvature.ofQuadratic(meter.watch(quadratic));
    }

    /**
     * Bounds the Fenchel-Young gap between the margins at x and s times their slopes. A row's gap is the relative
     * entropy of s·p to p = 1/(1 + exp(m)): at most its χ² distance, and at most 1 − s times its loss.
     */
    double costOfScalingSlopes(double[] x, double s) {
        double sum = 0;
        for (int i = 0; i < labels.length; i++) {
            double margin = labels[i] * features.rowDot(i, x);
            sum += Math.min((1 - s) * Math.exp(-margin), 1 + Math.max(-margin, 0));
        }
        return factor * (1 - s) * sum;
    }

    /** Sums max(−m, 0) + log(1 + tail). The product of the 1 + tail is kept less 1, so that tiny tails count. */
    static double sum(double[] margins, double[] tails) {
        double sum = 0;
        for (int start = 0; start < margins.length; start += ROWS_PER_LOG) {
            double linear = 0;
            double product = 0;
            int end = Math.min(start + ROWS_PER_LOG, margins.length);
            for (int i = start; i < end; i++) {
                linear += Math.max(-margins[i], 0);
                product += tails[i] * (1 + product);
            }
            sum += linear + Math.log1p(product);
        }
        return sum;
    }

    private final class Margins implements Evaluation {
        private final double[] margins = new double[labels.length];
        /** The value and the gradient share these exp(−|m_i|). */
        private final double[] tails = new double[labels.length];

        private final double[] slopes = new double[labels.length];
        private double value = Double.NaN;

        @Override
        public void moveTo(double[] x) {
            features.multiply(x, margins);
            for (int i = 0; i < margins.length; i++) {
                margins[i] *= labels[i];
                tails[i] = Math.exp(-Math.abs(margins[i]));
            }
            value = Double.NaN;
        }

        @Override
        public double value(double[] y) {
            if (Double.isNaN(value)) {
                value = factor * sum(margins, tails);
            }
            return value;
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            for (int i = 0; i < margins.length; i++) {
                // The maximum is 1 for a negative margin and the tail otherwise, without a branch to mispredict.
                double numerator = Math.max(tails[i], Math.copySign(1, -margins[i]));
                slopes[i] = -factor * labels[i] * numerator / (1 + tails[i]);
            }
            features.multiplyTransposed(slopes, out);
        }

        @Override
        public void gradientY(double[] y, double[] out) {}
    }
}
