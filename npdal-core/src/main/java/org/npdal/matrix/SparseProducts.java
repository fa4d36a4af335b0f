package org.npdal.matrix;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The products of a sparse matrix. One that is multiplied often gets {@link SlicedRows} of itself and of its transpose.
 * Every way adds the same terms in the same order, so the result does not depend on which is taken.
 */
final class SparseProducts {
    /** Slicing costs about this many products. */
    private static final int OFTEN = 24;

    /** A sliced copy takes about this many bytes an entry, and may have this share of the heap. */
    private static final long BYTES = 14;

    private static final double HEAP_SHARE = 0.1;

    /** Skipping the rows where y is 0 pays if so few of a sample are left. */
    private static final int SAMPLE = 32;

    private static final int FEW = 6;

    private final SparseMatrix matrix;
    private final Copy rows;
    private final Copy columns;

    SparseProducts(SparseMatrix matrix) {
        this.matrix = matrix;
        rows = new Copy(() -> matrix);
        columns = new Copy(matrix::transpose);
    }

    void multiply(double[] x, double[] out) {
        SlicedRows sliced = rows.ifWorthIt();
        if (sliced == null) {
            dotRows(0, x, out);
        } else {
            sliced.multiply(x, out);
        }
    }

    void multiplyTransposed(double[] y, double[] out) {
        SlicedRows sliced = isMostlyZero(y) ? null : columns.ifWorthIt();
        if (sliced == null) {
            combineRows(0, y, out);
        } else {
            sliced.multiply(y, out);
        }
    }

    void dotRows(int first, double[] x, double[] out) {
        for (int i = 0; i < out.length; i++) {
            double sum = 0;
            int end = matrix.rowEnd(first + i);
            for (int k = matrix.rowStart(first + i); k < end; k++) {
                sum += matrix.value(k) * x[matrix.column(k)];
            }
            out[i] = sum;
        }
    }

    void combineRows(int first, double[] y, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < y.length; i++) {
            if (y[i] != 0) {
                matrix.addRow(first + i, y[i], out);
            }
        }
    }

    private static boolean isMostlyZero(double[] y) {
        int stride = y.length / SAMPLE;
        int found = 0;
        for (int i = 0; stride > 0 && i < SAMPLE && found <= FEW; i++) {
            found += y[i * stride] == 0 ? 0 : 1;
        }
        return stride > 0 && found <= FEW;
    }

    /** Threads may race here: at worst a use goes uncounted, or the copy is made twice. */
    private final class Copy {
        private final Supplier<SparseMatrix> source;
        private volatile @Nullable SlicedRows sliced;
        private int uses;

        Copy(Supplier<SparseMatrix> source) {
            this.source = source;
        }

        @Nullable
        SlicedRows ifWorthIt() {
            if (uses < OFTEN && ++uses >= OFTEN && fitsInHeap()) {
                sliced = new SlicedRows(source.get());
            }
            return sliced;
        }

        private boolean fitsInHeap() {
            return (double) (BYTES * matrix.nonzeros())
                    <= HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
        }
    }
}
