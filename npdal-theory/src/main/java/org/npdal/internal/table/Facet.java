package org.npdal.internal.table;

import static org.npdal.linalg.Vectors.dot;

/** The function offset + ⟨slope,x⟩. */
public record Facet(double offset, double[] slope) {
    double at(double[] x) {
        return offset + dot(slope, x);
    }
}
