package org.npdal.logistic;

/** Each row's margin m, with the negative slope and the curvature there of its loss log(1 + exp(−m)). */
final class RowLosses {
    /** A badly misclassified row pulls with no curvature to speak of. This share of its pull keeps steps finite. */
    private static final double LEAST_CURVATURE = 1e-6;

    /** For a shorter move a difference of losses is mostly rounding, and the bound from the curvature is tight. */
    private static final double SHORT_MOVE = 0.01;

    final double[] margins;
    final double[] pulls;
    final double[] curvatures;
    private final double[] tails;

    RowLosses(int rows) {
        margins = new double[rows];
        pulls = new double[rows];
        curvatures = new double[rows];
        tails = new double[rows];
    }

    /** Brings the rest up to date with the margins. */
    void differentiate() {
        for (int i = 0; i < margins.length; i++) {
            tails[i] = Math.exp(-Math.abs(margins[i]));
        }
        for (int i = 0; i < margins.length; i++) {
            double share = 1 / (1 + tails[i]);
            pulls[i] = share * Math.max(tails[i], Math.copySign(1, -margins[i]));
            curvatures[i] = Math.max(share * share * tails[i], LEAST_CURVATURE * pulls[i]);
        }
    }

    double sum() {
        return LogisticLoss.sum(margins, tails);
    }

    /** Bounds how far the summed loss at the other margins lies above its tangent here, without a logarithm. */
    double excessBound(RowLosses there) {
        double sum = 0;
        for (int i = 0; i < margins.length; i++) {
            sum += excessBound(i, there);
        }
        return sum;
    }

    /** Bounds that excess more tightly: exactly, but for the rows that barely move. */
    double excess(RowLosses there) {
        double sum = 0;
        for (int i = 0; i < margins.length; i++) {
            double move = there.margins[i] - margins[i];
            if (Math.abs(move) < SHORT_MOVE) {
                sum += excessBound(i, there);
            } else {
                sum += Math.max(-there.margins[i], 0)
                        - Math.max(-margins[i], 0)
                        + Math.log1p((there.tails[i] - tails[i]) / (1 + tails[i]))
                        + pulls[i] * move;
            }
        }
        return sum;
    }

    /** The lesser of the bounds from the largest curvature on the way and from convexity. */
    private double excessBound(int i, RowLosses there) {
        double move = Math.abs(there.margins[i] - margins[i]);
        double curvature = margins[i] * there.margins[i] < 0 ? 0.25 : Math.max(curvatures[i], there.curvatures[i]);
        return move * Math.min(move * curvature / 2, Math.abs(there.pulls[i] - pulls[i]));
    }
}
