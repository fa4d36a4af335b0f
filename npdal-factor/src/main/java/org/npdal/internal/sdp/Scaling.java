package org.npdal.internal.sdp;

/**
 * The Nesterov-Todd scaling of one block: the change of basis in which its slack and its dual are the same diagonal
 * matrix Λ. Vectors are packed, and each method reads and writes only the block's own positions.
 */
interface Scaling {
    /** Writes Λ. */
    void point(double[] out);

    /** Takes a slack into the scaled basis. */
    void scale(double[] slack, double[] out);

    /** Takes a dual out of the scaled basis. This is the adjoint of {@link #scale}. */
    void unscale(double[] dual, double[] out);

    /** Writes the D with Λ∘D = target·I − Λ² − ds∘dy, where ∘ is the symmetrised product. */
    void centre(double target, double[] ds, double[] dy, double[] out);

    /** The reciprocal of the longest step from Λ along a scaled direction that stays in the cone, or at most 0. */
    double steepness(double[] direction);

    /** Adds the inner products of the scaled matrices to the lower triangle of a matrix stored by rows. */
    void addProducts(Sdp sdp, double[] products);

    /** Writes the factors of the next slack and dual, and says whether both are inside the cone. */
    boolean move(double step, double[] ds, double[] dy, double[] state);
}
