package org.npdal.method;

import java.util.function.DoublePredicate;
import org.npdal.problem.Meter;
import org.npdal.problem.NumericalFailure;

/** Backtracking that is counted and always ends. Every {@link Iteration} has one. */
public final class Linesearch {
    private static final int MOST_TRIALS = 10_000;
    private static final double SMALLEST_SHARE = 1e-40;

    /** If so many trials have no finite value, the fault is likely to lie outside this search. */
    private static final int MOST_FAILURES = 30;

    private final Meter meter;
    private double held = Double.NaN;

    Linesearch(Meter meter) {
        this.meter = meter;
    }

    /**
     * Returns the first of first, first·shrink, first·shrink², … that the trial accepts. The trial that ran last is the
     * accepted one, so what it computed can be kept. A trial that meets a number that is not finite is rejected. If none
     * is accepted the run ends as stalled.
     */
    public double search(double first, double shrink, DoublePredicate trial) {
        if (!(shrink > 0 && shrink < 1)) {
            throw new IllegalArgumentException("a linesearch shrinks its step by a factor in (0,1), not " + shrink);
        }
        double step = isHeld() ? held : first;
        int failures = 0;
        for (int trials = 0; trials < MOST_TRIALS && (isHeld() || step > SMALLEST_SHARE * first); trials++) {
            try {
                if (trial.test(step) || isHeld()) {
                    return step;
                }
            } catch (NumericalFailure failure) {
                if (isHeld() || failure.isStalled() || ++failures > MOST_FAILURES) {
                    throw failure;
                }
            }
            meter.addBacktracks(1);
            step *= shrink;
        }
        throw NumericalFailure.stalled("the linesearch accepted no step from " + first + " down to " + step);
    }

    /** Makes every later search take this step untested: for an accelerator that needs a fixed map. */
    public void hold(double step) {
        held = step;
    }

    /** Returns whether the step is held. */
    public boolean isHeld() {
        return !Double.isNaN(held);
    }
}
