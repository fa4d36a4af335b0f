package org.npdal.robust;

import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.family.Samples;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.samples.TwoClasses;
import org.npdal.method.Parameter;

/** The family {@code robust}: min over x, max over y on the simplex of Σ y_i·log(1 + exp(−b_i⟨a_i,x⟩)) + ridge·‖x‖²/2 − penalty·‖y − 1/N‖²/2, for N samples. */
public record RobustFamily(
        @Parameter(value = "samples", range = "[2,inf)") int rows,
        @Parameter(value = "features", range = "[1,inf)") int cols,
        @Parameter("picks the instance") long seed,

        @Parameter(value = "the distance between the centres of the two Gaussian classes", range = "[0,inf)")
        double separation,

        @ForFiles @Parameter(value = "the weight of half the squared norm of x", range = "(0,inf)")
        double ridge,

        @ForFiles
        @Parameter(value = "what holds the weights near 1/N; auto is N, the number of samples", range = "[0,inf)")
        OptionalDouble penalty)
        implements Family {
    /** The defaults. */
    public RobustFamily() {
        this(500, 50, 1, 3, 0.01, OptionalDouble.empty());
    }

    @Override
    public String summary() {
        return "logistic regression against the worst weights on its samples";
    }

    @Override
    public Instance generate(Environment environment) {
        return of(TwoClasses.draw(rows, cols, separation, seed));
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.SAMPLES);
    }

    @Override
    public Instance read(Data data) {
        return of(data.classes());
    }

    /** Returns the instance on these samples, whose labels are ±1. The generator's keys play no part. */
    public Instance of(Samples samples) {
        return new Robust(samples, ridge, penalty.orElse(samples.targets().length));
    }
}
