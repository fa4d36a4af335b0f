package org.npdal.prox;

/** The sum of max(0, 1 − x). Its conjugate is Σy on −1 ≤ y ≤ 0. */
final class Hinge extends ConjugatePair {
    private final Box slopes = new Box(-1, 0);

    Hinge() {
        super(ANY_LENGTH);
    }

    @Override
    void prox(double step, double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] = Math.max(v[i], Math.min(v[i] + step, 1));
        }
    }

    @Override
    double at(double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum += Math.max(1 - entry, 0);
        }
        return sum;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] = Box.clamp(v[i] - step, -1, 0);
        }
    }

    @Override
    double conjugateAt(double[] y) {
        double sum = slopes.at(y);
        for (double entry : y) {
            sum += entry;
        }
        return sum;
    }

    @Override
    public Form form() {
        return Form.ENTRYWISE;
    }
}
