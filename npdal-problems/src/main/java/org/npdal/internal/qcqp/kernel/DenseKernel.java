package org.npdal.internal.qcqp.kernel;

import org.npdal.instance.Backend;

/** Holds symmetric matrices as lower triangles packed by rows, and multiplies by them. Safe on several threads. */
public interface DenseKernel {
    /** Adds entries to a matrix from this position on. A matrix is zero, and takes no memory, until then. */
    void add(int matrix, int position, double[] entries);

    /** Copies a run of the entries of a matrix that has been added to into the start of out. */
    void read(int matrix, int position, int length, double[] out);

    /** Adds A_f·x to out[f], for each f among the matrices. The result does not depend on the number of threads. */
    void addProducts(int[] matrices, double[] x, double[][] out);

    /** Sets out = Σ weights[k]·rows[k]: the product with a Jacobian's transpose. */
    void combine(double[][] rows, double[] weights, double[] out);

    Backend backend();

    void close();

    /** Returns the position of a row's first entry, which is also the size of a triangle of that order. */
    static long start(int row) {
        return row * (row + 1L) / 2;
    }
}
