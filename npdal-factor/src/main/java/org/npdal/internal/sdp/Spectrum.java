package org.npdal.internal.sdp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues of a symmetric matrix, in no order. They are NaN if the matrix is not finite or they did not converge.
 *
 * @param vectors the eigenvectors, one after another
 */
public record Spectrum(double[] values, double[] vectors) {
    /** Decomposes a matrix of order n that is stored by rows. */
    public static Spectrum of(double[] matrix, int n) {
        return decompose(matrix, n, true);
    }

    /** The least eigenvalue. */
    public static double least(double[] matrix, int n) {
        return Arrays.stream(decompose(matrix, n, false).values).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The matrix of a PSD block, by rows, from a vector that is packed as a balanced program's are. */
    public static double[] unpack(Block block, double[] packed) {
        int n = block.order();
        double[] matrix = new double[n * n];
        int p = block.offset();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < j; i++) {
                matrix[j * n + i] = packed[p++] / Math.sqrt(2);
                matrix[i * n + j] = matrix[j * n + i];
            }
            matrix[j * n + j] = packed[p++];
        }
        return matrix;
    }

    private static Spectrum decompose(double[] matrix, int n, boolean withVectors) {
        double[] values = new double[n];
        double[] vectors = new double[withVectors ? n * n : 0];
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, withVectors, true);
        boolean found = n > 0
                && Arrays.stream(matrix).allMatch(Double::isFinite)
                && eigen.decompose(DMatrixRMaj.wrap(n, n, matrix.clone()));
        for (int i = 0; i < n; i++) {
            values[i] = found ? eigen.getEigenvalue(i).real : Double.NaN;
            if (found && withVectors) {
                System.arraycopy(eigen.getEigenVector(i).data, 0, vectors, i * n, n);
            }
        }
        return new Spectrum(values, vectors);
    }
}
