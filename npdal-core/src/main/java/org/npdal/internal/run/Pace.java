package org.npdal.internal.run;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The threads and the limit of the run on this thread. They reach a kernel this way, since the methods and operators in
 * between are users' code. Outside a run there is one thread and no limit.
 *
 * @param workers the threads to share work with
 * @param isOver whether the run is out of time, or was interrupted
 */
public record Pace(Workers workers, BooleanSupplier isOver) {
    private static final Pace ALONE = new Pace(new Workers(1), () -> false);
    private static final ThreadLocal<Pace> CURRENT = ThreadLocal.withInitial(() -> ALONE);

    /** Returns the pace of this thread. */
    public static Pace current() {
        return CURRENT.get();
    }

    /** Does the work at this pace. */
    public <T> T during(Supplier<T> work) {
        Pace outer = current();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /**
     * Gives up the step under way if the run is over. The run may then be saved, so every caller up to the step must
     * leave its state as it was before the step.
     */
    public void heed() {
        if (isOver.getAsBoolean()) {
            throw new Abandoned();
        }
    }

    /** Unwinds a step that was given up. */
    public static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Abandoned() {
            super(null, null, false, false);
        }
    }
}
