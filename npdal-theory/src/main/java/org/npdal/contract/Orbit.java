package org.npdal.contract;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Point;

/** Where a long run has been in each quarter of its steps, which tells a cycle or a divergence from slow progress. */
final class Orbit {
    /** A path that is this many times longer than its region is wide goes round and round. */
    private static final double WINDING = 8;

    private static final double STILL = 1e-12;

    private final double[] solution;
    private final long steps;
    private final Region[] quarters = new Region[4];
    private final double startDistance;
    private double[] last;

    Orbit(Trial trial) {
        solution = joined(trial.planted().solution());
        steps = trial.steps();
        last = joined(trial.start());
        startDistance = Vectors.distance(last, solution);
        Arrays.setAll(quarters, i -> new Region());
    }

    void add(long step, Point point) {
        double[] now = joined(point);
        quarters[(int) Math.min(4 * step / steps, 3)].add(now);
        last = now;
    }

    /** Returns how a run that took all its steps fails to converge, or nothing if it may merely be slow. */
    Optional<String> failure() {
        Region third = quarters[2];
        Region fourth = quarters[3];
        double width = fourth.width();
        if (width <= STILL * Vectors.norm(last)) {
            return Optional.of("does not converge: it stands still");
        }
        boolean circling =
                fourth.path >= WINDING * width && Vectors.distance(third.centre(), fourth.centre()) <= width / WINDING;
        boolean leaving = fourth.farthest > 10 * startDistance && fourth.farthest > 1.05 * third.farthest;
        if (leaving || (circling && width > 1.05 * third.width() && third.width() > 1.05 * quarters[1].width())) {
            return Optional.of("does not converge: it diverges");
        }
        if (circling && width >= 0.999 * third.width() && width >= 0.99 * quarters[1].width()) {
            return Optional.of("does not converge: it cycles");
        }
        return Optional.empty();
    }

    /** Returns whether the moves are summable, and all that is left of them is far too little to reach the solution. */
    boolean settles() {
        double late = quarters[2].path + quarters[3].path;
        return late <= 0.75 * quarters[1].path
                && quarters[3].path <= 0.75 * quarters[2].path
                && late <= 1e-3 * Vectors.distance(last, solution);
    }

    private static double[] joined(Point point) {
        return DoubleStream.concat(Arrays.stream(point.x()), Arrays.stream(point.y()))
                .toArray();
    }

    private final class Region {
        private final double[] lower = new double[solution.length];
        private final double[] upper = new double[solution.length];
        private double path;
        private double farthest;

        Region() {
            Arrays.fill(lower, Double.POSITIVE_INFINITY);
            Arrays.fill(upper, Double.NEGATIVE_INFINITY);
        }

        void add(double[] point) {
            for (int i = 0; i < point.length; i++) {
                lower[i] = Math.min(lower[i], point[i]);
                upper[i] = Math.max(upper[i], point[i]);
            }
            path += Vectors.distance(point, last);
            farthest = Math.max(farthest, Vectors.distance(point, solution));
        }

        double width() {
            return Vectors.distance(lower, upper);
        }

        double[] centre() {
            double[] centre = lower.clone();
            Vectors.combine(centre, 0.5, lower, 0.5, upper);
            return centre;
        }
    }
}
