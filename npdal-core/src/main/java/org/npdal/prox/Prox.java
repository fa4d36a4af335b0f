package org.npdal.prox;

/**
 * A closed convex function f, known by its value and its proximal operator. {@link Proxes} has the common ones. The
 * functions that the default methods build copy their arguments, and are safe to share between threads if f is.
 */
public interface Prox {
    /** Overwrites v with the minimiser over u of f(u) + ‖u − v‖²/(2·step), for a step above 0. */
    void apply(double step, double[] v);

    /** Returns f(x), which is +∞ outside the domain. A point outside it by rounding alone counts as inside. */
    double value(double[] x);

    /** Returns the modulus of strong convexity, or 0 if there is none. */
    default double modulus() {
        return 0;
    }

    /** Returns what is known of the function's form. A method for simplices, say, fits only where that is declared. */
    default Form form() {
        return Form.UNKNOWN;
    }

    /**
     * Returns f*(y), the supremum over x of ⟨x,y⟩ − f(x). It does not follow from the prox in finitely many steps, so
     * override this if the {@link #conjugate} of your own function is to be part of a problem.
     *
     * @throws UnsupportedOperationException unless overridden, as it is by everything in {@link Proxes}
     */
    default double conjugateValue(double[] y) {
        throw new UnsupportedOperationException("the value of the conjugate of "
                + getClass().getName() + " is not known: override conjugateValue in that class");
    }

    /** Returns f*. Its prox is a closed form for the functions of {@link Proxes}, and Moreau's identity for others. */
    default Prox conjugate() {
        return new Moreau(this);
    }

    /** Returns factor·f(x), for a factor above 0. */
    default Prox scaled(double factor) {
        return new Scaled(this, Arguments.positive("the factor", factor));
    }

    /** Returns f(x − shift). */
    default Prox shifted(double[] shift) {
        return new PlusLinear(conjugate(), this, Arguments.finiteCopy("the shift", shift)).conjugate();
    }

    /** Returns f(x) + ⟨slope,x⟩. */
    default Prox plusLinear(double[] slope) {
        return new PlusLinear(this, conjugate(), Arguments.finiteCopy("the slope", slope));
    }

    /** Returns f(x) + modulus·‖x‖²/2, whose {@link #modulus} is that much larger. */
    default Prox plusQuadratic(double modulus) {
        return Arguments.nonNegative("the modulus", modulus) == 0 ? this : new PlusQuadratic(this, modulus);
    }
}
