package org.npdal.sdp;

import java.util.Optional;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** Runs a method on a semidefinite program whose units have been taken out. */
record Balanced(Method inner) implements Method {
    @Override
    public String name() {
        return inner.name() + "+balanced";
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start, problem.data(Semidefinite.class).orElseThrow());
    }

    private final class Steps extends Iteration {
        private static final double HALF_ROOT = 0.7071067811865476;

        private final Semidefinite instance;
        private final Iteration running;

        Steps(Problem problem, Point start, Semidefinite instance) {
            super(problem, start);
            this.instance = instance;
            Problem balanced = problem.meter().watch(new Semidefinite(instance.balance.plain()).problem());
            double[] dual = instance.balance.balancedDual(instance.layout.pack(y));
            Point from = new Point(instance.balance.balancedPrimal(x), instance.layout.unpack(dual, HALF_ROOT));
            running = inner.start(balanced, balanced.intoDomain(from));
        }

        @Override
        protected void step() {
            running.advance();
            tau = running.tau();
            beta = running.beta();
            double[] dual = instance.layout.pack(running.point().y());
            for (int p = 0; p < dual.length; p++) {
                dual[p] *= instance.layout.upper[p] == instance.layout.lower[p] ? 1 : HALF_ROOT;
            }
            point().set(new Point(
                    instance.balance.primal(running.point().x()),
                    instance.layout.unpack(instance.balance.dual(dual), 0.5)));
        }

        @Override
        public boolean isCandidate() {
            return running.isCandidate();
        }

        @Override
        public Optional<Plain> plain(Method owner) {
            return Optional.empty();
        }

        @Override
        protected void state(State state) {
            exchangeInner(running, state);
        }
    }
}
