package org.npdal.internal.trace;

/** Says why a method or a theorem has no formulas, and what to do about it. */
public final class Untraceable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Untraceable(String reason) {
        super(reason);
    }

    static Untraceable notLinear(int step) {
        return new Untraceable((step == 0 ? "The method's start" : "Step " + step)
                + " is not linear in its vectors: it clips them, adds a constant, or treats their entries unalike."
                + " Only a prox or a gradient of the problem may do that. Move it into one, or rely on verify.");
    }

    static Untraceable threw(RuntimeException thrown, Specimen specimen) {
        return thrown instanceof Untraceable refusal
                ? refusal
                : new Untraceable("The method threw " + thrown + " on " + specimen.describe() + ". A traced problem has"
                        + " no data of a family, and a few dozen more variables than it needs. Rely on verify.");
    }

    static Untraceable broken(Claim condition) {
        return new Untraceable("The code breaks the condition '" + condition.name + "' at step " + condition.step
                + " of a trace, so a proof must not rest on it. Mend the step or the condition. If verify passes it,"
                + " check that its terms do not overstate their magnitudes.");
    }

    static Untraceable notQuadratic(int step, Specimen specimen) {
        return new Untraceable("The claim at step " + step + " of " + specimen.describe()
                + " is not a quadratic form in the vectors of the last few steps, plus multiples of the problem's"
                + " values. Build it from Term.squared, Term.inner and Anchor.gap, with weights from the step sizes"
                + " and the declared state, or rely on verify.");
    }
}
