package org.npdal.prox;

import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.scale;

/** The function weight·‖x‖²/2, for a weight above 0. Its conjugate has the inverse weight. */
final class SquaredL2 extends ConjugatePair {
    private final double weight;

    SquaredL2(double weight) {
        super(ANY_LENGTH);
        this.weight = weight;
    }

    @Override
    void prox(double step, double[] v) {
        scale(v, 1 / (1 + step * weight), v);
    }

    @Override
    double at(double[] x) {
        return weight * dot(x, x) / 2;
    }

    @Override
    public double modulus() {
        return weight;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        scale(v, weight / (weight + step), v);
    }

    @Override
    double conjugateAt(double[] y) {
        return dot(y, y) / (2 * weight);
    }

    @Override
    double conjugateModulus() {
        return 1 / weight;
    }

    @Override
    public Form form() {
        return Form.CURVED;
    }
}
