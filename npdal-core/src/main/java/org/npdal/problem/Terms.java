package org.npdal.problem;

import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the size of the terms that each entry of a gradient sums. The coupling is a black box, so it is displaced at
 * random, each variable by a share of its own size: an entry then changes by that share of its terms.
 */
final class Terms {
    /** A large value may be an offset, so it counts as no more than this, or than its share {@link #FINEST}. */
    private static final double LARGE = 100;

    private static final double FINEST = 1e-3;
    /** Below this share of a player's largest entry, or of 1, an entry may be rounding. */
    private static final double SMALLEST = 1e-8;
    /** Terms that cancel count up to this many times those at the origin: growth must not excuse an error. */
    private static final double GROWTH = 1e3;

    private static final double ROUNDING = 1e-16;
    private static final int PROBES = 3;
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Problem problem;
    private final Evaluation there;
    /** The terms within a distance of 1 from the origin; infinite if the coupling is not finite there. */
    private final Point nearOrigin;

    private final double[] lengthsNearOrigin;
    private final Multipliers multipliers;

    Terms(Problem problem) {
        this.problem = problem;
        there = problem.coupling().newEvaluation();
        Point origin = problem.defaultStart();
        Point slope = gradientsAt(origin);
        nearOrigin = changes(origin, slope, map(origin, entry -> 1), 1, Double.POSITIVE_INFINITY);
        for (int side = 0; side < 2; side++) {
            double[] terms = half(nearOrigin, side);
            double[] constants = half(slope, side);
            Arrays.setAll(terms, i -> Double.isFinite(constants[i]) ? terms[i] + Math.abs(constants[i]) : terms[i]);
        }
        multipliers = new Multipliers(problem, this::gradientsAt, normInf(slope.x()));
        lengthsNearOrigin = new double[] {norm(nearOrigin.x()), norm(nearOrigin.y())};
    }

    /** Returns x for side 0, and y for side 1. */
    static double[] half(Point point, int side) {
        return side == 0 ? point.x() : point.y();
    }

    static Point map(Point point, DoubleUnaryOperator change) {
        return new Point(
                Arrays.stream(point.x()).map(change).toArray(),
                Arrays.stream(point.y()).map(change).toArray());
    }

    /** Returns the size, above 0, that each variable is judged against. */
    static Point sizes(Point point) {
        return new Point(sizes(point.x(), SMALLEST), sizes(point.y(), SMALLEST));
    }

    private static double[] sizes(double[] position, double ifAllZero) {
        double largest = normInf(position);
        double least = largest == 0 ? ifAllZero : Math.max(SMALLEST * Math.min(1, largest), Double.MIN_NORMAL);
        return Arrays.stream(position)
                .map(Math::abs)
                .map(size -> least + Math.min(size, Math.max(LARGE, FINEST * size)))
                .toArray();
    }

    /** Returns the terms at a point with these gradients, and writes the relative error that their rounding may hide. */
    Point at(Point point, Point slope, Point hidden) {
        Point found = changes(point, slope, new Point(sizes(point.x(), 0), sizes(point.y(), 0)), Player.PROBE, 0);
        double force = multipliers.forceBehind(point, slope, normInf(found.x()) / GROWTH);
        for (int side = 0; side < 2; side++) {
            double[] terms = half(found, side);
            for (int i = 0; i < terms.length; i++) {
                double sum = Math.abs(half(slope, side)[i]);
                double most = GROWTH * (Math.min(half(nearOrigin, side)[i], side == 0 ? force : NONE) + sum);
                half(hidden, side)[i] =
                        terms[i] > most && most > 0 ? Math.min(1, ROUNDING / FINEST * terms[i] / most) : 0;
                terms[i] = Math.min(terms[i], most > 0 ? most : terms[i]) + FINEST * sum;
            }
        }
        return found;
    }

    /** Returns these terms with those that variables of size 1 would add. */
    Point withUnitSizes(Point terms) {
        Point sum = terms.copy();
        for (int side = 0; side < 2; side++) {
            double[] own = half(sum, side);
            double[] added = half(nearOrigin, side);
            Arrays.setAll(own, i -> Double.isFinite(added[i]) ? own[i] + added[i] : own[i]);
        }
        return sum;
    }

    /** Returns a generous length of one player's terms, without an evaluation. */
    double roughLength(Point point, Point slope, int side) {
        return lengthsNearOrigin[side] * (1 + normInf(point.x()) + normInf(point.y())) + norm(half(slope, side));
    }

    /** Returns both gradients; NaN throughout where the coupling refuses the point. */
    Point gradientsAt(Point point) {
        Point slope = point.copy();
        try {
            there.moveTo(point.x());
            there.gradientX(point.y(), slope.x());
            there.gradientY(point.y(), slope.y());
            return slope;
        } catch (NumericalFailure outside) {
            return map(point, entry -> Double.NaN);
        }
    }

    /** Returns the largest change of each gradient entry per share of displacement; one that is not finite is replaced. */
    private Point changes(Point point, Point slope, Point sizes, double share, double ifNotFinite) {
        Point largest = map(point, entry -> 0);
        for (int probe = 0; probe < PROBES; probe++) {
            // The second probe mirrors the first, since a bound may block one of the two.
            SplittableRandom random = new SplittableRandom(probe / 2);
            Point near = point.copy();
            for (int side = 0; side < 2; side++) {
                double[] entries = half(near, side);
                for (int i = 0; i < entries.length; i++) {
                    double draw = random.nextDouble(-0.5, 0.5) * (probe == 1 ? -1 : 1);
                    entries[i] += share * half(sizes, side)[i] * (draw + Math.copySign(0.5, draw));
                }
            }
            Point other = gradientsAt(problem.intoDomain(near));
            for (int side = 0; side < 2; side++) {
                double[] changes = half(largest, side);
                for (int i = 0; i < changes.length; i++) {
                    double change = Math.abs(half(other, side)[i] - half(slope, side)[i]) / share;
                    changes[i] = Math.max(changes[i], Double.isFinite(change) ? change : ifNotFinite);
                }
            }
        }
        return largest;
    }
}
