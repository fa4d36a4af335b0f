package org.npdal.problem;

import java.util.Map;
import java.util.Optional;

/**
 * Looks for a proof that a problem has no solution. It is part of the stopping test: the solver asks each time that a
 * run's work has doubled, and when the run breaks down. An instance serves one run, so it may remember earlier points.
 */
@FunctionalInterface
public interface Certifier {
    /**
     * Returns a checked certificate, if one can be found.
     *
     * @param point the current iterate, which is the callee's to keep
     * @param passes about the most work that the search should do
     */
    Optional<Certificate> search(Point point, double passes);

    /** Asks it never to factor a matrix, before its first search. */
    default void forgoFactoring() {}

    /** Returns what it remembers between searches, by name, for a checkpoint. */
    default Map<String, double[]> memory() {
        return Map.of();
    }

    /** Takes back a {@link #memory}, before the first search of a resumed run. */
    default void recall(Map<String, double[]> memory) {}
}
