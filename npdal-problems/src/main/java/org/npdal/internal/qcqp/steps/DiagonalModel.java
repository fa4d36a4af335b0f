package org.npdal.internal.qcqp.steps;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.Point;

/**
 * The steps of {@code +sqp}. Near x, a dense program is modelled by its rows' tangent planes and by the diagonal of the
 * Lagrangian's Hessian, times a factor that fits the last step (Barzilai and Borwein). For given multipliers the
 * model's x is a clipped gradient step, so only the multipliers are solved for. Its work is put on the meter.
 */
public final class DiagonalModel {
    /** A row's gradient is read as a change in the Lagrangian's. So large a multiplier loses it no digits. */
    private static final double PROBE = 0x1p60;

    /** A point beyond this could overflow its evaluation. */
    private static final double WILD = 1e50;

    /** A step's sums of vectors for each row of the model, besides the products of the rows with each other. */
    private static final int ROW_VECTORS = 5;

    private static final int MOST_SWEEPS = 100;

    /** The sweeps end when one gains this share of what the first did. */
    private static final double SWEEP_GAIN = 1e-6;

    private final QcqpData program;
    private final Meter meter;
    private final double passWork;
    private final double ridge;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;

    /** The objective's, then the rows'. */
    private final double[][] diagonals;

    private final Point point;

    /** The Lagrangian's gradient, for the point's y at the x before. */
    private final double[] lastGradient;

    private final double[] lastStep;
    private final double[] gradient;
    private final double[] curvature;
    private final double[] rowValues;
    private double[][] slopes = new double[0][];

    public DiagonalModel(QcqpData program, Meter meter, Point start) {
        this.program = program;
        this.meter = meter;
        passWork = program.passWork();
        ridge = program.frame().ridge();
        lower = program.frame().lower();
        upper = program.frame().upper();
        rowLower = program.frame().rowLower();
        rowUpper = program.frame().rowUpper();
        diagonals = new double[program.rows() + 1][];
        for (int row = Program.OBJECTIVE; row < program.rows(); row++) {
            double[] diagonal = new double[program.isQuadratic(row) ? lower.length : 0];
            program.functions().forEachDiagonal(row + 1, (i, value) -> diagonal[i] = Math.abs(value));
            diagonals[row + 1] = diagonal;
        }
        point = start.copy();
        lastGradient = new double[lower.length];
        lastStep = new double[lower.length];
        gradient = new double[lower.length];
        curvature = new double[lower.length];
        rowValues = new double[rowLower.length];
    }

    public Point point() {
        return point;
    }

    /** Moves the point to the model's solution, given its evaluation. Returns false if that is too dear or too wild. */
    public boolean advance(Evaluation at) {
        double[] x = point.x();
        double[] y = point.y();
        at.gradientY(y, rowValues);
        int[] rows = IntStream.range(0, y.length)
                .filter(j -> y[j] != 0 || rowValues[j] > rowUpper[j] || rowValues[j] < rowLower[j])
                .toArray();
        double productPasses = rows.length * (rows.length + 1.0) / 2 * x.length / passWork;
        if (productPasses > 1) {
            return false;
        }
        meter.add(productPasses + ROW_VECTORS * (rows.length + 1.0) * x.length / passWork);
        findGradient(at);
        findCurvature();
        findMultipliers(at, rows);
        if (!(normInf(y) < WILD)) {
            return false;
        }
        findGradient(at);
        copy(lastGradient, gradient);
        for (int i = 0; i < x.length; i++) {
            double next = target(i);
            lastStep[i] = next - x[i];
            x[i] = next;
        }
        return normInf(x) < WILD;
    }

    public void state(State state) {
        state.vector("x", point.x());
        state.vector("y", point.y());
        state.vector("last-gradient", lastGradient);
        state.vector("last-step", lastStep);
    }

    private void findGradient(Evaluation at) {
        at.gradientX(point.y(), gradient);
        add(gradient, gradient, ridge, point.x());
    }

    private void findCurvature() {
        Arrays.fill(curvature, ridge);
        for (int f = 0; f < diagonals.length; f++) {
            double weight = f == 0 ? 1 : Math.abs(point.y()[f - 1]);
            if (weight != 0 && diagonals[f].length > 0) {
                add(curvature, curvature, weight, diagonals[f]);
            }
        }
        DenseUnits.fillGaps(curvature);
        double squares = 0;
        double product = 0;
        for (int i = 0; i < curvature.length; i++) {
            double change = lastStep[i] == 0 ? 0 : gradient[i] - lastGradient[i];
            squares += change * change / curvature[i];
            product += change * lastStep[i];
        }
        double factor = product > 0 ? squares / product : 1;
        Arrays.setAll(curvature, i -> factor * curvature[i]);
    }

    /** Returns the model's x_i for the multipliers that the gradient was taken at. */
    private double target(int i) {
        return Math.min(Math.max(point.x()[i] - gradient[i] / curvature[i], lower[i]), upper[i]);
    }

    /** Holds the variables that the present multipliers would put on a bound, which leaves the dual a quadratic. */
    private void findMultipliers(Evaluation at, int[] rows) {
        double[] step = new double[gradient.length];
        double[] give = new double[gradient.length];
        for (int i = 0; i < step.length; i++) {
            double next = target(i);
            step[i] = next - point.x()[i];
            give[i] = next > lower[i] && next < upper[i] ? 1 / curvature[i] : 0;
        }
        readSlopes(at, rows);
        double[][] response = new double[rows.length][rows.length];
        double[] values = new double[rows.length];
        double[] scaled = new double[step.length];
        for (int j = 0; j < rows.length; j++) {
            double[] slope = slopes[j];
            values[j] = rowValues[rows[j]] + dot(slope, step);
            Arrays.setAll(scaled, i -> give[i] * slope[i]);
            for (int k = 0; k <= j; k++) {
                response[j][k] = dot(scaled, slopes[k]);
                response[k][j] = response[j][k];
            }
        }
        ascend(rows, response, values);
    }

    private void readSlopes(Evaluation at, int[] rows) {
        if (slopes.length < rows.length) {
            slopes = new double[rows.length][gradient.length];
        }
        double[] probe = new double[rowValues.length];
        double[] objective = new double[gradient.length];
        at.gradientX(probe, objective);
        for (int j = 0; j < rows.length; j++) {
            double[] slope = slopes[j];
            if (program.isQuadratic(rows[j])) {
                probe[rows[j]] = PROBE;
                at.gradientX(probe, slope);
                probe[rows[j]] = 0;
                combine(slope, 1 / PROBE, slope, -1 / PROBE, objective);
            } else {
                Arrays.fill(slope, 0);
                program.functions().forEachLinear(rows[j] + 1, (i, value) -> slope[i] = value);
            }
        }
    }

    /** Coordinate ascent on the model's dual. Raising multiplier j lowers the rows' values by response[j]. */
    private void ascend(int[] rows, double[][] response, double[] values) {
        double[] y = point.y();
        double firstGain = 0;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double gain = 0;
            for (int j = 0; j < rows.length; j++) {
                int row = rows[j];
                double own = response[j][j];
                if (own > 0) {
                    double next = Math.max(0, y[row] + (values[j] - rowUpper[row]) / own)
                            + Math.min(0, y[row] + (values[j] - rowLower[row]) / own);
                    double change = next - y[row];
                    y[row] = next;
                    add(values, values, -change, response[j]);
                    gain += own * change * change;
                }
            }
            meter.add(rows.length * (double) rows.length / passWork);
            firstGain = Math.max(firstGain, gain);
            if (!(gain > SWEEP_GAIN * firstGain)) {
                return;
            }
        }
    }
}
