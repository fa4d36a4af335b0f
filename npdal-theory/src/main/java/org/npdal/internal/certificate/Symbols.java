package org.npdal.internal.certificate;

import java.util.List;

/**
 * The unknowns of one space: vectors, or the values of functions. A formula is an array of their coefficients.
 *
 * @param names how a proof writes each
 * @param units the natural size of each, in which a residual is measured: a gradient's is the inverse of the step
 */
public record Symbols(List<String> names, double[] units) {
    /** Returns their number. */
    public int size() {
        return units.length;
    }
}
