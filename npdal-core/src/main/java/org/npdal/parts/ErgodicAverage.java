package org.npdal.parts;

import org.npdal.linalg.Spans;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** A weighted mean of points. It is kept as a mean, not as a sum, so that it stays in a convex domain. */
public final class ErgodicAverage {
    private final Point mean;
    private double total;

    /** Starts with no points. */
    public ErgodicAverage(Problem problem) {
        mean = new Point(new double[problem.primalSize()], new double[problem.dualSize()]);
    }

    /** Adds a point. A weight of 0 changes nothing. */
    public void add(double weight, Point point) {
        if (weight > 0) {
            total += weight;
            moveToward(mean.x(), weight / total, point.x());
            moveToward(mean.y(), weight / total, point.y());
        }
    }

    /** Returns a copy of the mean, or of the given point if nothing was added. */
    public Point orElse(Point fallback) {
        return (total > 0 ? mean : fallback).copy();
    }

    /** Saves or restores the mean. */
    public void state(State state) {
        total = state.scalar("total", total);
        state.vector("x", mean.x());
        state.vector("y", mean.y());
    }

    private static void moveToward(double[] mean, double share, double[] point) {
        Spans.each(mean.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                mean[i] += share * (point[i] - mean[i]);
            }
        });
    }
}
