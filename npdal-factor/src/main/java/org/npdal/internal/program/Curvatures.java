package org.npdal.internal.program;

import java.util.function.IntToDoubleFunction;
import org.npdal.matrix.SparseMatrix;

/** Sums a program's matrices A, in memory that is bounded by the size of the sum. */
final class Curvatures {
    private static final int BATCH = 1 << 21;

    private SparseMatrix.Builder lower = SparseMatrix.builder();
    private long pending;

    private Curvatures() {}

    /** Returns the whole symmetric sum, given the weight of each row and of {@link Program#OBJECTIVE}. */
    static SparseMatrix sum(Program program, IntToDoubleFunction weights) {
        int n = program.variables();
        Curvatures sum = new Curvatures();
        long merged = 0;
        for (int row = Program.OBJECTIVE; row < program.rows(); row++) {
            double weight = weights.applyAsDouble(row);
            if (weight != 0) {
                program.coefficients().quadratic(row, (i, j, value) -> {
                    sum.lower.add(i, j, weight * value);
                    sum.pending++;
                });
            }
            if (sum.pending > BATCH + merged) {
                SparseMatrix soFar = sum.lower.build(n, n);
                sum.lower = copy(soFar, false);
                sum.pending = 0;
                merged = soFar.nonzeros();
            }
        }
        return copy(sum.lower.build(n, n), true).build(n, n);
    }

    private static SparseMatrix.Builder copy(SparseMatrix triangle, boolean mirrored) {
        SparseMatrix.Builder copy = SparseMatrix.builder();
        for (int i = 0; i < triangle.rows(); i++) {
            for (int k = triangle.rowStart(i); k < triangle.rowEnd(i); k++) {
                copy.add(i, triangle.column(k), triangle.value(k));
                if (mirrored && triangle.column(k) != i) {
                    copy.add(triangle.column(k), i, triangle.value(k));
                }
            }
        }
        return copy;
    }
}
