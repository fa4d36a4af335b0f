package org.npdal.prox;

import static org.npdal.prox.Box.clamp;

import java.util.function.DoublePredicate;
import org.npdal.linalg.Vectors;

/**
 * The indicator of lower ≤ x ≤ upper with ⟨normal,x⟩ = offset. Its prox and its conjugate each follow from the plane's
 * multiplier λ, the root of a monotone function that is linear between known kinks.
 */
final class CutBox extends ConjugatePair {
    /** Each projection gains 15 digits, so this many reach the plane from any finite point. */
    private static final int MOST_PROJECTIONS = 24;

    private final Box box;
    private final double[] lower;
    private final double[] upper;
    private final double[] normal;
    private final double offset;
    private final Scratch scratch = new Scratch();

    CutBox(double[] lower, double[] upper, double[] normal, double offset) {
        super(normal.length);
        box = new Box(lower, upper);
        this.lower = lower.clone();
        this.upper = upper.clone();
        this.normal = Arguments.finiteCopy("the normal", normal);
        if (lower.length != normal.length) {
            throw new IllegalArgumentException(
                    "the box has " + lower.length + " entries but the normal has " + normal.length);
        }
        double largest = Vectors.normInf(normal);
        if (largest == 0 || !Double.isFinite(offset)) {
            throw new IllegalArgumentException("a hyperplane needs a normal that is not 0 and a finite offset");
        }
        // A power of two rounds nothing.
        double unit = Math.scalb(1.0, -Math.getExponent(largest));
        Vectors.scale(this.normal, unit, normal);
        this.offset = unit * offset;
        double least = 0;
        double most = 0;
        for (int i = 0; i < normal.length; i++) {
            least += normal[i] == 0 ? 0 : normal[i] * last(i) - 1e-12 * Math.abs(normal[i] * last(i));
            most += normal[i] == 0 ? 0 : normal[i] * first(i) + 1e-12 * Math.abs(normal[i] * first(i));
        }
        if (offset < least || offset > most) {
            throw new IllegalArgumentException("the hyperplane misses the box: its offset is " + offset
                    + ", but the product with the normal runs from " + (float) least + " to " + (float) most);
        }
    }

    /** Returns the bound that holds an entry for a low λ. */
    private double first(int i) {
        return normal[i] > 0 ? upper[i] : lower[i];
    }

    private double last(int i) {
        return normal[i] > 0 ? lower[i] : upper[i];
    }

    /** Two neighbouring kinks, either of which may be infinite. */
    private record Piece(double from, double to) {}

    /** Finds the piece with the root as quickselect would, and overwrites the kinks. Those that are not finite are none. */
    private static Piece pieceWithRoot(double[] kinks, DoublePredicate rootIsAbove) {
        double from = Double.NEGATIVE_INFINITY;
        double to = Double.POSITIVE_INFINITY;
        int count = kinks.length;
        while (true) {
            int kept = 0;
            for (int k = 0; k < count; k++) {
                if (kinks[k] > from && kinks[k] < to) {
                    kinks[kept++] = kinks[k];
                }
            }
            count = kept;
            if (count == 0) {
                return new Piece(from, to);
            }
            double pivot = kinks[Math.floorMod((count * 0x9E3779B97F4A7C15L) >> 32, count)];
            if (rootIsAbove.test(pivot)) {
                from = pivot;
            } else {
                to = pivot;
            }
        }
    }

    /** Returns the λ for which v − λ·normal, clamped to the box, is on the plane, with the set enlarged by the scale. */
    private double multiplier(double[] v, double scale) {
        double[] kinks = scratch.ofLength(2 * v.length);
        for (int i = 0; i < v.length; i++) {
            kinks[2 * i] = (v[i] - scale * first(i)) / normal[i];
            kinks[2 * i + 1] = (v[i] - scale * last(i)) / normal[i];
        }
        Piece piece = pieceWithRoot(kinks, lambda -> {
            double height = 0;
            for (int i = 0; i < v.length; i++) {
                height += normal[i] * clamp(v[i] - lambda * normal[i], scale * lower[i], scale * upper[i]);
            }
            return height > scale * offset;
        });
        double excess = -scale * offset;
        double slope = 0;
        for (int i = 0; i < v.length; i++) {
            if (normal[i] == 0) {
                continue;
            }
            if ((v[i] - scale * first(i)) / normal[i] >= piece.to) {
                excess += normal[i] * scale * first(i);
            } else if ((v[i] - scale * last(i)) / normal[i] <= piece.from) {
                excess += normal[i] * scale * last(i);
            } else {
                excess += normal[i] * v[i];
                slope += normal[i] * normal[i];
            }
        }
        if (slope > 0) {
            return clamp(excess / slope, piece.from, piece.to);
        }
        return (excess > 0 && Double.isFinite(piece.to)) || !Double.isFinite(piece.from) ? piece.to : piece.from;
    }

    @Override
    void prox(double step, double[] v) {
        // From far away, one projection can miss the plane by more than the rounding of the point that it reaches.
        for (int round = 0; round < MOST_PROJECTIONS; round++) {
            Vectors.add(v, v, -multiplier(v, 1), normal);
            box.prox(step, v);
            if (at(v) == 0) {
                return;
            }
        }
    }

    @Override
    double at(double[] x) {
        double size = Math.abs(offset);
        for (int i = 0; i < x.length; i++) {
            size += Math.abs(normal[i] * x[i]);
        }
        return box.at(x) + indicator(Math.abs(Vectors.dot(normal, x) - offset) <= slack(size));
    }

    @Override
    void conjugateProx(double step, double[] v) {
        double lambda = multiplier(v, step);
        Vectors.add(v, v, -lambda, normal);
        box.conjugateProx(step, v);
        Vectors.add(v, v, lambda, normal);
    }

    /** By duality, the least over λ of λ·offset plus the box's conjugate at y − λ·normal. It is reached at a kink. */
    @Override
    double conjugateAt(double[] y) {
        double[] kinks = scratch.ofLength(y.length);
        for (int i = 0; i < y.length; i++) {
            kinks[i] = y[i] / normal[i];
        }
        Piece piece = pieceWithRoot(kinks, lambda -> {
            double height = 0;
            for (int i = 0; i < y.length; i++) {
                height += normal[i] == 0 ? 0 : normal[i] * (lambda < y[i] / normal[i] ? first(i) : last(i));
            }
            return height > offset;
        });
        return Math.min(dualBound(y, piece.from), dualBound(y, piece.to));
    }

    private double dualBound(double[] y, double lambda) {
        if (!Double.isFinite(lambda)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = lambda * offset;
        for (int i = 0; i < y.length; i++) {
            double rest = y[i] - lambda * normal[i];
            double bound = rest > 0 ? upper[i] : lower[i];
            sum += Double.isFinite(bound) ? bound * rest : indicator(Math.abs(rest) <= slack(y[i]));
        }
        return sum;
    }
}
