package org.npdal.family;

import java.util.List;
import java.util.stream.IntStream;

/** One part of a picture: what is shown, apart from how it is drawn. No array is copied. */
public sealed interface Panel {
    /** Returns the few words that stand above it. */
    String title();

    /** An image, as it is. */
    record Image(String title, Raster raster) implements Panel {}

    /**
     * A matrix, whose entries are coloured by value, with a scale.
     *
     * @param values the entries, row after row; one that is NaN is shown as unknown
     */
    record Matrix(String title, int rows, int columns, double[] values) implements Panel {
        /** Refuses a shape that does not fit the entries. */
        public Matrix {
            if (rows < 1 || columns < 1 || (long) rows * columns != values.length) {
                throw new IllegalArgumentException(values.length + " entries are no " + rows + " x " + columns);
            }
        }
    }

    /** Series on linear axes, with a legend if there are several. Later ones are drawn over earlier ones. */
    record Plot(String title, String xTitle, String yTitle, List<Series> series) implements Panel {}

    /** The points of a plot. One that is not finite is left out, and a y of NaN breaks a line. */
    record Series(String label, Style style, double[] x, double[] y) {
        /** Refuses counts that differ. */
        public Series {
            if (x.length != y.length) {
                throw new IllegalArgumentException(label + " has " + x.length + " x but " + y.length + " y");
            }
        }

        /** Takes a vector, whose entries stand at 1, 2, 3 and so on. */
        public Series(String label, Style style, double[] y) {
            this(
                    label,
                    style,
                    IntStream.rangeClosed(1, y.length).asDoubleStream().toArray(),
                    y);
        }
    }

    /** How a series is drawn. */
    enum Style {
        /** A line through the points. */
        LINE,
        /** A dot at each point. */
        DOTS,
        /** A ring around each point, in which the dot of another series shows. */
        RINGS,
        /** A line from 0 up or down to each point. */
        STEMS
    }
}
