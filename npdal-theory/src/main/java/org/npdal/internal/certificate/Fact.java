package org.npdal.internal.certificate;

/**
 * Names one inequality that every problem of a class satisfies. It holds no coefficient: {@link Facts} derives those
 * from the calls, so a certificate cannot bring facts of its own.
 *
 * @param rule what kind of fact it is
 * @param from the position of the first call in its list, or of the hypothesis
 * @param to that of the second call
 */
public record Fact(Rule rule, int from, int to) {
    /** The kinds of fact. */
    public enum Rule {
        /** g lies above its tangent at the first point, by its modulus. */
        G,
        /** So does f*. */
        F_STAR,
        /** So does h, and by ‖∇h − ∇h′‖²/(2L) if L is known. */
        H,
        /** Φ is convex in x at the first point's y, and concave in y at the second point's x. */
        PHI,
        /** ⟨Kx,y⟩ = ⟨x,Kᵀy⟩, for a product by K and one by Kᵀ. Its weight may be negative. */
        ADJOINT,
        /** A condition of the theorem. */
        HYPOTHESIS
    }

    /** Returns whether it is an equation. */
    public boolean equation() {
        return rule == Rule.ADJOINT;
    }
}
