package org.npdal.operator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.internal.operands.Operands;
import org.npdal.linalg.Vectors;

/**
 * A convolution of an image. The image is extended by its boundary and read as one long signal, on which the kernel is
 * one {@link Filter}, or two short ones if it is a column times a row, as a Gaussian is.
 */
final class Convolution extends Checked {
    private final int height;
    private final int width;
    /** The pixel's row, and its column, at each place of the extended image; −1 for a zero. */
    private final int[] sourceRows;

    private final int[] sourceColumns;
    private final int leftMargin;
    /** How far the kernel's last entry lies behind its first in the long signal. */
    private final int span;

    private final List<Filter> filters;
    private final List<Filter> reversed;
    private final double normBound;

    // One for each operator, because the buffers are as large as its image.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers;

    Convolution(double[][] kernel, int height, int width, Boundary boundary) {
        super((long) height * width, (long) height * width);
        requireKernel(kernel);
        int tall = kernel.length;
        int wide = kernel[0].length;
        long room = (height + 2L * tall) * ((long) width + wide);
        Operands.requireShape(room, room);
        this.height = height;
        this.width = width;
        leftMargin = (wide - 1) / 2;
        sourceRows = sources(height, tall, boundary);
        sourceColumns = sources(width, wide, boundary);
        span = (tall - 1) * sourceColumns.length + wide - 1;
        reversed = filters(kernel, sourceColumns.length);
        filters = reversed.stream().map(Filter::reversed).toList();
        // A shift of a mirrored signal holds an entry twice at most.
        int repeats = boundary == Boundary.MIRROR ? Math.min(tall, 2) * Math.min(wide, 2) : 1;
        normBound = Arrays.stream(kernel).mapToDouble(Vectors::norm1).sum() * Math.sqrt(repeats) * (1 + 1e-12);
        int length = sourceRows.length * sourceColumns.length + span;
        buffers = ThreadLocal.withInitial(() -> new double[2][length]);
    }

    private static void requireKernel(double[][] kernel) {
        if (kernel.length == 0 || kernel[0].length == 0) {
            throw new IllegalArgumentException("a kernel needs at least one entry");
        }
        for (int a = 0; a < kernel.length; a++) {
            if (Operands.finiteCopy("row " + a + " of the kernel", kernel[a]).length != kernel[0].length) {
                throw new IllegalArgumentException("row " + a + " of the kernel has " + kernel[a].length
                        + " entries, but row 0 has " + kernel[0].length);
            }
        }
    }

    private static int[] sources(int length, int taps, Boundary boundary) {
        return IntStream.range(0, length + taps - 1)
                .map(place -> boundary.source(place - (taps - 1) / 2, length))
                .toArray();
    }

    private static List<Filter> filters(double[][] kernel, int stride) {
        double[] row = kernel[0];
        for (double[] other : kernel) {
            row = Vectors.normInf(other) > Vectors.normInf(row) ? other : row;
        }
        int pivot = 0;
        for (int b = 0; b < row.length; b++) {
            pivot = Math.abs(row[b]) > Math.abs(row[pivot]) ? b : pivot;
        }
        double[] column = new double[(kernel.length - 1) * stride + 1];
        double[] whole = new double[column.length + row.length - 1];
        boolean separable = kernel.length > 1 && row.length > 1 && row[pivot] != 0;
        for (int a = 0; a < kernel.length; a++) {
            System.arraycopy(kernel[a], 0, whole, a * stride, row.length);
            column[a * stride] = kernel[a][pivot] / row[pivot];
            for (int b = 0; b < row.length; b++) {
                separable &= Math.abs(kernel[a][b] - column[a * stride] * row[b]) <= 4 * Math.ulp(row[pivot]);
            }
        }
        return separable ? List.of(new Filter(row.clone()), new Filter(column)) : List.of(new Filter(whole));
    }

    @Override
    void forward(double[] x, double[] out) {
        double[] extended = buffers.get()[0];
        int stride = sourceColumns.length;
        for (int i = 0; i < sourceRows.length; i++) {
            int from = sourceRows[i] * width;
            if (from < 0) {
                Arrays.fill(extended, i * stride, (i + 1) * stride, 0);
                continue;
            }
            System.arraycopy(x, from, extended, i * stride + leftMargin, width);
            for (int k = 0; k < stride - width; k++) {
                int j = k < leftMargin ? k : k + width;
                extended[i * stride + j] = sourceColumns[j] < 0 ? 0 : x[from + sourceColumns[j]];
            }
        }
        double[] filtered = filter(filters, sourceRows.length * stride);
        for (int i = 0; i < height; i++) {
            System.arraycopy(filtered, i * stride, out, i * width, width);
        }
    }

    @Override
    void backward(double[] y, double[] out) {
        double[] spread = buffers.get()[0];
        int stride = sourceColumns.length;
        Arrays.fill(spread, 0);
        for (int i = 0; i < height; i++) {
            System.arraycopy(y, i * width, spread, span + i * stride, width);
        }
        double[] extended = filter(reversed, spread.length);
        Arrays.fill(out, 0);
        for (int i = 0; i < sourceRows.length; i++) {
            if (sourceRows[i] >= 0) {
                fold(extended, i * stride, out, sourceRows[i] * width);
            }
        }
    }

    /** Adds a row of the extended image to the pixels that it stands for. */
    private void fold(double[] extended, int from, double[] out, int to) {
        for (int j = 0; j < width; j++) {
            out[to + j] += extended[from + leftMargin + j];
        }
        for (int k = 0; k < sourceColumns.length - width; k++) {
            int j = k < leftMargin ? k : k + width;
            if (sourceColumns[j] >= 0) {
                out[to + sourceColumns[j]] += extended[from + j];
            }
        }
    }

    /** Runs so many entries of the first buffer through the filters, and returns the buffer that they end in. */
    private double[] filter(List<Filter> chain, int length) {
        double[][] pair = buffers.get();
        int left = length;
        for (int k = 0; k < chain.size(); k++) {
            left = chain.get(k).apply(pair[k % 2], left, pair[1 - k % 2]);
        }
        return pair[chain.size() % 2];
    }

    @Override
    public double normBound() {
        return normBound;
    }
}
