package org.npdal.internal.qcqp.halpern;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.scale;

import org.npdal.internal.program.Program;
import org.npdal.linalg.Spans;
import org.npdal.method.State;
import org.npdal.problem.Point;

/**
 * Halpern's iteration z ← anchor + (k + 1)/(k + 2)·(2Tz − z − anchor), where T is a step of PDHG.
 *
 * <p>Every point is kept as its offset from the anchor, and the program is shifted to match. So rounding errors shrink
 * with the offsets, as in iterative refinement, and z is a multiple of the last reflection, which saves a vector.
 */
final class Epoch {
    private final Matrices matrices;
    private final Program program;
    private final double[] tau;
    private final double[] sigma;
    private final Point anchor;

    /** The offsets of the last 2Tz − z, of Tz, and of the z of the last measured step. */
    private final Point reflected;

    private final Point reached;
    private final Point left;
    private final Point scratch;

    // The shifted program.
    private final double[] prices;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] zeroY;

    private long length;

    Epoch(Matrices matrices, StepSizes sizes, Point start) {
        this.matrices = matrices;
        program = matrices.program();
        tau = sizes.primal.steps;
        sigma = sizes.dual.steps;
        anchor = start.copy();
        reflected = new Point(new double[tau.length], new double[sigma.length]);
        reached = reflected.copy();
        left = reflected.copy();
        scratch = reflected.copy();
        prices = new double[tau.length];
        lower = new double[tau.length];
        upper = new double[tau.length];
        rowLower = new double[sigma.length];
        rowUpper = new double[sigma.length];
        zeroY = new double[sigma.length];
    }

    /** Returns the steps since the anchor. */
    long length() {
        return length;
    }

    /** Returns the last Tz less the anchor. */
    Point offset() {
        return reached;
    }

    /** Starts again from this anchor. Costs a pass. */
    void restart(Point from) {
        anchor.set(from);
        length = 0;
        shift();
    }

    /** Restates the program around the anchor. */
    void shift() {
        slope(anchor, prices);
        add(prices, prices, 1, matrices.c());
        add(lower, program.lower(), -1, anchor.x());
        add(upper, program.upper(), -1, anchor.x());
        matrices.k().multiply(anchor.x(), scratch.y());
        add(rowLower, program.rowLower(), -1, scratch.y());
        add(rowUpper, program.rowUpper(), -1, scratch.y());
        scale(zeroY, -1, anchor.y());
    }

    /** Takes a step, which costs a pass. */
    void step() {
        double share = share();
        slope(reflected, reached.x());
        Spans.each(tau.length, (from, to) -> stepX(share, from, to));
        matrices.k().multiply(reflected.x(), reached.y());
        Spans.each(sigma.length, (from, to) -> stepY(share, from, to));
        length++;
    }

    /** Takes a step, and returns ‖z − Tz‖ in the metric of PDHG. That costs half a pass more. */
    double measuredStep() {
        scale(left.x(), share(), reflected.x());
        scale(left.y(), share(), reflected.y());
        step();
        double[] moveX = scratch.x();
        double[] products = scratch.y();
        add(moveX, reached.x(), -1, left.x());
        matrices.k().multiply(moveX, products);
        double squared = Spans.sum(tau.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += moveX[i] * moveX[i] / tau[i];
            }
            return sum;
        });
        squared += Spans.sum(sigma.length, (from, to) -> {
            double sum = 0;
            for (int j = from; j < to; j++) {
                double move = reached.y()[j] - left.y()[j];
                sum += move * (move / sigma[j] - 2 * products[j]);
            }
            return sum;
        });
        if (!matrices.isLinear()) {
            double[] curved = new double[moveX.length];
            matrices.q().multiply(moveX, curved);
            squared -= dot(moveX, curved);
        }
        return Math.sqrt(Math.max(squared, 0));
    }

    /** Writes the last Tz. An entry that the step put on a bound is exactly there. */
    void write(Point out) {
        double[] offset = reached.x();
        Spans.each(offset.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double low = program.lower()[i];
                double high = program.upper()[i];
                double inside = Math.min(Math.max(anchor.x()[i] + offset[i], low), high);
                out.x()[i] = offset[i] == lower[i] ? low : offset[i] == upper[i] ? high : inside;
            }
        });
        add(out.y(), anchor.y(), 1, reached.y());
    }

    /** Returns the multiple of the last reflection that z is. */
    private double share() {
        return (double) length / (double) (length + 1);
    }

    private void slope(Point at, double[] out) {
        matrices.k().multiplyTransposed(at.y(), out);
        if (!matrices.isLinear()) {
            matrices.q().multiply(at.x(), scratch.x());
            add(out, out, 1, scratch.x());
        }
    }

    // The loops are short and free of branches, so that the compiler turns each into vector instructions.
    private void stepX(double share, int from, int to) {
        double[] z = reflected.x();
        double[] t = reached.x();
        for (int i = from; i < to; i++) {
            t[i] = share * z[i] - tau[i] * (prices[i] + share * t[i]);
        }
        for (int i = from; i < to; i++) {
            t[i] = Math.min(Math.max(t[i], lower[i]), upper[i]);
            z[i] = 2 * t[i] - share * z[i];
        }
    }

    private void stepY(double share, int from, int to) {
        double[] z = reflected.y();
        double[] t = reached.y();
        for (int j = from; j < to; j++) {
            z[j] *= share;
        }
        for (int j = from; j < to; j++) {
            double fromBelow = Math.min(z[j] + sigma[j] * (t[j] - rowLower[j]), zeroY[j]);
            t[j] = Math.max(z[j] + sigma[j] * (t[j] - rowUpper[j]), fromBelow);
        }
        for (int j = from; j < to; j++) {
            z[j] = 2 * t[j] - z[j];
        }
    }

    void state(State state) {
        length = state.count("length", length);
        exchange(state.part("anchor"), anchor);
        exchange(state.part("reflected"), reflected);
        exchange(state.part("left"), left);
    }

    private static void exchange(State state, Point point) {
        state.vector("x", point.x());
        state.vector("y", point.y());
    }
}
