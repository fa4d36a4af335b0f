package org.npdal.instance;

import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;

/**
 * Where an instance is built. Nothing here changes what the problem is.
 *
 * @param backend the back end asked for
 * @param threads how many threads a pass may use
 * @param notices takes warnings, and choices made on the user's behalf, a line each
 * @param progress takes the name of a long task and the share of it that is done
 */
public record Environment(Backend backend, int threads, Consumer<String> notices, ObjDoubleConsumer<String> progress) {
    /** Refuses a thread count below 1. */
    public Environment {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
    }

    /** Returns the automatic back end on all cores, with notices and progress discarded. */
    public static Environment quiet() {
        return new Environment(
                Backend.AUTO, Runtime.getRuntime().availableProcessors(), line -> {}, (task, done) -> {});
    }
}
