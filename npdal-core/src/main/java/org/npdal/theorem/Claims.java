package org.npdal.theorem;

import java.util.function.Function;

/** Takes the inequalities of a theorem. J is {@link Anchor#gap}. */
public interface Claims {
    /**
     * Claims weight·J(iterate) + next ≤ current − dissipated at every anchor. At a saddle point, where J ≥ 0, the
     * monitor also checks it without J. A weight of 0 claims descent alone.
     */
    void descent(Iterate iterate, double weight, Energy current, Energy next, Term dissipated);

    /** Claims the same at saddle points only, for a proof that needs one. It goes unchecked where none is known. */
    void descentAtSaddle(Iterate iterate, double weight, Energy current, Energy next, Term dissipated);

    /**
     * Claims a {@link #descent} of the newest iterate in expectation over its step's draw. The monitor repeats the step
     * with every outcome, and asks for the next energy of each. The other terms must not depend on the draw.
     */
    default void descentInExpectation(
            Iterate iterate, double weight, Energy current, Function<Iterate, Energy> next, Term dissipated) {
        throw new UnsupportedOperationException("a claim in expectation is checked by the monitor alone");
    }

    /**
     * Claims, right after a descent, that J at the ergodic average is at most the first energy plus the allowance, over
     * the sum of the weights. The allowance covers what was dissipated below zero: {@link Term#ZERO} if nothing is.
     */
    void rate(Term allowance);

    /** Claims left ≤ right: a linesearch's guarantee, or another condition that the proof rests on. */
    void condition(String name, Term left, Term right);
}
