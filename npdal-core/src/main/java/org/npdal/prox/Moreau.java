package org.npdal.prox;

import org.npdal.linalg.Vectors;

/** The conjugate of any function, by Moreau's identity prox(t·f*, v) = v − t·prox(f/t, v/t). */
final class Moreau implements Prox {
    private final Prox function;
    private final Scratch scratch = new Scratch();

    Moreau(Prox function) {
        this.function = function;
    }

    @Override
    public void apply(double step, double[] v) {
        double[] inner = scratch.ofLength(v.length);
        for (int i = 0; i < v.length; i++) {
            v[i] /= step;
        }
        Vectors.copy(inner, v);
        function.apply(1 / step, inner);
        // Subtracting before scaling back leaves exactly 0 wherever the prox of f moved nothing.
        for (int i = 0; i < v.length; i++) {
            v[i] = step * (v[i] - inner[i]);
        }
    }

    @Override
    public double value(double[] y) {
        return function.conjugateValue(y);
    }

    @Override
    public double conjugateValue(double[] x) {
        return function.value(x);
    }

    @Override
    public Prox conjugate() {
        return function;
    }

    @Override
    public Form form() {
        return function.form().conjugate();
    }
}
