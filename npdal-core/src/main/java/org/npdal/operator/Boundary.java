package org.npdal.operator;

/** How a convolution continues a signal a b c beyond its ends. */
public enum Boundary {
    /** With zeros: 0 0 | a b c | 0 0. */
    ZERO,
    /** With its other end: b c | a b c | a b. */
    PERIODIC,
    /** With its mirror image: b a | a b c | c b. */
    MIRROR;

    /** Returns the entry that stands at a position, which may lie outside the signal, or −1 for a zero. */
    int source(int position, int length) {
        return switch (this) {
            case ZERO -> position >= 0 && position < length ? position : -1;
            case PERIODIC -> Math.floorMod(position, length);
            case MIRROR -> {
                long phase = Math.floorMod(position, 2L * length);
                yield (int) Math.min(phase, 2L * length - 1 - phase);
            }
        };
    }
}
