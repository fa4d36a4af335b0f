package org.npdal.internal.samples;

import org.npdal.matrix.SparseMatrix;

/**
 * An instance of min over x, max over y of g(x) + Σ y_i·ℓ((Kx)_i) − f*(y), where g is a ridge, ℓ is smooth and convex,
 * and f* is at most quadratic on a box or a simplex in y ≥ 0. It is what {@link MultiplierNewton} needs.
 */
public interface WeightedLosses {
    /** Returns K, with a row for each sample. */
    SparseMatrix matrix();

    /** Writes ℓ, ℓ′ and ℓ″ at each entry of z. */
    void differentiate(double[] z, double[] values, double[] slopes, double[] curvatures);

    /** Returns the bound on each y_i of a box, or +∞ for a simplex. */
    double ceiling();

    /** Returns a dual step that is short enough to begin with. */
    double firstStep();

    /** Returns a factor on x, near 1, that lowers the objective, given z = Kx. */
    default double stretch(double[] x, double[] z) {
        return 1;
    }
}
