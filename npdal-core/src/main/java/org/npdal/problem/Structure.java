package org.npdal.problem;

import org.npdal.prox.Form;

/** What a problem may have beyond being convex-concave, and a method may need. */
public enum Structure {
    /** Φ(x,y) = h(x) + ⟨H(x),y⟩. */
    LINEAR_IN_Y("a coupling that is linear in y"),
    /** Φ(x,y) = h(x) + ⟨Kx,y⟩, as in a QP. Implies {@link #LINEAR_IN_Y}. */
    SMOOTH_PLUS_BILINEAR("a coupling h(x) + <Kx,y>"),
    /** Φ(x,y) = ⟨Kx,y⟩ exactly: linear terms belong to g and f*. Implies {@link #SMOOTH_PLUS_BILINEAR}. */
    BILINEAR("a bilinear coupling <Kx,y>"),
    /** The function g has a modulus above 0. */
    STRONGLY_CONVEX("a strongly convex g"),
    /** There is no dual variable: the problem is min g(x) + h(x). Implies {@link #SMOOTH_PLUS_BILINEAR}. */
    COMPOSITE("a composite problem min g(x) + h(x)"),
    /**
     * Φ(x,y) = h(x) + ⟨Kx,y⟩, and {@link Problem#lipschitz} gives a Lipschitz constant of ∇h. Implies {@link
     * #SMOOTH_PLUS_BILINEAR}, and follows from {@link #BILINEAR}.
     */
    LIPSCHITZ_GRADIENT("a coupling h(x) + <Kx,y> with a known Lipschitz constant of h's gradient"),
    /** Both g and f* are {@link Form#isQuadratic linear or quadratic}, so that L is smooth. */
    UNCONSTRAINED("a g and an f* that are linear or quadratic (no constraints)"),
    /** Both g and f* are {@link Form#isSimplex simplices}. With {@link #BILINEAR} that is a matrix game. */
    SIMPLICES("x and y on simplices"),
    /** The function f* {@link Form#splitsAt splits} into blocks of y, or y has at most one entry. */
    DUAL_BLOCKS("an f* that splits into blocks");

    private final String phrase;

    Structure(String phrase) {
        this.phrase = phrase;
    }

    /** Returns the words that complete "this method needs". */
    public String phrase() {
        return phrase;
    }
}
