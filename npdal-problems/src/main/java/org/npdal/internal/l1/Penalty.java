package org.npdal.internal.l1;

/** The function weight·‖x‖₁ + ridge·‖x‖²/2, on x ≥ 0 if nonnegative. A slope is that of the loss alone. */
public record Penalty(double weight, double ridge, boolean nonnegative) {
    public static Penalty l1(double weight) {
        return new Penalty(weight, 0, false);
    }

    /** Returns how hard the slope pulls an entry away from 0. It stays there while this is at most the weight. */
    public double pull(double slope) {
        return nonnegative ? -slope : Math.abs(slope);
    }

    /** Returns the size of the least subgradient of one entry: 0 exactly where that entry is optimal. */
    public double violation(double entry, double slope) {
        return entry == 0 ? Math.max(pull(slope) - weight, 0) : Math.abs(slopeWithLoss(entry, slope));
    }

    /** Returns the slope of loss and penalty together, at an entry that is not 0. */
    double slopeWithLoss(double entry, double slope) {
        return slope + ridge * entry + Math.copySign(weight, entry);
    }

    /** Returns the best value of an entry, for a curvature that includes the ridge. */
    double minimiser(double entry, double slope, double curvature) {
        double smooth = slope + ridge * entry;
        double low = entry - (smooth + weight) / curvature;
        if (low > 0) {
            return low;
        }
        return nonnegative ? 0 : Math.min(entry - (smooth - weight) / curvature, 0);
    }
}
