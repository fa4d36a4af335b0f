package org.npdal.logistic;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.family.Samples;
import org.npdal.instance.Environment;
import org.npdal.internal.io.input.Limits;
import org.npdal.method.Parameter;

/**
 * The family {@code slr}: sparse logistic regression on random data, and what a file of samples means.
 *
 * @param generator the keys of the random data
 * @param shape the default size of the random data
 * @param weight the factor on ‖x‖₁, or empty for the paper's
 * @param loss how the samples' losses are combined
 */
public record LogisticFamily(
        LogisticGenerator generator,
        @Parameter("the defaults of rows and cols") Shape shape,

        @ForFiles
        @Parameter(
                value = "the weight of the L1 norm; auto is 0.005 times the largest entry of |A'b|",
                range = "(0,inf)")
        OptionalDouble weight,

        @ForFiles @Parameter("how the samples' losses are combined")
        Loss loss)
        implements Family {
    /** Refuses a size that the heap cannot hold. */
    public LogisticFamily {
        Limits.dimension(Math.max(generator.rows(), generator.cols()), "rows or features");
        Limits.entries((double) generator.rows() * Math.min(generator.perRow(), generator.cols()), 16);
    }

    /** The defaults. */
    public LogisticFamily() {
        this(LogisticGenerator.DEFAULTS, Shape.SMALL, OptionalDouble.empty(), Loss.SUM);
    }

    @Override
    public String name() {
        return "slr";
    }

    @Override
    public String summary() {
        return "logistic regression with an L1 penalty";
    }

    @Override
    public Map<String, ?> impliedDefaults() {
        LogisticGenerator usual = shape == Shape.RCV1 ? LogisticGenerator.RCV1_SHAPE : LogisticGenerator.DEFAULTS;
        return Map.of("rows", usual.rows(), "cols", usual.cols());
    }

    @Override
    public SparseLogistic generate(Environment environment) {
        return adjusted(generator.generate());
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.SAMPLES);
    }

    @Override
    public boolean claims(Data.Kind kind, Set<String> arrays) {
        return kind == Data.Kind.SAMPLES;
    }

    @Override
    public SparseLogistic read(Data data) {
        Samples samples = data.classes();
        return adjusted(SparseLogistic.of(samples.features(), samples.targets()));
    }

    private SparseLogistic adjusted(SparseLogistic given) {
        SparseLogistic weighted = weight.isPresent() ? given.withWeight(weight.getAsDouble()) : given;
        return loss == Loss.MEAN ? weighted.withMeanLoss() : weighted;
    }

    /** A default size. */
    public enum Shape {
        /** 1000 × 2000. */
        SMALL,
        /** 20242 × 47236, as the rcv1 training set. */
        RCV1
    }

    /** How the samples' losses are combined. */
    public enum Loss {
        /** Their sum. */
        SUM,
        /** Their mean. */
        MEAN
    }
}
