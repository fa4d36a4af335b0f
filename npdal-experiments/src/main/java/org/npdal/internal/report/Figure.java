package org.npdal.internal.report;

import java.util.List;

/**
 * What a figure shows, apart from how it is drawn. The x axis is logarithmic.
 *
 * @param name fit for a file
 * @param caption a phrase that says what is plotted
 * @param ceiling values above it are drawn at the top edge
 */
record Figure(
        String name, String caption, String xTitle, String yTitle, Scale yScale, double ceiling, List<Curve> curves) {
    Figure captioned(String more) {
        return new Figure(name, caption + more, xTitle, yTitle, yScale, ceiling, curves);
    }

    /** Returns whether a logarithmic axis would have anything to show. */
    boolean hasPoints() {
        return curves.stream().flatMap(curve -> curve.points().stream()).anyMatch(point -> point.y() > 0);
    }

    enum Scale {
        /** Zero is drawn at the bottom edge. */
        LOGARITHMIC,
        /** From 0 to 1. */
        SHARE
    }

    enum Role {
        /** A method's line, with a legend entry. */
        MAIN,
        /** A main line with a cross at its end. */
        FAILED,
        /** A thin line with a cross at its end, for one seed among several. */
        STRAY,
        /** A faint line, for a method among too many to name. */
        BACKGROUND,
        /** A cross at each point, and no line. */
        CROSSES
    }

    /** A line with a band around it, or without one where low and high equal y. */
    record Curve(String label, Pen pen, Role role, List<Point> points) {}

    /** A point with a positive x. A y of NaN breaks the line. */
    record Point(double x, double y, double low, double high) {
        Point(double x, double y) {
            this(x, y, y, y);
        }
    }
}
