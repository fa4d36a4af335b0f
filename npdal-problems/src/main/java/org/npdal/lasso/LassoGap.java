package org.npdal.lasso;

import org.npdal.internal.l1.Penalty;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.prox.Prox;

/**
 * The duality gap at s·u, where u is y, or Ax − b in the composite form, and s ≤ 1 shrinks u until no slope exceeds the
 * weight. With a ridge s = 1 is feasible too. No two objectives are subtracted.
 */
final class LassoGap implements Measure {
    private final Penalty penalty;
    private final Prox g;
    private final double[] targets;
    private final double[] residual;
    private final double[] slopes;

    LassoGap(Lasso data, Prox g) {
        this.g = g;
        penalty = data.penalty;
        targets = data.samples.targets();
        residual = new double[targets.length];
        slopes = new double[data.columns.columns()];
    }

    /** Returns ½‖Ax − b‖² in either form. The saddle form leaves Ax − b in the buffer. */
    static double loss(Evaluation at, double[] y, double[] targets, double[] buffer) {
        if (y.length == 0) {
            return at.value(y);
        }
        at.gradientY(y, buffer);
        Vectors.add(buffer, buffer, -1, targets);
        return Vectors.dot(buffer, buffer) / 2;
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        double loss = loss(at, point.y(), targets, residual);
        at.gradientX(point.y(), slopes);
        double steepest = 0;
        for (double slope : slopes) {
            steepest = Math.max(steepest, penalty.pull(slope));
        }
        double s = steepest <= penalty.weight() ? 1 : penalty.weight() / steepest;
        double gap = gap(point, loss, s);
        if (s < 1 && penalty.ridge() > 0) {
            gap = Math.min(gap, gap(point, loss, 1) + conjugate());
        }
        double objective = loss + g.value(point.x());
        // The bound 0 is always there. The optimum is above it unless b = 0, so no other scale is needed.
        return Accuracy.ofGap(objective, Math.min(gap, objective), 0);
    }

    /** Returns the gap but for the penalty's conjugate. */
    private double gap(Point point, double loss, double s) {
        double[] x = point.x();
        double[] y = point.y();
        double sum = y.length == 0 ? (1 - s) * (1 - s) * loss : 0;
        for (int i = 0; i < y.length; i++) {
            double miss = residual[i] - s * y[i];
            sum += miss * miss / 2;
        }
        for (int j = 0; j < x.length; j++) {
            sum += x[j] * (Math.copySign(penalty.weight(), x[j]) + penalty.ridge() * x[j] / 2 + s * slopes[j]);
        }
        return sum;
    }

    private double conjugate() {
        double sum = 0;
        for (double slope : slopes) {
            double excess = penalty.violation(0, slope);
            sum += excess * excess;
        }
        return sum / (2 * penalty.ridge());
    }
}
