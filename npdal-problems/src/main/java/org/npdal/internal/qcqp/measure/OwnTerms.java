package org.npdal.internal.qcqp.measure;

import java.util.Arrays;
import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;

/**
 * Judges each row and variable of a program at one point against the {@link TermSizes terms} that it sums itself, so
 * that neither units nor a large number elsewhere can make an error look small.
 *
 * <p>A real program has variables so cheap that they hardly matter, and are not resolved. So an error in optimality
 * also passes if its effect is small beside the objective of its own block. A violation never does.
 */
final class OwnTerms {
    /** A large value may be an offset, so it counts as no more than this, or than its share {@link #FINEST}. */
    private static final double LARGE = 100;

    private static final double FINEST = 1e-3;
    /** The least share by which an offset counts: in a single error, in a product of two, and in a quadratic row. */
    private static final double LEAST_SHARE = 1e-2;

    private static final double LEAST_SHARE_IN_PRODUCTS = 1e-6;
    private static final double LEAST_SHARE_IN_SQUARES = 1e-7;
    /** The promise is 100 tolerances: a small error spends a factor of 10 of that. */
    private static final double WEIGHT = 0.1;

    private static final double ROUNDING = 1e-16;

    private final Frame frame;
    private final MeasureScales scales;
    private final double[] x;
    private final double[] y;
    private final TermSizes single;
    private final TermSizes paired;

    /** The last argument is the gradient of the objective alone. */
    OwnTerms(Functions functions, Frame frame, MeasureScales scales, double[] x, double[] y, double[] objectiveSlopes) {
        this.frame = frame;
        this.scales = scales;
        this.x = x;
        this.y = y;
        double[] shares = new double[x.length];
        double[] finer = new double[x.length];
        double[] inSquares = new double[x.length];
        boolean[] withoutOffset = new boolean[x.length];
        double[] curved = scales.diagonal.clone();
        for (int j = 0; j < y.length; j++) {
            double weight = Math.abs(y[j]);
            functions.forEachDiagonal(j + 1, (i, value) -> curved[i] += weight * Math.abs(value));
        }
        for (int i = 0; i < x.length; i++) {
            // A variable that is far from 0, but near its bounds and near where its own cost is least, has an offset.
            double span = MeasureScales.size(x[i] - frame.lower()[i], x[i] - frame.upper()[i])
                    + (curved[i] > 0 ? Math.abs(objectiveSlopes[i]) / curved[i] : 0);
            double own = x[i] == 0 ? 1 : Math.min(1, span / Math.abs(x[i]));
            withoutOffset[i] = x[i] != 0 && own > LEAST_SHARE;
            shares[i] = Math.min(Math.max(own, LEAST_SHARE), Math.max(LARGE / Math.abs(x[i]), FINEST));
            finer[i] = Math.min(Math.max(own, LEAST_SHARE_IN_PRODUCTS), shares[i]);
            inSquares[i] = Math.min(Math.max(own * own, LEAST_SHARE_IN_SQUARES), shares[i]);
        }
        single = new TermSizes(
                functions, frame, scales, x, y, curved, new TermSizes.Shares(shares, inSquares, withoutOffset));
        paired = Arrays.equals(shares, finer)
                ? single
                : new TermSizes(
                        functions, frame, scales, x, y, curved, new TermSizes.Shares(finer, inSquares, withoutOffset));
    }

    /** Returns the worst violation of a row or of a variable's bound, with what rounding may hide. */
    double primal(double[] rowValues) {
        double worst = 0;
        for (int j = 0; j < y.length; j++) {
            double violation = Math.max(rowValues[j] - frame.rowUpper()[j], frame.rowLower()[j] - rowValues[j]);
            worst = Math.max(worst, share(violation + ROUNDING * single.rowTerms[j], single.rowUnits[j]));
        }
        for (int i = 0; i < x.length; i++) {
            worst = Math.max(
                    worst, share(Math.max(x[i] - frame.upper()[i], frame.lower()[i] - x[i]), single.xUnits[i]));
        }
        return weighed(worst);
    }

    /** Returns the worst slope of the Lagrangian, each weighed by its variable's room to follow it. */
    double dual(double[] slopes) {
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            double blur = ROUNDING * single.priceTerms[i];
            worst = Math.max(worst, slopeError(i, slopes[i] + blur, x[i] - frame.lower()[i]));
            worst = Math.max(worst, slopeError(i, blur - slopes[i], frame.upper()[i] - x[i]));
        }
        return weighed(worst);
    }

    private double slopeError(int i, double slope, double room) {
        if (slope <= 0 || room <= 0) {
            return 0;
        }
        double either = Math.min(share(slope, single.priceUnits[i]), share(room, single.xUnits[i]));
        double product = share(slope, paired.priceUnits[i]) * share(room, paired.xUnits[i]);
        double effect = slope * Math.min(room, Math.max(Math.abs(x[i]), scales.reach[i]));
        return Math.min(Math.min(either, product), share(effect, paired.stakes[i]));
    }

    /** Returns the worst product of a row's multiplier and its slack. */
    double complementarity(double[] rowValues) {
        double worst = 0;
        for (int j = 0; j < y.length; j++) {
            if (y[j] != 0) {
                double size = Math.abs(y[j]);
                double slack = Math.abs(rowValues[j] - (y[j] > 0 ? frame.rowUpper() : frame.rowLower())[j]);
                double either = Math.min(share(size, single.yUnits[j]), share(slack, single.rowUnits[j]));
                double product = share(size, paired.yUnits[j]) * share(slack, paired.rowUnits[j]);
                worst = Math.max(worst, Math.min(Math.min(either, product), share(size * slack, paired.rowStakes[j])));
            }
        }
        return weighed(worst);
    }

    /** Returns the size of the terms that the Lagrangian sums. */
    double objectiveTerms() {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += single.priceTerms[i] * Math.abs(x[i]);
        }
        return sum;
    }

    /** Returns a size of the objective that does not vanish with x. */
    double objectiveScale() {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (single.priceTerms[i] + scales.sizes.prices[i]) * (Math.abs(x[i]) + scales.sizes.variables[i]);
        }
        return sum;
    }

    /** An error of 1 stays 1, so that no tolerance passes it. */
    private static double weighed(double error) {
        return error * Math.max(WEIGHT, error);
    }

    private static double share(double error, double unit) {
        return error <= 0 ? 0 : error >= unit ? 1 : error / unit;
    }
}
