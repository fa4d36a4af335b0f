package org.npdal.internal.certificate;

/** The form of a coupling, which decides the facts that hold of it. */
public enum Kind {
    /** Any convex-concave Φ. */
    GENERAL("convex-concave"),
    /** Φ = h(x) + ⟨H(x),y⟩. */
    LINEAR_IN_Y("linear-in-y"),
    /** Φ = h(x) + ⟨Kx,y⟩. */
    SMOOTH_PLUS_BILINEAR("smooth-plus-bilinear"),
    /** Φ = ⟨Kx,y⟩. */
    BILINEAR("bilinear"),
    /** Φ = h(x), and there is no y. */
    COMPOSITE("composite");

    private final String word;

    Kind(String word) {
        this.word = word;
    }

    /** Returns the adjective for such a problem. */
    public String word() {
        return word;
    }

    /** Returns whether Φ has a matrix K. */
    public boolean hasMatrix() {
        return this == SMOOTH_PLUS_BILINEAR || this == BILINEAR;
    }

    /** Returns whether Φ has a term h whose gradient is known apart. */
    public boolean hasSmoothTerm() {
        return this == SMOOTH_PLUS_BILINEAR || this == COMPOSITE;
    }
}
