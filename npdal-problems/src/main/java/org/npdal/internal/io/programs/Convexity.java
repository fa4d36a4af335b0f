package org.npdal.internal.io.programs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecomposition_DDRB_to_DDRM;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.krylov.ConjugateGradients;
import org.npdal.internal.ldl.Elimination;
import org.npdal.internal.ldl.Ldl;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;

/**
 * Whether a symmetric matrix is positive semidefinite. The matrix is first scaled to a unit diagonal, so that large
 * entries cannot hide a negative direction among small ones. Then it is shifted a little and factored.
 */
public enum Convexity {
    CONVEX,
    /** Indefinite, by no more than entries kept to about six digits explain. */
    ROUNDED,
    INDEFINITE,
    /** Too large to factor, and the iteration that stands in for that did not settle. */
    UNDECIDED;

    private static final double ARITHMETIC = 1e-10;
    private static final double ROUNDING = 1e-4;

    /** A diagonal entry below this share of the largest entry is scaled as if it had this share. */
    private static final double FLOOR = 1e-8;

    private static final int MOST_ITERATIONS = 20_000;

    /** Tests sign·matrix, of which both triangles are stored. */
    public static Convexity of(SparseMatrix matrix, double sign) {
        int n = matrix.rows();
        double[] diagonal = new double[n];
        Arrays.setAll(diagonal, i -> sign * matrix.get(i, i));
        double largest = 0;
        boolean dominant = true;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                sum += Math.abs(matrix.value(k));
                largest = Math.max(largest, Math.abs(matrix.value(k)));
            }
            dominant &= sum - diagonal[i] <= diagonal[i];
        }
        if (dominant) {
            return CONVEX;
        }
        double[] scale = scales(diagonal, largest);
        double[] signed = new double[n];
        Vectors.scale(signed, sign, scale);
        return ofScaled(matrix.scaled(signed, scale));
    }

    /** Tests sign times the matrix whose entry (i, j), for j ≤ i, is at i(i+1)/2 + j. */
    public static Convexity ofTriangle(double[] triangle, int n, double sign) {
        double largest = Vectors.normInf(triangle);
        if (largest == 0) {
            return CONVEX;
        }
        double[] diagonal = new double[n];
        Arrays.setAll(diagonal, i -> sign * triangle[(int) (i * (i + 3L) / 2)]);
        double[] scale = scales(diagonal, largest);
        DMatrixRMaj full = new DMatrixRMaj(n, n);
        return byFactoring(shift -> {
            int at = 0;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                    double entry = sign * scale[i] * triangle[at++] * scale[j] + (i == j ? shift : 0);
                    full.unsafe_set(i, j, entry);
                    full.unsafe_set(j, i, entry);
                }
            }
            return new CholeskyDecomposition_DDRB_to_DDRM(true).decompose(full);
        });
    }

    /** Tests the matrices of one problem, and keeps to one warning of a kind. */
    public static final class Check {
        private final boolean enabled;
        private final Consumer<String> notices;
        private final Map<Convexity, List<String>> doubts = new EnumMap<>(Convexity.class);

        public Check(boolean enabled, Consumer<String> notices) {
            this.enabled = enabled;
            this.notices = notices;
        }

        /** Refuses a function that is not convex for the sign 1, or not concave for −1. */
        public void require(String function, int sign, DoubleFunction<Convexity> test) {
            if (sign == 0 || !enabled) {
                return;
            }
            Convexity verdict = test.apply(sign);
            if (verdict == INDEFINITE) {
                throw new BadFile("the matrix of " + function + " is not " + (sign > 0 ? "positive" : "negative")
                        + " semidefinite, so the problem is not convex; with the read option check-convexity=false"
                        + " it runs, but the answer may not be the optimum");
            } else if (verdict != CONVEX) {
                doubts.computeIfAbsent(verdict, key -> new ArrayList<>()).add(function);
            }
        }

        public void report() {
            if (!enabled) {
                notices.accept("convexity was not checked; without it, the answer may not be the optimum");
            }
            doubts.forEach((verdict, functions) -> notices.accept("the matrix of " + functions.get(0)
                    + (functions.size() > 1 ? " (and " + (functions.size() - 1) + " more)" : "")
                    + (verdict == ROUNDED
                            ? " is indefinite, but only at the level of rounding; it is taken as it is"
                            : " is too large to prove semidefinite; a search found no sign that it is not")));
        }
    }

    private static double[] scales(double[] diagonal, double largest) {
        double floor = Math.max(FLOOR * largest, Double.MIN_NORMAL);
        return Arrays.stream(diagonal)
                .map(entry -> 1 / Math.sqrt(Math.max(entry, floor)))
                .toArray();
    }

    private static Convexity ofScaled(SparseMatrix matrix) {
        int n = matrix.rows();
        SparseMatrix.Builder below = SparseMatrix.builder();
        for (int i = 0; i < n; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i) && matrix.column(k) < i; k++) {
                below.add(i, matrix.column(k), matrix.value(k));
            }
        }
        SparseMatrix lower = below.build(n, n);
        // The factor is weighed against a few thousand products with the matrix.
        long mostEntries = 10_000_000 + 4L * matrix.nonzeros();
        Elimination plan = new Elimination(lower, mostEntries);
        if (plan.entries() > mostEntries || plan.factorWork() > 1e8 + 5e3 * matrix.nonzeros()) {
            return byConjugateGradients(matrix);
        }
        Ldl factors = new Ldl(plan);
        double[] entries =
                IntStream.range(0, lower.nonzeros()).mapToDouble(lower::value).toArray();
        return byFactoring(shift -> {
            double[] diagonal = IntStream.range(0, n)
                    .mapToDouble(i -> matrix.get(i, i) + shift)
                    .toArray();
            if (Arrays.stream(diagonal).anyMatch(entry -> !(entry > 0))) {
                return false;
            }
            factors.factor(entries, diagonal);
            return factors.signsHeld();
        });
    }

    private static Convexity byFactoring(DoublePredicate isDefiniteWithShift) {
        if (isDefiniteWithShift.test(ARITHMETIC)) {
            return CONVEX;
        }
        return isDefiniteWithShift.test(ROUNDING) ? ROUNDED : INDEFINITE;
    }

    /**
     * While the curvature stays positive, conjugate gradients cannot shrink the residual along an eigenvector whose
     * eigenvalue is negative. So if a random residual vanishes, there is almost surely none.
     */
    static Convexity byConjugateGradients(SparseMatrix matrix) {
        Probe probe = new Probe(matrix);
        if (!ConjugateGradients.minimise(probe, probe.residual, null, new double[matrix.rows()])) {
            return INDEFINITE;
        }
        return !probe.vanished ? UNDECIDED : probe.rounded ? ROUNDED : CONVEX;
    }

    /** The matrix with its diagonal raised by the rounding of a file, and a random residual. */
    private static final class Probe implements ConjugateGradients.Quadratic {
        private final SparseMatrix matrix;
        private final double[] residual;
        private final double[] product;
        private int steps;
        private boolean vanished;
        private boolean rounded;

        Probe(SparseMatrix matrix) {
            this.matrix = matrix;
            residual = new SplittableRandom(1).doubles(matrix.rows(), -1, 1).toArray();
            product = new double[residual.length];
        }

        @Override
        public boolean goesOn(double squaredResidual) {
            vanished = squaredResidual < 1e-14;
            return !vanished && steps++ < MOST_ITERATIONS;
        }

        @Override
        public double curvature(double[] direction) {
            matrix.multiply(direction, product);
            Vectors.add(product, product, ROUNDING, direction);
            double curvature = Vectors.dot(direction, product);
            rounded |= curvature < (ROUNDING - ARITHMETIC) * Vectors.dot(direction, direction);
            return curvature;
        }

        @Override
        public boolean advance(double[] direction, double length) {
            Vectors.add(residual, residual, -length, product);
            return true;
        }
    }
}
