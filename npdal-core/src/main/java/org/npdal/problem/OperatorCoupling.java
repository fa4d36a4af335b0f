package org.npdal.problem;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.npdal.linalg.Vectors;
import org.npdal.operator.Operator;

/** The coupling ⟨Kx,y⟩, or h(x) + ⟨Kx,y⟩. */
final class OperatorCoupling implements Coupling {
    private static final double[] NO_Y = {};

    private final Operator k;
    private final @Nullable Coupling h;

    OperatorCoupling(Operator k, @Nullable Coupling h) {
        if (h != null && (h.dualSize() != 0 || h.primalSize() != k.columns())) {
            throw new IllegalArgumentException("K has " + k.columns() + " columns, so h must take as many entries in x"
                    + " and none in y, but it takes " + h.primalSize() + " and " + h.dualSize());
        }
        this.k = k;
        this.h = h;
    }

    @Nullable
    Coupling h() {
        return h;
    }

    @Override
    public int primalSize() {
        return k.columns();
    }

    @Override
    public int dualSize() {
        return k.rows();
    }

    @Override
    public Set<Structure> structure() {
        return Set.of(h == null ? Structure.BILINEAR : Structure.SMOOTH_PLUS_BILINEAR);
    }

    @Override
    public Optional<Operator> operator() {
        return Optional.of(k);
    }

    @Override
    public Optional<Coupling> smoothPart() {
        return Optional.ofNullable(h);
    }

    @Override
    public Cost cost() {
        Cost ofH = h == null ? new Cost(0, 0, 0, 0) : h.cost();
        return new Cost(k.cost() + ofH.move(), ofH.value(), k.cost() + ofH.gradientX(), 0);
    }

    @Override
    public Evaluation newEvaluation() {
        return new Image();
    }

    private final class Image implements Evaluation {
        private final double[] product = new double[k.rows()];
        private final @Nullable Evaluation smooth = h == null ? null : h.newEvaluation();
        private final double[] slope = new double[h == null ? 0 : k.columns()];

        @Override
        public void moveTo(double[] x) {
            k.multiply(x, product);
            if (smooth != null) {
                smooth.moveTo(x);
            }
        }

        @Override
        public double value(double[] y) {
            double inner = Vectors.dot(product, y);
            return smooth == null ? inner : smooth.value(NO_Y) + inner;
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            k.multiplyTransposed(y, out);
            if (smooth != null) {
                smooth.gradientX(NO_Y, slope);
                Vectors.add(out, out, 1, slope);
            }
        }

        @Override
        public void gradientY(double[] y, double[] out) {
            Vectors.copy(out, product);
        }
    }
}
