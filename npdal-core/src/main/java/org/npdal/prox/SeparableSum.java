package org.npdal.prox;

import java.util.List;

/** A sum of functions of consecutive blocks. Its conjugate is the sum of their conjugates. */
final class SeparableSum extends ConjugatePair {
    private final List<Prox> parts;
    private final List<Prox> duals;
    private final int[] starts;

    // One for each function, because sums nest and each needs its own buffers.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers = ThreadLocal.withInitial(this::newBlocks);

    SeparableSum(List<? extends Prox> parts, int[] starts) {
        super(starts[starts.length - 1]);
        this.parts = List.copyOf(parts);
        this.duals = parts.stream().map(Prox::conjugate).toList();
        this.starts = starts;
    }

    private double[][] newBlocks() {
        double[][] blocks = new double[parts.size()][];
        for (int k = 0; k < blocks.length; k++) {
            blocks[k] = new double[starts[k + 1] - starts[k]];
        }
        return blocks;
    }

    private void applyEach(List<Prox> functions, double step, double[] v) {
        double[][] blocks = buffers.get();
        for (int k = 0; k < blocks.length; k++) {
            System.arraycopy(v, starts[k], blocks[k], 0, blocks[k].length);
            functions.get(k).apply(step, blocks[k]);
            System.arraycopy(blocks[k], 0, v, starts[k], blocks[k].length);
        }
    }

    private double sum(List<Prox> functions, double[] x) {
        double[][] blocks = buffers.get();
        double sum = 0;
        for (int k = 0; k < blocks.length; k++) {
            System.arraycopy(x, starts[k], blocks[k], 0, blocks[k].length);
            sum += functions.get(k).value(blocks[k]);
        }
        return sum;
    }

    private double leastModulus(List<Prox> functions) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < functions.size(); k++) {
            if (starts[k + 1] > starts[k]) {
                least = Math.min(least, functions.get(k).modulus());
            }
        }
        return Double.isFinite(least) ? least : 0;
    }

    @Override
    void prox(double step, double[] v) {
        applyEach(parts, step, v);
    }

    @Override
    double at(double[] x) {
        return sum(parts, x);
    }

    @Override
    public double modulus() {
        return leastModulus(parts);
    }

    @Override
    void conjugateProx(double step, double[] v) {
        applyEach(duals, step, v);
    }

    @Override
    double conjugateAt(double[] y) {
        return sum(duals, y);
    }

    @Override
    double conjugateModulus() {
        return leastModulus(duals);
    }

    @Override
    public Form form() {
        return Form.sum(parts, starts);
    }
}
