package org.npdal.logistic;

import java.util.Optional;
import java.util.Set;
import org.npdal.internal.l1.Penalty;
import org.npdal.internal.l1.WorkingSetSteps;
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
        private final Evaluation at = problem.coupling().newEvaluation();

        Steps(Problem problem, Point start, SparseLogistic data) {
            super(problem, start, Penalty.l1(data.weight()));
            this.data = data;
            newton = new LogisticNewton(data, problem.meter(), linesearch);
            resume();
        }

        @Override
        protected double objective() {
            return at.value(y) + problem.g().value(x);
        }

        @Override
        protected double objectiveAtZero() {
            return data.lossFactor() * data.features().rows() * Math.log(2);
        }

        @Override
        protected double improve(int[] columns, double target) {
            return newton.improve(columns, x, target);
        }

        @Override
        protected void state(State state) {
            super.state(state);
            newton.state(state);
        }

        @Override
        protected void resume() {
            at.moveTo(x);
            at.gradientX(y, gradient);
        }
    }
}
