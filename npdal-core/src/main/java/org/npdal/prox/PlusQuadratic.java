package org.npdal.prox;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.scale;

/** The function f(x) + weight·‖x‖²/2. Its conjugate is a Moreau envelope of f*, which f alone determines. */
final class PlusQuadratic extends ConjugatePair {
    private final Prox function;
    private final double weight;
    private final Scratch scratch = new Scratch();

    PlusQuadratic(Prox function, double weight) {
        super(ANY_LENGTH);
        this.function = function;
        this.weight = weight;
    }

    @Override
    void prox(double step, double[] v) {
        double shrink = 1 / (1 + step * weight);
        scale(v, shrink, v);
        function.apply(step * shrink, v);
    }

    @Override
    double at(double[] x) {
        return function.value(x) + weight * dot(x, x) / 2;
    }

    @Override
    public double modulus() {
        return function.modulus() + weight;
    }

    @Override
    void conjugateProx(double step, double[] v) {
        add(v, v, -step, maximiser(v, weight + step));
    }

    @Override
    double conjugateAt(double[] y) {
        double[] x = maximiser(y, weight);
        return dot(x, y) - at(x);
    }

    /** Returns the x that maximises ⟨x,y⟩ − f(x) − curvature·‖x‖²/2, in this thread's buffer. */
    private double[] maximiser(double[] y, double curvature) {
        double[] x = scratch.ofLength(y.length);
        scale(x, 1 / curvature, y);
        function.apply(1 / curvature, x);
        return x;
    }

    @Override
    public Form form() {
        return function.form().plusQuadratic();
    }
}
