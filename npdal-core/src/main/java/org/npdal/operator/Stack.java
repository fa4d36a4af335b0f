package org.npdal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.npdal.internal.operands.Operands;
import org.npdal.linalg.Vectors;

/** Operators one above the other. Together they are the data of one pass at most. */
final class Stack extends Checked {
    private final List<Operator> parts;

    // One for each stack, because stacks nest. It holds each part's block of y, and last a vector like x.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers;

    Stack(List<Operator> parts) {
        super(parts.stream().mapToLong(Operator::rows).sum(), parts.get(0).columns());
        this.parts = parts;
        int[] lengths = new int[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).columns() != columns()) {
                throw new IllegalArgumentException("part " + i + " of a stack has "
                        + parts.get(i).columns() + " columns, but part 0 has " + columns());
            }
            lengths[i] = parts.get(i).rows();
        }
        lengths[parts.size()] = columns();
        buffers = ThreadLocal.withInitial(
                () -> Arrays.stream(lengths).mapToObj(double[]::new).toArray(double[][]::new));
    }

    @Override
    void forward(double[] x, double[] out) {
        double[][] blocks = buffers.get();
        int start = 0;
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).multiply(x, blocks[i]);
            System.arraycopy(blocks[i], 0, out, start, blocks[i].length);
            start += blocks[i].length;
        }
    }

    @Override
    void backward(double[] y, double[] out) {
        double[][] blocks = buffers.get();
        double[] term = blocks[parts.size()];
        int start = 0;
        for (int i = 0; i < parts.size(); i++) {
            System.arraycopy(y, start, blocks[i], 0, blocks[i].length);
            start += blocks[i].length;
            parts.get(i).multiplyTransposed(blocks[i], i == 0 ? out : term);
            if (i > 0) {
                Vectors.add(out, out, 1, term);
            }
        }
    }

    @Override
    public double cost() {
        return Math.min(0.5, costApart());
    }

    private double costApart() {
        return parts.stream().mapToDouble(Operator::cost).sum();
    }

    @Override
    public double normBound() {
        return parts.stream().mapToDouble(Operator::normBound).reduce(0, Math::hypot);
    }

    @Override
    public Operator rowBlock(int from, int to) {
        Operands.requireRows(from, to, rows());
        double share = 0.5 / Math.max(0.5, costApart());
        List<Operator> kept = new ArrayList<>();
        int start = 0;
        for (Operator part : parts) {
            int first = Math.max(from - start, 0);
            int end = Math.min(to - start, part.rows());
            if (first < end) {
                kept.add(Multiple.part(end - first == part.rows() ? part : part.rowBlock(first, end), share));
            }
            start += part.rows();
        }
        if (kept.isEmpty()) {
            return parts.get(0).rowBlock(0, 0);
        }
        return kept.size() == 1 ? kept.get(0) : new Stack(kept);
    }
}
