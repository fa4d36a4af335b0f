package org.npdal.prox;

/** A function f that also knows the prox and the value of f*, so that one class serves as both. */
abstract class ConjugatePair implements Prox {
    static final int ANY_LENGTH = -1;

    private final int length;

    ConjugatePair(int length) {
        this.length = length;
    }

    abstract void prox(double step, double[] v);

    abstract double at(double[] x);

    abstract void conjugateProx(double step, double[] v);

    abstract double conjugateAt(double[] y);

    double conjugateModulus() {
        return 0;
    }

    /** Returns how far outside a set of this scale a point may be: an average of many steps gathers rounding. */
    static double slack(double scale) {
        return 1e-10 * Math.abs(scale) + 1e-14;
    }

    static double indicator(boolean inside) {
        return inside ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public final void apply(double step, double[] v) {
        prox(checked(step), checked(v));
    }

    @Override
    public final double value(double[] x) {
        return at(checked(x));
    }

    @Override
    public final double conjugateValue(double[] y) {
        return conjugateAt(checked(y));
    }

    @Override
    public final Prox conjugate() {
        return new Conjugate();
    }

    // A step that has underflowed or become NaN is a numerical outcome, which the solver reports as a status.
    private static double checked(double step) {
        if (step < 0) {
            throw new IllegalArgumentException("the step of a prox must be above 0, not " + step);
        }
        return step;
    }

    private double[] checked(double[] v) {
        if (length != ANY_LENGTH && v.length != length) {
            throw new IllegalArgumentException(
                    "a prox operator built for " + length + " entries was given a vector of " + v.length);
        }
        return v;
    }

    private final class Conjugate implements Prox {
        @Override
        public void apply(double step, double[] v) {
            conjugateProx(checked(step), checked(v));
        }

        @Override
        public double value(double[] y) {
            return conjugateAt(checked(y));
        }

        @Override
        public double modulus() {
            return conjugateModulus();
        }

        @Override
        public Form form() {
            return ConjugatePair.this.form().conjugate();
        }

        @Override
        public double conjugateValue(double[] x) {
            return at(checked(x));
        }

        @Override
        public Prox conjugate() {
            return ConjugatePair.this;
        }
    }
}
