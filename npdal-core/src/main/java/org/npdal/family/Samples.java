package org.npdal.family;

import org.npdal.matrix.SparseMatrix;

/**
 * Samples, each with a target. The array is not copied.
 *
 * @param features a row for each sample
 * @param targets a label or a real value for each sample
 */
public record Samples(SparseMatrix features, double[] targets) {
    /** Refuses counts that differ. */
    public Samples {
        if (targets.length != features.rows()) {
            throw new IllegalArgumentException(features.rows() + " rows need as many targets, not " + targets.length);
        }
    }
}
