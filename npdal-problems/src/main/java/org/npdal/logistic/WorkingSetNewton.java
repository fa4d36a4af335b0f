package org.npdal.logistic;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * Proximal Newton on a working set, for {@link SparseLogistic}.
 *
 * <p>Update: take the whole gradient; keep the columns where x is not 0, and those nearest to entering; take Newton
 * steps on these. Guarantee: every step lowers the objective. The sizes and inner tolerances are heuristic.
 */
record WorkingSetNewton() implements Method {
    /** At least this many columns may enter in a step, and otherwise as many as are in use. */
    private static final int LEAST_ENTERING = 100;

    /** A column whose slope is below this share of the weight is unlikely to enter. */
    private static final double NEAR = 0.9;

    /** By how much a step lowers the violation, while columns enter and once none does. */
    private static final double ROUGH = 0.1;

    private static final double FINE = 1e-4;

    /** After this many steps in a row whose gain the objective cannot show, only rounding is left. */
    private static final int MOST_IDLE_STEPS = 10;

    @Override
    public String summary() {
        return "proximal Newton on a working set of columns, with coordinate descent and conjugate gradients";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.COMPOSITE);
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(SparseLogistic.class).isPresent();
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of((before, after, claims) ->
                claims.condition("objective falls", objective(problem, after), objective(problem, before)));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start, problem.data(SparseLogistic.class).orElseThrow());
    }

    private static Term objective(Problem problem, Iterate iterate) {
        return Term.sum(
                "objective at step " + iterate.step(),
                Term.of("loss", iterate.at().value(iterate.y())),
                Term.of("penalty", problem.g().value(iterate.x())));
    }

    private static final class Steps extends Iteration {
        private final SparseLogistic data;
        private final double weight;
        private final LogisticNewton newton;
        private final Evaluation at = problem.coupling().newEvaluation();
        private final double[] gradient = new double[x.length];
        private final double[] slopes = new double[x.length];
        private final int[] chosen = new int[x.length];
        private long idleSteps;

        Steps(Problem problem, Point start, SparseLogistic data) {
            super(problem, start);
            this.data = data;
            weight = data.weight();
            newton = new LogisticNewton(data, problem.meter(), linesearch);
            resume();
        }

        @Override
        protected void step() {
            if (idleSteps >= MOST_IDLE_STEPS) {
                return;
            }
            double objective = at.value(y) + problem.g().value(x);
            if (steps() == 0 && objective > objectiveAtZero() && Vectors.normInf(x) > 0) {
                // Far out the loss is all but piecewise linear, which Newton's model follows badly.
                Arrays.fill(x, 0);
                resume();
                return;
            }
            int[] columns = workingSet();
            double inside = 0;
            double entering = 0;
            for (int j : columns) {
                double violation = QuadraticModel.violation(x[j], gradient[j], weight);
                inside = Math.max(inside, violation);
                entering = Math.max(entering, x[j] == 0 ? violation : 0);
            }
            double target = Math.max(ROUGH * entering, FINE * inside);
            double gain = inside > 0 ? newton.improve(columns, x, target) : 0;
            idleSteps = gain > Math.ulp(objective) ? 0 : idleSteps + 1;
            resume();
        }

        /** Errs low by more than rounding, so that 0 also replaces a start that is only as good. */
        private double objectiveAtZero() {
            return (1 - 1e-12) * data.lossFactor() * data.features().rows() * Math.log(2);
        }

        private int[] workingSet() {
            int count = 0;
            int outside = 0;
            for (int j = 0; j < x.length; j++) {
                if (x[j] != 0) {
                    chosen[count++] = j;
                } else if (Math.abs(gradient[j]) > NEAR * weight) {
                    chosen[count++] = j;
                    slopes[outside++] = Math.abs(gradient[j]);
                }
            }
            int room = Math.max(LEAST_ENTERING, count - outside);
            if (outside <= room) {
                return Arrays.copyOf(chosen, count);
            }
            Arrays.sort(slopes, 0, outside);
            double least = slopes[outside - room];
            int kept = 0;
            for (int k = 0; k < count; k++) {
                int j = chosen[k];
                if (x[j] != 0 || Math.abs(gradient[j]) >= least) {
                    chosen[kept++] = j;
                }
            }
            return Arrays.copyOf(chosen, kept);
        }

        @Override
        protected void state(State state) {
            idleSteps = state.count("idle-steps", idleSteps);
            newton.state(state);
        }

        @Override
        protected void resume() {
            at.moveTo(x);
            at.gradientX(y, gradient);
        }
    }
}
