package org.npdal.qcqp;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.npdal.accelerate.Accelerator;
import org.npdal.internal.program.Barrier;
import org.npdal.internal.relay.Formulation;
import org.npdal.internal.relay.HasProgram;
import org.npdal.internal.relay.Notices;
import org.npdal.internal.relay.Relay;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Hands a {@link Qcqp}, or a matrix game, to an interior-point method once the inner method has spent as much as
 * a few factorizations would cost. So a problem that is easy, or warm-started, or too large to factor, is never
 * factored. If the interior-point method stops short, the inner method starts again from the best point so far.
 *
 * <p>Proved: the inner method's theorem holds before and after, and the monitor checks those steps. The interior-point
 * steps, which are Mehrotra's, carry no guarantee; they are finitely many, and a worse point is never kept. Their
 * multiply-adds are counted as passes.
 */
public record Interior(
        Method inner,

        @Parameter(value = "the inner method's head start, in interior-point steps' worth of work", range = "[0,inf)")
        double headStart)
        implements Accelerator {
    /** A point is never ranked as if its cheap bound were below this share of its residual. */
    private static final double LEAST_SAY = 1e-6;

    /** Above this, the cheap bound alone ranks a point: the whole measure costs as much as a step. */
    private static final double NEAR = 1e-8;

    /** Planning that was cut short is tried again once the run has cost this many times as much. */
    private static final double REPLAN = 8;

    /** Uses the default. */
    public Interior(Method inner) {
        this(inner, 4);
    }

    @Override
    public String summary() {
        return "turns to interior-point steps when factoring has become cheaper than waiting";
    }

    @Override
    public List<String> notices(Problem problem) {
        if (problem.data(HasProgram.class).isPresent()) {
            return inner.notices(problem);
        }
        return Notices.idle(inner.notices(problem), "interior", "the coefficients of an LP, QP, QCQP or matrix game");
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Phases(problem, start);
    }

    private enum Phase {
        UNPLANNED,
        HEAD_START,
        INTERIOR,
        INNER_ALONE
    }

    private final class Phases extends Relay {
        private final Evaluation at = problem.coupling().newEvaluation();
        private final Formulation program =
                problem.data(HasProgram.class).map(HasProgram::formulation).orElse(passes -> Optional.empty());
        private Phase phase = Phase.UNPLANNED;
        private @Nullable Barrier barrier;
        private double spent;
        private double planAt = program.planningPasses();

        /** The measure's cheap bound at the point last ranked. */
        private double cheap;

        Phases(Problem problem, Point start) {
            super(inner, problem, start);
        }

        @Override
        protected void step() {
            if (phase == Phase.UNPLANNED && spent >= planAt) {
                Optional<Barrier> planned = program.plan(spent);
                planned.ifPresent(made -> problem.meter().add(made.passes()));
                barrier = planned.filter(Barrier::isAffordable).orElse(null);
                if (planned.filter(Barrier::wasHurried).isPresent()) {
                    planAt = REPLAN * spent;
                } else {
                    phase = barrier == null ? Phase.INNER_ALONE : Phase.HEAD_START;
                }
            }
            if (phase == Phase.HEAD_START && barrier != null && spent >= headStart * barrier.stepPasses()) {
                phase = Phase.INTERIOR;
                at.moveTo(x);
                takeOver(at);
                problem.meter().add(program.startNear(point(), barrier));
            }
            if (phase == Phase.INTERIOR && barrier != null) {
                interiorStep(barrier);
            } else {
                double before = problem.meter().passes();
                innerStep();
                spent += problem.meter().passes() - before;
            }
        }

        private void interiorStep(Barrier running) {
            double before = running.passes();
            running.step();
            problem.meter().add(running.passes() - before);
            Point reached = program.toProblem(running.point());
            at.moveTo(reached.x());
            if (!offer(reached, at)) {
                cheap = 0;
            }
            if (running.isSpent()) {
                restartInner();
                phase = Phase.INNER_ALONE;
                barrier = null;
            }
        }

        /** The residual stays at 1 while one entry is wrong, so the measure's cheap bound has a say too. */
        @Override
        protected double error(Point point, Evaluation atPoint) {
            cheap = measure.lowerBound(point, atPoint);
            double residual = cheap > NEAR
                    ? Math.max(1, cheap)
                    : measure.of(point, atPoint).residual();
            return Math.sqrt(residual * Math.max(cheap, LEAST_SAY * residual));
        }

        @Override
        public boolean isCandidate() {
            return phase == Phase.INTERIOR || super.isCandidate();
        }

        @Override
        public double estimatedResidual() {
            return phase == Phase.INTERIOR ? cheap : super.estimatedResidual();
        }

        @Override
        public boolean isClosingIn() {
            return phase == Phase.INTERIOR && barrier != null && barrier.isProgressing();
        }

        @Override
        protected void state(State state) {
            Phase[] phases = Phase.values();
            phase = phases[(int) state.count("phase", List.of(phases).indexOf(phase))];
            spent = state.scalar("spent", spent);
            if (state.has("plan-at")) {
                planAt = state.scalar("plan-at", planAt);
            }
            super.state(state);
            if (state.isRestoring()) {
                barrier = phase == Phase.HEAD_START || phase == Phase.INTERIOR
                        ? program.plan(Double.POSITIVE_INFINITY).orElseThrow()
                        : null;
            }
            if (barrier != null) {
                barrier.state(state.part("interior"));
            }
        }
    }
}
