package org.npdal.internal.certificate;

/** The space that a vector lies in. */
public enum Side {
    /** That of x. */
    X,
    /** That of y. */
    Y;

    /** Returns 0 for x and 1 for y. */
    public int index() {
        return this == X ? 0 : 1;
    }

    /** Returns the other space. */
    public Side other() {
        return this == X ? Y : X;
    }

    /** Returns the first for x, and the second for y. */
    public <T> T pick(T ofX, T ofY) {
        return this == X ? ofX : ofY;
    }
}
