package org.npdal.transport;

import java.util.Arrays;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;

/**
 * The width of an interval that holds both the optimum and the plan's cost. The lower bound keeps the columns'
 * potentials, and gives each row the largest that they allow. The upper one is the cost of a feasible plan: rows and
 * then columns that hold too much are scaled down, and what is missing is spread in proportion.
 */
final class TransportGap implements Measure {
    /** Sums that miss by this share of the mass are met: spreading their rounding over barred routes would be no help. */
    private static final double ROUNDING = 1e-14;

    private final double[] a;
    private final double[] b;
    private final double[] cost;
    private final double mass;
    private final double scale;
    private final double[] sums;
    private final double[] factors;
    private final double[] missing;

    TransportGap(Transport transport) {
        a = transport.a();
        b = transport.b();
        cost = transport.cost();
        mass = Vectors.norm1(a);
        sums = new double[a.length + b.length];
        factors = sums.clone();
        missing = sums.clone();
        // The optimum may be 0, and any mean of the costs may be swamped by a barred route's.
        double least = Double.POSITIVE_INFINITY;
        for (double entry : cost) {
            least = entry != 0 && Math.abs(entry) < least ? Math.abs(entry) : least;
        }
        scale = Double.isFinite(least) ? mass * least : mass;
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        double[] plan = point.x();
        at.gradientY(point.y(), sums);
        double miss = 0;
        for (int k = 0; k < sums.length; k++) {
            miss += Math.abs(sums[k] - (k < a.length ? a[k] : b[k - a.length]));
        }
        double objective = 0;
        for (int k = 0; k < plan.length; k++) {
            objective += cost[k] * plan[k];
            miss += plan[k] < 0 ? -plan[k] : 0;
        }
        double lower = lower(point.y());
        double upper = miss <= ROUNDING * mass ? objective : upper(plan);
        double gap = Math.max(Math.max(upper, objective), lower) - Math.min(lower, objective);
        return Accuracy.ofGap(objective, gap, scale).withPrimalResidual(miss / mass, miss / sums.length);
    }

    private double lower(double[] y) {
        double bound = 0;
        for (int j = 0; j < b.length; j++) {
            bound -= b[j] * y[a.length + j];
        }
        for (int i = 0; i < a.length; i++) {
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < b.length; j++) {
                double reduced = cost[i * b.length + j] + y[a.length + j];
                least = reduced < least && b[j] > 0 ? reduced : least;
            }
            bound += a[i] * least;
        }
        return bound;
    }

    private double upper(double[] plan) {
        int rows = a.length;
        int columns = b.length;
        Arrays.fill(missing, 0);
        for (int i = 0; i < rows; i++) {
            factors[i] = sums[i] > a[i] ? a[i] / sums[i] : 1;
            for (int j = 0; j < columns; j++) {
                missing[rows + j] += factors[i] * plan[i * columns + j];
            }
        }
        double allMissing = 0;
        for (int j = 0; j < columns; j++) {
            factors[rows + j] = missing[rows + j] > b[j] ? b[j] / missing[rows + j] : 1;
            missing[rows + j] = Math.max(b[j] - missing[rows + j], 0);
            allMissing += missing[rows + j];
        }
        double total = 0;
        for (int i = 0; i < rows; i++) {
            double sent = 0;
            double spread = 0;
            for (int j = 0; j < columns; j++) {
                double kept = factors[i] * factors[rows + j] * plan[i * columns + j];
                sent += kept;
                total += kept * cost[i * columns + j];
                spread += missing[rows + j] * cost[i * columns + j];
            }
            total += allMissing > 0 ? (a[i] - sent) * (spread / allMissing) : 0;
        }
        return total;
    }
}
