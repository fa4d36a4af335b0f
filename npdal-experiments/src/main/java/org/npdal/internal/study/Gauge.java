package org.npdal.internal.study;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * What a problem's measure can tell, found by trying it at a few points.
 *
 * @param primal whether the objective depends on x alone. Otherwise it is L(x,y), which equals the optimum at many
 *     points that solve nothing.
 * @param seesViolations whether it found a constraint violated
 * @param sense 1 if the objective is minimised, and −1 if it is maximised
 * @param spread by how much the objective varied
 */
record Gauge(boolean primal, boolean seesViolations, int sense, double spread) {
    private static final int POINTS = 6;
    private static final double ROUNDING = 1e-9;

    static Gauge of(Problem problem) {
        Random random = new Random(1);
        Measure measure = problem.newMeasure();
        boolean primal = true;
        boolean violations = false;
        SimpleRegression trend = new SimpleRegression();
        DoubleSummaryStatistics objectives = new DoubleSummaryStatistics();
        for (int k = 0; k < POINTS; k++) {
            double sign = k % 2 == 0 ? 1 : -1;
            try {
                Point point = problem.intoDomain(new Point(
                        entries(random, problem.primalSize(), sign), entries(random, problem.dualSize(), sign)));
                double[] restingY = problem.defaultStart().y();
                Evaluation at = problem.coupling().at(point.x());
                double lagrangian = problem.g().value(point.x()) + at.value(restingY);
                Accuracy resting = measure.of(new Point(point.x(), restingY), at);
                double objective = resting.objective();
                primal &= !(Math.abs(measure.of(point, at).objective() - objective) > ROUNDING * Math.abs(objective));
                violations |= resting.infeasibility() > 0;
                if (Double.isFinite(objective) && Double.isFinite(lagrangian)) {
                    trend.addData(lagrangian, objective);
                    objectives.accept(objective);
                }
            } catch (RuntimeException refusal) {
                // The other points will do. A problem that refuses them all crashes its runs, which say why.
            }
        }
        // A problem that is maximised reports the exact opposite of what the methods minimise.
        boolean opposite = Math.abs(trend.getSlope() + 1) < 1e-6 && trend.getR() < ROUNDING - 1;
        return new Gauge(primal, violations, opposite ? -1 : 1, objectives.getMax() - objectives.getMin());
    }

    /** Returns why the rule cannot be measured, if it cannot. */
    Optional<String> refusal(StoppingRule rule) {
        return rule.uses(Criterion.INFEASIBILITY) && !primal && !seesViolations
                ? Optional.of("the rule infeasibility cannot be measured: the problem names no constraints, and its"
                        + " objective is L(x,y). Stop on residual, or give the problem a measure of its own")
                : Optional.empty();
    }

    /** Returns the rule as it is applied. An error in L(x,y) counts only beside a residual that is as small. */
    StoppingRule applied(StoppingRule rule) {
        Double error = rule.tolerances().get(Criterion.OBJECTIVE_ERROR);
        if (primal || error == null) {
            return rule;
        }
        Map<Criterion, Double> both = new EnumMap<>(rule.tolerances());
        both.putIfAbsent(Criterion.RESIDUAL, error);
        return rule.with(both);
    }

    private static double[] entries(Random random, int length, double sign) {
        return random.doubles(length, -1, 2).map(entry -> entry * sign).toArray();
    }
}
