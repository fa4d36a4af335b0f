package org.npdal.operator;

import org.npdal.linalg.Vectors;

/** The operator factor·K, with a cost and a bound of its own. Its row blocks are as cheap as those of K. */
final class Multiple extends Checked {
    private final Operator k;
    private final double factor;
    private final double costFactor;
    private final double normBound;

    private Multiple(Operator k, double factor, double costFactor, double normBound) {
        super(k.rows(), k.columns());
        this.k = k;
        this.factor = factor;
        this.costFactor = costFactor;
        this.normBound = Math.min(normBound, View.product(Math.abs(factor), k.normBound()));
    }

    static Operator scaled(Operator k, double factor) {
        if (!Double.isFinite(factor)) {
            throw new IllegalArgumentException("the factor of an operator must be finite, not " + factor);
        }
        return new Multiple(k, factor, 1, Double.POSITIVE_INFINITY);
    }

    static Operator bounded(Operator k, double normBound) {
        if (!(normBound >= 0)) {
            throw new IllegalArgumentException("a bound on a norm must be at least 0, not " + normBound);
        }
        return new Multiple(k, 1, 1, normBound);
    }

    /** Returns K as a part of a larger operator, where it costs this share of what it costs alone. */
    static Operator part(Operator k, double share) {
        return new Multiple(k, 1, share, Double.POSITIVE_INFINITY);
    }

    @Override
    void forward(double[] x, double[] out) {
        k.multiply(x, out);
        scale(out);
    }

    @Override
    void backward(double[] y, double[] out) {
        k.multiplyTransposed(y, out);
        scale(out);
    }

    private void scale(double[] out) {
        if (factor != 1) {
            Vectors.scale(out, factor, out);
        }
    }

    @Override
    public double cost() {
        return costFactor * k.cost();
    }

    @Override
    public double normBound() {
        return normBound;
    }

    @Override
    public Operator rowBlock(int from, int to) {
        return new Multiple(k.rowBlock(from, to), factor, costFactor, normBound);
    }
}
