package org.npdal.internal.qcqp.kernel;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dspmv;

import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.npdal.instance.Backend;
import org.npdal.internal.nd4j.NativeArrays;
import org.npdal.internal.run.Workers;

/** The kernel on ND4J. All memory off the heap belongs to the kernel and none to an evaluation, so calls take turns. */
final class Nd4jKernel implements DenseKernel {
    private final int order;
    private final int stride;
    private final NativeArrays arrays = new NativeArrays();
    private final DoublePointer[] triangles;
    private final DoublePointer[] jacobianRows;
    private final DoublePointer jacobian;
    private final DoublePointer vector;
    private final DoublePointer multipliers;
    private final double[] nonzeroWeights;
    private final Workers workers;
    private boolean closed;

    private Nd4jKernel(int order, int count, int threads) {
        this.order = order;
        stride = NativeArrays.stride(order);
        vector = arrays.allocate(order);
        multipliers = arrays.allocate(count);
        jacobian = arrays.allocate((long) count * stride);
        jacobianRows = new DoublePointer[count];
        Arrays.setAll(jacobianRows, k -> jacobian.getPointer((long) k * stride));
        triangles = new DoublePointer[count];
        nonzeroWeights = new double[count];
        workers = new Workers(threads);
    }

    /** Throws a {@link LinkageError} where ND4J or its natives do not load. */
    static DenseKernel open(int order, int count, int threads) {
        return new Nd4jKernel(order, count, threads);
    }

    @Override
    public synchronized void add(int matrix, int position, double[] entries) {
        requireOpen();
        if (triangles[matrix] == null) {
            triangles[matrix] = arrays.allocate(DenseKernel.start(order));
        }
        double[] chunk = new double[Math.min(entries.length, 4096)];
        for (int done = 0; done < entries.length; done += chunk.length) {
            int length = Math.min(chunk.length, entries.length - done);
            read(matrix, position + done, length, chunk);
            for (int k = 0; k < length; k++) {
                chunk[k] += entries[done + k];
            }
            triangles[matrix]
                    .position((long) position + done)
                    .put(chunk, 0, length)
                    .position(0);
        }
    }

    @Override
    public synchronized void read(int matrix, int position, int length, double[] out) {
        requireOpen();
        triangles[matrix].position(position).get(out, 0, length).position(0);
    }

    @Override
    public synchronized void addProducts(int[] matrices, double[] x, double[][] out) {
        requireOpen();
        vector.put(x, 0, order);
        workers.run(matrices.length, DenseKernel.start(order), k -> {
            DoublePointer sum = jacobianRows[k].put(out[matrices[k]], 0, order);
            cblas_dspmv(CblasColMajor, CblasUpper, order, 1, triangles[matrices[k]], vector, 1, 1, sum, 1);
            sum.get(out[matrices[k]], 0, order);
        });
    }

    @Override
    public synchronized void combine(double[][] rows, double[] weights, double[] out) {
        requireOpen();
        int used = 0;
        for (int k = 0; k < rows.length; k++) {
            if (weights[k] != 0) {
                jacobianRows[used].put(rows[k], 0, order);
                nonzeroWeights[used++] = weights[k];
            }
        }
        Arrays.fill(out, 0);
        if (used > 0) {
            multipliers.put(nonzeroWeights, 0, used);
            vector.put(out, 0, order);
            cblas_dgemv(CblasColMajor, CblasNoTrans, order, used, 1, jacobian, stride, multipliers, 1, 1, vector, 1);
            vector.get(out, 0, order);
        }
    }

    @Override
    public Backend backend() {
        return Backend.ND4J;
    }

    @Override
    public synchronized void close() {
        closed = true;
        workers.close();
        arrays.close();
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("this program has been closed");
        }
    }
}
