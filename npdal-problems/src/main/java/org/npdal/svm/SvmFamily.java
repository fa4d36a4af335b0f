package org.npdal.svm;

import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.family.Samples;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.samples.TwoClasses;
import org.npdal.method.Parameter;

/** The family {@code svm}: min ½‖x‖² + cost·Σ max(0, 1 − b_i⟨a_i,x⟩). */
public record SvmFamily(
        @Parameter(value = "samples", range = "[2,inf)") int rows,
        @Parameter(value = "features", range = "[1,inf)") int cols,
        @Parameter("picks the instance") long seed,

        @Parameter(value = "the distance between the centres of the two Gaussian classes", range = "[0,inf)")
        double separation,

        @ForFiles @Parameter(value = "the weight of the hinge loss", range = "(0,inf)")
        double cost)
        implements Family {
    /** The defaults. */
    public SvmFamily() {
        this(500, 50, 1, 3, 1);
    }

    @Override
    public String summary() {
        return "a linear support vector machine";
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
        return new Svm(samples, cost);
    }
}
