package org.npdal.internal.qcqp.measure;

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
    /** The promise is 100 tolerances: a small error spends a factor of 10 of that. */
    private static final double WEIGHT = 0.1;

    private static final double ROUNDING = 1e-16;

    private final Frame frame;
    private final MeasureScales scales;
    private final double[] x;
    private final double[] y;
    private final TermSizes terms;
    private final TermSizes.Units single;
    private final TermSizes.Units paired;

    /** The last argument is the gradient of the objective alone. */
    OwnTerms(Functions functions, Frame frame, MeasureScales scales, double[] x, double[] y, double[] objectiveSlopes) {
        this.frame = frame;
        this.scales = scales;
        this.x = x;
        this.y = y;
        terms = new TermSizes(functions, frame, scales, x, y, objectiveSlopes);
        single = terms.single;
        paired = terms.paired;
    }

    /** Returns the worst violation of a row or of a variable's bound, with what rounding may hide. */
    double primal(double[] rowValues) {
        double worst = 0;
        for (int j = 0; j < y.length; j++) {
            double violation = Math.max(rowValues[j] - frame.rowUpper()[j], frame.rowLower()[j] - rowValues[j]);
            worst = Math.max(worst, share(violation + ROUNDING * terms.rowTerms[j], single.rows[j]));
        }
        for (int i = 0; i < x.length; i++) {
            if (x[i] > frame.upper()[i] || x[i] < frame.lower()[i]) {
                double excess = Math.max(x[i] - frame.upper()[i], frame.lower()[i] - x[i]);
                worst = Math.max(worst, share(excess, single.variable(i)));
            }
        }
        return weighed(worst);
    }

    /** Returns the worst slope of the Lagrangian, each weighed by its variable's room to follow it. */
    double dual(double[] slopes) {
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            double blur = ROUNDING * terms.priceTerms[i];
            worst = withSlope(worst, i, slopes[i] + blur, x[i] - frame.lower()[i]);
            worst = withSlope(worst, i, blur - slopes[i], frame.upper()[i] - x[i]);
        }
        return weighed(worst);
    }

    private double withSlope(double worst, int i, double slope, double room) {
        // Most entries are plainly no worse, which saves the divisions.
        if (slope <= worst * single.prices[i] || room <= worst * single.variable(i)) {
            return worst;
        }
        double either = Math.min(share(slope, single.prices[i]), share(room, single.variable(i)));
        double product = share(slope, paired.prices[i]) * share(room, paired.variable(i));
        double effect = slope * Math.min(room, Math.max(Math.abs(x[i]), scales.reach[i]));
        return Math.max(worst, Math.min(Math.min(either, product), share(effect, terms.stakes[i])));
    }

    /** Returns the worst product of a row's multiplier and its slack. */
    double complementarity(double[] rowValues) {
        double worst = 0;
        for (int j = 0; j < y.length; j++) {
            double size = Math.abs(y[j]);
            double slack = Math.abs(rowValues[j] - (y[j] > 0 ? frame.rowUpper() : frame.rowLower())[j]);
            if (size != 0 && !(slack <= worst * single.rows[j])) {
                TermSizes.Multiplier unit = terms.multiplier(j);
                double either = Math.min(share(size, unit.single()), share(slack, single.rows[j]));
                double product = share(size, unit.paired()) * share(slack, paired.rows[j]);
                worst = Math.max(worst, Math.min(Math.min(either, product), share(size * slack, unit.stake())));
            }
        }
        return weighed(worst);
    }

    /** Returns the size of the terms that the Lagrangian sums. Multipliers that run away add nothing to it. */
    double objectiveTerms() {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += terms.plausiblePrice(i) * Math.abs(x[i]);
        }
        return sum;
    }

    /** Returns a size of the objective that does not vanish with x. */
    double objectiveScale() {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (terms.plausiblePrice(i) + scales.sizes.prices[i]) * (Math.abs(x[i]) + scales.sizes.variables[i]);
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
