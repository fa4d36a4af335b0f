package org.npdal.instance;

import java.util.List;
import org.npdal.problem.Problem;

/** One member of a problem family, with its data. Close it: a large one holds memory outside the heap. */
public interface Instance extends AutoCloseable {
    /** Returns the problem, whose {@link Problem#data} is this instance. */
    Problem problem();

    /** Returns one line for a person, such as "dense QCQP, 1000 variables, 50 constraints". */
    String describe();

    /** Returns a SHA-256 of the data, in hex. It is the same on every back end and in every release. */
    String fingerprint();

    /** Returns the back end that does the products: never {@link Backend#AUTO}. */
    default Backend backend() {
        return Backend.JAVA;
    }

    /** Returns the names of the entries of x, or an empty list if they have none. */
    default List<String> variableNames() {
        return List.of();
    }

    /** Returns the names of the entries of y, or an empty list if they have none. */
    default List<String> rowNames() {
        return List.of();
    }

    @Override
    default void close() {}
}
