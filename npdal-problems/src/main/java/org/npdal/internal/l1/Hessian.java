package org.npdal.internal.l1;

/** The matrix H = AᵀDA, for a diagonal D ≥ 0. */
public interface Hessian extends Gram {
    /** Sets D. */
    void update(double[] rowWeights);
}
