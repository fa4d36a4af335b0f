package org.npdal.problem;

import org.npdal.linalg.Vectors;
import org.npdal.prox.Prox;

/** The way into the domain of a function that is known by its prox. */
final class Domain {
    /** With so short a step a prox is the projection on the domain, in any units. */
    private static final double VANISHING = 1e-100;

    private static final double TRACE = 1e-60;

    private Domain() {}

    /** Moves a vector that is outside to the nearest point inside. A barrier has none, and gets a prox step of 1. */
    static void enter(Prox function, double[] v) {
        if (Double.isFinite(function.value(v))) {
            return;
        }
        double[] nearest = v.clone();
        double[] nearer = v.clone();
        try {
            function.apply(VANISHING, nearest);
            function.apply(VANISHING * VANISHING, nearer);
            for (int i = 0; i < v.length; i++) {
                nearest[i] = Math.abs(nearest[i] - v[i]) < TRACE ? v[i] : nearest[i];
            }
            double value = function.value(nearest);
            if (Double.isFinite(value) && Math.abs(value - function.value(nearer)) <= TRACE + 1e-9 * Math.abs(value)) {
                Vectors.copy(v, nearest);
                return;
            }
        } catch (NumericalFailure tooShortAStep) {
            // The step of 1 below reports a prox that fails at any step.
        }
        function.apply(1, v);
    }
}
