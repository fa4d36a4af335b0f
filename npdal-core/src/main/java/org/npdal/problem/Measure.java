package org.npdal.problem;

/**
 * Measures a point without knowing a solution or a step size. A residual of 1e-8 should put the objective within 1e-6
 * of the optimum, relative to its size, in any units. An instance serves one run, so it may keep buffers.
 */
@FunctionalInterface
public interface Measure {
    /** Measures the point, given the coupling at its x. Changes neither. */
    Accuracy of(Point point, Evaluation at);

    /**
     * Returns a lower bound on the residual that is much cheaper than {@link #of}, or else 0. The loop measures in full
     * only once this is within the tolerance.
     */
    default double lowerBound(Point point, Evaluation at) {
        return 0;
    }

    /** Returns whether {@link #lowerBound} is above the tolerance. A part of the work often shows that. */
    default boolean rulesOut(Point point, Evaluation at, double tolerance) {
        return lowerBound(point, at) > tolerance;
    }
}
