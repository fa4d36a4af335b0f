package org.npdal.problem;

import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.isFinite;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.npdal.operator.Operator;

/** Counts and guards a coupling's calls, and remembers the method's latest so that a measurement can reuse them. */
final class MeteredCoupling implements Coupling {
    /** Beyond this a number that is not finite comes from overflow, and not from the edge of a domain. */
    private static final double RUNAWAY = 1e50;

    private final Meter meter;
    private final Coupling inner;
    private final Cost cost;
    private final boolean gradientIgnoresX;
    private @Nullable Metered latest;
    private @Nullable Metered spare;

    MeteredCoupling(Meter meter, Problem problem) {
        this(meter, problem.coupling(), problem.has(Structure.BILINEAR));
    }

    private MeteredCoupling(Meter meter, Coupling inner, boolean gradientIgnoresX) {
        this.meter = meter;
        this.inner = inner;
        cost = inner.cost();
        this.gradientIgnoresX = gradientIgnoresX;
    }

    @Override
    public int primalSize() {
        return inner.primalSize();
    }

    @Override
    public int dualSize() {
        return inner.dualSize();
    }

    @Override
    public Set<Structure> structure() {
        return inner.structure();
    }

    @Override
    public Optional<Operator> operator() {
        return inner.operator().map(k -> new MeteredOperator(meter, k));
    }

    @Override
    public Optional<Coupling> smoothPart() {
        return inner.smoothPart().map(h -> new MeteredCoupling(meter, h, false));
    }

    @Override
    public Cost cost() {
        return cost;
    }

    @Override
    public Evaluation newEvaluation() {
        return new Metered();
    }

    Evaluation borrow(double[] x) {
        if (latest != null && Arrays.equals(latest.here, x)) {
            return latest;
        }
        if (spare == null) {
            spare = new Metered();
        } else if (Arrays.equals(spare.here, x)) {
            return spare;
        }
        spare.moveTo(x);
        return spare;
    }

    private final class Metered implements Evaluation {
        private final Evaluation evaluation = inner.newEvaluation();
        private final double[] here = new double[primalSize()];
        private final double[] gradient = new double[primalSize()];
        private final double[] gradientAt = new double[dualSize()];
        private boolean hasGradient;
        private boolean moved;

        @Override
        public void moveTo(double[] x) {
            if (!isFinite(x)) {
                throw NumericalFailure.diverged("x overflowed");
            }
            meter.add(cost.move());
            evaluation.moveTo(x);
            copy(here, x);
            moved = true;
            hasGradient &= gradientIgnoresX;
            if (!meter.isPaused() && this != spare) {
                latest = this;
            }
        }

        @Override
        public double value(double[] y) {
            charge(cost.value());
            double value = evaluation.value(y);
            if (isRefused(value)) {
                throw failure("the coupling's value returned " + value, y);
            }
            return value;
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            charge(cost.gradientX());
            if (meter.isPaused() && hasGradient && Arrays.equals(gradientAt, y)) {
                copy(out, gradient);
                return;
            }
            evaluation.gradientX(y, out);
            requireFinite("x", y, out);
            copy(gradient, out);
            copy(gradientAt, y);
            hasGradient = true;
        }

        @Override
        public void gradientY(double[] y, double[] out) {
            charge(cost.gradientY());
            evaluation.gradientY(y, out);
            requireFinite("y", y, out);
        }

        @Override
        public double exactLinearizationError(double[] from, double[] to) {
            return evaluation.exactLinearizationError(from, to);
        }

        private void requireFinite(String variable, double[] y, double[] gradient) {
            if (isFinite(gradient)) {
                return;
            }
            for (int i = 0; i < gradient.length; i++) {
                if (isRefused(gradient[i])) {
                    throw failure(
                            "the coupling's gradient in " + variable + " returned " + gradient[i] + " in entry " + i,
                            y);
                }
            }
        }

        /** A measurement or a check may look at an infinite number. A method can make nothing of one. */
        private boolean isRefused(double number) {
            return !Double.isFinite(number) && (Double.isNaN(number) || !meter.isPaused());
        }

        private NumericalFailure failure(String cause, double[] y) {
            return normInf(here) < RUNAWAY && normInf(y) < RUNAWAY
                    ? NumericalFailure.outsideDomain(cause)
                    : NumericalFailure.diverged(cause);
        }

        private void charge(double passes) {
            if (!moved) {
                throw new IllegalStateException("a new evaluation is at no x: call moveTo first");
            }
            meter.add(passes);
        }
    }
}
