package org.npdal.internal.samples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.krylov.ConjugateGradients;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.State;
import org.npdal.problem.Meter;

/**
 * Solves (ridge + Kᵀ(diag(weights) − tied·tiedᵀ)K)·d = −gradient. Rows of weight 0 cost nothing. Conjugate gradients run
 * until they have cost as much as a Cholesky factor would, and after that factors serve for the rest of the run.
 */
final class NewtonDirection {
    private static final int MOST_PRODUCTS = 5000;

    /** Conjugate gradients lower the residual by this factor. */
    private static final double FORCING = 0.01;

    /** By the rows they may miss this share of the model's gain. */
    private static final double SHORTFALL = 0.03;

    private final SparseMatrix matrix;
    private final double ridge;
    private final boolean fits;
    private final Meter meter;
    private final double[] direction;
    private final double[] pull;
    private @Nullable NormalMatrix normal;
    private boolean factors;

    NewtonDirection(SparseMatrix matrix, double ridge, boolean mayFactor, Meter meter) {
        fits = mayFactor && matrix.columns() <= NormalMatrix.MOST_COLUMNS;
        this.matrix = matrix;
        this.ridge = ridge;
        this.meter = meter;
        direction = new double[matrix.columns()];
        pull = new double[matrix.columns()];
    }

    void state(State state) {
        factors = state.flag("factors", factors);
    }

    /** Returns d, in a buffer that the next call reuses. */
    double[] solve(double[] weights, double[] tied, double[] gradient) {
        matrix.multiplyTransposed(tied, pull);
        factors = factors || !iterate(weights, gradient);
        if (factors) {
            if (normal == null) {
                normal = new NormalMatrix(matrix, ridge, meter);
            }
            normal.factor(weights, pull);
            Vectors.scale(direction, -1, gradient);
            normal.solve(direction);
        }
        return direction;
    }

    /** Returns false if a factor would do better. */
    private boolean iterate(double[] weights, double[] gradient) {
        int[] rows =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        double entries = Arrays.stream(rows)
                .mapToDouble(i -> matrix.rowEnd(i) - matrix.rowStart(i))
                .sum();
        double most =
                fits ? NormalMatrix.operations(matrix, weights) / (2 * entries + direction.length) : MOST_PRODUCTS;
        boolean byRows = rows.length < direction.length && Vectors.normInf(pull) == 0;
        Iterative steps = byRows ? new ByRows(rows, weights, most) : new ByColumns(rows, weights, most);
        steps.solve(gradient);
        meter.add((steps.products + 1) * entries / Math.max(matrix.nonzeros(), 1));
        return steps.reached || !fits;
    }

    private abstract static class Iterative implements ConjugateGradients.Quadratic {
        final int[] rows;
        final double[] weights;
        final double[] point;
        final double[] residual;
        final double[] diagonal;
        final double[] bent;
        private final double mostProducts;
        boolean reached;
        int products;

        Iterative(int[] rows, double[] weights, double mostProducts, int size) {
            this.rows = rows;
            this.weights = weights;
            this.mostProducts = mostProducts;
            point = new double[size];
            residual = new double[size];
            diagonal = new double[size];
            bent = new double[size];
        }

        /** Sets the direction. */
        abstract void solve(double[] gradient);

        abstract boolean isAccurate(double squaredResidual);

        @Override
        public boolean goesOn(double squaredResidual) {
            reached = isAccurate(squaredResidual);
            return !reached && products < mostProducts;
        }

        @Override
        public boolean advance(double[] along, double length) {
            products++;
            Vectors.add(point, point, length, along);
            Vectors.add(residual, residual, -length, bent);
            return true;
        }
    }

    private final class ByColumns extends Iterative {
        private double target;

        ByColumns(int[] rows, double[] weights, double mostProducts) {
            super(rows, weights, mostProducts, direction.length);
        }

        @Override
        void solve(double[] gradient) {
            Vectors.scale(residual, -1, gradient);
            Arrays.fill(diagonal, ridge);
            for (int i : rows) {
                for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                    diagonal[matrix.column(k)] += weights[i] * matrix.value(k) * matrix.value(k);
                }
            }
            // With fewer rows than columns most eigenvalues equal the ridge, and scaling would spread them.
            ConjugateGradients.minimise(this, residual, rows.length > point.length ? diagonal : null, direction);
            Vectors.copy(direction, point);
        }

        @Override
        boolean isAccurate(double squaredResidual) {
            target = products == 0 ? FORCING * FORCING * squaredResidual : target;
            return squaredResidual <= target;
        }

        @Override
        public double curvature(double[] along) {
            Vectors.combine(bent, ridge, along, -Vectors.dot(pull, along), pull);
            for (int i : rows) {
                matrix.addRow(i, weights[i] * matrix.rowDot(i, along), bent);
            }
            return Vectors.dot(along, bent);
        }
    }

    /**
     * Solves the model's dual, (ridge/weights + KKᵀ)·v = −K·gradient, where scaling evens out the lengths of the rows.
     * Then d = −(gradient + Kᵀv)/ridge.
     */
    private final class ByRows extends Iterative {
        /** Twice the bound that the dual gives on the model's gain, times the ridge. */
        private double bound;

        private double curvature;

        ByRows(int[] rows, double[] weights, double mostProducts) {
            super(rows, weights, mostProducts, rows.length);
        }

        @Override
        void solve(double[] gradient) {
            for (int r = 0; r < rows.length; r++) {
                residual[r] = -matrix.rowDot(rows[r], gradient);
                diagonal[r] = ridge / weights[rows[r]];
                for (int k = matrix.rowStart(rows[r]); k < matrix.rowEnd(rows[r]); k++) {
                    diagonal[r] += matrix.value(k) * matrix.value(k);
                }
            }
            bound = Vectors.dot(gradient, gradient);
            ConjugateGradients.minimise(this, residual, diagonal, new double[rows.length]);
            combine(point);
            Vectors.combine(direction, -1 / ridge, gradient, -1 / ridge, direction);
        }

        /** Compares the model's own duality gap with the bound. */
        @Override
        boolean isAccurate(double squaredResidual) {
            double gap = 0;
            for (int r = 0; r < rows.length; r++) {
                gap += weights[rows[r]] * residual[r] * residual[r];
            }
            return gap <= SHORTFALL * ridge * Math.abs(bound);
        }

        @Override
        public double curvature(double[] along) {
            combine(along);
            for (int r = 0; r < rows.length; r++) {
                bent[r] = matrix.rowDot(rows[r], direction) + ridge * along[r] / weights[rows[r]];
            }
            curvature = Vectors.dot(along, bent);
            return curvature;
        }

        @Override
        public boolean advance(double[] along, double length) {
            bound -= length * length * curvature;
            return super.advance(along, length);
        }

        private void combine(double[] factors) {
            Arrays.fill(direction, 0);
            for (int r = 0; r < rows.length; r++) {
                matrix.addRow(rows[r], factors[r], direction);
            }
        }
    }
}
