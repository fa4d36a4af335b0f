package org.npdal.prox;

import java.util.Arrays;
import org.npdal.linalg.Spans;

/**
 * The indicator of ‖x_p‖ ≤ radius at each point p of a field whose components lie one after the other. Its conjugate is
 * radius·Σ‖y_p‖. Pieces are copied into buffers, because the compiler vectorises a loop only if it has one index.
 */
final class PointwiseBalls extends ConjugatePair {
    /** So many points at a time keep the buffers in the first cache. */
    private static final int CHUNK = 512;

    private final double radius;
    private final int components;

    // One for each function, because it has a buffer for each component, and last one for the lengths.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers;

    PointwiseBalls(double radius, int components) {
        super(ANY_LENGTH);
        if (components < 1) {
            throw new IllegalArgumentException("a point needs at least one component, not " + components);
        }
        this.radius = radius;
        this.components = components;
        buffers = ThreadLocal.withInitial(() -> new double[components + 1][CHUNK]);
    }

    private int points(double[] v) {
        if (v.length % components != 0) {
            throw new IllegalArgumentException(
                    "a vector of " + v.length + " entries is no field of " + components + " components");
        }
        return v.length / components;
    }

    /** Copies the components of the points from start on, writes their lengths, and returns how many they are. */
    private int load(double[] v, int start, double[][] lines) {
        int points = v.length / components;
        int count = Math.min(CHUNK, points - start);
        double[] lengths = lines[components];
        Arrays.fill(lengths, 0, count, 0);
        for (int c = 0; c < components; c++) {
            double[] line = lines[c];
            System.arraycopy(v, c * points + start, line, 0, count);
            for (int j = 0; j < count; j++) {
                lengths[j] += line[j] * line[j];
            }
        }
        for (int j = 0; j < count; j++) {
            lengths[j] = Math.sqrt(lengths[j]);
        }
        return count;
    }

    /** Multiplies each point by base + sign·min(1, limit/length). */
    private void shrink(double[] v, double limit, double base, double sign) {
        int chunks = (points(v) + CHUNK - 1) / CHUNK;
        Spans.eachLine(chunks, CHUNK, (from, to) -> shrink(v, limit, base, sign, from, to));
    }

    private void shrink(double[] v, double limit, double base, double sign, int fromChunk, int toChunk) {
        double[][] lines = buffers.get();
        double[] factors = lines[components];
        double positive = Math.max(limit, Double.MIN_NORMAL);
        int points = points(v);
        for (int start = fromChunk * CHUNK; start < toChunk * CHUNK; start += CHUNK) {
            int count = load(v, start, lines);
            for (int j = 0; j < count; j++) {
                factors[j] = base + sign * (limit / Math.max(factors[j], positive));
            }
            for (int c = 0; c < components; c++) {
                double[] line = lines[c];
                for (int j = 0; j < count; j++) {
                    line[j] *= factors[j];
                }
                System.arraycopy(line, 0, v, c * points + start, count);
            }
        }
    }

    @Override
    void prox(double step, double[] v) {
        shrink(v, radius, 0, 1);
    }

    @Override
    double at(double[] x) {
        double[][] lines = buffers.get();
        double[] lengths = lines[components];
        double limit = radius + slack(radius);
        for (int start = 0; start < points(x); start += CHUNK) {
            int count = load(x, start, lines);
            for (int j = 0; j < count; j++) {
                if (!(lengths[j] <= limit)) {
                    return Double.POSITIVE_INFINITY;
                }
            }
        }
        return 0;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        shrink(v, step * radius, 1, -1);
    }

    @Override
    double conjugateAt(double[] y) {
        double[][] lines = buffers.get();
        double[] lengths = lines[components];
        double sum = 0;
        for (int start = 0; start < points(y); start += CHUNK) {
            int count = load(y, start, lines);
            for (int j = 0; j < count; j++) {
                sum += lengths[j];
            }
        }
        return radius * sum;
    }
}
