package org.npdal.robust;

import org.npdal.linalg.Vectors;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/**
 * A duality gap. The objective is L at the worst weights for x, which are a projection. By strong convexity no x brings
 * L(·,y) more than ‖∇ₓL‖²/(2·ridge) below L(x,y), which bounds the optimum from below.
 */
final class RobustGap implements Measure {
    private static final Prox SIMPLEX = Proxes.simplex();

    private final double ridge;
    private final double penalty;
    private final double[] slope;
    private final double[] losses;
    private final double[] worst;

    RobustGap(int features, int samples, double ridge, double penalty) {
        this.ridge = ridge;
        this.penalty = penalty;
        slope = new double[features];
        losses = new double[samples];
        worst = new double[samples];
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        double[] x = point.x();
        at.gradientY(point.y(), losses);
        at.gradientX(point.y(), slope);
        Vectors.add(slope, slope, ridge, x);
        double highest = Vectors.normInf(losses);
        if (penalty > 0) {
            for (int i = 0; i < worst.length; i++) {
                worst[i] = (losses[i] - highest) / penalty;
            }
            SIMPLEX.apply(1, worst);
            highest = payoff(worst);
        }
        // The simplex's value is +∞ at a y outside it, which gives no bound.
        double gap = highest - payoff(point.y()) + Vectors.dot(slope, slope) / (2 * ridge) + SIMPLEX.value(point.y());
        return Accuracy.ofGap(highest + ridge * Vectors.dot(x, x) / 2, gap, 0);
    }

    private double payoff(double[] y) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            double shift = y[i] - 1.0 / y.length;
            sum += y[i] * losses[i] - penalty * shift * shift / 2;
        }
        return sum;
    }
}
