package org.npdal.spectral;

import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/**
 * The convex functions of a matrix, which is one vector, row after row. As with {@link Proxes}, each knows its
 * conjugate and is safe to share between threads. A matrix with an entry that is not finite has the prox NaN.
 */
public final class SpectralProxes {
    private SpectralProxes() {}

    /** Returns the weight times the sum of the singular values. Its conjugate is the set where none is above the weight. */
    public static Prox nuclearNorm(double weight, int rows, int columns) {
        requireShape(rows, columns);
        return new OfSingularValues(Proxes.l1(weight), rows, columns);
    }

    /** Returns the set of symmetric positive semidefinite matrices of this order, with both triangles stored. */
    public static Prox psdCone(int order) {
        requireShape(order, order);
        return new PsdCone(order, false);
    }

    /** Returns a matrix's singular values, in no order. They are NaN if an entry is not finite. */
    public static double[] singularValues(double[] matrix, int rows, int columns) {
        requireShape(rows, columns);
        return OfSingularValues.values(matrix, rows, columns);
    }

    private static void requireShape(int rows, int columns) {
        if (rows < 1 || columns < 1 || (long) rows * columns >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a matrix cannot have " + rows + " rows and " + columns + " columns");
        }
    }
}
