package org.npdal.water;

import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** Solves the optimality conditions of {@link Water} in one step, by a search over one number. */
record WaterLevels() implements Method {
    @Override
    public String summary() {
        return "a search for the two water levels";
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(Water.class).isPresent();
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        Channels channels = problem.data(Water.class).orElseThrow().channels();
        return new Iteration(problem, start) {
            @Override
            protected void step() {
                if (steps() == 0) {
                    problem.meter().add(0.5 * channels.equilibrium(point()));
                }
            }

            @Override
            protected void state(State state) {}
        };
    }
}
