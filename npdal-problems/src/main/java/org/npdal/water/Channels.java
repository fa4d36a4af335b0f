package org.npdal.water;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Point;
import org.npdal.prox.Proxes;

/**
 * The data of the game, with each player's best reply and the equilibrium.
 *
 * @param noise the sum of x
 * @param power the sum of y
 */
record Channels(double[] gain, double[] sigma, double noise, double power) {
    /** Within this and its inverse, no product below overflows or vanishes. */
    private static final double LARGEST = 1e30;

    private static final int MOST_EVALUATIONS = 10_000;

    Channels {
        if (gain.length != sigma.length || gain.length == 0) {
            throw new IllegalArgumentException(
                    "gain and sigma need an entry for each channel, and at least one, but have " + gain.length + " and "
                            + sigma.length);
        }
        requireModest("gain", gain);
        requireModest("sigma", sigma);
        requireModest("noise", noise);
        requireModest("power", power);
    }

    private static void requireModest(String name, double... values) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 1 / LARGEST && values[i] <= LARGEST)) {
                throw new IllegalArgumentException((values.length > 1 ? name + "[" + i + "]" : name)
                        + " must lie between 1e-30 and 1e30, not " + values[i]);
            }
        }
    }

    int size() {
        return gain.length;
    }

    double capacity(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Math.log1p(gain[i] * y[i] / (sigma[i] + x[i]));
        }
        return sum;
    }

    /** Returns the most that the sender can reach against x. It fills the channels to one level, which is a projection. */
    double highest(double[] x, double[] buffer) {
        Arrays.setAll(buffer, i -> -(sigma[i] + x[i]) / gain[i]);
        Proxes.simplex(power).apply(1, buffer);
        return capacity(x, buffer);
    }

    /** Returns the least that the jammer can reach against y. Every price of noise gives a bound, and one is exact. */
    double lowest(double[] y, double[] buffer) {
        double cheap = 0;
        double dear = 0;
        for (int i = 0; i < y.length; i++) {
            cheap = Math.max(cheap, harm(gain[i] * y[i], sigma[i] + noise));
            dear = Math.max(dear, harm(gain[i] * y[i], sigma[i]));
        }
        double price = root(cheap, dear, trial -> noise - jam(y, trial, buffer));
        return price * (jam(y, price, buffer) - noise) + capacity(buffer, y);
    }

    /** Returns what more noise takes from a channel's capacity. */
    static double harm(double signal, double allNoise) {
        return signal / (allNoise * (allNoise + signal));
    }

    /** Writes the noise that is worth its price, and returns its sum. */
    private double jam(double[] y, double price, double[] x) {
        for (int i = 0; i < y.length; i++) {
            double signal = gain[i] * y[i];
            x[i] = signal > 0 ? Math.max(2 / (price + Math.sqrt(price * (price + 4 / signal))) - sigma[i], 0) : 0;
        }
        return Vectors.norm1(x);
    }

    /** Writes the saddle point, and returns how many times the channels were gone through. */
    int equilibrium(Point point) {
        int[] sweeps = {0};
        DoubleUnaryOperator surplus = ratio -> {
            sweeps[0] += fill(ratio, point.x(), point.y());
            return Vectors.norm1(point.y()) - power;
        };
        double ratio = root(power / (noise + Vectors.norm1(sigma)), power / noise, surplus);
        sweeps[0] += fill(ratio, point.x(), point.y());
        // Either sum may be off by rounding at the scale of sigma.
        Proxes.simplex(noise).apply(1, point.x());
        Vectors.scale(point.y(), power / Vectors.norm1(point.y()), point.y());
        return sweeps[0];
    }

    /**
     * Solves the conditions of both players but for the sum of y. Each jammed channel has the same ratio of power to all
     * its noise, and each channel in use the same level y + (σ + x)/gain. Returns the number of sweeps.
     */
    private int fill(double ratio, double[] x, double[] y) {
        // Newton's method from above, on the sum of x, which is convex and piecewise linear in the level.
        double level = Double.POSITIVE_INFINITY;
        int sweeps = 1;
        for (; ; sweeps++) {
            double slope = 0;
            double floor = 0;
            for (int i = 0; i < x.length; i++) {
                if (level * share(i, ratio) >= sigma[i]) {
                    slope += share(i, ratio);
                    floor += sigma[i];
                }
            }
            double next = (noise + floor) / slope;
            if (!(next < level)) {
                break;
            }
            level = next;
        }
        for (int i = 0; i < x.length; i++) {
            double all = level * share(i, ratio);
            x[i] = Math.max(all - sigma[i], 0);
            y[i] = all > sigma[i] * (1 - 1e-15) ? ratio * all : Math.max(level - sigma[i] / gain[i], 0);
        }
        return sweeps + 1;
    }

    /** Returns all the noise of a jammed channel, over the level. */
    private double share(int i, double ratio) {
        return gain[i] / (1 + gain[i] * ratio);
    }

    /** Returns the root of a rising function between two numbers above 0, or the end at which rounding has put it. */
    private static double root(double low, double high, DoubleUnaryOperator rising) {
        UnivariateFunction ofLog = log -> rising.applyAsDouble(low * Math.exp(log));
        double span = Math.log(high / low);
        if (!(span > 0 && ofLog.value(0) < 0)) {
            return low;
        }
        if (!(ofLog.value(span) > 0)) {
            return high;
        }
        return low * Math.exp(new BrentSolver(1e-16, 1e-16, 0).solve(MOST_EVALUATIONS, ofLog, 0, span));
    }
}
