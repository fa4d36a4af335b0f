package org.npdal.spectral;

import org.ejml.data.DMatrixRMaj;
import org.npdal.linalg.Vectors;

/** The way from a vector to a matrix that can be decomposed, and back. */
final class Matrices {
    private Matrices() {}

    /**
     * Copies v into the matrix in units of a power of two near its largest entry, so that no square overflows or
     * vanishes. Returns that unit, which is NaN if an entry is not finite.
     */
    static double load(double[] v, DMatrixRMaj matrix) {
        if (v.length != matrix.getNumElements()) {
            throw new IllegalArgumentException("a prox operator built for a " + matrix.numRows + " x " + matrix.numCols
                    + " matrix was given a vector of " + v.length);
        }
        double largest = Vectors.normInf(v);
        double unit = largest > Double.MIN_NORMAL ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
        Vectors.scale(matrix.data, 1 / unit, v);
        return Double.isFinite(largest) ? unit : Double.NaN;
    }

    /**
     * Adds factor·left·rightᵀ to the matrix, a row at a time. The rows are arrays of their own, so the loop vectorises.
     */
    static void addOuter(double[][] rows, double factor, double[] left, double[] right) {
        for (int i = 0; i < rows.length; i++) {
            Vectors.add(rows[i], rows[i], factor * left[i], right);
        }
    }
}
