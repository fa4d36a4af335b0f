package org.npdal.solver;

import org.npdal.method.State;

/** Splits a run's time between the method, the stopping test, and what is off the clock. */
final class Clock {
    private long mark = System.nanoTime();
    private long method;
    private long stopping;

    /** Gives the time since the last call to the method. */
    void chargeMethod() {
        method += lap();
    }

    /** Gives the time since the last call to the stopping test. */
    void chargeStopping() {
        stopping += lap();
    }

    /** Gives the time since the last call to nobody. */
    void discard() {
        mark = System.nanoTime();
    }

    double methodSeconds() {
        return (double) method / 1e9;
    }

    double seconds() {
        return (double) (method + stopping) / 1e9;
    }

    /** Returns the seconds with those not yet given to anybody. */
    double secondsNow() {
        return seconds() + (double) (System.nanoTime() - mark) / 1e9;
    }

    void state(State state) {
        method = state.count("method", method);
        stopping = state.count("stopping", stopping);
    }

    private long lap() {
        long before = mark;
        mark = System.nanoTime();
        return mark - before;
    }
}
