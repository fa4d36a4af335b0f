package org.npdal.internal.qcqp.steps;

import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.linalg.Vectors;
import org.npdal.method.State;

/**
 * The tangent plane of a quadratic row at the last point where it was evaluated, and the proof that the row is still
 * slack elsewhere. A semidefinite A has |A_ik|² ≤ A_ii·A_kk, so a move d takes the row at most ½(Σ√|A_ii|·|d_i|)² away
 * from the plane.
 */
final class Tangent {
    /** A row is skipped only while it keeps this share of its slack, so that a dual step would leave it at 0. */
    private static final double KEPT_SLACK = 0.5;

    /** A method's memory of a multiplier needs a few moves to fade. */
    private static final int IDLE_MOVES = 3;

    private final double lower;
    private final double upper;
    private final double[] rootDiagonal;
    private final double[] base;
    private final double[] slope;
    private double value = Double.NaN;
    private long idleMoves;

    Tangent(QcqpData program, int row, double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
        rootDiagonal = new double[program.variables()];
        base = new double[program.variables()];
        slope = new double[program.variables()];
        program.functions().forEachDiagonal(row + 1, (i, entry) -> rootDiagonal[i] = Math.sqrt(Math.abs(entry)));
    }

    /** Counts a move, and returns whether the row was slack and has had no multiplier for long enough. */
    boolean idlesOn() {
        return ++idleMoves > IDLE_MOVES && slack(value) > 0;
    }

    /** Notes that the row has a multiplier. */
    void wake() {
        idleMoves = 0;
    }

    /** Returns the plane's value at x if the row is sure to have ample slack there, and otherwise NaN. */
    double valueIfSlack(double[] x) {
        double plane = value;
        double reach = 0;
        for (int i = 0; i < x.length; i++) {
            double move = x[i] - base[i];
            plane += slope[i] * move;
            reach += rootDiagonal[i] * Math.abs(move);
        }
        return slack(plane) - reach * reach / 2 >= KEPT_SLACK * slack(value) ? plane : Double.NaN;
    }

    /** Touches the row at x. */
    void moveTo(double[] x, double valueThere, double[] gradient) {
        value = valueThere;
        Vectors.copy(base, x);
        Vectors.copy(slope, gradient);
    }

    double[] slope() {
        return slope;
    }

    void state(State state) {
        value = state.scalar("value", value);
        idleMoves = state.count("idle-moves", idleMoves);
        state.vector("base", base);
        state.vector("slope", slope);
    }

    private double slack(double rowValue) {
        return Math.min(upper - rowValue, rowValue - lower);
    }
}
