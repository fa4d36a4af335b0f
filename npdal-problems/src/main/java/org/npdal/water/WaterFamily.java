package org.npdal.water;

import java.util.Random;
import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.DenseArray;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Limits;
import org.npdal.method.Parameter;

/**
 * The family {@code water}: min over the noise x, max over the power y, each on a simplex, of Σ log(1 + gain_i·y_i/(σ_i
 * + x_i)). A file holds the arrays {@code gain} and {@code sigma}.
 */
public record WaterFamily(
        @Parameter(value = "the length of x and of y", range = "[1,inf)")
        int channels,

        @Parameter("picks the instance") long seed,

        @Parameter(value = "the mean gain", range = "(0,inf)")
        double gain,

        @Parameter(value = "the mean of the sum of the channels' own noise", range = "(0,inf)")
        double sigma,

        @ForFiles @Parameter(value = "the jammer's noise in all: the sum of x", range = "(0,inf)")
        double noise,

        @ForFiles @Parameter(value = "the sender's power in all: the sum of y", range = "(0,inf)")
        double power)
        implements Family {
    /** The defaults. */
    public WaterFamily() {
        this(100, 1, 1, 1, 1, 1);
    }

    @Override
    public String summary() {
        return "water-filling against a jammer, which is nonlinear in x and in y";
    }

    @Override
    public Instance generate(Environment environment) {
        Limits.dimension(2L * channels, "variables");
        Random random = new Random(seed);
        double[] gains = new double[channels];
        double[] floors = new double[channels];
        for (int i = 0; i < channels; i++) {
            gains[i] = gain * (0.1 + 1.8 * random.nextDouble());
            floors[i] = sigma * (0.1 + 1.8 * random.nextDouble()) / channels;
        }
        return of(gains, floors);
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.ARRAYS);
    }

    @Override
    public Instance read(Data data) {
        return of(vector(data, "gain"), vector(data, "sigma"));
    }

    private static double[] vector(Data data, String name) {
        DenseArray array = data.array(name);
        if (!array.isVector()) {
            throw new IllegalArgumentException(name + " must be a vector, with an entry for each channel");
        }
        return array.values();
    }

    /** Returns the instance on channels with these gains and this noise of their own, all above 0. */
    public Instance of(double[] gains, double[] sigmas) {
        return new Water(new Channels(gains.clone(), sigmas.clone(), noise, power));
    }
}
