package org.npdal.internal.io.programs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.npdal.internal.io.input.BadFile;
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
        return byFactoring(shift -> {
            double[][] rows = new double[n][];
            int at = 0;
            for (int i = 0; i < n; i++) {
                rows[i] = new double[i + 1];
                for (int j = 0; j <= i; j++) {
                    rows[i][j] = sign * scale[i] * triangle[at++] * scale[j];
                }
                rows[i][i] += shift;
            }
            return rows;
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
        int[] place = bandOrder(matrix);
        int[] widths = new int[n];
        for (int i = 0; i < n; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                widths[place[i]] = Math.max(widths[place[i]], place[i] - place[matrix.column(k)]);
            }
        }
        if (!isCheapToFactor(widths, matrix.nonzeros())) {
            return byConjugateGradients(matrix);
        }
        return byFactoring(shift -> {
            double[][] rows = new double[n][];
            for (int i = 0; i < n; i++) {
                int width = widths[place[i]];
                double[] row = new double[width + 1];
                for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                    int behind = place[i] - place[matrix.column(k)];
                    if (behind >= 0) {
                        row[width - behind] = matrix.value(k);
                    }
                }
                row[width] += shift;
                rows[place[i]] = row;
            }
            return rows;
        });
    }

    /** Weighs the factor against a few thousand products with the matrix. */
    private static boolean isCheapToFactor(int[] widths, int nonzeros) {
        double[] before = new double[widths.length + 1];
        double work = 0;
        for (int i = 0; i < widths.length; i++) {
            work += Math.min(before[i] - before[i - widths[i]], 0.5 * widths[i] * widths[i]);
            before[i + 1] = before[i] + widths[i] + 1;
        }
        return work <= 1e8 + 5e3 * nonzeros && before[widths.length] <= 1e7 + 4.0 * nonzeros;
    }

    /** Returns each row's place in the reverse of a breadth-first order, which keeps entries near the diagonal. */
    private static int[] bandOrder(SparseMatrix matrix) {
        int n = matrix.rows();
        int[] place = new int[n];
        Arrays.fill(place, -1);
        int[] queue = new int[n];
        int found = 0;
        int[] seeds = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingInt(i -> matrix.rowEnd(i) - matrix.rowStart(i)))
                .mapToInt(i -> i)
                .toArray();
        for (int seed : seeds) {
            int next = found;
            if (place[seed] < 0) {
                queue[found++] = seed;
                place[seed] = n - found;
            }
            for (; next < found; next++) {
                for (int k = matrix.rowStart(queue[next]); k < matrix.rowEnd(queue[next]); k++) {
                    if (place[matrix.column(k)] < 0) {
                        queue[found++] = matrix.column(k);
                        place[matrix.column(k)] = n - found;
                    }
                }
            }
        }
        return place;
    }

    private static Convexity byFactoring(DoubleFunction<double[][]> shifted) {
        if (hasCholeskyFactor(shifted.apply(ARITHMETIC))) {
            return CONVEX;
        }
        return hasCholeskyFactor(shifted.apply(ROUNDING)) ? ROUNDED : INDEFINITE;
    }

    /** Factors in place. Each row runs from its first nonzero up to the diagonal. */
    private static boolean hasCholeskyFactor(double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            int last = row.length - 1;
            for (int k = 0; k < last; k++) {
                double[] above = rows[i - last + k];
                int pivot = above.length - 1;
                int shared = Math.min(k, pivot);
                row[k] = (row[k] - dot(row, k - shared, above, pivot - shared, shared)) / above[pivot];
            }
            row[last] = Math.sqrt(row[last] - dot(row, 0, row, 0, last));
            if (!(row[last] > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Four sums, so that no addition waits for the one before it. */
    private static double dot(double[] u, int fromU, double[] v, int fromV, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k < length - 3; k += 4) {
            a += u[fromU + k] * v[fromV + k];
            b += u[fromU + k + 1] * v[fromV + k + 1];
            c += u[fromU + k + 2] * v[fromV + k + 2];
            d += u[fromU + k + 3] * v[fromV + k + 3];
        }
        for (; k < length; k++) {
            a += u[fromU + k] * v[fromV + k];
        }
        return a + b + c + d;
    }

    /**
     * While the curvature stays positive, conjugate gradients cannot shrink the residual along an eigenvector whose
     * eigenvalue is negative. So if a random residual vanishes, there is almost surely none.
     */
    static Convexity byConjugateGradients(SparseMatrix matrix) {
        double[] residual =
                new SplittableRandom(1).doubles(matrix.rows(), -1, 1).toArray();
        double[] direction = residual.clone();
        double[] product = new double[residual.length];
        double squared = Vectors.dot(residual, residual);
        Convexity verdict = CONVEX;
        for (int step = 0; step < MOST_ITERATIONS; step++) {
            matrix.multiply(direction, product);
            Vectors.add(product, product, ROUNDING, direction);
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > 0)) {
                return INDEFINITE;
            } else if (curvature < (ROUNDING - ARITHMETIC) * Vectors.dot(direction, direction)) {
                verdict = ROUNDED;
            }
            Vectors.add(residual, residual, -squared / curvature, product);
            double next = Vectors.dot(residual, residual);
            if (next < 1e-14) {
                return verdict;
            }
            Vectors.add(direction, residual, next / squared, direction);
            squared = next;
        }
        return UNDECIDED;
    }
}
