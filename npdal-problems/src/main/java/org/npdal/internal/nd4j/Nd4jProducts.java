package org.npdal.internal.nd4j;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.bytedeco.javacpp.DoublePointer;
import org.npdal.internal.dense.DenseProducts;
import org.npdal.internal.memory.MemoryShare;
import org.npdal.internal.run.Workers;

/** A dense matrix on ND4J. Each thread makes its own piece of a product. The vectors are shared, so calls take turns; the lock also keeps the arrays from being collected during one. */
final class Nd4jProducts implements DenseProducts {
    private final NativeArrays arrays = new NativeArrays();
    private final int stride;
    private final int threads;
    private final DoublePointer entries;
    private final DoublePointer input;
    private final DoublePointer output;
    private final Workers workers;

    Nd4jProducts(int rows, int columns, int threads, IntFunction<double[]> row) {
        this.threads = threads;
        stride = NativeArrays.stride(columns);
        MemoryShare.claim((double) Double.BYTES * rows * stride);
        entries = arrays.allocate(Math.max((long) rows * stride, 1));
        input = arrays.allocate(Math.max(rows, columns) + 1L);
        output = arrays.allocate(Math.max(rows, columns) + 1L);
        for (int i = 0; i < rows && columns > 0; i++) {
            entries.getPointer((long) i * stride).put(row.apply(i), 0, columns);
        }
        workers = new Workers(threads);
    }

    @Override
    public void multiply(int firstRow, double[] x, double[] out) {
        product(firstRow, x, out, false);
    }

    @Override
    public void multiplyTransposed(int firstRow, double[] y, double[] out) {
        product(firstRow, y, out, true);
    }

    private synchronized void product(int firstRow, double[] in, double[] out, boolean transposed) {
        Arrays.fill(out, 0);
        if (in.length == 0 || out.length == 0) {
            return;
        }
        input.put(in, 0, in.length);
        output.put(out, 0, out.length);
        int piece = NativeArrays.stride((out.length - 1) / threads + 1);
        workers.run((out.length - 1) / piece + 1, (long) piece * in.length, k -> {
            int start = k * piece;
            int count = Math.min(piece, out.length - start);
            DoublePointer corner = entries.getPointer((long) firstRow * stride + start * (transposed ? 1L : stride));
            DoublePointer sum = output.getPointer(start);
            if (transposed) {
                cblas_dgemv(CblasRowMajor, CblasTrans, in.length, count, 1, corner, stride, input, 1, 1, sum, 1);
            } else {
                cblas_dgemv(CblasRowMajor, CblasNoTrans, count, in.length, 1, corner, stride, input, 1, 1, sum, 1);
            }
        });
        output.get(out, 0, out.length);
    }
}
