package org.npdal.internal.qcqp.kernel;

import java.util.function.Supplier;
import org.npdal.instance.Environment;
import org.npdal.internal.dense.Backends;

/** Chooses the kernel of a dense program. */
public final class DenseKernels {
    /** The largest order whose triangle an int can index. */
    private static final int MAX_ORDER = 65_535;

    /** Below this many entries a pass takes about a millisecond in Java, and ND4J's start would never pay off. */
    private static final long NATIVE_FROM = 1_000_000;

    /** Below this order a native call costs as much as the product that it makes. */
    private static final int NATIVE_FROM_ORDER = 200;

    private DenseKernels() {}

    public static DenseKernel open(int order, int count, Environment environment) {
        // A lambda, not a constructor reference: ND4J must not be linked before it is chosen.
        return open(order, count, environment, () -> Nd4jKernel.open(order, count, environment.threads()));
    }

    public static DenseKernel open(int order, int count, Environment environment, Supplier<DenseKernel> natives) {
        if (order > MAX_ORDER) {
            throw new IllegalArgumentException(
                    "a dense program may have " + MAX_ORDER + " variables at most, not " + order);
        }
        boolean large = order >= NATIVE_FROM_ORDER && DenseKernel.start(order) * count >= NATIVE_FROM;
        return Backends.choose(environment, large, natives, () -> new JavaKernel(order, count, environment.threads()));
    }
}
