package org.npdal.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.run.Pace;
import org.npdal.internal.run.Workers;

/** What a run may use: steps, time and threads. */
final class Limits {
    /** Long enough for a step size to grow back from far too small. */
    private static final int STILL_STEPS = 2000;

    private final Options options;
    private final Clock clock;
    private boolean mayGiveUp;

    Limits(Options options, Clock clock) {
        this.options = options;
        this.clock = clock;
    }

    /** Runs the loop so that the kernels under it know the threads and the time limit. */
    Result impose(Supplier<Result> loop) {
        try (Workers workers = new Workers(options.threads)) {
            return new Pace(workers, this::mustGiveUp).during(loop);
        }
    }

    /** Returns the limit that ends the run after so many steps, the last of which left the iterate still. */
    Result.@Nullable Ending reached(long steps, long stillSteps) {
        if (steps >= options.iterationLimit()) {
            return new Result.Ending(Status.ITERATION_LIMIT, "");
        } else if (clock.seconds() >= options.maxSeconds) {
            return new Result.Ending(Status.TIME_LIMIT, "");
        } else if (stillSteps >= STILL_STEPS && options.tolerance > 0) {
            return new Result.Ending(Status.STALLED, "the iterate has not moved since step " + (steps - stillSteps));
        }
        return null;
    }

    private boolean mustGiveUp() {
        return mayGiveUp && (Thread.currentThread().isInterrupted() || clock.secondsNow() >= options.maxSeconds);
    }

    /** Does work that a kernel may give up when the time is over, and returns whether none did. */
    boolean completes(Runnable work) {
        mayGiveUp = true;
        try {
            work.run();
            return true;
        } catch (Pace.Abandoned outOfTime) {
            return false;
        } finally {
            mayGiveUp = false;
        }
    }
}
