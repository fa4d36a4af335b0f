package org.npdal.qcqp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.accelerate.Accelerator;
import org.npdal.accelerate.Wrapper;
import org.npdal.internal.qcqp.steps.ScreenedCoupling;
import org.npdal.internal.relay.Notices;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Measure;
import org.npdal.problem.Meter;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Skips the matrix of a dense {@link Qcqp}'s constraint while the constraint has no multiplier and is sure to be slack.
 * It works on the program's own data, so it goes outside scaling. On any other problem it does nothing, and says so in
 * its {@link #notices}.
 *
 * <p>Proved: a skipped constraint holds at that iterate, by a bound from its last evaluation and its diagonal.
 * Heuristic: that the method would not have given it a multiplier, in which case the iterates are the inner method's
 * own. Convergence is declared, and the theorem is checked, with every constraint evaluated.
 *
 * @param inner the method whose passes are cut short
 */
public record Screening(Method inner) implements Accelerator {
    @Override
    public String summary() {
        return "skips the constraints of a dense QCQP that are sure to be slack";
    }

    @Override
    public List<String> notices(Problem problem) {
        if (screenable(problem).isPresent()) {
            return inner.notices(problem);
        }
        return Notices.idle(inner.notices(problem), "screening", "a dense QCQP with a quadratic constraint");
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        Meter meter = problem.meter();
        ScreenedCoupling coupling = screenable(problem)
                .map(program -> new ScreenedCoupling(program.data(), meter))
                .orElse(null);
        return new Steps(
                problem, start, coupling == null ? problem : meter.watch(problem.withCoupling(coupling)), coupling);
    }

    private static Optional<Qcqp> screenable(Problem problem) {
        return problem.data(Qcqp.class)
                .filter(program ->
                        program.isDense() && IntStream.range(0, program.rows()).anyMatch(program::isQuadratic));
    }

    private final class Steps extends Wrapper {
        private final @Nullable ScreenedCoupling coupling;
        private final Measure measure = problem.newMeasure();

        private double estimate;

        Steps(Problem problem, Point start, Problem screened, @Nullable ScreenedCoupling coupling) {
            super(inner, problem, start, inner.start(screened, start));
            this.coupling = coupling;
            show();
        }

        /** A slack row without a multiplier adds nothing to the residual, so its exact value is not needed. */
        @Override
        public double estimatedResidual() {
            if (coupling == null) {
                return running().estimatedResidual();
            }
            problem.meter()
                    .uncounted(() -> estimate =
                            measure.lowerBound(point(), Meter.borrow(running().problem(), x)));
            return estimate;
        }

        @Override
        protected void state(State state) {
            if (coupling != null) {
                coupling.state(state);
            }
            super.state(state);
        }
    }
}
