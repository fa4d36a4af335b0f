package org.npdal.operator;

/** The product of two operators. Together they are the data of one pass. */
final class Composition extends Checked {
    private final Operator left;
    private final Operator right;

    // One for each operator, because products nest and each needs its own buffer.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[]> between;

    Composition(Operator left, Operator right) {
        super(left.rows(), right.columns());
        if (left.columns() != right.rows()) {
            throw new IllegalArgumentException(
                    "an operator of " + left.columns() + " columns cannot multiply one of " + right.rows() + " rows");
        }
        this.left = left;
        this.right = right;
        int length = right.rows();
        between = ThreadLocal.withInitial(() -> new double[length]);
    }

    @Override
    void forward(double[] x, double[] out) {
        double[] middle = between.get();
        right.multiply(x, middle);
        left.multiply(middle, out);
    }

    @Override
    void backward(double[] y, double[] out) {
        double[] middle = between.get();
        left.multiplyTransposed(y, middle);
        right.multiplyTransposed(middle, out);
    }

    @Override
    public double normBound() {
        return View.product(left.normBound(), right.normBound());
    }
}
