package org.npdal.completion;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.family.KnownEntries;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Limits;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Parameter;

/** The family {@code completion}: some entries of a random matrix of low rank, or a file's matrix with gaps. */
public record CompletionFamily(
        @Parameter(value = "the number of rows", range = "[1,inf)")
        int rows,

        @Parameter(value = "the number of columns", range = "[1,inf)")
        int cols,

        @Parameter(value = "the rank of the true matrix, whose entries have the variance 1", range = "[1,1000]")
        int rank,

        @Parameter(value = "the chance that an entry is known", range = "(0,1]")
        double known,

        @Parameter(value = "the Gaussian noise's standard deviation", range = "[0,inf)")
        double noise,

        @ForFiles
        @Parameter(
                value = "the weight of the nuclear norm; auto is 0.02 times the least that gives X = 0",
                range = "(0,inf)")
        OptionalDouble weight,

        @ForFiles @Parameter("whether the squares are a smooth term, or are dualised")
        Form form,

        @Parameter("picks the matrix, the known entries and the noise")
        long seed)
        implements Family {
    /** Refuses a size that the heap cannot hold. */
    public CompletionFamily {
        Limits.dimension((long) rows * cols, "entries");
    }

    /** The defaults. */
    public CompletionFamily() {
        this(40, 50, 3, 0.4, 0.05, OptionalDouble.empty(), Form.COMPOSITE, 1);
    }

    @Override
    public String summary() {
        return "matrix completion with a nuclear norm";
    }

    @Override
    public Instance generate(Environment environment) {
        Random random = new Random(seed);
        double[][] factors = new double[rows + cols][];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = DoubleStream.generate(random::nextGaussian).limit(rank).toArray();
        }
        double[] truth = new double[rows * cols];
        SparseMatrix.Builder mask = SparseMatrix.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int k = 0; k < truth.length; k++) {
            truth[k] = Vectors.dot(factors[k / cols], factors[rows + k % cols]) / Math.sqrt(rank);
            // The first entry is always known, so that one is.
            if (random.nextDouble() < known || k == 0) {
                mask.add(k / cols, k % cols, 1);
                values.add(truth[k] + noise * random.nextGaussian());
            }
        }
        return new Completion(
                this, new KnownEntries(mask.build(rows, cols), values.build().toArray()), truth);
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.MATRIX);
    }

    @Override
    public Instance read(Data data) {
        KnownEntries entries = data.knownEntries();
        if (entries.values().length == 0) {
            throw new IllegalArgumentException("no entry is known, so there is nothing to complete from");
        }
        Limits.dimension((long) entries.mask().rows() * entries.mask().columns(), "entries");
        long rowsUnknown = emptyRows(entries.mask());
        long columnsUnknown = emptyRows(entries.mask().transpose());
        if (rowsUnknown + columnsUnknown > 0) {
            data.environment()
                    .notices()
                    .accept("nothing is known in " + rowsUnknown + " of the rows and " + columnsUnknown
                            + " of the columns, which are completed with 0");
        }
        return new Completion(this, entries, new double[0]);
    }

    private static long emptyRows(SparseMatrix mask) {
        return IntStream.range(0, mask.rows())
                .filter(i -> mask.rowStart(i) == mask.rowEnd(i))
                .count();
    }

    /** How the problem is put to a method. */
    public enum Form {
        /** The squares are a smooth h(X), and there is no y. */
        COMPOSITE,
        /** Bilinear: y has a multiplier for each known entry. */
        SADDLE
    }
}
