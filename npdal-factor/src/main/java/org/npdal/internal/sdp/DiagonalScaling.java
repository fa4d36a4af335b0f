package org.npdal.internal.sdp;

import java.util.Arrays;

/** The scaling of a block of inequalities, whose state is its slacks and then its duals. */
final class DiagonalScaling implements Scaling {
    private final Block block;
    private final int at;
    private final double[] lambda;
    private final double[] weights;

    DiagonalScaling(Block block, double[] state, int at) {
        this.block = block;
        this.at = at;
        int n = block.order();
        lambda = new double[n];
        weights = new double[n];
        Arrays.setAll(lambda, i -> Math.sqrt(state[at + i] * state[at + n + i]));
        Arrays.setAll(weights, i -> lambda[i] / state[at + i]);
    }

    @Override
    public void point(double[] out) {
        System.arraycopy(lambda, 0, out, block.offset(), lambda.length);
    }

    @Override
    public void scale(double[] slack, double[] out) {
        for (int i = 0, p = block.offset(); i < lambda.length; i++, p++) {
            out[p] = weights[i] * slack[p];
        }
    }

    @Override
    public void unscale(double[] dual, double[] out) {
        scale(dual, out);
    }

    @Override
    public void centre(double target, double[] ds, double[] dy, double[] out) {
        for (int i = 0, p = block.offset(); i < lambda.length; i++, p++) {
            out[p] = (target - ds[p] * dy[p]) / lambda[i] - lambda[i];
        }
    }

    @Override
    public double steepness(double[] direction) {
        double most = 0;
        for (int i = 0; i < lambda.length; i++) {
            most = Math.max(most, -direction[block.offset() + i] / lambda[i]);
        }
        return most;
    }

    @Override
    public void addProducts(Sdp sdp, double[] products) {
        BlockColumns columns = new BlockColumns(sdp, block);
        double[] image = new double[lambda.length];
        for (int c = 0; c < columns.count(); c++) {
            Entries matrix = columns.matrix(c);
            for (int k = columns.from(c); k < columns.to(c); k++) {
                int i = matrix.positions()[k] - block.offset();
                image[i] = weights[i] * weights[i] * matrix.values()[k];
            }
            columns.addProducts(c, image, products);
            for (int k = columns.from(c); k < columns.to(c); k++) {
                image[matrix.positions()[k] - block.offset()] = 0;
            }
        }
    }

    @Override
    public boolean move(double step, double[] ds, double[] dy, double[] state) {
        boolean inside = true;
        for (int i = 0, p = block.offset(); i < lambda.length; i++, p++) {
            state[at + i] = (lambda[i] + step * ds[p]) / weights[i];
            state[at + lambda.length + i] = (lambda[i] + step * dy[p]) * weights[i];
            inside &= state[at + i] > 0 && state[at + lambda.length + i] > 0;
        }
        return inside;
    }
}
