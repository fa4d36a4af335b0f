package org.npdal.internal.dense;

import java.util.ServiceLoader;
import java.util.function.IntFunction;
import org.npdal.instance.Environment;

/** Holds a dense matrix and multiplies by its rows from a first one on: as many as Kx or y has entries. */
public interface DenseProducts {
    /** Below this many entries a product takes a few milliseconds in Java, and ND4J's start would rarely pay off. */
    long NATIVE_FROM = 8_000_000;

    /** Writes Kx into out. */
    void multiply(int firstRow, double[] x, double[] out);

    /** Writes Kᵀy into out. */
    void multiplyTransposed(int firstRow, double[] y, double[] out);

    /** Returns the products on the environment's back end. It keeps the arrays that it is given for the rows. */
    static DenseProducts open(int rows, int columns, Environment environment, IntFunction<double[]> row) {
        return Backends.choose(
                environment,
                (long) rows * columns >= NATIVE_FROM,
                () -> ServiceLoader.load(Natives.class, Natives.class.getClassLoader())
                        .findFirst()
                        .orElseThrow(() -> new NoClassDefFoundError("npdal-problems is not on the class path"))
                        .open(rows, columns, environment.threads(), row),
                () -> new JavaProducts(rows, columns, row));
    }

    /** The service by which a module with a native library offers it to the core. */
    interface Natives {
        /** Copies the rows off the heap. Throws a {@link LinkageError} where the library does not load. */
        DenseProducts open(int rows, int columns, int threads, IntFunction<double[]> row);
    }
}
