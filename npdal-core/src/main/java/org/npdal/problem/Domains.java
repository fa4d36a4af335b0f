package org.npdal.problem;

import static org.npdal.linalg.Vectors.copy;

import org.npdal.prox.Prox;

/** What the prox of a function tells of its domain. */
final class Domains {
    /** A prox with so short a step is the projection on the domain. */
    private static final double VANISHING_STEP = 1e-100;

    /** A point that a projection moves by less than this share of its length is inside, up to rounding. */
    private static final double ROUNDING = 0x1p-50;

    /** Newton's method ends on a face in a few rounds, and gains digits quadratically on a curved boundary. */
    private static final int MOST_ROUNDS = 30;

    /** So short a step moves an entry that is inside by less than this. */
    private static final double TRACE = 1e-60;

    private Domains() {}

    /** Moves a vector that is outside to the nearest point inside. A barrier has none, and gets a prox step of 1. */
    static void enter(Prox function, double[] v) {
        try {
            if (Double.isFinite(function.value(v))) {
                return;
            }
        } catch (UnsupportedOperationException conjugateOfUnknownValue) {
            function.apply(VANISHING_STEP, v);
            return;
        }
        double[] nearest = v.clone();
        double[] nearer = v.clone();
        try {
            function.apply(VANISHING_STEP, nearest);
            function.apply(VANISHING_STEP * VANISHING_STEP, nearer);
            for (int i = 0; i < v.length; i++) {
                nearest[i] = Math.abs(nearest[i] - v[i]) < TRACE ? v[i] : nearest[i];
            }
            double value = function.value(nearest);
            if (Double.isFinite(value) && Math.abs(value - function.value(nearer)) <= TRACE + 1e-9 * Math.abs(value)) {
                copy(v, nearest);
                return;
            }
        } catch (NumericalFailure tooShortAStep) {
            // The step of 1 below reports a prox that fails at any step.
        }
        function.apply(1, v);
    }

    /** Writes into out the point of the domain that is nearest to v. */
    static void project(Prox function, double[] v, double[] out) {
        copy(out, v);
        function.apply(VANISHING_STEP, out);
    }

    /**
     * Returns the largest t in (0,1] for which t·v is in the domain, and writes t·v into out. Returns 0 if there is none.
     * This is Newton's method on the distance, which is convex in t: each round goes to the plane that supports the
     * domain at the projection.
     */
    static double shrinkInto(Prox function, double[] v, double[] out) {
        double t = 1;
        for (int round = 0; round < MOST_ROUNDS && t > 0; round++) {
            for (int i = 0; i < v.length; i++) {
                out[i] = t * v[i];
            }
            function.apply(VANISHING_STEP, out);
            double squared = 0;
            double slope = 0;
            double size = 0;
            for (int i = 0; i < v.length; i++) {
                double outside = t * v[i] - out[i];
                squared += outside * outside;
                slope += outside * v[i];
                size += v[i] * v[i];
            }
            if (squared <= ROUNDING * ROUNDING * t * t * size) {
                return t;
            }
            // A cone's plane passes through 0, where rounding leaves a crumb of t.
            double next = slope > 0 ? t - squared / slope : 0;
            t = next > 1e-12 * t ? next : 0;
        }
        return 0;
    }
}
