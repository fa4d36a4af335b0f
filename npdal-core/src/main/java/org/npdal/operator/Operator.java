package org.npdal.operator;

import org.npdal.internal.krylov.Lanczos;

/**
 * A linear map K, known by its products. {@link Operators} has the matrix-free ones, and {@code SparseMatrix} and {@code
 * DenseMatrix} those with entries. A product overwrites every entry of out, which is another array than its input, and
 * leaves the input alone. What the default methods build is safe to share between threads if K is.
 */
public interface Operator {
    /** Returns the length of Kx. */
    int rows();

    /** Returns the length of x. */
    int columns();

    /** Writes Kx into out. */
    void multiply(double[] x, double[] out);

    /** Writes Kᵀy into out. */
    void multiplyTransposed(double[] y, double[] out);

    /** Returns the passes that one product costs: half a pass, or its share of that for a {@link #rowBlock}. */
    default double cost() {
        return 0.5;
    }

    /** Returns a number that ‖K‖ does not exceed, or +∞ if none is known. It need not be tight. */
    default double normBound() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns this operator with the caller's word that ‖K‖ is at most the bound. */
    default Operator withNormBound(double bound) {
        return Multiple.bounded(this, bound);
    }

    /**
     * Returns ‖K‖, rounded up, or +∞ on overflow. It is the Lanczos estimate plus its error bound, from a fixed random
     * start, and usually within 0.1%; or the {@link #normBound}, once that is seen to be within 0.5%. It takes some 20
     * to 50 products each way, at every call.
     */
    default double estimateNorm() {
        if (rows() == 0 || columns() == 0) {
            return 0;
        }
        double[] image = new double[rows()];
        return Math.sqrt(Lanczos.largestEigenvalue(columns(), rows(), normBound() * normBound(), (direction, out) -> {
            multiply(direction, image);
            multiplyTransposed(image, out);
        }));
    }

    /** Returns Kᵀ. */
    default Operator transpose() {
        return View.transposeOf(this);
    }

    /** Returns factor·K. */
    default Operator scaled(double factor) {
        return Multiple.scaled(this, factor);
    }

    /** Returns diag(rowFactors)·K·diag(columnFactors). */
    default Operator scaled(double[] rowFactors, double[] columnFactors) {
        return Operators.diagonal(rowFactors).times(times(Operators.diagonal(columnFactors)));
    }

    /** Returns the product K·right, which applies right first. */
    default Operator times(Operator right) {
        return new Composition(this, right);
    }

    /**
     * Returns the rows from {@code from} up to {@code to}. Those of a matrix or a stack cost their share of a product;
     * any other operator must make the whole product.
     */
    default Operator rowBlock(int from, int to) {
        return Mask.range(from, to, rows()).times(this);
    }
}
