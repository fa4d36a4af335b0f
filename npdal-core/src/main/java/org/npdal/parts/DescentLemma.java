package org.npdal.parts;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.List;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Problem;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Term;

/**
 * The backtracking test of a gradient method: Φ(x,y) ≤ Φ(w,y) + ⟨∇ₓΦ(w,y), x − w⟩ + ‖x − w‖²/(2τ). Near a solution the
 * values differ by rounding alone, which would shrink the step for good; this test is not fooled by that.
 */
public final class DescentLemma {
    /** The rounding error of a value, relative to that value. */
    private static final double NOISE = 1e-14;

    /** A move below this share of ‖w‖ may change Φ by less than the rounding of the terms inside Φ. */
    private static final double SHORT = 1e-4;

    /** A move below this share of ‖w‖ drowns in the rounding of the gradients too. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Evaluation at;
    private final double[] move;
    private final double[] change;
    private double largest;

    /** Allocates the buffers for one run on the problem. */
    public DescentLemma(Problem problem) {
        at = problem.coupling().newEvaluation();
        move = new double[problem.primalSize()];
        change = new double[problem.primalSize()];
    }

    /** Tests the move from w to x, given the value and the gradient at (w,y). It evaluates the coupling at x. */
    public boolean holds(double[] w, double[] y, double value, double[] gradient, double[] x, double tau) {
        add(move, x, -1, w);
        at.moveTo(x);
        double squared = dot(move, move);
        double allowed = squared / (2 * tau);
        if (at.value(y) - value - dot(gradient, move) <= allowed + NOISE * Math.abs(value)) {
            return true;
        }
        double length = Math.sqrt(squared);
        double size = norm(w);
        if (length <= NEGLIGIBLE * size) {
            return true;
        }
        if (length > SHORT * size) {
            return false;
        }
        // By convexity, this test on the gradients implies the one on the values.
        at.gradientX(y, change);
        add(change, change, -1, gradient);
        return dot(change, move) <= allowed;
    }

    /**
     * States what the test guarantees, for a theorem: its condition, with the curvature 1/τ. A theorem uses a lemma of
     * its own, which evaluates the coupling at both points.
     */
    public void claim(double[] w, double[] y, double[] x, double curvature, Claims claims) {
        double[] gradient = new double[w.length];
        at.moveTo(w);
        at.gradientX(y, gradient);
        double before = at.value(y);
        at.moveTo(x);
        double after = at.value(y);
        // The terms inside Φ may be far larger than its value, and so may their rounding.
        double reach = norm(w) + norm(x);
        largest = Math.max(largest, Math.abs(before) + Math.abs(after));
        double size = largest + reach * (norm(gradient) + curvature * reach);
        double error = after - before - dot(gradient, minus(x, w));
        claims.condition(
                "the linesearch guarantee",
                new Term("Phi(x) - Phi(w) - <grad Phi(w), x - w>", error, size, List.of()),
                Term.squared("L/2 |x - w|^2", curvature / 2, x, w));
    }
}
