package org.npdal.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.npdal.linalg.Spans;

/** The sliding sum out[p] = Σ weights[t]·in[p + t]: term by term if few weights are not 0, and by FFT otherwise. */
final class Filter {
    /** So many outputs at a time keep the buffers in the first cache. */
    private static final int CHUNK = 512;

    private static final int TAPS_AT_ONCE = 4;

    /** From this many taps on the transforms are faster. */
    private static final int FFT_FROM = 300;

    private final double[] weights;
    private final int[] taps;
    /** The real and imaginary parts of the transform of the reversed weights, or nothing. */
    private final double[][] spectrum;

    // One for each filter, because the buffers are as long as its transforms.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers;

    Filter(double[] weights) {
        this.weights = weights;
        taps = IntStream.range(0, weights.length).filter(t -> weights[t] != 0).toArray();
        if (taps.length < FFT_FROM) {
            spectrum = new double[0][];
            buffers = ThreadLocal.withInitial(() -> new double[TAPS_AT_ONCE + 1][CHUNK]);
        } else {
            int length = Math.multiplyExact(4, Integer.highestOneBit(weights.length));
            spectrum = new double[][] {Arrays.copyOf(reverse(weights), length), new double[length]};
            transform(spectrum, TransformType.FORWARD);
            buffers = ThreadLocal.withInitial(() -> new double[2][length]);
        }
    }

    static double[] reverse(double[] values) {
        double[] reversed = new double[values.length];
        Arrays.setAll(reversed, t -> values[values.length - 1 - t]);
        return reversed;
    }

    Filter reversed() {
        return new Filter(reverse(weights));
    }

    /** Filters the first entries of in, and returns how many outputs they give. */
    int apply(double[] in, int length, double[] out) {
        int count = length - (weights.length - 1);
        if (spectrum.length == 0) {
            Spans.each(count, (from, to) -> byTaps(in, out, from, to));
        } else {
            byTransforms(in, length, out, count);
        }
        return count;
    }

    /** Each tap's inputs are copied, because the compiler vectorises a loop only if it has one index. */
    private void byTaps(double[] in, double[] out, int from, int to) {
        double[][] lines = buffers.get();
        double[] sum = lines[TAPS_AT_ONCE];
        for (int start = from; start < to; start += CHUNK) {
            int length = Math.min(CHUNK, to - start);
            Arrays.fill(sum, 0, length, 0);
            for (int first = 0; first < taps.length; first += TAPS_AT_ONCE) {
                for (int k = 0; k < TAPS_AT_ONCE; k++) {
                    if (first + k < taps.length) {
                        System.arraycopy(in, start + taps[first + k], lines[k], 0, length);
                    } else {
                        Arrays.fill(lines[k], 0, length, 0);
                    }
                }
                addFour(lines, first, length);
            }
            System.arraycopy(sum, 0, out, start, length);
        }
    }

    private void addFour(double[][] lines, int first, int length) {
        double[] sum = lines[TAPS_AT_ONCE];
        double[] a = lines[0];
        double[] b = lines[1];
        double[] c = lines[2];
        double[] d = lines[3];
        double ofA = weight(first);
        double ofB = weight(first + 1);
        double ofC = weight(first + 2);
        double ofD = weight(first + 3);
        for (int j = 0; j < length; j++) {
            sum[j] += (ofA * a[j] + ofB * b[j]) + (ofC * c[j] + ofD * d[j]);
        }
    }

    private double weight(int tap) {
        return tap < taps.length ? weights[taps[tap]] : 0;
    }

    /** Overlap-save. The weights are real, so one transform serves two blocks, as its real and imaginary parts. */
    private void byTransforms(double[] in, int length, double[] out, int count) {
        double[][] parts = buffers.get();
        double[] real = parts[0];
        double[] imaginary = parts[1];
        int overlap = weights.length - 1;
        int block = real.length - overlap;
        for (long start = 0; start < count; start += 2L * block) {
            for (int half = 0; half < 2; half++) {
                int from = (int) Math.min(start + (long) half * block, length);
                int known = Math.min(real.length, length - from);
                System.arraycopy(in, from, parts[half], 0, known);
                Arrays.fill(parts[half], known, real.length, 0);
            }
            transform(parts, TransformType.FORWARD);
            for (int j = 0; j < real.length; j++) {
                double before = real[j];
                real[j] = before * spectrum[0][j] - imaginary[j] * spectrum[1][j];
                imaginary[j] = before * spectrum[1][j] + imaginary[j] * spectrum[0][j];
            }
            transform(parts, TransformType.INVERSE);
            for (int half = 0; half < 2; half++) {
                int to = (int) Math.min(start + (long) half * block, count);
                System.arraycopy(parts[half], overlap, out, to, Math.min(block, count - to));
            }
        }
    }

    private static void transform(double[][] parts, TransformType direction) {
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, direction);
    }
}
