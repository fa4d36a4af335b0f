package org.npdal.proof;

import java.util.Map;
import org.npdal.internal.prove.Effort;
import org.npdal.internal.prove.Outcome;
import org.npdal.internal.prove.Prover;
import org.npdal.method.Method;

/**
 * The verdict of {@code npdal prove} on a method's theorem, at the method's parameters. In a test: {@code
 * Proof.of(new MyMethod()).assertHolds()}. A proof covers what {@link #describe} says, and no more.
 */
public final class Proof {
    private final Outcome outcome;

    private Proof(Outcome outcome) {
        this.outcome = outcome;
    }

    /** Runs the method's contract, traces its code, and decides its claims. That takes a few seconds. */
    public static Proof of(Method method) {
        return of(method, Map.of());
    }

    /** Does the same with these settings, which the contract holds while it varies the other parameters. */
    public static Proof of(Method method, Map<String, ?> settings) {
        return new Proof(Prover.prove(method, settings, Effort.FULL));
    }

    /** Returns the verdict. */
    public Result result() {
        return outcome.isProved()
                ? Result.PROVED
                : outcome instanceof Outcome.Fails ? Result.REFUTED : Result.UNDECIDED;
    }

    /** Returns the proof and what it covers, or the counter-example, or why there is neither. */
    public String describe() {
        return outcome.describe();
    }

    /** Throws an {@link AssertionError} with the description unless the theorem is proved. */
    public void assertHolds() {
        if (!outcome.isProved()) {
            throw new AssertionError(describe());
        }
    }

    /** The three verdicts. */
    public enum Result {
        /** The traced steps' inequalities hold for every problem of their class. */
        PROVED,
        /** The real code broke an inequality under the monitor. */
        REFUTED,
        /** Neither is known. */
        UNDECIDED
    }
}
