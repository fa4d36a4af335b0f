package org.npdal.problem;

import static org.npdal.linalg.Vectors.isFinite;
import static org.npdal.linalg.Vectors.normInf;
import static org.npdal.problem.Terms.half;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The measure of a problem that has none of its own. Each entry of x and y is judged by its {@link Player} against its
 * own size and its own {@link Terms}, so the units of the objective and of single variables do not matter. The gap is
 * what those errors suggest of the error in L(x,y).
 *
 * <p>Where all the terms of an entry vanish at the solution, its relative error never falls. So a point also passes if
 * it passes with its small entries set to 0, and its errors are small for variables of size 1.
 */
final class KktMeasure implements Measure {
    /** The promise for the objective is 100 tolerances: this spends a factor of 10, and keeps 10 for the estimate. */
    private static final double GAP_WEIGHT = 0.1;
    /** An objective near 0 is judged against 1, kept between these shares of its terms. */
    private static final double LEAST_SHARE = 1e-6;

    private static final double MOST_SHARE = 1e-3;
    /** An entry below this share of its player's largest, or of 1, may be meant to be 0. */
    private static final double SMALL = 1e-6;
    /** So may all the entries of a player, if they are below this. */
    private static final double ALL_SMALL = 0.1;
    /** With no entry left to show the units, a player at 0 is held to a tolerance that is this much finer. */
    private static final double CAUTION = 100;
    /** Keeps the cheap bound, which knows the terms only roughly, below the residual. */
    private static final double ROUGH = 0.1;

    private final Problem problem;
    private final Player[] players;
    private final Point slope;
    private @Nullable Terms terms;

    KktMeasure(Problem problem) {
        this.problem = problem;
        players = new Player[] {new Player(problem.g(), -1), new Player(problem.fStar(), 1)};
        slope = new Point(new double[problem.primalSize()], new double[problem.dualSize()]);
    }

    @Override
    public double lowerBound(Point point, Evaluation at) {
        if (findSlope(point, at) && Double.isFinite(at.value(point.y()))) {
            return Math.max(roughError(point, 0), roughError(point, 1));
        }
        // A gradient's formula may go on where the function does not, so that no step notices.
        if (isInside(point)) {
            throw NumericalFailure.outsideDomain("the coupling has no finite value or gradient");
        }
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        boolean finite = findSlope(point, at);
        double lagrangian = problem.g().value(point.x())
                + at.value(point.y())
                - problem.fStar().value(point.y());
        if (!finite || !Double.isFinite(lagrangian)) {
            return Accuracy.of(lagrangian, 0, Double.NaN, Double.NaN, Double.NaN, Accuracy.Basis.RESIDUALS);
        }
        Point sizes = Terms.sizes(point);
        Point hidden = point.copy();
        Point own = terms().at(point, slope, hidden);
        Point errors = errors(point, slope, sizes, own);
        double effect = 0;
        double whole = 0;
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < half(point, side).length; i++) {
                double size = half(sizes, side)[i];
                double value = Math.max(size, Math.abs(half(point, side)[i]));
                effect += GAP_WEIGHT * half(errors, side)[i] * half(own, side)[i] * value;
                whole += half(own, side)[i] * value * (value / size);
            }
        }
        double least = Math.abs(lagrangian) + LEAST_SHARE * whole;
        double gap = effect == 0 ? 0 : effect / (least + Math.min(1, MOST_SHARE * whole));
        Errors direct = new Errors(normInf(errors.y()), normInf(errors.x()), gap);
        Errors best = withZeros(point, sizes, own, direct, effect / (least + 1));
        return Accuracy.of(
                lagrangian,
                0,
                Math.max(best.primal, Math.max(roughError(point, 1), normInf(hidden.y()))),
                Math.max(best.dual, Math.max(roughError(point, 0), normInf(hidden.x()))),
                best.gap,
                Accuracy.Basis.RESIDUALS);
    }

    /** Returns the least errors that setting small entries to 0 gives, or the direct ones. */
    private Errors withZeros(Point point, Point sizes, Point own, Errors direct, double gap) {
        Errors best = direct;
        Point absolute = null;
        for (int choice = 0; choice < 4; choice++) {
            boolean allX = choice >= 2;
            boolean allY = choice % 2 == 1;
            if ((allX && !isAllSmall(point.x())) || (allY && !isAllSmall(point.y()))) {
                continue;
            }
            Point snapped = new Point(snap(point.x(), allX), snap(point.y(), allY));
            if (Arrays.equals(snapped.x(), point.x()) && Arrays.equals(snapped.y(), point.y())) {
                continue;
            }
            if (absolute == null) {
                absolute = errors(point, slope, Terms.map(sizes, size -> 1 + size), terms().withUnitSizes(own));
            }
            double caution = !allX ? 1 : normInf(snapped.y()) > 0 ? CAUTION : CAUTION * CAUTION;
            Errors least = new Errors(caution * normInf(absolute.y()), caution * normInf(absolute.x()), gap);
            if (least.largest() < best.largest() / 2 && isInside(snapped)) {
                // Terms that were set to 0 must not hide what is left.
                Point gradients = terms().gradientsAt(snapped);
                Point there = errors(snapped, gradients, sizes, terms().at(snapped, gradients, snapped.copy()));
                Errors found = new Errors(
                        Math.max(least.primal, normInf(there.y())), Math.max(least.dual, normInf(there.x())), gap);
                best = found.largest() < best.largest() ? found : best;
            }
        }
        return best;
    }

    private static boolean isAllSmall(double[] position) {
        double largest = normInf(position);
        return largest > 0 && largest < ALL_SMALL;
    }

    private static double[] snap(double[] position, boolean all) {
        double least = all ? ALL_SMALL : SMALL * Math.min(1, normInf(position));
        return Arrays.stream(position)
                .map(entry -> entry != 0 && Math.abs(entry) < least ? 0 : entry)
                .toArray();
    }

    private boolean isInside(Point point) {
        return Double.isFinite(problem.g().value(point.x()) + problem.fStar().value(point.y()));
    }

    private Point errors(Point point, Point gradients, Point sizes, Point own) {
        if (!isFinite(gradients.x()) || !isFinite(gradients.y())) {
            return Terms.map(point, entry -> 1);
        }
        try {
            return new Point(
                    players[0].errors(point.x(), gradients.x(), sizes.x(), own.x()),
                    players[1].errors(point.y(), gradients.y(), sizes.y(), own.y()));
        } catch (NumericalFailure overflowInAProx) {
            return Terms.map(point, entry -> 1);
        }
    }

    private double roughError(Point point, int side) {
        double length = terms().roughLength(point, slope, side);
        return ROUGH * players[side].errorAsAWhole(half(point, side), half(slope, side), length);
    }

    private boolean findSlope(Point point, Evaluation at) {
        at.gradientX(point.y(), slope.x());
        at.gradientY(point.y(), slope.y());
        return isFinite(slope.x()) && isFinite(slope.y());
    }

    private Terms terms() {
        if (terms == null) {
            terms = new Terms(problem);
        }
        return terms;
    }

    private record Errors(double primal, double dual, double gap) {
        double largest() {
            return Math.max(Math.max(primal, dual), gap);
        }
    }
}
