package org.npdal.operator;

import java.util.List;

/** Operators that each act on their own block of x. */
final class BlockDiagonal extends Checked {
    private final List<Operator> parts;

    // One for each operator, because they nest. It holds each part's blocks of x and of y.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][][]> buffers;

    BlockDiagonal(List<Operator> parts) {
        super(
                parts.stream().mapToLong(Operator::rows).sum(),
                parts.stream().mapToLong(Operator::columns).sum());
        this.parts = parts;
        buffers = ThreadLocal.withInitial(() -> parts.stream()
                .map(part -> new double[][] {new double[part.columns()], new double[part.rows()]})
                .toArray(double[][][]::new));
    }

    @Override
    void forward(double[] x, double[] out) {
        each(x, out, false);
    }

    @Override
    void backward(double[] y, double[] out) {
        each(y, out, true);
    }

    private void each(double[] in, double[] out, boolean transposed) {
        double[][][] blocks = buffers.get();
        int read = 0;
        int written = 0;
        for (int i = 0; i < blocks.length; i++) {
            double[] from = blocks[i][transposed ? 1 : 0];
            double[] to = blocks[i][transposed ? 0 : 1];
            System.arraycopy(in, read, from, 0, from.length);
            if (transposed) {
                parts.get(i).multiplyTransposed(from, to);
            } else {
                parts.get(i).multiply(from, to);
            }
            System.arraycopy(to, 0, out, written, to.length);
            read += from.length;
            written += to.length;
        }
    }

    @Override
    public double normBound() {
        return parts.stream().mapToDouble(Operator::normBound).max().orElse(0);
    }
}
