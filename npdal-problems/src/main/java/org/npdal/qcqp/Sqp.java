package org.npdal.qcqp;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.npdal.accelerate.Accelerator;
import org.npdal.internal.qcqp.steps.DiagonalModel;
import org.npdal.internal.relay.Notices;
import org.npdal.internal.relay.Relay;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/**
 * Sequential quadratic programming with a diagonal Hessian, for a dense {@link Qcqp}. After a few of the inner method's
 * steps, each step makes one pass, and solves for all the multipliers at once from the rows' gradients, which that pass
 * gave. This goes on while it keeps halving the residual. Then the inner method starts again from the best point,
 * or, if there was no gain, goes on where it was. On any other problem it does nothing, and says so in its
 * {@link #notices}.
 *
 * <p>Proved: the residual halves again and again, or the run ends with the inner method's steps, which the monitor
 * checks. Heuristic: that these steps are faster, as they are where the Hessian of the Lagrangian is near its diagonal.
 *
 * @param inner the method that begins the run, and takes it back
 */
public record Sqp(Method inner) implements Accelerator {
    /** The inner method's first steps find the rows that matter. */
    private static final int HEAD_START = 2;

    private static final double GAIN = 0.5;

    /** The steps allowed for each gain. The residual does not fall at every step. */
    private static final int PATIENCE = 6;

    @Override
    public String summary() {
        return "solves for the multipliers of a dense QP or QCQP in each step, with a diagonal Hessian";
    }

    @Override
    public List<String> notices(Problem problem) {
        if (curved(problem).isPresent()) {
            return inner.notices(problem);
        }
        return Notices.idle(inner.notices(problem), "sqp", "a dense QP or QCQP");
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private static Optional<Qcqp> curved(Problem problem) {
        return problem.data(Qcqp.class).filter(program -> program.isDense() && !problem.has(Structure.BILINEAR));
    }

    private final class Steps extends Relay {
        private final Evaluation at = problem.coupling().newEvaluation();
        private @Nullable DiagonalModel model;
        private double goal;
        private long stepsLeft;
        private boolean gained;
        private boolean moved = true;

        Steps(Problem problem, Point start) {
            super(inner, problem, start);
        }

        @Override
        protected void step() {
            if (model != null) {
                modelStep(model);
                return;
            }
            innerStep();
            moved = true;
            if (steps() + 1 == HEAD_START) {
                curved(problem).ifPresent(this::begin);
            }
        }

        private void begin(Qcqp program) {
            Evaluation atShown = Meter.borrow(problem, x);
            takeOver(atShown);
            renewGoal();
            DiagonalModel first = new DiagonalModel(program.data(), problem.meter(), point());
            model = first.advance(atShown) ? first : null;
        }

        private void modelStep(DiagonalModel running) {
            at.moveTo(running.point().x());
            moved = offer(running.point(), at);
            stepsLeft--;
            if (bestResidual() < goal) {
                gained = true;
                renewGoal();
            }
            if (stepsLeft == 0 || !running.advance(at)) {
                model = null;
                if (gained) {
                    restartInner();
                }
            }
        }

        /** These steps are as cheap as a full measurement, and its worst entry hides their progress. */
        @Override
        protected double error(Point point, Evaluation atPoint) {
            double cheap = measure.lowerBound(point, atPoint);
            return cheap > 0 ? cheap : measure.of(point, atPoint).residual();
        }

        private void renewGoal() {
            goal = GAIN * bestResidual();
            stepsLeft = PATIENCE;
        }

        @Override
        public boolean isCandidate() {
            return moved && (model != null || super.isCandidate());
        }

        @Override
        protected void state(State state) {
            goal = state.scalar("goal", goal);
            stepsLeft = state.count("steps-left", stepsLeft);
            gained = state.flag("gained", gained);
            moved = state.flag("moved", moved);
            super.state(state);
            if (!state.flag("has-model", model != null)) {
                model = null;
                return;
            }
            if (model == null) {
                model = new DiagonalModel(curved(problem).orElseThrow().data(), problem.meter(), point());
            }
            model.state(state.part("model"));
        }
    }
}
