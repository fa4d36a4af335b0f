package org.npdal.internal.trace;

import java.util.Optional;
import java.util.Set;
import org.npdal.internal.certificate.Calls.Constants;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;
import org.npdal.operator.Operator;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Form;
import org.npdal.prox.Prox;

/**
 * An oracle as a {@link Problem}. The method and each replay of its theorem get the same one, as under the monitor, so
 * they share what it computes once. Only the oracle behind it changes, and with it the lengths of the vectors.
 */
final class Facade {
    private final Kind kind;
    private final boolean unconstrained;
    private final Constants constants;
    private final Problem problem;
    private Oracle oracle;
    private boolean modulusAsked;
    private boolean normAsked;
    private boolean lipschitzAsked;
    private boolean formAsked;

    Facade(Specimen specimen, Constants constants, Oracle first) {
        kind = specimen.kind();
        unconstrained = specimen.unconstrained();
        this.constants = constants;
        oracle = first;
        Problem plain = kind == Kind.COMPOSITE
                ? Problem.composite(new Function(Side.X), new Phi())
                : Problem.saddle(new Function(Side.X), new Phi(), new Function(Side.Y));
        if (specimen.lipschitz()) {
            plain = plain.withLipschitz(run -> {
                lipschitzAsked = true;
                return constants.lipschitz();
            });
        }
        problem = new Meter().watch(plain);
        modulusAsked = false;
        formAsked = false;
    }

    Problem problem() {
        return problem;
    }

    void use(Oracle other) {
        oracle = other;
    }

    /** Returns the constants that were asked for. A proof must not rest on one that the steps were chosen without. */
    Constants asked(boolean probed) {
        return new Constants(
                modulusAsked ? constants.modulus() : 0,
                modulusAsked ? constants.dualModulus() : 0,
                kind.hasMatrix() && (normAsked || probed) ? constants.norm() : Double.POSITIVE_INFINITY,
                lipschitzAsked ? constants.lipschitz() : Double.POSITIVE_INFINITY);
    }

    boolean askedForm() {
        return formAsked;
    }

    private final class Function implements Prox {
        private final Side side;

        Function(Side side) {
            this.side = side;
        }

        @Override
        public void apply(double step, double[] v) {
            oracle.prox(side, step, v);
        }

        @Override
        public double value(double[] x) {
            return oracle.value(side, x);
        }

        @Override
        public Form form() {
            formAsked |= !unconstrained;
            return unconstrained ? Form.QUADRATIC : Form.UNKNOWN;
        }

        @Override
        public double modulus() {
            modulusAsked = true;
            return side == Side.X ? constants.modulus() : constants.dualModulus();
        }
    }

    private final class Phi implements Coupling {
        @Override
        public int primalSize() {
            return oracle.size(Side.X);
        }

        @Override
        public int dualSize() {
            return oracle.size(Side.Y);
        }

        @Override
        public Set<Structure> structure() {
            return switch (kind) {
                case GENERAL, COMPOSITE -> Set.of();
                case LINEAR_IN_Y -> Set.of(Structure.LINEAR_IN_Y);
                case SMOOTH_PLUS_BILINEAR -> Set.of(Structure.SMOOTH_PLUS_BILINEAR);
                case BILINEAR -> Set.of(Structure.BILINEAR);
            };
        }

        @Override
        public Optional<Operator> operator() {
            return kind.hasMatrix() ? Optional.of(new Matrix()) : Optional.empty();
        }

        @Override
        public Evaluation newEvaluation() {
            return new At();
        }
    }

    private final class Matrix implements Operator {
        @Override
        public int rows() {
            return oracle.size(Side.Y);
        }

        @Override
        public int columns() {
            return oracle.size(Side.X);
        }

        @Override
        public void multiply(double[] x, double[] out) {
            oracle.product(Side.X, x, out);
        }

        @Override
        public void multiplyTransposed(double[] y, double[] out) {
            oracle.product(Side.Y, y, out);
        }

        @Override
        public double normBound() {
            normAsked = true;
            return constants.norm();
        }
    }

    private final class At implements Evaluation {
        private double[] x = {};

        @Override
        public void moveTo(double[] to) {
            x = to.clone();
        }

        @Override
        public double value(double[] y) {
            return oracle.coupling(x, y);
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            oracle.gradient(Side.X, x, y, out);
        }

        @Override
        public void gradientY(double[] y, double[] out) {
            oracle.gradient(Side.Y, x, y, out);
        }

        @Override
        public double exactLinearizationError(double[] from, double[] to) {
            return oracle.linearizationError(x, from, to);
        }
    }
}
