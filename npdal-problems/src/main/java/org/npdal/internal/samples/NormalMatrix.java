package org.npdal.internal.samples;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Meter;
import org.npdal.problem.NumericalFailure;

/** The Cholesky factor of ridge + Kᵀ·diag(weights)·K − pull·pullᵀ, for a K of few columns. */
public final class NormalMatrix {
    /** It takes at most 32 MB. */
    public static final int MOST_COLUMNS = 2000;

    /** Raises the diagonal by this share or more, where a ridge that rounding swallows leaves the matrix singular. */
    private static final double DAMPING = 1e-14;

    private final SparseMatrix matrix;
    private final double ridge;
    private final Meter meter;
    private final int size;
    private final DMatrixRMaj lower;

    public NormalMatrix(SparseMatrix matrix, double ridge, Meter meter) {
        this.matrix = matrix;
        this.ridge = ridge;
        this.meter = meter;
        size = matrix.columns();
        lower = new DMatrixRMaj(size, size);
    }

    /** Returns the multiplications that a factor takes. Rows of weight 0 take none. */
    static double operations(SparseMatrix matrix, double[] weights) {
        double sum = Math.pow(matrix.columns(), 3) / 6;
        for (int i = 0; i < weights.length; i++) {
            double length = weights[i] > 0 ? matrix.rowEnd(i) - matrix.rowStart(i) : 0;
            sum += length * (length + 1) / 2;
        }
        return sum;
    }

    public void factor(double[] weights, double[] pull) {
        for (double damping = DAMPING; damping < 1; damping *= 100) {
            form(weights, pull, damping);
            meter.add(operations(matrix, weights) / (2.0 * Math.max(matrix.nonzeros(), 1)));
            if (new CholeskyDecompositionInner_DDRM(true).decompose(lower)) {
                return;
            }
        }
        throw NumericalFailure.stalled("Newton's matrix cannot be factored");
    }

    /** Overwrites the right-hand side with the solution. */
    public void solve(double[] side) {
        TriangularSolver_DDRM.solveL(lower.data, side, size);
        TriangularSolver_DDRM.solveTranL(lower.data, side, size);
    }

    private void form(double[] weights, double[] pull, double damping) {
        double[] entries = lower.data;
        Arrays.fill(entries, 0);
        for (int i = 0; i < weights.length; i++) {
            int start = matrix.rowStart(i);
            int end = weights[i] > 0 ? matrix.rowEnd(i) : start;
            for (int k = start; k < end; k++) {
                int line = matrix.column(k) * size;
                double factor = weights[i] * matrix.value(k);
                for (int l = start; l <= k; l++) {
                    entries[line + matrix.column(l)] += factor * matrix.value(l);
                }
            }
        }
        for (int j = 0; j < size; j++) {
            entries[j * size + j] += damping * entries[j * size + j] + ridge;
            for (int k = 0; k <= j; k++) {
                entries[j * size + k] -= pull[j] * pull[k];
                entries[k * size + j] = entries[j * size + k];
            }
        }
    }
}
