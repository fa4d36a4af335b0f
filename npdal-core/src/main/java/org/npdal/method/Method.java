package org.npdal.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * A method with its parameters. Write one as a record: its components are the parameters, and its public constructor
 * without arguments gives their defaults. Only {@link #start} is required.
 */
public interface Method {
    /** Returns a new iteration at the start, which lies in the domains. Set-up done here is timed and counted. */
    Iteration start(Problem problem, Point start);

    /** Returns the name on the command line. By default {@code MyMethod} is called {@code my-method}. */
    default String name() {
        return Names.hyphenated(getClass().getSimpleName());
    }

    /** Returns one line that says what the method is. */
    default String summary() {
        return "";
    }

    /** Returns what a problem must have for the method to apply. */
    default Set<Structure> needs() {
        return Set.of();
    }

    /** Returns whether the problem has all that the method needs. */
    default boolean fits(Problem problem) {
        return needs().stream().allMatch(problem::has);
    }

    /** Returns whether every iterate lies in dom g × dom f*. */
    default boolean staysInDomain() {
        return true;
    }

    /** Returns whether the run's search for a certificate of infeasibility or unboundedness may factor a matrix. */
    default boolean allowsFactoring() {
        return true;
    }

    /** Returns a new follower of one run on the problem, or nothing if the method declares no theorem. */
    default Optional<Theorem> theorem(Problem problem) {
        return Optional.empty();
    }

    /** Returns the theorem's conditions that these parameters fail, each with its numbers. */
    default List<String> outsideTheorem() {
        return List.of();
    }

    /** Returns what a user should be told before a run on the problem, such as that a part will do nothing. */
    default List<String> notices(Problem problem) {
        return List.of();
    }

    /** Returns named groups of settings, which the key {@code preset} selects. */
    default Map<String, Map<String, ?>> presets() {
        return Map.of();
    }

    /** Returns this method with one parameter changed. */
    default Method with(String key, Object value) {
        return with(Map.of(key, value));
    }

    /** Returns this method with parameters changed together. A value may be text, as on the command line. */
    default Method with(Map<String, ?> settings) {
        return Parameters.change(this, settings);
    }
}
