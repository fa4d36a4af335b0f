package org.npdal.logistic;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.npdal.internal.l1.Penalty;
import org.npdal.internal.l1.WorkingSetSteps;
import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Meter;
import org.npdal.problem.NumericalFailure;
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
    /** The first step works on a sample of the rows, if that is still large and has many rows for each column. */
    private static final int ONE_ROW_IN = 8;

    private static final int LEAST_SAMPLE = 1000;
    private static final int ROWS_A_COLUMN = 10;

    /** Beyond this a sample's solution gets no nearer to that of all the rows. */
    private static final double SAMPLE_GAP = 0.5;

    private static final int SAMPLE_STEPS = 3;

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

    private static final class Steps extends WorkingSetSteps {
        private final SparseLogistic data;
        private final LogisticNewton newton;
        private final LogisticGap gap;
        private double loss;

        /** Whether the step has left the loss and the gradient up to date. */
        private boolean evaluated;

        Steps(Problem problem, Point start, SparseLogistic data) {
            super(problem, start, Penalty.l1(data.weight()));
            this.data = data;
            newton = new LogisticNewton(data, problem.meter(), linesearch);
            gap = new LogisticGap(data.loss(), data.weight());
            resume();
        }

        @Override
        protected double objective() {
            return loss + problem.g().value(x);
        }

        @Override
        protected double objectiveAtZero() {
            return data.lossFactor() * data.features().rows() * Math.log(2);
        }

        @Override
        protected double improve(int[] columns, double target) {
            double gain = steps() == 0 && isWorthSampling() ? startFromSample() : 0;
            return gain > 0 ? gain : newton.improve(columns, x, gradient, target);
        }

        private boolean isWorthSampling() {
            int rows = data.features().rows();
            return Vectors.normInf(x) == 0
                    && rows / ONE_ROW_IN >= Math.max(LEAST_SAMPLE, (long) ROWS_A_COLUMN * x.length);
        }

        /** Far from the solution, a few of the rows point the way as well as all. Returns the gain, or 0 with x at 0. */
        private double startFromSample() {
            SparseLogistic sample = data.oneRowIn(ONE_ROW_IN);
            Meter work = new Meter();
            Steps rough = new Steps(work.watch(sample.problem()), point(), sample);
            try {
                while (rough.steps() < SAMPLE_STEPS && rough.estimatedResidual() > SAMPLE_GAP) {
                    rough.advance();
                }
            } catch (NumericalFailure ofTheSampleAlone) {
                return 0;
            } finally {
                problem.meter().add((work.passes() + 0.5) / ONE_ROW_IN);
            }
            double before = objective();
            Vectors.copy(x, rough.x);
            resume();
            if (!(objective() < before)) {
                Arrays.fill(x, 0);
                resume();
                return 0;
            }
            evaluated = true;
            return before - objective();
        }

        @Override
        protected void state(State state) {
            super.state(state);
            newton.state(state);
        }

        @Override
        protected void resume() {
            if (!evaluated) {
                loss = newton.moveTo(x, gradient);
            }
            evaluated = false;
        }

        @Override
        public double estimatedResidual() {
            return gap.of(x, loss, gradient).residual();
        }
    }
}
