package org.npdal.parts;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.Random;
import org.npdal.problem.Evaluation;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/** A first step size from the curvature at the start. */
public final class InitialStep {
    private static final double PROBE = 1e-4;
    private static final double TINY = 1e-9;
    /** A first move beyond this many times the start's size is tried before it is trusted. */
    private static final double FAR = 100;
    /** A gradient that grows by this factor in one step is about to overflow. */
    private static final double HUGE = 1e8;

    private static final double SHORTEST = 1e-60;

    private InitialStep() {}

    /**
     * Returns 1/(4L), where L is how fast the gradients change along a short prox step from the start, with y weighted
     * by the ratio beta; or 1 if they do not change. It costs one evaluation besides the given one, at the start,
     * and a second where the step would go far on a coupling that is curved in x and y together. A composite
     * problem's step that would go far is tried, and shortened while the gradient there explodes.
     */
    public static double estimate(Problem problem, Point start, Evaluation at, double beta) {
        Point slope = gradients(at, start);
        double steepness = Math.hypot(norm(slope.x()), beta * norm(slope.y()));
        double length = PROBE * (1 + Math.hypot(norm(start.x()), norm(start.y())));
        double step = steepness > 0 ? length / steepness : length;
        double estimate = probeInside(problem, start, slope, beta, step);
        // A short probe misses how a curved constraint bends away, where that is all the curvature that there is.
        if (estimate > step / PROBE && !problem.has(Structure.SMOOTH_PLUS_BILINEAR)) {
            estimate = Math.min(estimate, probeInside(problem, start, slope, beta, step / PROBE));
        }
        if (problem.has(Structure.COMPOSITE)) {
            while (estimate > FAR * step / PROBE && overflows(problem, start, slope, estimate)) {
                estimate /= 10;
            }
        }
        return estimate;
    }

    /**
     * Returns 1/L, where L is how fast the gradients change along a short move in a random direction, as several
     * authors' codes find it; or 1 if they do not change. The seed is fixed. It costs one evaluation, which may lie
     * just outside the domains.
     */
    public static double atRandom(Problem problem, Point start, Evaluation at) {
        Random random = new Random(1);
        Point probe = new Point(near(start.x(), random), near(start.y(), random));
        Point slope = gradients(at, start);
        Point nextSlope = gradients(problem.coupling().at(probe.x()), probe);
        return rootOrOne(probe.distanceSquared(start, 1) / nextSlope.distanceSquared(slope, 1));
    }

    /** Returns the same for ∇ₓΦ and a move of y alone, which costs no evaluation. */
    public static double atRandomInY(Point start, Evaluation at) {
        double[] y = near(start.y(), new Random(1));
        double[] slope = start.x().clone();
        double[] nextSlope = slope.clone();
        at.gradientX(start.y(), slope);
        at.gradientX(y, nextSlope);
        return rootOrOne(distanceSquared(y, start.y()) / distanceSquared(nextSlope, slope));
    }

    private static double[] near(double[] center, Random random) {
        double spread = TINY * (1 + normInf(center));
        double[] point = center.clone();
        Arrays.setAll(point, i -> center[i] + spread * random.nextGaussian());
        return point;
    }

    private static double rootOrOne(double square) {
        return square > 0 && Double.isFinite(square) ? Math.sqrt(square) : 1;
    }

    /** An exponential looks mild from below, and a method without a linesearch cannot take its first step back. */
    private static boolean overflows(Problem problem, Point start, Point slope, double step) {
        try {
            return !(norm(gradients(
                                    problem.coupling()
                                            .at(moved(problem, start, slope, 1, step)
                                                    .x()),
                                    start)
                            .x())
                    < HUGE * (1 + norm(slope.x())));
        } catch (NumericalFailure notANumber) {
            return true;
        }
    }

    private static Point moved(Problem problem, Point start, Point slope, double beta, double step) {
        Point probe = start.copy();
        add(probe.x(), start.x(), -step, slope.x());
        problem.g().apply(step, probe.x());
        add(probe.y(), start.y(), beta * step, slope.y());
        problem.fStar().apply(beta * step, probe.y());
        return probe;
    }

    /** Shortens a probe that leaves the coupling's domain. */
    private static double probeInside(Problem problem, Point start, Point slope, double beta, double step) {
        for (double share = 1; ; share /= FAR) {
            try {
                return probe(problem, start, slope, beta, share * step);
            } catch (NumericalFailure outside) {
                if (share < SHORTEST) {
                    throw outside;
                }
            }
        }
    }

    private static double probe(Problem problem, Point start, Point slope, double beta, double step) {
        Point probe = moved(problem, start, slope, beta, step);
        Point nextSlope = gradients(problem.coupling().at(probe.x()), probe);
        double moved = distanceSquared(probe.x(), start.x()) + distanceSquared(probe.y(), start.y()) / beta;
        double changed = distanceSquared(nextSlope.x(), slope.x()) + beta * distanceSquared(nextSlope.y(), slope.y());
        double estimate = Math.sqrt(moved / changed) / 4;
        return estimate > 0 && Double.isFinite(estimate) ? estimate : 1;
    }

    private static Point gradients(Evaluation at, Point point) {
        Point slope = point.copy();
        at.gradientX(point.y(), slope.x());
        if (point.y().length > 0) {
            at.gradientY(point.y(), slope.y());
        }
        return slope;
    }
}
