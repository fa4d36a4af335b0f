package org.npdal.internal.l1;

/**
 * A positive semidefinite matrix H, in the form that coordinate descent needs. A vector d is represented by
 * its image, which is linear in d, and from which any one entry of Hd can be read.
 */
public interface Gram {
    /** Returns H_jj. */
    double diagonal(int j);

    /** Returns the length of an image. */
    int imageSize();

    /** Updates the image for an amount added to d_j. */
    void add(int j, double amount, double[] image);

    /** Returns (Hd)_j. */
    double read(int j, double[] image);
}
