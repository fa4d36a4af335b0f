package org.npdal.internal.program;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import org.npdal.internal.krylov.ConjugateGradients;
import org.npdal.matrix.SparseMatrix;

/** What turns a rough ray into one that holds to rounding, and the standard that it must then meet. */
final class Polish {
    /** A sum that should be 0 may be this share of its terms' sizes. */
    static final double ZERO = 1e-13;

    /** A sum that should not be 0 must exceed this share of its terms' sizes. */
    static final double NONZERO = 1e-11;

    /** How often a ray is corrected before it is given up. */
    static final int ROUNDS = 5;

    /** An entry that a correction shrinks to this share was meant to be 0. */
    private static final double CANCELLED = 1e-6;

    private Polish() {}

    /** Returns the vector with 0 for each entry that, in these units, is below a share of the largest. */
    static double[] withoutSmall(double[] vector, double[] units, double share) {
        double[] kept = new double[vector.length];
        Arrays.setAll(kept, i -> vector[i] / units[i]);
        double least = share * normInf(kept);
        Arrays.setAll(kept, i -> Math.abs(kept[i]) > least ? vector[i] : 0);
        return normalize(kept);
    }

    /** Changes each entry by its share of itself, which keeps its sign. */
    static void rescale(double[] vector, double[] shares) {
        Arrays.setAll(vector, i -> 1 + shares[i] > CANCELLED ? vector[i] * (1 + shares[i]) : 0);
        normalize(vector);
    }

    /** Returns the shortest v for which Mv is nearest to b, by at most so many steps of conjugate gradients. */
    static double[] leastChange(SparseMatrix matrix, double[] b, int steps) {
        double[] v = new double[matrix.columns()];
        double[] miss = b.clone();
        double[] image = b.clone();
        double[] slope = v.clone();
        matrix.multiplyTransposed(miss, slope);
        ConjugateGradients.Quadratic squares = new ConjugateGradients.Quadratic() {
            private int taken;

            @Override
            public boolean goesOn(double squaredResidual) {
                return taken++ < steps && normInf(miss) > ZERO / 100;
            }

            @Override
            public double curvature(double[] direction) {
                matrix.multiply(direction, image);
                return dot(image, image);
            }

            @Override
            public boolean advance(double[] direction, double length) {
                add(v, v, length, direction);
                add(miss, miss, -length, image);
                matrix.multiplyTransposed(miss, slope);
                return true;
            }
        };
        ConjugateGradients.minimise(squares, slope, null, v.clone());
        return v;
    }

    private static double[] normalize(double[] vector) {
        double largest = normInf(vector);
        if (largest > 0) {
            Arrays.setAll(vector, i -> vector[i] / largest);
        }
        return vector;
    }
}
