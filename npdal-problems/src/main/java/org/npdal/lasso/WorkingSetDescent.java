package org.npdal.lasso;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.l1.FormedHessian;
import org.npdal.internal.l1.Gram;
import org.npdal.internal.l1.Penalty;
import org.npdal.internal.l1.QuadraticModel;
import org.npdal.internal.l1.WorkingSetSteps;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * The working-set method on a {@link Lasso}, whose loss is its own quadratic model. In the saddle form y is kept at Ax −
 * b. Guarantee: every step lowers the objective.
 */
record WorkingSetDescent() implements Method {
    /** A guess at the sweeps of a whole run, and so at what forming all of AᵀA once would save. */
    private static final double USUAL_PRODUCTS = 20;

    /** With all of AᵀA at hand sweeps are cheaper than gradients, so a step lowers the violation by this much. */
    private static final double THOROUGH = 1e-6;

    /** From x = 0 the weight comes down in stages, to this share of the steepest slope, which keeps x sparse. */
    private static final double STAGE = 0.2;

    @Override
    public String summary() {
        return "coordinate descent and conjugate gradients on a working set of columns";
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(Lasso.class).isPresent();
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of((before, after, claims) ->
                claims.condition("objective falls", objective(problem, after), objective(problem, before)));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start, problem.data(Lasso.class).orElseThrow());
    }

    private static Term objective(Problem problem, Iterate iterate) {
        double[] targets = problem.data(Lasso.class).orElseThrow().samples.targets();
        return Term.sum(
                "objective at step " + iterate.step(),
                Term.of("loss", LassoGap.loss(iterate.at(), iterate.y(), targets, new double[targets.length])),
                Term.of("penalty", problem.g().value(iterate.x())));
    }

    private static final class Steps extends WorkingSetSteps {
        private final SparseMatrix features;
        private final Columns columns;
        private final double[] targets;
        private final double weight;
        private final Evaluation at = problem.coupling().newEvaluation();
        private final @Nullable Gram whole;
        private double loss;
        private double operations;

        /** How many products with the Gram matrix the last step took: the guess for the next. */
        private double products;

        Steps(Problem problem, Point start, Lasso data) {
            super(problem, start, data.penalty);
            features = data.samples.features();
            columns = data.columns;
            targets = data.samples.targets();
            weight = data.penalty.weight();
            whole = formedIfItPays(features, USUAL_PRODUCTS);
            charge();
            resume();
            if (whole == null && Vectors.normInf(x) == 0) {
                aimAt(Double.MAX_VALUE);
            }
        }

        @Override
        protected double objective() {
            return loss + problem.g().value(x);
        }

        @Override
        protected double objectiveAtZero() {
            return Vectors.dot(targets, targets) / 2;
        }

        @Override
        protected double improve(int[] chosen, double target) {
            if (whole != null) {
                return minimise(IntStream.range(0, x.length).toArray(), whole, THOROUGH);
            }
            double violation = 0;
            for (int j : chosen) {
                violation = Math.max(violation, penalty.violation(x[j], gradient[j]));
            }
            return minimise(chosen, cheaperGram(chosen), target / violation);
        }

        /** Returns half the first-order gain, which the minimiser of a quadratic reaches. */
        private double minimise(int[] chosen, Gram gram, double forcing) {
            double[] from = Arrays.stream(chosen).mapToDouble(j -> x[j]).toArray();
            double[] slopes =
                    Arrays.stream(chosen).mapToDouble(j -> gradient[j]).toArray();
            QuadraticModel model = new QuadraticModel(from, slopes, penalty);
            double[] to = model.minimise(gram, forcing, steps());
            products = model.products();
            charge();
            double gain = 0;
            for (int k = 0; k < chosen.length; k++) {
                gain -= (slopes[k] + penalty.ridge() * from[k]) * (to[k] - from[k])
                        + penalty.weight() * (Math.abs(to[k]) - Math.abs(from[k]));
            }
            if (gain / 2 < (penalty.weight() - weight) * (Vectors.norm1(from) - Vectors.norm1(to))
                    && penalty.weight() > weight) {
                // The larger weight would cost the true objective more than it gains.
                aimAt(weight);
                return 0;
            }
            for (int k = 0; k < chosen.length; k++) {
                x[chosen[k]] = to[k];
            }
            return gain / 2;
        }

        private Gram cheaperGram(int[] chosen) {
            double entries = Arrays.stream(chosen).mapToDouble(columns::entries).sum();
            // Forming is cheapest if the rows are equally long. Only if that would pay are the columns copied.
            double leastCost = features.nonzeros() + entries * entries / (2.0 * features.rows());
            if (FormedHessian.pays(chosen.length, entries, leastCost, products)) {
                operations += features.nonzeros();
                Gram formed = formedIfItPays(features.selectColumns(chosen), products);
                if (formed != null) {
                    return formed;
                }
            }
            return new InPlace(chosen);
        }

        private @Nullable Gram formedIfItPays(SparseMatrix matrix, double expected) {
            if (!FormedHessian.pays(
                    matrix.columns(), matrix.nonzeros(), FormedHessian.costOfForming(matrix), expected)) {
                return null;
            }
            double[] ones = new double[matrix.rows()];
            Arrays.fill(ones, 1);
            FormedHessian formed = new FormedHessian(matrix, more -> operations += more);
            formed.update(ones);
            return formed;
        }

        /** A pass is one operation for each entry in each of two products. */
        private void charge() {
            problem.meter().add(operations / (2.0 * Math.max(features.nonzeros(), 1)));
            operations = 0;
        }

        @Override
        protected void state(State state) {
            super.state(state);
            products = state.scalar("products", products);
            penalty = new Penalty(state.scalar("weight", penalty.weight()), penalty.ridge(), penalty.nonnegative());
        }

        @Override
        protected void resume() {
            at.moveTo(x);
            loss = LassoGap.loss(at, y, targets, y);
            at.gradientX(y, gradient);
            aimAt(penalty.weight());
        }

        /** Sets the weight of the next step, which is at most the given one. */
        private void aimAt(double most) {
            double steepest = 0;
            for (double slope : gradient) {
                steepest = Math.max(steepest, penalty.pull(slope));
            }
            double stage = Math.min(most, STAGE * steepest);
            // Once the ridge outweighs it, a larger weight no longer makes the problem easier.
            boolean last = stage <= 2 * weight || stage <= penalty.ridge() * Vectors.normInf(x);
            penalty = new Penalty(last ? weight : stage, penalty.ridge(), penalty.nonnegative());
        }

        /** The Gram matrix of some columns, which are not copied. The image of d is Ad. */
        private final class InPlace implements Gram {
            private final int[] chosen;

            InPlace(int[] chosen) {
                this.chosen = chosen;
            }

            @Override
            public double diagonal(int j) {
                operations += columns.entries(chosen[j]);
                return columns.squaredNorm(chosen[j]);
            }

            @Override
            public int imageSize() {
                return columns.rows();
            }

            @Override
            public void add(int j, double amount, double[] image) {
                operations += columns.entries(chosen[j]);
                columns.add(chosen[j], amount, image);
            }

            @Override
            public double read(int j, double[] image) {
                operations += columns.entries(chosen[j]);
                return columns.dot(chosen[j], image);
            }
        }
    }
}
