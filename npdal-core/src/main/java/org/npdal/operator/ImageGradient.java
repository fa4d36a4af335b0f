package org.npdal.operator;

import java.util.Arrays;
import org.npdal.linalg.Spans;
import org.npdal.linalg.Vectors;

/**
 * Forward differences down and across an image. Pieces are copied into buffers first, because the compiler vectorises
 * a loop only if it reads and writes its arrays at one index.
 */
final class ImageGradient extends Checked {
    private final int height;
    private final int width;

    // One for each operator, because the buffers are as long as its rows.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers;

    ImageGradient(int height, int width) {
        super(2L * height * width, (long) height * width);
        this.height = height;
        this.width = width;
        buffers = ThreadLocal.withInitial(() -> new double[4][width]);
    }

    @Override
    void forward(double[] x, double[] out) {
        Spans.eachLine(height, width, (from, to) -> differences(x, out, from, to));
    }

    private void differences(double[] x, double[] out, int from, int to) {
        double[][] lines = buffers.get();
        double[] here = lines[0];
        double[] next = lines[1];
        for (int start = from * width; start < to * width; start += width) {
            System.arraycopy(x, start, here, 0, width);
            System.arraycopy(x, Math.min(start + width, x.length - width), next, 0, width);
            Vectors.add(next, next, -1, here);
            System.arraycopy(next, 0, out, start, width);
            System.arraycopy(here, 1, next, 0, width - 1);
            next[width - 1] = here[width - 1];
            Vectors.add(next, next, -1, here);
            System.arraycopy(next, 0, out, x.length + start, width);
        }
    }

    @Override
    void backward(double[] y, double[] out) {
        Spans.eachLine(height, width, (from, to) -> inflows(y, out, from, to));
    }

    private void inflows(double[] y, double[] out, int from, int to) {
        double[][] lines = buffers.get();
        double[] above = lines[0];
        double[] down = lines[1];
        double[] left = lines[2];
        double[] across = lines[3];
        if (from == 0) {
            Arrays.fill(above, 0);
        } else {
            System.arraycopy(y, (from - 1) * width, above, 0, width);
        }
        for (int start = from * width; start < to * width; start += width) {
            if (start + width < out.length) {
                System.arraycopy(y, start, down, 0, width);
            } else {
                Arrays.fill(down, 0);
            }
            System.arraycopy(y, out.length + start, across, 0, width);
            across[width - 1] = 0;
            left[0] = 0;
            System.arraycopy(across, 0, left, 1, width - 1);
            inflow(above, down, left, across);
            System.arraycopy(across, 0, out, start, width);
            Vectors.copy(above, down);
        }
    }

    private static void inflow(double[] above, double[] down, double[] left, double[] across) {
        for (int j = 0; j < across.length; j++) {
            across[j] = (above[j] - down[j]) + (left[j] - across[j]);
        }
    }

    @Override
    public double normBound() {
        return 2 * Math.hypot(Math.cos(Math.PI / (2.0 * height)), Math.cos(Math.PI / (2.0 * width))) * (1 + 1e-15);
    }
}
