package org.npdal.internal.prove;

import java.util.Optional;
import org.npdal.internal.certificate.Statement;
import org.npdal.method.Method;

/** What the prover found. */
public sealed interface Outcome {
    /** Returns the method, with its parameters. */
    Method method();

    /** Returns "proved", "refuted" or "undecided". */
    String verdict();

    /** Returns the claim whose proof is shown, or the one that has none, if the prover got so far. */
    Optional<Statement> statement();

    /** Returns whether it is a proof. */
    default boolean isProved() {
        return this instanceof Holds;
    }

    /** Returns it for a person. */
    default String describe() {
        return OutcomeText.of(this);
    }

    /**
     * The claims hold as far as the coverage says.
     *
     * @param searched the steps in which verify found no fault
     */
    record Holds(Method method, Coverage coverage, long searched) implements Outcome {
        @Override
        public String verdict() {
            return "proved";
        }

        @Override
        public Optional<Statement> statement() {
            return Optional.of(coverage.shown().get(0).statement());
        }
    }

    /**
     * The real code breaks an inequality.
     *
     * @param onlyACondition whether it is a condition, and the descent follows from the conditions
     */
    record Fails(Method method, Refutation refutation, boolean onlyACondition, Optional<Statement> statement)
            implements Outcome {
        @Override
        public String verdict() {
            return "refuted";
        }
    }

    /**
     * Neither is known.
     *
     * @param reason why, and what to do about it
     */
    record Open(Method method, String reason, Optional<Statement> statement) implements Outcome {
        Open(Method method, String reason) {
            this(method, reason, Optional.empty());
        }

        @Override
        public String verdict() {
            return "undecided";
        }
    }
}
