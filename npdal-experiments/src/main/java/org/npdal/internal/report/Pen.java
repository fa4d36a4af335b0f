package org.npdal.internal.report;

/**
 * The colour and dash of one method, the same in every figure of a report.
 *
 * @param dash lengths of ink and gap in points, in turn; empty for a solid line
 */
record Pen(int rgb, float[] dash) {
    /** Okabe and Ito's colours, less the yellow that is faint on white, and then five of Paul Tol's. */
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x000000, 0x56B4E9, 0x882255, 0x999933, 0x332288, 0x888888,
        0x117733
    };

    /** Their number shares no factor with that of the colours, so 84 methods get different pens. */
    private static final float[][] DASHES = {
        {},
        {5f, 1.8f},
        {5f, 1.4f, 1.2f, 1.4f},
        {1.2f, 1.2f},
        {9f, 1.8f},
        {2.8f, 1.6f},
        {5f, 1.2f, 1.2f, 1.2f, 1.2f, 1.2f}
    };

    /** For the methods that a figure does not name. */
    static final Pen FAINT = new Pen(0xC8C8C8, new float[0]);

    /** Returns the pen of a method that joined on the command line, in a red that no other has. */
    static Pen added(int index) {
        return new Pen(0xE0001B, DASHES[index % DASHES.length]);
    }

    /** Returns the pen of the method at that place in the study. */
    static Pen of(int index) {
        return new Pen(COLOURS[index % COLOURS.length], DASHES[index % DASHES.length]);
    }
}
