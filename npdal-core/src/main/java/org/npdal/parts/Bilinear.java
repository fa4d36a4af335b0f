package org.npdal.parts;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.scale;

import org.jspecify.annotations.Nullable;
import org.npdal.linalg.Vectors;
import org.npdal.operator.Operator;
import org.npdal.operator.Operators;
import org.npdal.problem.Cost;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/**
 * The matrix K of a coupling ⟨Kx,y⟩ or h(x) + ⟨Kx,y⟩. Every product is counted. It uses the coupling's operator if
 * there is one, and its gradients otherwise. It serves one thread.
 */
public final class Bilinear {
    /** With an h and no operator, Kᵀy is a difference of gradients. Scaled by this, y drowns ∇h and loses no digit. */
    private static final double LARGE = 0x1p80;

    private static final double PROBE = 1e-4;

    private final Problem problem;
    private final Evaluation at;
    private final double[] zeroY;
    private final @Nullable Operator k;
    /** The x last multiplied, where moving the coupling there would also pay for h. */
    private final double @Nullable [] deferredX;

    private boolean deferred;
    private double @Nullable [] largeY;
    private double @Nullable [] slopeOfH;
    private @Nullable Evaluation atOrigin;
    private boolean moved;
    private double norm = Double.NaN;

    /** Views the problem's K, at no cost. Refuses a problem that has none. */
    public Bilinear(Problem problem) {
        if (!problem.has(Structure.SMOOTH_PLUS_BILINEAR)) {
            throw new IllegalArgumentException(
                    "the problem has no matrix K: that takes " + Structure.SMOOTH_PLUS_BILINEAR.phrase());
        }
        this.problem = problem;
        at = problem.coupling().newEvaluation();
        zeroY = new double[problem.dualSize()];
        k = problem.coupling().operator().orElse(null);
        Cost cost = problem.coupling().cost();
        deferredX = k != null && k.cost() < cost.move() + cost.gradientY() ? new double[k.columns()] : null;
    }

    /** Writes Kx into out. */
    public void multiply(double[] x, double[] out) {
        if (k != null && deferredX != null) {
            k.multiply(x, out);
            Vectors.copy(deferredX, x);
            deferred = true;
            return;
        }
        at.moveTo(x);
        moved = true;
        at.gradientY(zeroY, out);
    }

    /** Writes Kᵀy into out. */
    public void multiplyTransposed(double[] y, double[] out) {
        if (problem.has(Structure.BILINEAR) && (moved || k == null)) {
            // Through the coupling, a measurement can reuse the product.
            (moved ? at : origin()).gradientX(y, out);
        } else if (k != null) {
            k.multiplyTransposed(y, out);
        } else {
            differenceOfGradients(y, out);
        }
    }

    /** Returns K as a counted operator, to take blocks of or to build on. Its products may move {@link #at}. */
    public Operator operator() {
        return k != null
                ? k
                : Operators.of(problem.dualSize(), problem.primalSize(), this::multiply, this::multiplyTransposed);
    }

    private void differenceOfGradients(double[] y, double[] out) {
        if (slopeOfH == null || largeY == null) {
            largeY = new double[y.length];
            slopeOfH = new double[out.length];
            origin().gradientX(zeroY, slopeOfH);
        }
        scale(largeY, LARGE, y);
        origin().gradientX(largeY, out);
        combine(out, 1 / LARGE, out, -1 / LARGE, slopeOfH);
    }

    /** Returns the coupling at the x that was last multiplied, for a {@link RatioRule}. Do not move it. */
    public Evaluation at() {
        if (deferred && deferredX != null) {
            at.moveTo(deferredX);
            deferred = false;
        }
        return at;
    }

    /**
     * Returns ‖K‖, rounded up: 0 for a zero matrix or an empty y. It is {@link Operator#estimateNorm}, and
     * costs some 20 to 50 passes, once in a run.
     */
    public double norm() {
        if (Double.isNaN(norm)) {
            norm = problem.dualSize() == 0 ? 0 : problem.once("the norm of K", this::estimateNorm);
        }
        return norm;
    }

    /** Returns the τ for which τ·βτ·‖K‖² = 1. A zero K allows any step, and is treated as if its norm were 1. */
    public double criticalStep(double beta) {
        return 1 / (Math.sqrt(beta) * (norm() > 0 ? norm() : 1));
    }

    /**
     * Returns the largest curvature of h at x, rounded up and as costly as {@link #norm}. For a quadratic h that is the
     * Lipschitz constant of ∇h; another h may curve more elsewhere.
     */
    public double curvature(double[] x) {
        if (problem.has(Structure.BILINEAR)) {
            return 0;
        }
        Evaluation near = problem.coupling().at(x);
        double[] slope = new double[x.length];
        near.gradientX(zeroY, slope);
        double length = PROBE * (1 + Vectors.norm(x));
        return Curvature.largestEigenvalue(x.length, (direction, out) -> {
            add(out, x, length, direction);
            near.moveTo(out);
            near.gradientX(zeroY, out);
            combine(out, 1 / length, out, -1 / length, slope);
        });
    }

    private double estimateNorm() {
        // A view of its own leaves at() where it was.
        return Curvature.requireFinite(new Bilinear(problem).operator().estimateNorm());
    }

    private Evaluation origin() {
        if (atOrigin == null) {
            atOrigin = problem.coupling().at(new double[problem.primalSize()]);
        }
        return atOrigin;
    }
}
