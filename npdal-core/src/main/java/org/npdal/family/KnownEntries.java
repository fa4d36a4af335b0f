package org.npdal.family;

import org.npdal.matrix.SparseMatrix;

/**
 * A matrix of which some entries are known. A known entry may be 0.
 *
 * @param mask 1 at each known place
 * @param values the known entries, in the order of the mask's: {@code values[k]} is in column {@code mask.column(k)}
 */
public record KnownEntries(SparseMatrix mask, double[] values) {
    /** Refuses counts that differ. */
    public KnownEntries {
        if (values.length != mask.nonzeros()) {
            throw new IllegalArgumentException(mask.nonzeros() + " places need as many values, not " + values.length);
        }
    }
}
