package org.npdal.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.npdal.family.Panel;
import org.npdal.family.Samples;
import org.npdal.instance.Fingerprint;
import org.npdal.internal.io.input.Limits;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Point;

/** Samples with the labels ±1. */
public final class TwoClasses {
    private TwoClasses() {}

    /**
     * Draws two standard Gaussian clouds, whose centres lie this far apart on either side of 0, along a random line. The
     * labels alternate.
     */
    public static Samples draw(int rows, int cols, double separation, long seed) {
        Limits.together(rows, cols);
        int entries = Limits.entries((double) rows * cols, 36);
        Random random = new Random(seed);
        double[] centre = new double[cols];
        Arrays.setAll(centre, j -> random.nextGaussian());
        Vectors.scale(centre, separation / 2 / Vectors.norm(centre), centre);
        double[] labels =
                IntStream.range(0, rows).mapToDouble(i -> i % 2 == 0 ? 1 : -1).toArray();
        double[] values = new double[entries];
        Arrays.setAll(values, k -> labels[k / cols] * centre[k % cols] + random.nextGaussian());
        int[] starts = IntStream.rangeClosed(0, rows).map(i -> i * cols).toArray();
        int[] indices = IntStream.range(0, entries).map(k -> k % cols).toArray();
        return new Samples(SparseMatrix.ofCsr(rows, cols, starts, indices, values), labels);
    }

    /** Returns the matrix whose product with x is the shortfalls −b_i⟨a_i,x⟩: the negative margins. */
    public static SparseMatrix shortfalls(Samples samples) {
        double[] signs = Arrays.stream(samples.targets()).map(label -> -label).toArray();
        double[] ones = new double[samples.features().columns()];
        Arrays.fill(ones, 1);
        return samples.features().scaled(signs, ones);
    }

    /** Returns the fingerprint of a family's problem on the samples. */
    public static String fingerprint(String family, Samples samples, double... keys) {
        return samples.features()
                .addTo(new Fingerprint().add(family))
                .add(samples.targets())
                .add(keys)
                .hex();
    }

    /** Returns a plot of a score for each sample, in the colour of its class. */
    public static Panel scores(Samples samples, double[] scores) {
        double[] labels = samples.targets();
        long wrong = IntStream.range(0, labels.length)
                .filter(i -> !(labels[i] * scores[i] > 0))
                .count();
        return new Panel.Plot(
                wrong + " of " + labels.length + " misclassified",
                "sample",
                "score",
                IntStream.of(1, -1)
                        .mapToObj(label -> new Panel.Series(
                                label > 0 ? "class +1" : "class -1",
                                Panel.Style.DOTS,
                                IntStream.range(0, labels.length)
                                        .mapToDouble(i -> labels[i] == label ? scores[i] : Double.NaN)
                                        .toArray()))
                        .toList());
    }

    /** Returns the scores of a linear model, and each sample's dual variable against its margin. */
    public static List<Panel> picture(Samples samples, Point point, String title) {
        double[] scores = new double[samples.targets().length];
        samples.features().multiply(point.x(), scores);
        double[] margins = new double[scores.length];
        Arrays.setAll(margins, i -> samples.targets()[i] * scores[i]);
        Panel.Series weights = new Panel.Series("y", Panel.Style.DOTS, margins, point.y());
        return List.of(scores(samples, scores), new Panel.Plot(title, "margin", "y", List.of(weights)));
    }
}
