package org.npdal.parts;

/** Whose rule finds the first step where {@code tau0} is {@code auto}. */
public enum Tau0Rule {
    /** {@link InitialStep#estimate}, the same for every method. */
    OURS,
    /** That of the code of the method's authors. */
    AUTHORS
}
