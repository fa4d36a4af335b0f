package org.npdal.internal.krylov;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The largest eigenvalue of a positive semidefinite operator, from three vectors of memory. */
public final class Lanczos {
    /** A small error bound after fewer steps may belong to the second eigenvalue. */
    private static final int FEWEST_STEPS = 20;

    private static final int MOST_STEPS = 200;
    private static final double TOLERANCE = 1e-3;
    private static final double ROUNDING = 1e-10;

    /** A known bound that is this near the eigenvalue serves as well as an estimate. */
    private static final double TIGHT = 0.99;

    private Lanczos() {}

    /**
     * Returns the largest Ritz value plus its error bound, or +∞ on overflow. It returns a known bound instead if the
     * iteration shows that to be tight. The operator writes into its second argument.
     */
    public static double largestEigenvalue(
            int size, int mostRank, double bound, BiConsumer<double[], double[]> operator) {
        double[] current = new Random(1).doubles(size, -1, 1).toArray();
        scale(current, 1 / norm(current), current);
        double[] previous = new double[size];
        double[] next = new double[size];
        double[] diagonal = new double[MOST_STEPS];
        double[] beside = new double[MOST_STEPS];
        int nextTest = Math.min(FEWEST_STEPS, Math.min(size, mostRank + 1));
        double largest = 0;
        for (int k = 0; ; k++) {
            operator.accept(current, next);
            add(next, next, k == 0 ? 0 : -beside[k - 1], previous);
            diagonal[k] = dot(next, current);
            add(next, next, -diagonal[k], current);
            beside[k] = norm(next);
            if (!Double.isFinite(beside[k])) {
                return Double.POSITIVE_INFINITY;
            }
            largest = Math.max(largest, diagonal[k]);
            boolean last = beside[k] <= ROUNDING * largest || k + 1 == MOST_STEPS;
            if (last || k + 1 == nextTest) {
                EigenDecomposition ritz =
                        new EigenDecomposition(Arrays.copyOf(diagonal, k + 1), Arrays.copyOf(beside, k));
                double value = Math.max(ritz.getRealEigenvalue(0), 0);
                double error = beside[k] * Math.abs(ritz.getEigenvector(0).getEntry(k));
                // An exact bound stays one, whichever way the value was rounded.
                boolean bounded = value <= bound * (1 + ROUNDING);
                if (last || error <= TOLERANCE * value) {
                    return (bounded ? Math.min(value + error, bound) : value + error) * (1 + ROUNDING);
                }
                if (bounded && value >= TIGHT * bound) {
                    return bound * (1 + ROUNDING);
                }
                nextTest += 1 + nextTest / 5;
            }
            copy(previous, current);
            scale(current, 1 / beside[k], next);
        }
    }
}
