package org.npdal.internal.samples;

import java.util.Locale;
import org.npdal.family.Samples;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;

/** Refuses samples that a family cannot use. */
public final class SampleChecks {
    /** Within this and its inverse, products of four numbers neither overflow nor vanish. */
    private static final double LARGEST = 1e40;

    private SampleChecks() {}

    /** Returns the samples, with a copy of their targets. */
    public static Samples regression(Samples samples) {
        SparseMatrix features = samples.features();
        if (features.rows() < 1 || features.columns() < 1) {
            throw new IllegalArgumentException("at least one sample and one feature are needed, not " + features.rows()
                    + " and " + features.columns());
        }
        double largest = 0;
        for (int k = 0; k < features.nonzeros(); k++) {
            largest = Math.max(largest, Math.abs(features.value(k)));
        }
        requireModest("feature", largest);
        requireModest("target", Vectors.normInf(samples.targets()));
        return new Samples(features, samples.targets().clone());
    }

    /** Returns the samples, with a copy of their labels, which must be ±1. */
    public static Samples classes(Samples samples) {
        double[] labels = samples.targets();
        for (int i = 0; i < labels.length; i++) {
            if (Math.abs(labels[i]) != 1) {
                throw new IllegalArgumentException("the label of row " + i + " must be +1 or -1, not " + labels[i]);
            }
        }
        return regression(samples);
    }

    /** Returns the sizes in words. */
    public static String sizes(Samples samples) {
        SparseMatrix features = samples.features();
        return String.format(
                Locale.ROOT,
                "%d rows, %d features, %d nonzeros",
                features.rows(),
                features.columns(),
                features.nonzeros());
    }

    private static void requireModest(String thing, double largest) {
        if (largest != 0 && !(largest >= 1 / LARGEST && largest <= LARGEST)) {
            throw new IllegalArgumentException("the largest " + thing + " has the size " + largest
                    + ", but must lie between " + 1 / LARGEST + " and " + LARGEST + ": rescale the data");
        }
    }
}
