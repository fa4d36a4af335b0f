package org.npdal.family;

import java.util.Arrays;

/**
 * An array of any number of axes. MATLAB stores a vector as a row or a column, so judge one by {@link #isVector}.
 *
 * @param values the entries, with the last index running fastest; not copied
 * @param shape the length of each axis
 */
public record DenseArray(double[] values, int... shape) {
    /** Refuses a shape that does not fit the entries. */
    public DenseArray {
        if (Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) != values.length) {
            throw new IllegalArgumentException(values.length + " entries lack the shape " + Arrays.toString(shape));
        }
    }

    /** Returns whether at most one axis is longer than 1. */
    public boolean isVector() {
        return Arrays.stream(shape).filter(length -> length > 1).count() <= 1;
    }
}
