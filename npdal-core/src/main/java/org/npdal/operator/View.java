package org.npdal.operator;

import java.util.function.BiConsumer;

/** An operator given by two functions, which may be another operator's. */
final class View extends Checked {
    private final BiConsumer<double[], double[]> forward;
    private final BiConsumer<double[], double[]> backward;
    private final double cost;
    private final double normBound;

    View(
            long rows,
            long columns,
            BiConsumer<double[], double[]> forward,
            BiConsumer<double[], double[]> backward,
            double cost,
            double normBound) {
        super(rows, columns);
        this.forward = forward;
        this.backward = backward;
        this.cost = cost;
        this.normBound = normBound;
    }

    static Operator transposeOf(Operator k) {
        return new View(k.columns(), k.rows(), k::multiplyTransposed, k::multiply, k.cost(), k.normBound());
    }

    /** Returns the bound on the norm of a product. A zero factor makes it 0, even if the other is not known. */
    static double product(double bound, double otherBound) {
        return bound == 0 || otherBound == 0 ? 0 : bound * otherBound;
    }

    @Override
    void forward(double[] x, double[] out) {
        forward.accept(x, out);
    }

    @Override
    void backward(double[] y, double[] out) {
        backward.accept(y, out);
    }

    @Override
    public double cost() {
        return cost;
    }

    @Override
    public double normBound() {
        return normBound;
    }
}
