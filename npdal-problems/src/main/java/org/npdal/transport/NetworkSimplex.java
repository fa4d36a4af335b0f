package org.npdal.transport;

import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * The simplex method on the network of a transport problem.
 *
 * <p>Update: a step is some passes' worth of pivots on a {@link Basis}. It ignores the start. Guarantee: every plan is
 * feasible and costs no more than the one before, and the last is optimal up to rounding.
 */
record NetworkSimplex() implements Method {
    /** A step does several times the work of measuring it. */
    private static final int PASSES_A_STEP = 16;

    @Override
    public String summary() {
        return "the network simplex method, from the north-west corner";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(Transport.class).isPresent();
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        double[] cost = problem.data(Transport.class).orElseThrow().cost();
        return Optional.of(
                (before, after, claims) -> claims.condition("the cost falls", cost(cost, after), cost(cost, before)));
    }

    private static Term cost(double[] cost, Iterate iterate) {
        double[] zero = new double[cost.length];
        return Term.inner("cost at step " + iterate.step(), 1, cost, zero, iterate.x(), zero);
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private static final class Steps extends Iteration {
        private final Basis basis = new Basis(problem.data(Transport.class).orElseThrow());

        Steps(Problem problem, Point start) {
            super(problem, start);
            basis.show(x, y);
        }

        @Override
        protected void step() {
            problem.meter().add((double) basis.improve((long) PASSES_A_STEP * x.length) / x.length);
            basis.show(x, y);
        }

        @Override
        protected void state(State state) {
            basis.state(state);
        }
    }
}
