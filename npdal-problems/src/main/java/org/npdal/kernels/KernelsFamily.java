package org.npdal.kernels;

import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.family.Samples;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.samples.TwoClasses;
import org.npdal.method.Parameter;

/** The family {@code kernels}: min over 0 ≤ x ≤ cost with ⟨b,x⟩ = 0, max over y on the simplex of −2Σx_i + 3Σ y_l·xᵀG_l x + ridge·‖x‖², where G_l = diag(b)·K_l·diag(b) for a quadratic, a Gaussian and a linear kernel with unit diagonals. The kernels see the samples divided by their root mean square length. */
public record KernelsFamily(
        @Parameter(value = "samples", range = "[2,inf)") int rows,
        @Parameter(value = "features", range = "[1,inf)") int cols,
        @Parameter("picks the instance") long seed,

        @Parameter(value = "the distance between the centres of the two Gaussian classes", range = "[0,inf)")
        double separation,

        @ForFiles @Parameter(value = "the bound on each entry of x", range = "(0,inf)")
        double cost,

        @ForFiles @Parameter(value = "the weight of the squared norm of x", range = "[0,inf)")
        double ridge,

        @ForFiles
        @Parameter(
                value = "the deviation of the Gaussian kernel, in the samples' root mean square length",
                range = "(0,inf)")
        double width)
        implements Family {
    /** The defaults. */
    public KernelsFamily() {
        this(200, 10, 1, 3, 1, 1, 0.5);
    }

    @Override
    public String summary() {
        return "learning a mixture of three kernels for a support vector machine";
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
        return new Kernels(this, samples);
    }
}
