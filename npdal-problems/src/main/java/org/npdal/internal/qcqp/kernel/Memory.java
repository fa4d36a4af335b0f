package org.npdal.internal.qcqp.kernel;

import java.util.Locale;
import org.npdal.internal.memory.MemoryShare;

/** Refuses a program that cannot fit, before it is allocated. Data off the heap count against the heap's limit too. */
public final class Memory {
    /** The share of the limit that the data may take. */
    private static final double USABLE = 0.85;

    /** About how many numbers a program and one run hold for each variable and each row. */
    private static final double VECTORS = 32;

    private Memory() {}

    public static void requireSparse(int variables, int rows) {
        require(variables + " variables and " + rows + " rows", VECTORS * ((double) variables + rows));
    }

    /** Each function has a few vectors of its own, in the program and in the evaluations of a run. */
    public static void requireDenseRows(int order, int functions) {
        require(functions + " dense rows of " + order + " variables", 4.0 * order * functions);
    }

    public static void requireMatrices(int order, int count, double extraEntries) {
        double each = (double) DenseKernel.start(order) + 4.0 * order;
        require(count + " dense matrices of order " + order, count * each + extraEntries);
    }

    private static void require(String what, double entries) {
        double needed = Double.BYTES * entries / USABLE;
        double limit = (double) Runtime.getRuntime().maxMemory();
        if (needed > limit) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%s need %.2f GB, but Java may use %.2f GB in all: raise that with -Xmx",
                    what,
                    needed / 1e9,
                    limit / 1e9));
        }
        MemoryShare.claim(needed);
    }
}
