package org.npdal.svm;

import java.util.Arrays;
import org.npdal.internal.samples.NormalMatrix;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Mehrotra's predictor-corrector method on an {@link Svm} of few features. It follows x + Kᵀy = 0, 1 + Kx = hinge −
 * excess and y·excess = (cost − y)·hinge = μ down to μ = 0, from a start of its own. No theorem is declared.
 */
record SvmInterior() implements Method {
    /** A step goes this share of the way to the boundary. */
    private static final double INSIDE = 0.995;

    /** Once the products are this share of the objective, only rounding is left. */
    private static final double ROUNDING = 1e-15;

    private static final int MOST_STEPS = 500;

    @Override
    public String summary() {
        return "interior-point steps on the normal equations of the features";
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(Svm.class).isPresent() && problem.primalSize() <= NormalMatrix.MOST_COLUMNS;
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start, problem.data(Svm.class).orElseThrow());
    }

    private static final class Steps extends Iteration {
        private final SparseMatrix matrix;
        private final double cost;
        private final NormalMatrix normal;

        /** This is cost − y, kept apart so that it keeps its digits near 0. */
        private final double[] room = new double[y.length];

        private final double[] excess = new double[y.length];
        private final double[] hinge = new double[y.length];
        private final double[] z = new double[y.length];
        private final double[] weights = new double[y.length];
        private final double[] buffer = new double[y.length];
        private final double[] xMove = new double[x.length];
        private final double[] yMove = new double[y.length];
        private final double[] excessMove = new double[y.length];
        private final double[] hingeMove = new double[y.length];

        Steps(Problem problem, Point start, Svm data) {
            super(problem, start);
            matrix = data.matrix();
            cost = data.ceiling();
            normal = new NormalMatrix(matrix, 1, problem.meter());
            Arrays.fill(x, 0);
            Arrays.fill(y, cost / 2);
            Arrays.fill(room, cost / 2);
            Arrays.fill(excess, 1);
            Arrays.fill(hinge, 2);
        }

        @Override
        protected void step() {
            double products = products(0);
            if (products <= ROUNDING * Vectors.norm1(y) || steps() >= MOST_STEPS) {
                return;
            }
            matrix.multiply(x, z);
            Arrays.setAll(weights, i -> 1 / (hinge[i] / room[i] + excess[i] / y[i]));
            normal.factor(weights, new double[x.length]);
            Arrays.fill(yMove, 0);
            double predicted = products(Math.min(1, aim(0)));
            double length = Math.min(1, INSIDE * aim(Math.pow(predicted / products, 3) * products / (2 * y.length)));
            Vectors.add(x, x, length, xMove);
            Vectors.add(room, room, -length, yMove);
            Vectors.add(excess, excess, length, excessMove);
            Vectors.add(hinge, hinge, length, hingeMove);
            Arrays.setAll(y, i -> Math.min(y[i] + length * yMove[i], cost));
            problem.meter().add(5 * matrix.cost());
        }

        private double products(double length) {
            double sum = 0;
            for (int i = 0; i < y.length; i++) {
                sum += (y[i] + length * yMove[i]) * (excess[i] + length * excessMove[i])
                        + (room[i] - length * yMove[i]) * (hinge[i] + length * hingeMove[i]);
            }
            return sum;
        }

        /** Sets Newton's moves toward μ, corrected by the products of the present ones. Returns the longest step. */
        private double aim(double mu) {
            for (int i = 0; i < y.length; i++) {
                excessMove[i] = (mu - yMove[i] * excessMove[i]) / y[i] - excess[i];
                hingeMove[i] = (mu + yMove[i] * hingeMove[i]) / room[i] - hinge[i];
                yMove[i] = weights[i] * (1 + z[i] - hinge[i] + excess[i] - hingeMove[i] + excessMove[i]);
                buffer[i] = -y[i] - yMove[i];
            }
            matrix.multiplyTransposed(buffer, xMove);
            Vectors.add(xMove, xMove, -1, x);
            normal.solve(xMove);
            matrix.multiply(xMove, buffer);
            double fastest = 0;
            for (int i = 0; i < y.length; i++) {
                yMove[i] += weights[i] * buffer[i];
                excessMove[i] -= excess[i] * yMove[i] / y[i];
                hingeMove[i] += hinge[i] * yMove[i] / room[i];
                fastest = Math.max(fastest, Math.max(-yMove[i] / y[i], yMove[i] / room[i]));
                fastest = Math.max(fastest, Math.max(-excessMove[i] / excess[i], -hingeMove[i] / hinge[i]));
            }
            return 1 / Math.abs(fastest);
        }

        @Override
        protected void state(State state) {
            state.vector("room", room);
            state.vector("excess", excess);
            state.vector("hinge", hinge);
        }
    }
}
