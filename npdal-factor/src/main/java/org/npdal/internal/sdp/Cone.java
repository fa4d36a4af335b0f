package org.npdal.internal.sdp;

/** What a block of a semidefinite program must be. */
public enum Cone {
    /** A positive semidefinite matrix. */
    PSD,
    /** A diagonal with no negative entry. */
    NONNEGATIVE,
    /** A diagonal of zeros: equalities, which may depend on each other. Their dual has any sign. */
    ZERO
}
