package org.npdal.baselines;

import java.util.Arrays;
import org.npdal.method.State;

/**
 * Remembers which vectors a running sum belongs to. A checkpoint restores the sum with them, digit for digit. An
 * accelerator changes the vectors alone, and the sum must then be made afresh.
 */
final class Stamp {
    private static final long NONE = -1;

    private long hash = NONE;

    void set(double[] one, double[] other) {
        hash = hash(one, other);
    }

    void cancel() {
        hash = NONE;
    }

    boolean isSet() {
        return hash != NONE;
    }

    /** Returns whether it was set for these vectors, and cancels it if not. */
    boolean confirms(double[] one, double[] other) {
        if (hash != hash(one, other)) {
            cancel();
        }
        return isSet();
    }

    void state(State state) {
        hash = state.count("stamp", hash);
    }

    private static long hash(double[] one, double[] other) {
        return Integer.toUnsignedLong(31 * Arrays.hashCode(one) + Arrays.hashCode(other));
    }
}
