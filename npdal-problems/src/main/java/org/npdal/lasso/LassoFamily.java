package org.npdal.lasso;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.family.Samples;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Limits;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Parameter;

/**
 * The family {@code lasso}: min ½‖Ax − b‖² + weight·‖x‖₁ + ridge·‖x‖²/2. Its generator follows Malitsky and Pock.
 */
public record LassoFamily(
        @Parameter(value = "samples", range = "[1,inf)") int rows,
        @Parameter(value = "features", range = "[1,inf)") int cols,
        @Parameter("picks the instance") long seed,

        @Parameter(
                value = "the nonzeros of the true x; by default a tenth of the lesser of rows and cols",
                range = "[0,inf)")
        int nonzeros,

        @Parameter(value = "between neighbouring columns", range = "(-1,1)")
        double correlation,

        @Parameter(value = "the deviation of the noise on the targets", range = "[0,inf)")
        double noise,

        @ForFiles
        @Parameter(
                value = "the weight of the L1 norm; auto is 0.01 times the largest entry of |A'b|",
                range = "[0,inf)")
        OptionalDouble weight,

        @ForFiles @Parameter(value = "the weight of half the squared norm", range = "[0,inf)")
        double ridge,

        @ForFiles @Parameter("whether x must be at least 0") boolean nonnegative,
        @ForFiles @Parameter("how methods see the problem") Form form)
        implements Family {
    private static final double LARGEST_ENTRY = 10;

    /** The defaults. */
    public LassoFamily() {
        this(200, 1000, 1, 20, 0, 0.1, OptionalDouble.empty(), 0, false, Form.SADDLE);
    }

    @Override
    public String summary() {
        return "least squares with an L1 penalty";
    }

    @Override
    public Map<String, ?> impliedDefaults() {
        return Map.of("nonzeros", Math.max(1, Math.min(rows, cols) / 10));
    }

    @Override
    public Instance generate(Environment environment) {
        if (nonzeros > cols) {
            throw new IllegalArgumentException("nonzeros must be at most cols, " + cols + ", not " + nonzeros);
        }
        Limits.together(rows, cols);
        int entries = Limits.entries((double) rows * cols, 24);
        Random random = new Random(seed);
        int[] starts = new int[rows + 1];
        int[] indices = new int[entries];
        double[] values = new double[entries];
        for (int k = 0; k < entries; k++) {
            double fresh = random.nextGaussian();
            indices[k] = k % cols;
            values[k] = indices[k] == 0
                    ? fresh / Math.sqrt(1 - correlation * correlation)
                    : fresh + correlation * values[k - 1];
            starts[k / cols + 1] = k + 1;
        }
        SparseMatrix features = SparseMatrix.ofCsr(rows, cols, starts, indices, values);
        double[] truth = truth(random);
        double[] targets = new double[rows];
        features.multiply(truth, targets);
        for (int i = 0; i < rows; i++) {
            targets[i] += noise * random.nextGaussian();
        }
        return new Lasso(this, new Samples(features, targets), truth);
    }

    private double[] truth(Random random) {
        double[] truth = new double[cols];
        int left = nonzeros;
        for (int j = 0; j < cols; j++) {
            if (random.nextInt(cols - j) < left) {
                double entry = LARGEST_ENTRY * (2 * random.nextDouble() - 1);
                truth[j] = nonnegative ? Math.abs(entry) : entry;
                left--;
            }
        }
        return truth;
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.SAMPLES);
    }

    @Override
    public Instance read(Data data) {
        return of(data.samples());
    }

    /** Returns the instance on these samples. The generator's keys play no part. */
    public Instance of(Samples samples) {
        return new Lasso(this, samples, new double[0]);
    }

    /** How methods see the problem. */
    public enum Form {
        /** The penalty plus the maximum over y of ⟨Ax − b,y⟩ − ‖y‖²/2. */
        SADDLE,
        /** The penalty plus a smooth function, with no y. */
        COMPOSITE
    }
}
