package org.npdal.internal.io.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.npdal.matrix.SparseMatrix;

class ConvexityTest {
    @Test
    void everyRouteAgreesOnSingularMatricesAndOnesJustBelowThem() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            int n = 3 + random.nextInt(10);
            RealMatrix factor = MatrixUtils.createRealMatrix(n, n - 1);
            for (int i = 0; i < n; i++) {
                factor.setRow(i, random.doubles(n - 1, -1, 1).toArray());
            }
            RealMatrix singular = factor.multiply(factor.transpose());
            RealMatrix identity = MatrixUtils.createRealIdentityMatrix(n);
            assertVerdict(singular, Convexity.CONVEX);
            assertVerdict(singular.subtract(identity.scalarMultiply(1e-7)), Convexity.ROUNDED);
            assertVerdict(singular.subtract(identity.scalarMultiply(1e-2)), Convexity.INDEFINITE);
        }
    }

    @Test
    void largeEntriesDoNotHideANegativeDirection() {
        assertVerdict(
                MatrixUtils.createRealMatrix(new double[][] {{1e9, 0, 0}, {0, 1, 2}, {0, 2, 1}}), Convexity.INDEFINITE);
        assertVerdict(MatrixUtils.createRealMatrix(new double[][] {{1e6, 0}, {0, -1e-3}}), Convexity.INDEFINITE);
    }

    @Test
    void theSearchThatStandsInForAFactorFindsNegativeCurvature() {
        // The eigenvalues of the tridiagonal (d, 1) of order 200 come within 3e-4 of d − 2.
        assertThat(Convexity.byConjugateGradients(tridiagonal(2))).isEqualTo(Convexity.CONVEX);
        assertThat(Convexity.byConjugateGradients(tridiagonal(1.999))).isEqualTo(Convexity.INDEFINITE);
    }

    private static SparseMatrix tridiagonal(double diagonal) {
        SparseMatrix.Builder matrix = SparseMatrix.builder().add(0, 0, diagonal);
        for (int i = 1; i < 200; i++) {
            matrix.add(i, i, diagonal).add(i, i - 1, 1).add(i - 1, i, 1);
        }
        return matrix.build(200, 200);
    }

    private static void assertVerdict(RealMatrix matrix, Convexity verdict) {
        int n = matrix.getRowDimension();
        double[] triangle = new double[n * (n + 1) / 2];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix.getRow(i), 0, triangle, i * (i + 1) / 2, i + 1);
        }
        assertThat(Convexity.ofTriangle(triangle, n, 1)).isEqualTo(verdict);
        assertThat(Convexity.of(SparseMatrix.of(matrix.getData()), 1)).isEqualTo(verdict);
        assertThat(Convexity.of(SparseMatrix.of(matrix.scalarMultiply(-1).getData()), -1))
                .isEqualTo(verdict);
    }
}
