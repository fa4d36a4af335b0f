package org.npdal.prox;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.normInf;

/** The function f(x) + ⟨slope,x⟩. Its conjugate is f*(y − slope), which is how any function is shifted. */
final class PlusLinear extends ConjugatePair {
    /** A prox with so short a step is the projection on the domain. */
    private static final double VANISHING_STEP = 1e-100;

    private final Prox function;
    private final Prox dual;
    private final double[] slope;
    private final double slopeSize;
    private final Scratch scratch = new Scratch();

    PlusLinear(Prox function, Prox dual, double[] slope) {
        super(slope.length);
        this.function = function;
        this.dual = dual;
        this.slope = slope;
        slopeSize = normInf(slope);
    }

    @Override
    void prox(double step, double[] v) {
        add(v, v, -step, slope);
        function.apply(step, v);
    }

    @Override
    double at(double[] x) {
        return function.value(x) + dot(slope, x);
    }

    @Override
    public double modulus() {
        return function.modulus();
    }

    @Override
    void conjugateProx(double step, double[] v) {
        add(v, v, -1, slope);
        dual.apply(step, v);
        add(v, v, 1, slope);
    }

    @Override
    double conjugateAt(double[] y) {
        double[] inner = scratch.ofLength(y.length);
        add(inner, y, -1, slope);
        double value = dual.value(inner);
        if (value != Double.POSITIVE_INFINITY) {
            return value;
        }
        // The shift rounds at its own scale, which the function inside knows nothing of.
        dual.apply(VANISHING_STEP, inner);
        double shared = y.length * Math.ulp(slopeSize);
        for (int i = 0; i < y.length; i++) {
            if (!(Math.abs((y[i] - slope[i]) - inner[i]) <= slack(slope[i]) + shared)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return dual.value(inner);
    }

    @Override
    double conjugateModulus() {
        return dual.modulus();
    }

    @Override
    public Form form() {
        return function.form().plusLinear(slope);
    }
}
