package org.npdal.accelerate;

import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Safeguarded Anderson mixing, for any method that declares its {@link State}. Stretches of plain steps alternate with
 * epochs in which the step size is held, and each step starts from the mix of the last few that has the least residual.
 * An epoch goes on while it keeps halving the KKT error. If it halved the error at all, the method starts afresh from
 * the epoch's best point. If not, the plain steps go on as if nothing had happened, for twice as long as before.
 *
 * <p>Proved: either the KKT error halves again and again, or from some step on the plain steps are one unbroken run of
 * the inner method, to which its theorem applies. The monitor checks all plain steps. Heuristic: that mixing is faster.
 * Reference: Walker and Ni, type II.
 */
public record Anderson(
        Method inner,

        @Parameter(value = "how many past steps are mixed", range = "[1,200]")
        int andersonMemory,

        @Parameter(value = "plain steps between epochs, at first", range = "[1,1000000]")
        int andersonWarmup,

        @Parameter(value = "the held step over the last plain one", range = "(0,inf)")
        double andersonStep,

        @Parameter("mix x and y alone, and reset the method's other points to them")
        boolean andersonPointOnly)
        implements Accelerator {
    private static final double GAIN = 0.5;
    /** Along a drift the error is the same everywhere, so a point that is better by a hair may be far off. */
    private static final double CLEARLY = 0.99;

    /** An epoch has this many steps to make a gain, and as many more as the plain stretch had. */
    private static final int PATIENCE = 20;

    /** Uses the defaults. */
    public Anderson(Method inner) {
        this(inner, 20, 10, 1, false);
    }

    @Override
    public String summary() {
        return "safeguarded Anderson mixing of the method's own steps";
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Wrapper {

        private @Nullable MixedSteps mixed;
        private boolean mixing;
        private boolean gained;
        private boolean moved = true;
        private long stretch = andersonWarmup;
        private long stepsLeft = andersonWarmup;

        /** The error of the point on show, in an epoch. */
        private double shown;

        /** The error that counts as a gain. It never rises. */
        private double goal = Double.POSITIVE_INFINITY;

        Steps(Problem problem, Point start) {
            super(inner, problem, start);
            if (!running().declaresState()) {
                throw new IllegalArgumentException(
                        inner.name() + " cannot be mixed: its Iteration must override state(State)");
            }
        }

        @Override
        protected void step() {
            if (mixing) {
                mixedStep();
                return;
            }
            super.step();
            moved = true;
            if (--stepsLeft <= 0 && running().isCandidate()) {
                shown = mixed().takeOver(running());
                goal = Math.min(goal, GAIN * shown);
                gained = false;
                mixing = true;
                stepsLeft = PATIENCE + stretch;
            }
        }

        /** Only a point that is the best of its epoch is shown, so a run never ends on a wild one. */
        private void mixedStep() {
            double error = mixed().step();
            moved = false;
            if (error < CLEARLY * shown) {
                shown = error;
                point().set(mixed().point());
                moved = true;
            }
            if (error < goal) {
                goal = GAIN * error;
                gained = true;
                stepsLeft = PATIENCE + stretch;
            } else if (--stepsLeft <= 0 || Double.isNaN(error)) {
                endEpoch();
            }
        }

        private void endEpoch() {
            if (gained) {
                restart(problem.intoDomain(point()));
                running().adopt(tau, beta);
            } else {
                stretch *= 2;
            }
            mixing = false;
            stepsLeft = stretch;
        }

        private MixedSteps mixed() {
            if (mixed == null) {
                mixed = new MixedSteps(Anderson.this, problem, point());
            }
            return mixed;
        }

        /** A mixed point is no step of the inner method, so the average is that of the points on show. */
        @Override
        public Point averaged() {
            return point();
        }

        @Override
        public double weight() {
            return tau;
        }

        @Override
        public boolean isCandidate() {
            return moved && running().isCandidate();
        }

        @Override
        protected void state(State state) {
            mixing = state.flag("mixing", mixing);
            gained = state.flag("gained", gained);
            moved = state.flag("moved", moved);
            stretch = state.count("stretch", stretch);
            stepsLeft = state.count("steps-left", stepsLeft);
            shown = state.scalar("shown", shown);
            goal = state.scalar("goal", goal);
            super.state(state);
            if (state.flag("has-mixed", mixed != null)) {
                mixed().state(state.part("mixed"));
            }
        }
    }
}
