package org.npdal.sdp;

import java.util.Optional;
import org.npdal.internal.sdp.CentralPath;
import org.npdal.internal.sdp.SdpSolution;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** Follows a semidefinite program's {@link CentralPath}, and shows the best point so far. It stalls where the path ends. */
record InteriorPoint() implements Method {
    static final int MOST_STEPS = 150;

    /** Far from the end the error may rise for a while. Near it, a rise is rounding. */
    private static final int PATIENCE = 12;

    private static final int PATIENCE_AT_THE_END = 4;

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start, problem.data(Semidefinite.class).orElseThrow());
    }

    private static final class Steps extends Iteration {
        private final Semidefinite instance;
        private final SdpMeasure measure;
        private final CentralPath path;
        private final double[] position;
        private double shown;
        private double leastError = Double.MAX_VALUE;
        private long idle;

        Steps(Problem problem, Point start, Semidefinite instance) {
            super(problem, start);
            this.instance = instance;
            measure = new SdpMeasure(instance);
            path = new CentralPath(instance.program);
            position = path.start();
            shown = measure.of(start).residual();
        }

        @Override
        protected void step() {
            if (steps() >= MOST_STEPS || idle >= PATIENCE || !path.step(position)) {
                throw NumericalFailure.stalled("rounding leaves the interior-point method no better step; the program"
                        + " may have no strictly feasible point, or an optimum that is not attained");
            }
            problem.meter().add(instance.work.stepPasses());
            SdpSolution reached = path.read(position, 0);
            double error = Math.max(reached.gap(), Math.max(reached.primalResidual(), reached.dualResidual()));
            int cost = reached.status() == SdpSolution.Status.UNSETTLED ? 1 : PATIENCE / PATIENCE_AT_THE_END;
            idle = error < 0.8 * leastError ? 0 : idle + cost;
            leastError = Math.min(leastError, error);
            Point next = new Point(reached.x(), instance.layout.unpack(reached.packedDual(), 0.5));
            double residual = measure.of(next).residual();
            if (residual < shown) {
                shown = residual;
                point().set(next);
            }
        }

        @Override
        public double estimatedResidual() {
            return shown;
        }

        @Override
        public Optional<Plain> plain(Method owner) {
            return Optional.empty();
        }

        @Override
        protected void state(State state) {
            state.vector("path", position);
            shown = state.scalar("shown", shown);
            leastError = state.scalar("least-error", leastError);
            idle = state.count("idle", idle);
        }
    }
}
