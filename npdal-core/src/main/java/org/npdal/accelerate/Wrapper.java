package org.npdal.accelerate;

import java.util.Optional;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * The iteration of an {@link Accelerator}. It runs the inner method and answers for it, so a subclass overrides only
 * what it changes. One that overrides {@link #state} calls this one's too.
 */
public abstract class Wrapper extends Iteration {
    private final Method inner;
    private Iteration running;

    /** Starts the inner method on the same problem. */
    protected Wrapper(Method inner, Problem problem, Point start) {
        this(inner, problem, start, inner.start(problem, start.copy()));
        point().set(running.point());
    }

    /** Takes an iteration of the inner method that was started on a restatement of the problem. */
    protected Wrapper(Method inner, Problem problem, Point start, Iteration started) {
        super(problem, start);
        this.inner = inner;
        running = started;
        showSteps();
    }

    /** Takes one step of the inner method, and shows it. */
    @Override
    protected void step() {
        running.advance();
        show();
    }

    /** Returns the inner method's current iteration. */
    protected final Iteration running() {
        return running;
    }

    /** Starts the inner method afresh. What is on show stays. */
    protected final void restart(Point from) {
        running = inner.start(running.problem(), from.copy());
    }

    /** Makes the inner iteration's point and step sizes this one's. */
    protected final void show() {
        point().set(running.point());
        showSteps();
    }

    /** Makes the inner iteration's step sizes this one's. */
    protected final void showSteps() {
        tau = running.tau();
        beta = running.beta();
    }

    @Override
    public Point averaged() {
        return running.averaged();
    }

    @Override
    public double weight() {
        return running.weight();
    }

    @Override
    public boolean isCandidate() {
        return running.isCandidate();
    }

    @Override
    public boolean isClosingIn() {
        return running.isClosingIn();
    }

    @Override
    public Optional<Plain> plain(Method owner) {
        return running.plain(inner);
    }

    @Override
    public void adopt(double newTau, double newBeta) {
        running.adopt(newTau, newBeta);
        showSteps();
    }

    @Override
    protected void state(State state) {
        exchangeInner(running, state);
    }
}
