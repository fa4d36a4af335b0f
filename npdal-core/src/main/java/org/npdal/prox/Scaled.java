package org.npdal.prox;

import static org.npdal.linalg.Vectors.scale;

/** The function factor·f(x). Its conjugate is factor·f*(y/factor). */
final class Scaled extends ConjugatePair {
    private final Prox function;
    private final Prox dual;
    private final double factor;
    private final Scratch scratch = new Scratch();

    Scaled(Prox function, double factor) {
        super(ANY_LENGTH);
        this.function = function;
        this.dual = function.conjugate();
        this.factor = factor;
    }

    @Override
    void prox(double step, double[] v) {
        function.apply(step * factor, v);
    }

    @Override
    double at(double[] x) {
        return factor * function.value(x);
    }

    @Override
    public double modulus() {
        return factor * function.modulus();
    }

    @Override
    void conjugateProx(double step, double[] v) {
        scale(v, 1 / factor, v);
        dual.apply(step / factor, v);
        scale(v, factor, v);
    }

    @Override
    double conjugateAt(double[] y) {
        double[] inner = scratch.ofLength(y.length);
        scale(inner, 1 / factor, y);
        return factor * dual.value(inner);
    }

    @Override
    double conjugateModulus() {
        return dual.modulus() / factor;
    }

    @Override
    public Form form() {
        return function.form().scaled(factor);
    }
}
