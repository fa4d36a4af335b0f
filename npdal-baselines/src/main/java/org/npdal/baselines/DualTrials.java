package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.dot;

import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.prox.Prox;

/**
 * The dual step of a linesearch on a matrix: y⁺ = prox(y + σK(x + θ·dx)), with Kᵀy⁺. A trial costs one product. Where f*
 * is linear or quadratic its prox is affine, so one product serves all the trials of a step.
 */
final class DualTrials {
    /** Kᵀy is then a running sum. It is made afresh this often, lest rounding gather in it. */
    private static final int REFRESH = 1024;

    private final Bilinear k;
    private final Prox fStar;
    private final Iteration owner;
    private final boolean extrapolates;
    private final double[] x;
    private final double[] y;
    private final double[] kx;
    private final double[] kty;
    private final double[] oldKx;
    private final double[] oldKty;
    private final double[] oldY;
    private final @Nullable Affine affine;
    private double moved;
    private double changed;

    /** Follows the owner's x and y. Without extrapolation, θ must be 0. */
    DualTrials(Iteration owner, Bilinear k, boolean extrapolates) {
        this.owner = owner;
        this.k = k;
        this.extrapolates = extrapolates;
        fStar = owner.problem().fStar();
        x = owner.point().x();
        y = owner.point().y();
        kx = y.clone();
        kty = x.clone();
        oldKx = y.clone();
        oldKty = x.clone();
        oldY = y.clone();
        affine = fStar.form().isQuadratic() ? new Affine() : null;
        k.multiply(x, kx);
        k.multiplyTransposed(y, kty);
    }

    /** Returns the first of the shrinking steps whose trial is accepted. Call it once x has moved. */
    double search(double first, double shrink, DoublePredicate trial) {
        copy(oldKx, kx);
        copy(oldKty, kty);
        copy(oldY, y);
        k.multiply(x, kx);
        Affine shortcut = shortcut();
        if (shortcut == null) {
            return owner.linesearch().search(first, shrink, trial);
        }
        shortcut.begin();
        double accepted = owner.linesearch().search(first, shrink, trial);
        shortcut.end();
        return accepted;
    }

    /** Moves y by one trial. */
    void step(double sigma, double theta) {
        Affine shortcut = shortcut();
        if (shortcut != null) {
            shortcut.step(sigma, theta);
            return;
        }
        for (int i = 0; i < y.length; i++) {
            y[i] = oldY[i] + sigma * (kx[i] + theta * (kx[i] - oldKx[i]));
        }
        fStar.apply(sigma, y);
        k.multiplyTransposed(y, kty);
        moved = distanceSquared(y, oldY);
        changed = distanceSquared(kty, oldKty);
    }

    /** Returns ‖dy‖² of the last trial. */
    double moved() {
        return moved;
    }

    /** Returns ‖Kᵀdy‖² of the last trial. */
    double changed() {
        return changed;
    }

    double[] kty() {
        return kty;
    }

    double[] oldY() {
        return oldY;
    }

    void state(State state) {
        if (affine != null && state.has("kty")) {
            affine.state(state);
        }
    }

    void resume() {
        if (extrapolates) {
            k.multiply(x, kx);
        }
        if (affine == null || !affine.stamp.confirms(x, y)) {
            k.multiplyTransposed(y, kty);
        }
    }

    private @Nullable Affine shortcut() {
        if (affine != null && owner.linesearch().isHeld()) {
            affine.stamp.cancel();
            return null;
        }
        return affine;
    }

    /**
     * For f*(y) = ⟨b,y⟩ + q‖y‖²/2, dy is a multiple of (1 + θ)r − θr′, where r = Kx − b − qy and r′ has the last x. Both
     * vanish at a solution, so their products keep their digits, as a difference of KᵀKx and Kᵀb would not.
     */
    private final class Affine {
        private final double q = fStar.modulus();
        private final double[] b = Smooth.linearTerm(fStar, y.length);
        private final double[] r = y.clone();
        private final double[] ktR = x.clone();
        private final double[] oldR = new double[y.length];
        private final double[] ktOldR = new double[x.length];
        private final double[] dy = y.clone();
        private final double[] ktDy = x.clone();
        private final Stamp stamp = new Stamp();

        void begin() {
            if (extrapolates && !stamp.isSet()) {
                residual(oldKx, oldR, ktOldR);
            }
            residual(kx, r, ktR);
        }

        private void residual(double[] image, double[] out, double[] ktOut) {
            add(out, image, -1, b);
            add(out, out, -q, y);
            k.multiplyTransposed(out, ktOut);
        }

        void step(double sigma, double theta) {
            double length = sigma / (1 + sigma * q);
            combine(dy, length * (1 + theta), r, -length * theta, oldR);
            combine(ktDy, length * (1 + theta), ktR, -length * theta, ktOldR);
            add(y, oldY, 1, dy);
            add(kty, oldKty, 1, ktDy);
            moved = dot(dy, dy);
            changed = dot(ktDy, ktDy);
        }

        void end() {
            add(oldR, r, -q, dy);
            add(ktOldR, ktR, -q, ktDy);
            if ((owner.steps() + 1) % REFRESH == 0) {
                k.multiplyTransposed(y, kty);
            }
            stamp.set(x, y);
        }

        void state(State state) {
            state.vector("kty", kty);
            state.vector("old-r", oldR);
            state.vector("kt-old-r", ktOldR);
            stamp.state(state);
        }
    }
}
