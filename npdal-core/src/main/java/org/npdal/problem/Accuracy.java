package org.npdal.problem;

import java.util.Locale;

/**
 * How good a point is. The three parts of the residual are relative, and NaN where a measure does not tell them apart.
 *
 * @param objective the objective in the problem's own sense, its constant included
 * @param residual what the tolerance is compared with: the largest of the three parts
 * @param infeasibility the mean amount by which the constraints are violated; 0 where the problem names none
 * @param primalResidual the error in the conditions on y, which for constraints is their violation
 * @param dualResidual the error in the conditions on x
 * @param gap the duality gap, or what the residuals suggest of the error in the objective
 * @param basis which of these two the gap is
 */
public record Accuracy(
        double objective,
        double residual,
        double infeasibility,
        double primalResidual,
        double dualResidual,
        double gap,
        Basis basis) {
    /** An objective below this share of its scale counts as 0. */
    private static final double NEAR_ZERO = 1e-3;

    /** Takes a residual of which no more is said. */
    public Accuracy(double objective, double residual, double infeasibility) {
        this(objective, residual, infeasibility, Double.NaN, Double.NaN, Double.NaN, Basis.UNSTATED);
    }

    /** Returns the accuracy with these relative errors. One that is NaN, or an objective that is not finite, fails. */
    public static Accuracy of(
            double objective, double infeasibility, double primal, double dual, double gap, Basis basis) {
        double largest = Math.max(Math.max(primal, dual), gap);
        boolean measured = Double.isFinite(objective) && !Double.isNaN(largest);
        return new Accuracy(
                objective, measured ? largest : Double.POSITIVE_INFINITY, infeasibility, primal, dual, gap, basis);
    }

    /**
     * Judges a duality gap between two feasible points, in any units: against |objective| + scale/1000.
     *
     * @param gap the objective's distance from a bound on the optimum. Its sign is ignored, so one that is negative by
     *     more than rounding fails.
     * @param scale a size of the objective that the data gives, such as its value at 0. It stands in for an optimum
     *     near 0. It must change with the objective's units, and must not grow with the iterate.
     */
    public static Accuracy ofGap(double objective, double gap, double scale) {
        double relative = gap == 0 ? 0 : Math.abs(gap) / (Math.abs(objective) + NEAR_ZERO * Math.abs(scale));
        return of(objective, 0, 0, 0, relative, Basis.DUALITY_GAP);
    }

    /** Returns this accuracy for a point that misses its constraints by this share of their own terms. */
    public Accuracy withPrimalResidual(double relative, double meanViolation) {
        double largest = Double.isNaN(relative) ? Double.POSITIVE_INFINITY : Math.max(residual, relative);
        return new Accuracy(objective, largest, meanViolation, relative, dualResidual, gap, basis);
    }

    /** What a small residual rests on. */
    public enum Basis {
        /** A bound on the optimum, which proves how far the objective can be from it. */
        DUALITY_GAP,
        /** The conditions for a solution nearly hold. On an ill-conditioned problem the error can be larger. */
        RESIDUALS,
        /** The problem's own measure does not say. */
        UNSTATED;

        /** Returns the word that JSON uses, such as {@code duality_gap}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
