package org.npdal.planted;

import org.npdal.linalg.Vectors;

/**
 * The convex function weight·shape(⟨direction,v⟩), a term of a {@link Planted} coupling.
 *
 * @param shape the function of one number
 * @param weight its factor, at least 0
 * @param direction as many numbers as v has; held, not copied
 * @param row the entry of y that multiplies the term, which makes it part of that constraint; or {@link #NO_ROW}
 */
public record Curve(Shape shape, double weight, double[] direction, int row) {
    /** The row of a term that no entry of y multiplies. */
    public static final int NO_ROW = -1;

    /** Refuses a negative weight and numbers that are not finite. */
    public Curve {
        if (!(weight >= 0 && Double.isFinite(weight) && Vectors.isFinite(direction))) {
            throw new IllegalArgumentException("a curve needs finite numbers and a weight of at least 0");
        }
    }
}
