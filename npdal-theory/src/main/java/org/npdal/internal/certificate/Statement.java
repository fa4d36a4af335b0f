package org.npdal.internal.certificate;

import java.util.List;

/**
 * What there is to prove: on every problem that answers these calls and meets these hypotheses, the claim is at most 0.
 *
 * @param calls the calls
 * @param hypotheses the theorem's conditions
 * @param claim the left side of the inequality minus its right side
 * @param scale the size of the energy in the symbols' units, against which a residual is measured
 */
public record Statement(Calls calls, List<Hypothesis> hypotheses, Form claim, double scale) {
    /** Returns the same claim on a class of problems with other constants. */
    public Statement with(Calls.Constants constants) {
        return new Statement(calls.with(constants), hypotheses, claim, scale);
    }

    /**
     * A condition of a theorem.
     *
     * @param name the theorem's name for it
     * @param lag how many steps before the claim it was stated
     * @param form its left side minus its right side
     */
    public record Hypothesis(String name, int lag, Form form) {}
}
