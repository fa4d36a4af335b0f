package org.npdal.sdp;

import java.util.Set;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Sdp;
import org.npdal.method.Parameter;

/**
 * The family {@code sdp}: min cᵀx such that Σ xᵢFᵢ − F₀ is positive semidefinite. It generates the relaxation of the
 * largest cut of a random graph, in which c = 1, Fᵢ = eᵢeᵢᵀ, and F₀ is a quarter of the graph's Laplacian.
 *
 * @param n the nodes
 * @param density the chance of each edge
 * @param seed picks the instance
 */
public record SdpFamily(
        @Parameter(value = "nodes of the graph", range = "[1,inf)")
        int n,

        @Parameter(value = "the chance of each edge", range = "[0,1]")
        double density,

        @Parameter("picks the instance") long seed)
        implements Family {

    /** Refuses a size that the heap cannot hold. */
    public SdpFamily {
        Limits.dimension((long) n * n, "entries of the matrix");
    }

    /** The defaults. */
    public SdpFamily() {
        this(50, 0.2, 1);
    }

    @Override
    public String summary() {
        return "a semidefinite program: the max-cut relaxation of a random graph, or an SDPA file";
    }

    @Override
    public Instance generate(Environment environment) {
        RandomGenerator random = new MersenneTwister(seed);
        Sdp.Builder builder = Sdp.builder();
        int block = builder.block(Cone.PSD, n);
        for (int j = 0; j < n; j++) {
            builder.add(builder.free(1), block, j, j, 1);
            for (int i = 0; i < j; i++) {
                if (random.nextDouble() < density) {
                    builder.add(Sdp.CONSTANT, block, i, j, 0.25)
                            .add(Sdp.CONSTANT, block, i, i, -0.25)
                            .add(Sdp.CONSTANT, block, j, j, -0.25);
                }
            }
        }
        return new Semidefinite(builder.build());
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.SEMIDEFINITE_PROGRAM);
    }

    @Override
    public boolean claims(Data.Kind kind, Set<String> arrays) {
        return kind == Data.Kind.SEMIDEFINITE_PROGRAM;
    }

    @Override
    public Instance read(Data data) {
        return new Semidefinite(data.as(Sdp.class));
    }
}
