package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;

import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * PDLP's measure of progress: the largest L(x,y′) − L(x′,y) over the points z′ within a radius of z, over that radius.
 * The best z′ is a prox step from z of the length that just reaches the radius, so it costs no product.
 */
final class NormalizedGap {
    private static final int MOST_TRIALS = 20;
    private static final double CLOSE = 1e-2;
    private static final double LONGEST_STRIDE = 100;

    /** A gap below this share of its terms is rounding. */
    private static final double NOISE = 1e-12;

    private final Problem problem;
    private final Point best;

    NormalizedGap(Problem problem) {
        this.problem = problem;
        best = new Lifted(problem).point();
    }

    /** Returns it in the norm ‖x‖² + ‖y‖²/β, searching from the step tau. It is 0 for a radius of 0. */
    double at(Lifted z, double radius, double tau, double beta) {
        double step = tau;
        double reached = reach(z, step, beta);
        // The distance grows with the step, and no faster, so these corrections approach the radius from one side.
        for (int i = 0; i < MOST_TRIALS && reached > 0 && radius > 0 && Math.abs(reached / radius - 1) > CLOSE; i++) {
            step *= Math.min(radius / reached, LONGEST_STRIDE);
            reached = reach(z, step, beta);
        }
        if (reached == 0 || radius == 0) {
            return 0;
        }
        double g = problem.g().value(z.x());
        double fStar = problem.fStar().value(z.y());
        double gap = g - problem.g().value(best.x()) + fStar - problem.fStar().value(best.y());
        add(best.x(), z.x(), -1, best.x());
        add(best.y(), z.y(), -1, best.y());
        gap += dot(z.kty(), best.x()) - dot(z.kx(), best.y());
        // Where the values drown, this lower bound from convexity takes over.
        double floor = reached * reached / step;
        boolean trusted = Double.isFinite(gap) && gap > NOISE * (Math.abs(g) + Math.abs(fStar));
        return (trusted ? Math.max(gap, floor) : floor) / radius;
    }

    private double reach(Lifted z, double step, double beta) {
        add(best.x(), z.x(), -step, z.kty());
        problem.g().apply(step, best.x());
        add(best.y(), z.y(), beta * step, z.kx());
        problem.fStar().apply(beta * step, best.y());
        return Math.sqrt(best.distanceSquared(z.point(), beta));
    }
}
