package org.npdal.contract;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs code that may be wrong in any way, and turns an exception or a step that never returns into a finding. */
final class Watchdog {
    private static final int SECONDS = 5;

    /** Polls are counted, not the clock, so that a suspended process does not look like a hang. */
    private static final int POLLS_A_SECOND = 10;

    private static final String START = "The method's start";
    private static final String FRAMEWORK = "(java|jdk|sun)\\..*|org\\.npdal\\."
            + "(linalg|method|monitor|parts|planted|problem|prox|solver|theorem)\\..*";

    private final AtomicReference<@Nullable Position> position = new AtomicReference<>();

    /** Runs the work on a thread of its own, for as long as it keeps taking steps. */
    Optional<Finding> watch(Callable<Optional<Finding>> work) {
        FutureTask<Optional<Finding>> task = new FutureTask<>(work);
        Thread worker = new Thread(task, "npdal-contract");
        worker.setDaemon(true);
        worker.start();
        Position seen = null;
        int stillPolls = 0;
        try {
            while (true) {
                try {
                    return task.get(1000 / POLLS_A_SECOND, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    Position now = position.get();
                    stillPolls = now != null && now.equals(seen) ? stillPolls + 1 : 0;
                    seen = now;
                    if (now != null && stillPolls >= SECONDS * POLLS_A_SECOND) {
                        String what = " did not return within " + SECONDS + " seconds" + place(worker.getStackTrace());
                        return Optional.of(new Finding(Finding.Kind.HANG, now.stage() + what, now.trial));
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the contract was interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException("the contract could not be run: " + e.getCause(), e.getCause());
        } finally {
            task.cancel(true);
        }
    }

    /** Runs one trial's code, which reports each step to {@link #completed}. */
    Optional<Finding> guard(Trial trial, Supplier<Optional<Finding>> run) {
        completed(trial, -1);
        try {
            return run.get();
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError | OutOfMemoryError thrown) {
            Position now = position.get();
            String what = " threw " + thrown + place(thrown.getStackTrace());
            return Optional.of(new Finding(Finding.Kind.EXCEPTION, (now == null ? "It" : now.stage()) + what, trial));
        }
    }

    /** Notes that so many steps are done: 0 once the method has started. */
    void completed(Trial trial, long steps) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the thread was interrupted");
        }
        position.set(new Position(trial, steps, new Object()));
    }

    /** Returns whether the finding is an {@link IllegalArgumentException} from the method's start. */
    static boolean isRefusalToStart(Finding finding) {
        return finding.message().startsWith(START + " threw " + IllegalArgumentException.class.getName());
    }

    static String place(StackTraceElement[] frames) {
        return Arrays.stream(frames)
                .filter(frame -> !frame.getClassName().matches(FRAMEWORK) && frame.getFileName() != null)
                .findFirst()
                .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber() + ".")
                .orElse(".");
    }

    /** The token tells two runs of one trial apart. */
    private record Position(Trial trial, long steps, Object token) {
        String stage() {
            return steps < 0 ? START : "Step " + (steps + 1);
        }
    }
}
