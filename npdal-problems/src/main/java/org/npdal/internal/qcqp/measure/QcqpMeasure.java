package org.npdal.internal.qcqp.measure;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.normInf;

import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;
import org.npdal.internal.qcqp.model.QcqpCoupling;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;

/**
 * The relative KKT residual of a program. With r the gradient of the Lagrangian in x, convexity gives
 *
 * <pre>−Σ|y*_j|·violation_j ≤ f(x) − f* ≤ Σ|y_j|·slack_j + ⟨r, x − x*⟩.</pre>
 *
 * <p>A cheap first look at the program as a whole gives the worst relative violation, the relative size of r, and as
 * the gap those bounds over 1 + |f|: once with the point's own sizes in place of the solution's, and once with the sizes
 * that the data allows a solution to have, which sees a tiny price on a variable that has far to go. Small units or one
 * large number can fool that look, so the full measure also holds each row and variable to its {@link OwnTerms}.
 */
public final class QcqpMeasure implements Measure {
    /** The promise for the objective is 100 tolerances: this spends a factor of 10, and keeps 10 for the estimate. */
    private static final double NEAR_WEIGHT = 0.1;

    /** The sizes that the data allows are generous already. */
    private static final double FAR_WEIGHT = 0.01;

    /** No error is asked to be below this many tolerances of the terms that it sums: rounding could forbid that. */
    private static final double FINEST = 1e-3;

    /** An objective near 0 is judged against 1, kept between this share of its terms and the share {@link #FINEST}. */
    private static final double LEAST_SHARE = 1e-6;

    private final Functions functions;
    private final Frame frame;
    private final MeasureScales scales;
    private final double[] linearInG;
    private final double gradientUnit;
    private final boolean isCurved;
    private final double[] gradient;
    private final double[] rowValues;
    private final double[] noMultipliers;

    // Sums over the point being measured.
    private double objective;
    private double objectiveUnit;
    private double objectiveTerms;
    private double extent;
    private double force;
    private double violations;
    private double nearError;
    private double farSquares;

    public QcqpMeasure(Functions functions, QcqpCoupling coupling, Frame frame, MeasureScales scales) {
        this.functions = functions;
        this.frame = frame;
        this.scales = scales;
        linearInG = coupling.linearInG();
        double prices = norm(scales.price);
        gradientUnit = prices > 0 ? prices : scales.curvature[0] > 0 ? Math.min(1, scales.curvature[0]) : 1;
        isCurved = normInf(scales.curvature) > 0;
        gradient = new double[coupling.primalSize()];
        rowValues = new double[coupling.dualSize()];
        noMultipliers = new double[coupling.dualSize()];
    }

    @Override
    public double lowerBound(Point point, Evaluation at) {
        return asAWhole(point, at).residual();
    }

    /** A row that is violated spares the gradient, and the loop over the variables. */
    @Override
    public boolean rulesOut(Point point, Evaluation at, double tolerance) {
        double primal = measureRows(point, at);
        return primal > tolerance || withVariables(point, at, primal).residual() > tolerance;
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        Accuracy whole = asAWhole(point, at);
        double[] objectiveSlopes = new double[gradient.length];
        if (isCurved) {
            at.gradientX(noMultipliers, objectiveSlopes);
            add(objectiveSlopes, objectiveSlopes, frame.ridge(), point.x());
        }
        OwnTerms own = new OwnTerms(functions, frame, scales, point.x(), point.y(), objectiveSlopes);
        double unit =
                Math.abs(objective) + LEAST_SHARE * own.objectiveTerms() + Math.min(1, FINEST * own.objectiveScale());
        double gap = Math.max(own.complementarity(rowValues), nearError == 0 ? 0 : NEAR_WEIGHT * nearError / unit);
        return Accuracy.of(
                objective,
                whole.infeasibility(),
                Math.max(whole.primalResidual(), own.primal(rowValues)),
                Math.max(whole.dualResidual(), own.dual(gradient)),
                Math.max(whole.gap(), gap),
                whole.basis());
    }

    /** Leaves the gradient of the Lagrangian and the rows' values in their buffers. */
    private Accuracy asAWhole(Point point, Evaluation at) {
        return withVariables(point, at, measureRows(point, at));
    }

    private Accuracy withVariables(Point point, Evaluation at, double primal) {
        at.gradientX(point.y(), gradient);
        double dual = measureVariables(point.x());
        double near = NEAR_WEIGHT * nearError / (objectiveUnit + LEAST_SHARE * objectiveTerms);
        return Accuracy.of(
                objective,
                violations / Math.max(rowValues.length, 1),
                primal,
                dual,
                Math.max(near, Math.sqrt(farSquares)),
                Accuracy.Basis.RESIDUALS);
    }

    /** Starts the sums, and returns the worst violation, relative to its row. */
    private double measureRows(Point point, Evaluation at) {
        double[] x = point.x();
        double[] y = point.y();
        at.gradientY(y, rowValues);
        double ridge = frame.ridge() > 0 ? frame.ridge() / 2 * dot(x, x) : 0;
        objective = frame.sign() * (at.value(noMultipliers) + dot(linearInG, x) + ridge) + frame.constant();
        objectiveUnit = 1 + Math.abs(objective);
        extent = normInf(x);
        force = 0;
        objectiveTerms = 0;
        violations = 0;
        nearError = 0;
        farSquares = 0;
        double[] lower = frame.rowLower();
        double[] upper = frame.rowUpper();
        double worst = 0;
        for (int j = 0; j < y.length; j++) {
            double value = rowValues[j];
            double slope = scales.slope[j + 1] + scales.curvature[j + 1] * extent;
            if (y[j] != 0) {
                nearError += Math.abs(y[j] * (value - (y[j] > 0 ? upper[j] : lower[j])));
                force = Math.max(force, Math.abs(y[j]) * slope);
            }
            if (value > upper[j] || value < lower[j]) {
                double bound = value > upper[j] ? upper[j] : lower[j];
                double violation = Math.abs(value - bound);
                double terms = Math.abs(bound) + slope * extent;
                double unit = Math.min(1, scales.slope[j + 1] + scales.curvature[j + 1]);
                violations += violation;
                worst = Math.max(worst, violation / (Math.abs(bound) + unit + FINEST * terms));
                addFar(violation, slope > 0 ? scales.slope[0] / slope : 0, terms);
            }
        }
        return worst;
    }

    /** Returns the relative size of the part of r that the bounds do not hold. */
    private double measureVariables(double[] x) {
        double[] lower = frame.lower();
        double[] upper = frame.upper();
        double squares = 0;
        double termSquares = 0;
        for (int i = 0; i < x.length; i++) {
            double slope = gradient[i] + linearInG[i] + frame.ridge() * x[i];
            gradient[i] = slope;
            double error = Math.abs(slope);
            double size = Math.abs(x[i]);
            double room = Math.abs(x[i] - (slope > 0 ? lower[i] : upper[i]));
            double terms = scales.price[i] + scales.share[i] * force + scales.diagonal[i] * extent;
            termSquares += terms * terms;
            objectiveTerms += terms * size;
            if (x[i] < lower[i] || x[i] > upper[i]) {
                nearError += error * Math.max(lower[i] - x[i], x[i] - upper[i]);
            }
            if (error != 0 && room != 0) {
                double free = room > 1 + size ? error : error * room / (1 + size);
                squares += free * free;
                nearError += error * Math.min(room, size);
                addFar(error, Math.min(room, Math.max(scales.reach[i], extent)), terms);
            }
        }
        return Math.sqrt(squares) / (gradientUnit + FINEST * Math.sqrt(termSquares));
    }

    /** Counts an error whose effect on the objective may be the lever times its size. */
    private void addFar(double error, double lever, double terms) {
        double effect = FAR_WEIGHT * error * lever / objectiveUnit;
        if (effect * FINEST * terms > error) {
            effect = error / (FINEST * terms);
        }
        farSquares += effect * effect;
    }
}
