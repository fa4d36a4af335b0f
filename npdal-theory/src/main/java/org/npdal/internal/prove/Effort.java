package org.npdal.internal.prove;

import org.npdal.contract.Contract;

/**
 * How far the prover looks. Only {@link #FULL} stands behind a user's verdict: the other serves searches that end in it.
 *
 * @param shortRun the steps of most traces
 * @param siblings how many more problems with the same constants each kind of problem gets
 * @param longRun the steps of one trace of the widest class
 * @param longFixedRun the same if every step so far repeats a proved one, and so costs no proof of its own
 * @param proofs how many steps of one pattern of calls may be proved, for each of the ways to choose them
 * @param reaches how many ever wider sets of facts are tried, of three
 * @param search the budget of verify, or 0 to leave it out
 */
public record Effort(int shortRun, int siblings, int longRun, int longFixedRun, int proofs, int reaches, long search) {
    /** What {@code prove} does. */
    public static final Effort FULL = new Effort(64, 12, 1030, 10_030, 12, 3, Contract.DEFAULT_BUDGET);

    /** A few dozen proofs. */
    public static final Effort QUICK = new Effort(8, 2, 0, 0, 1, 3, 0);
}
