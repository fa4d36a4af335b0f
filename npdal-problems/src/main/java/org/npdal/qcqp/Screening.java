package org.npdal.qcqp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.accelerate.Accelerator;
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
        return new Steps(problem, start);
    }

    private static Optional<Qcqp> screenable(Problem problem) {
        return problem.data(Qcqp.class)
                .filter(program ->
                        program.isDense() && IntStream.range(0, program.rows()).anyMatch(program::isQuadratic));
    }

    private final class Steps extends Iteration {
        private final @Nullable ScreenedCoupling coupling;
        private final Measure measure = problem.newMeasure();
        private final Iteration screened;
        private double estimate;

        Steps(Problem problem, Point start) {
            super(problem, start);
            Meter meter = problem.meter();
            coupling = screenable(problem)
                    .map(program -> new ScreenedCoupling(program, meter))
                    .orElse(null);
            screened = inner.start(coupling == null ? problem : meter.watch(problem.withCoupling(coupling)), start);
            show();
        }

        @Override
        protected void step() {
            screened.advance();
            show();
        }

        /** A slack row without a multiplier adds nothing to the residual, so its exact value is not needed. */
        @Override
        public double estimatedResidual() {
            if (coupling == null) {
                return screened.estimatedResidual();
            }
            problem.meter()
                    .uncounted(() -> estimate = measure.lowerBound(point(), Meter.borrow(screened.problem(), x)));
            return estimate;
        }

        @Override
        public Point averaged() {
            return screened.averaged();
        }

        @Override
        public double weight() {
            return screened.weight();
        }

        @Override
        public boolean isCandidate() {
            return screened.isCandidate();
        }

        @Override
        public Optional<Plain> plain(Method owner) {
            return screened.plain(inner);
        }

        @Override
        public void adopt(double newTau, double newBeta) {
            screened.adopt(newTau, newBeta);
            show();
        }

        @Override
        protected void state(State state) {
            if (coupling != null) {
                coupling.state(state);
            }
            exchangeInner(screened, state);
        }

        private void show() {
            point().set(screened.point());
            tau = screened.tau();
            beta = screened.beta();
        }
    }
}
