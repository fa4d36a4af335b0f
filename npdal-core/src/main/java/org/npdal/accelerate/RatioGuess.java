package org.npdal.accelerate;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.norm;

import org.npdal.linalg.Vectors;
import org.npdal.problem.Evaluation;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;

/**
 * Guesses the step ratio from the forces on the two players at the start. The multipliers have the size of the force on
 * x over the coupling's norm, and x that of the force on y, so the ratio is the square of theirs, in any units. PDLP
 * does the same with an LP's ‖c‖/‖b‖.
 */
final class RatioGuess {
    private static final double SHORTEST = 1e-30;
    private static final double RUNG = 100;
    /** A move below this share of an entry may be rounding. */
    private static final double NOISE = 1e-12;

    private final Problem problem;
    private final Point start;
    private final Evaluation at;

    private RatioGuess(Problem problem, Point start) {
        this.problem = problem;
        this.start = start;
        at = problem.coupling().newEvaluation();
    }

    /** Returns the guess, or NaN if there is none. It costs a pass, and two more if a player starts at rest. */
    static double of(Problem problem, Point start) {
        try {
            double ratio = new RatioGuess(problem, start).guess();
            return ratio > 0 && Double.isFinite(ratio) ? ratio : Double.NaN;
        } catch (NumericalFailure outside) {
            return Double.NaN;
        }
    }

    /**
     * Returns the share of the longest stable dual step that these steps use, along y's next move. The ratio of the
     * distances travelled can starve y for good, since a shorter step makes it travel less. It costs a pass or two.
     */
    static double dualLoad(Problem problem, Point point, double tau, double beta) {
        try {
            RatioGuess probe = new RatioGuess(problem, point);
            Point slope = probe.gradients(point);
            Point moved = new Point(point.x(), pull(problem.fStar(), point.y(), slope.y(), 1).end);
            double way = distance(moved.y(), point.y());
            Point there = probe.gradients(moved);
            double coupled = distance(there.x(), slope.x()) / way;
            return beta * tau * Math.max(tau * coupled * coupled, distance(there.y(), slope.y()) / way);
        } catch (NumericalFailure outside) {
            return Double.NaN;
        }
    }

    /** Returns about the longest step from the point over which the gradients change little. It costs 9 passes. */
    static double step(Problem problem, Point point, double beta) {
        RatioGuess probe = new RatioGuess(problem, point);
        Point slope = probe.gradients(point);
        double low = SHORTEST;
        double high = 1 / SHORTEST;
        while (high > 2 * low) {
            double middle = Math.sqrt(low * high);
            if (probe.isShort(slope, middle, beta)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isShort(Point slope, double step, double beta) {
        Point moved = start.copy();
        try {
            add(moved.x(), start.x(), -step, slope.x());
            problem.g().apply(step, moved.x());
            add(moved.y(), start.y(), beta * step, slope.y());
            problem.fStar().apply(beta * step, moved.y());
            return 16 * step * step * gradients(moved).distanceSquared(slope, 1 / beta)
                    <= moved.distanceSquared(start, beta);
        } catch (NumericalFailure outside) {
            return false;
        }
    }

    private double guess() {
        Point slope = gradients(start);
        Pull onX = pull(problem.g(), start.x(), slope.x(), -1);
        Pull onY = pull(problem.fStar(), start.y(), slope.y(), 1);
        if (onX.force == 0 && onY.force > 0) {
            return Math.pow(answer(slope, onY, true) / onY.force, 2);
        }
        if (onY.force == 0 && onX.force > 0) {
            return Math.pow(onX.force / answer(slope, onX, false), 2);
        }
        return Math.pow(onX.force / onY.force, 2);
    }

    /** Returns the force that a player at rest will feel: once the other has gone its way, or it has answered that. */
    private double answer(Point slope, Pull pull, boolean xRests) {
        Point led = xRests ? new Point(start.x(), pull.end) : new Point(pull.end, start.y());
        double way = distance(pull.end, xRests ? start.y() : start.x());
        Point ledSlope = gradients(led);
        double[] push = xRests ? Vectors.minus(slope.x(), ledSlope.x()) : Vectors.minus(ledSlope.y(), slope.y());
        double felt = norm(push);
        if (pull.ends) {
            return felt;
        }
        // The leader stops where the answer has cancelled its force, and the coupling's norm is felt / way.
        Point answered = start.copy();
        double[] own = xRests ? answered.x() : answered.y();
        add(own, own, pull.force * way / felt / felt, push);
        answered = problem.intoDomain(answered);
        Point last = gradients(answered);
        return xRests
                ? pull(problem.g(), answered.x(), last.x(), -1).force
                : pull(problem.fStar(), answered.y(), last.y(), 1).force;
    }

    private Point gradients(Point point) {
        Point slope = point.copy();
        at.moveTo(point.x());
        at.gradientX(point.y(), slope.x());
        at.gradientY(point.y(), slope.y());
        return slope;
    }

    /** Follows ever longer prox steps. The force is their greatest speed, and the way ends where they stop growing. */
    private static Pull pull(Prox function, double[] position, double[] gradient, double direction) {
        double force = 0;
        double[] before = position.clone();
        double[] first = position.clone();
        double speed = 0;
        for (double step = SHORTEST; step < 1 / SHORTEST; step *= RUNG) {
            double[] moved = position.clone();
            add(moved, position, direction * step, gradient);
            function.apply(step, moved);
            double squares = 0;
            for (int i = 0; i < moved.length && step > SHORTEST; i++) {
                double move = Math.abs(moved[i] - before[i]);
                squares += move > NOISE * (Math.abs(position[i]) + step * Math.abs(gradient[i])) ? move * move : 0;
            }
            speed = Math.sqrt(squares) / step;
            force = Math.max(force, speed);
            if (speed < force / RUNG) {
                return new Pull(force, moved, true);
            }
            first = distance(first, position) < 1 + norm(position) ? moved : first;
            before = moved;
        }
        return new Pull(force, first, false);
    }

    /** The end is where the way ends if it does, and else some point along it. */
    private record Pull(double force, double[] end, boolean ends) {}
}
