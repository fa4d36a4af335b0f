package org.npdal.internal.qcqp.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.FastMath;
import org.npdal.linalg.Vectors;

/**
 * Makes Q·diag(s)·Qᵀ for a uniformly random orthogonal Q, without forming Q. The Householder reflections in the QR of a
 * Gaussian matrix are those of independent Gaussian vectors of lengths 2 to n, so they are drawn directly and applied
 * from the shortest up: a third of the work of a QR and a product. Plain Java, because BLAS results depend on the CPU.
 */
public final class RandomRotation {
    /** Reflections are applied this many at a time, for one sweep over the matrix. */
    private static final int BLOCK = 32;

    private final int order;
    private final double[][] matrix;
    private final double[] packed;

    // Reflection c is I − v·vᵀ, and changes the matrix by −v·wᵀ − w·vᵀ.
    private final double[][] v;
    private final double[][] w;

    public RandomRotation(int order) {
        this.order = order;
        // Spare rows of zeros let the products take four rows at a time.
        matrix = new double[order + 3][order];
        packed = new double[(int) DenseKernel.start(order)];
        v = new double[BLOCK][order + 3];
        w = new double[BLOCK][order];
    }

    /** Returns the packed lower triangle, in an array that the next call overwrites. */
    public double[] rotate(double[] spectrum, SplittableRandom random) {
        for (int i = 0; i < order; i++) {
            Arrays.fill(matrix[i], 0);
            matrix[i][i] = spectrum[i];
        }
        for (int done = 1; done < order; done += BLOCK) {
            int size = Math.min(done + BLOCK, order);
            drawReflections(random, done, size);
            multiply(size);
            for (int c = 0; c < size - done; c++) {
                finishUpdate(c, size);
            }
            update(size);
            mirror(size);
        }
        for (int i = 0; i < order; i++) {
            System.arraycopy(matrix[i], 0, packed, (int) DenseKernel.start(i), i + 1);
        }
        return packed;
    }

    /** Marsaglia's polar method, on a logarithm that gives the same bits everywhere. */
    public static void fillGaussian(SplittableRandom random, double[] out, int length) {
        int filled = 0;
        while (filled < length) {
            double first = 2 * random.nextDouble() - 1;
            double second = 2 * random.nextDouble() - 1;
            double radius = first * first + second * second;
            if (radius > 0 && radius < 1) {
                double factor = Math.sqrt(-2 * FastMath.log(radius) / radius);
                out[filled++] = first * factor;
                if (filled < length) {
                    out[filled++] = second * factor;
                }
            }
        }
    }

    private void drawReflections(SplittableRandom random, int done, int size) {
        for (int c = 0; c < BLOCK; c++) {
            Arrays.fill(v[c], 0);
            Arrays.fill(w[c], 0);
            int last = done + c;
            if (last < size) {
                fillGaussian(random, v[c], last + 1);
                v[c][last] += Math.copySign(Math.sqrt(dot(v[c], v[c], size)), v[c][last]);
                Vectors.scale(v[c], Math.sqrt(2 / dot(v[c], v[c], size)), v[c]);
            }
        }
    }

    /** Sets each w to A·v. */
    private void multiply(int size) {
        for (int i = 0; i < size; i += 4) {
            for (int c = 0; c < BLOCK; c++) {
                double[] by = v[c];
                addFour(
                        w[c],
                        size,
                        by[i],
                        matrix[i],
                        by[i + 1],
                        matrix[i + 1],
                        by[i + 2],
                        matrix[i + 2],
                        by[i + 3],
                        matrix[i + 3]);
            }
        }
    }

    /** Turns A·v into w, allowing for the block's earlier reflections, which A has not had yet. */
    private void finishUpdate(int c, int size) {
        for (int d = 0; d < c; d++) {
            Vectors.add(w[c], w[c], -dot(w[d], v[c], size), v[d]);
            Vectors.add(w[c], w[c], -dot(v[d], v[c], size), w[d]);
        }
        Vectors.add(w[c], w[c], -dot(v[c], w[c], size) / 2, v[c]);
    }

    private void update(int size) {
        for (int i = 0; i < size; i++) {
            for (int c = 0; c < BLOCK; c += 2) {
                addFour(
                        matrix[i],
                        i + 1,
                        -v[c][i],
                        w[c],
                        -w[c][i],
                        v[c],
                        -v[c + 1][i],
                        w[c + 1],
                        -w[c + 1][i],
                        v[c + 1]);
            }
        }
    }

    private void mirror(int size) {
        for (int top = 0; top < size; top += BLOCK) {
            int bottom = Math.min(top + BLOCK, size);
            for (int j = 0; j < bottom; j++) {
                double[] row = matrix[j];
                for (int i = Math.max(top, j + 1); i < bottom; i++) {
                    row[i] = matrix[i][j];
                }
            }
        }
    }

    /** The form of loop that the JIT vectorises: no sum across entries, and one index for all arrays. */
    private static void addFour(
            double[] out,
            int length,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s) {
        for (int k = 0; k < length; k++) {
            out[k] += (a * p[k] + b * q[k]) + (c * r[k] + d * s[k]);
        }
    }

    private static double dot(double[] p, double[] q, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += p[k] * q[k];
        }
        return sum;
    }
}
