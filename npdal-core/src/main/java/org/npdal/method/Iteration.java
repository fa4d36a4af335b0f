package org.npdal.method;

import java.util.Optional;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * The state of a method on one problem, and its step. It knows nothing of stopping, timing, averaging or display. Only
 * {@link #step} is required; {@link #state} and {@link #resume} add checkpoints and Anderson mixing.
 */
public abstract class Iteration {
    /** The problem, whose calls the framework counts. */
    protected final Problem problem;

    /** The current primal iterate, which a step overwrites. */
    protected final double[] x;

    /** The current dual iterate, which a step overwrites. */
    protected final double[] y;

    /** Backtracks, and counts the backtracks. */
    protected final Linesearch linesearch;

    /** Makes a step's random choice. */
    protected final Chance chance = new Chance();

    /** The primal step size of the last step, or the initial one. */
    protected double tau = 1;

    /** The dual step size over the primal one, in the last step. */
    protected double beta = 1;

    private final Point point;
    private long steps;
    private boolean altered;
    private boolean stateMissing;

    /** Starts at a copy of the given point. */
    protected Iteration(Problem problem, Point start) {
        this.problem = problem;
        point = start.copy();
        x = point.x();
        y = point.y();
        linesearch = new Linesearch(problem.meter());
    }

    /** Moves x and y to the next iterate. */
    protected abstract void step();

    /** Declares all that is carried between steps besides x, y, tau, beta and what {@link #resume} recomputes. */
    protected void state(State state) {
        stateMissing = true;
    }

    /** Recomputes evaluations and gradients after the state was overwritten. */
    protected void resume() {}

    /** Declares the state of an iteration that this one wraps. If that one declares none, neither does this. */
    protected final void exchangeInner(Iteration inner, State state) {
        inner.exchange(state.part("inner"));
        stateMissing |= inner.stateMissing;
    }

    /** Returns the point that enters the ergodic average, at which the theorem measures the gap. */
    public Point averaged() {
        return point;
    }

    /** Returns the last step's weight in the ergodic average. */
    public double weight() {
        return tau;
    }

    /** Returns whether to measure this iterate. One that solves a part of the problem says no until that is done. */
    public boolean isCandidate() {
        return true;
    }

    /**
     * Returns this iterate's residual as far as it is known without a pass, or else 0. The loop spares itself the
     * measurement while this is above the tolerance.
     */
    public double estimatedResidual() {
        return 0;
    }

    /** Returns whether a finite procedure is closing in on a solution, so that none need look for a proof that there is none. */
    public boolean isClosingIn() {
        return false;
    }

    /**
     * Returns the iteration that is taking the plain steps of a theorem, given the method that started this one. An
     * accelerator answers for its inner iteration. The monitor follows one that it sees before its first step, for as
     * long as it takes at most one step in each of the accelerator's.
     */
    public Optional<Plain> plain(Method owner) {
        return Optional.of(new Plain(owner, this));
    }

    /** Takes over step sizes from an earlier iteration, at a restart. Called before the first step. */
    public void adopt(double newTau, double newBeta) {
        altered |= steps > 0;
        tau = newTau;
        beta = newBeta;
    }

    /** Takes one step. */
    public final void advance() {
        chance.begin(steps);
        step();
        steps++;
    }

    /** Saves or restores the whole state. */
    public final void exchange(State state) {
        state.primal("x", x);
        state.dual("y", y);
        tau = state.scalar("tau", tau);
        beta = state.scalar("beta", beta);
        steps = state.count("steps", steps);
        state(state);
        if (state.isRestoring()) {
            altered = true;
            resume();
        }
    }

    /** Returns whether this iteration overrides {@link #state}, so that it can be saved whole. */
    public final boolean declaresState() {
        Snapshot.of(this::state);
        return !stateMissing;
    }

    /** Returns whether something other than its own steps has changed it, so that its theorem no longer applies. */
    public final boolean isAltered() {
        return altered || linesearch.isHeld();
    }

    /** Returns the number of steps taken. */
    public final long steps() {
        return steps;
    }

    /** Returns the current iterate. The next step overwrites its arrays. */
    public final Point point() {
        return point;
    }

    /** Returns the problem that it was started on. */
    public final Problem problem() {
        return problem;
    }

    /** Returns its linesearch. */
    public final Linesearch linesearch() {
        return linesearch;
    }

    /** Returns what makes its random choices. */
    public final Chance chance() {
        return chance;
    }

    /** Returns the primal step size. */
    public final double tau() {
        return tau;
    }

    /** Returns the dual step size over the primal one. */
    public final double beta() {
        return beta;
    }

    /**
     * An iteration with the method whose theorem it should obey.
     *
     * @param method the method that started it
     * @param iteration the iteration
     */
    public record Plain(Method method, Iteration iteration) {}
}
