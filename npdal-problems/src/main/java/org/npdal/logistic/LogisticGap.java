package org.npdal.logistic;

import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm1;
import static org.npdal.linalg.Vectors.normInf;

import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;

/**
 * A duality gap from h(x) and ∇h(x) alone. Both h ≥ 0 and h ≥ its tangent at x, so for s in [0,1] also h(u) ≥ s·(h(x)
 * + ⟨∇h(x), u − x⟩). Once s·‖∇h(x)‖∞ ≤ weight the penalty outweighs the term in u, which leaves s·(h(x) − ⟨∇h(x),x⟩)
 * as a lower bound on the optimum. At a solution s = 1 and the bound is attained.
 *
 * <p>That bound gives up (1 − s)·h(x), so under a small weight it would ask for more digits than ∇h has. There the dual
 * point of the scaled slopes is valued row by row, which gives up only a multiple of (1 − s)².
 */
final class LogisticGap implements Measure {
    /** The weight counts as small where the penalty is below this share of the loss. */
    private static final double SMALL = 0.01;

    private static final double ROWS = 1000;

    private final LogisticLoss smooth;
    private final double weight;
    private final double[] gradient;

    LogisticGap(LogisticLoss smooth, double weight) {
        this.smooth = smooth;
        this.weight = weight;
        gradient = new double[smooth.primalSize()];
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        at.gradientX(point.y(), gradient);
        return of(point.x(), at.value(point.y()), gradient);
    }

    Accuracy of(double[] x, double loss, double[] gradient) {
        double penalty = weight * norm1(x);
        double steepest = normInf(gradient);
        double s = steepest <= weight ? 1 : weight / steepest;
        double givenUp = (1 - s) * loss;
        if (s > 0.5 && s < 1 && penalty < SMALL * loss) {
            givenUp = Math.min(givenUp, smooth.costOfScalingSlopes(x, s));
        }
        double gap = givenUp + (penalty + s * dot(gradient, x));
        double objective = loss + penalty;
        // The bound 0 is always there, so the gap is at most the objective.
        // The unit is the objective plus about the loss of one row, whether the loss is summed or averaged.
        return Accuracy.ofGap(objective, Math.min(Math.max(gap, 0), objective), ROWS * smooth.factor());
    }
}
