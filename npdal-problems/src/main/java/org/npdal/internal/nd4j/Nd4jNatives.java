package org.npdal.internal.nd4j;

import java.util.function.IntFunction;
import org.npdal.internal.dense.DenseProducts;

/** Offers ND4J to the core's dense matrix. Loading this class links nothing native. */
public final class Nd4jNatives implements DenseProducts.Natives {
    /** For the service loader. */
    public Nd4jNatives() {}

    @Override
    public DenseProducts open(int rows, int columns, int threads, IntFunction<double[]> row) {
        return new Nd4jProducts(rows, columns, threads, row);
    }
}
