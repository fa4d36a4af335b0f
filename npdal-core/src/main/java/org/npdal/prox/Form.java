package org.npdal.prox;

import static org.npdal.linalg.Vectors.norm;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What a function declares of itself beyond its value and its prox, for the methods that need a special one. Nothing
 * here is found by trial: a box with far bounds would pass for no constraint. Immutable.
 */
public final class Form {
    /** Nothing is known. */
    public static final Form UNKNOWN = new Form(Kind.OTHER, index -> false, Double.NaN, Double.NaN);

    /** A sum of functions of one entry each. */
    public static final Form ENTRYWISE = splitting(index -> true);

    /** A linear function plus {@link Prox#modulus}·‖x‖²/2, for a modulus of 0 or more. Its prox is an affine map. */
    public static final Form QUADRATIC = new Form(Kind.QUADRATIC, index -> true, Double.NaN, Double.NaN);

    /** The indicator of x ≥ 0, Σx = 1. */
    public static final Form SIMPLEX = new Form(Kind.SIMPLEX, index -> false, Double.NaN, Double.NaN);

    static final Form CURVED = new Form(Kind.CURVED, index -> true, Double.NaN, Double.NaN);

    private final Kind kind;
    private final IntPredicate splits;
    private final double prices;
    private final double bounds;

    private Form(Kind kind, IntPredicate splits, double prices, double bounds) {
        this.kind = kind;
        this.splits = splits;
        this.prices = prices;
        this.bounds = bounds;
    }

    /** Returns the form of a sum of functions of consecutive blocks, given the indices at which a block starts. */
    public static Form splitting(IntPredicate startsABlock) {
        return new Form(Kind.OTHER, startsABlock, Double.NaN, Double.NaN);
    }

    /** Returns the form of the indicator of lower ≤ x ≤ upper. */
    public static Form box(double[] lower, double[] upper) {
        boolean free = true;
        boolean point = true;
        double squares = 0;
        for (int i = 0; i < lower.length; i++) {
            free &= Double.isInfinite(lower[i]) && Double.isInfinite(upper[i]);
            point &= lower[i] == upper[i];
            squares += Double.isFinite(lower[i]) ? lower[i] * lower[i] : 0;
            squares += Double.isFinite(upper[i]) && upper[i] != lower[i] ? upper[i] * upper[i] : 0;
        }
        return new Form(point ? Kind.POINT : free ? Kind.LINEAR : Kind.OTHER, index -> true, 0, Math.sqrt(squares));
    }

    /** Returns whether the function is a linear one plus {@link Prox#modulus}·‖x‖²/2. The function 0 is. */
    public boolean isQuadratic() {
        return kind == Kind.LINEAR || kind == Kind.CURVED || kind == Kind.QUADRATIC;
    }

    /** Returns whether the function is the indicator of x ≥ 0, Σx = 1. */
    public boolean isSimplex() {
        return kind == Kind.SIMPLEX;
    }

    /** Returns whether the function is one of the entries before this index plus one of the rest. */
    public boolean splitsAt(int index) {
        return splits.test(index);
    }

    /** Returns the norm of a linear program's costs in its g, or of its rows' bounds in its f*. It is NaN elsewhere. */
    public double priceNorm() {
        return prices;
    }

    /** Returns the form of the conjugate. */
    public Form conjugate() {
        Kind dual =
                switch (kind) {
                    case POINT -> Kind.LINEAR;
                    case LINEAR -> Kind.POINT;
                    case CURVED -> Kind.CURVED;
                    case QUADRATIC, SIMPLEX, OTHER -> Kind.OTHER;
                };
        return new Form(dual, splits, /* prices= */ bounds, /* bounds= */ prices);
    }

    /** One pair of bounds that serves vectors of any length has a norm only if that is 0. */
    Form ofAnyLength() {
        return new Form(kind, splits, prices, bounds == 0 ? 0 : Double.NaN);
    }

    Form plusLinear(double[] slope) {
        return new Form(isSimplex() ? Kind.OTHER : kind, splits, prices == 0 ? norm(slope) : Double.NaN, bounds);
    }

    Form plusQuadratic() {
        return isQuadratic() ? QUADRATIC : splitting(splits);
    }

    Form scaled(double factor) {
        return new Form(kind, splits, factor * prices, bounds);
    }

    /** Returns the form of a sum over consecutive blocks. The last of the starts is where they end. */
    static Form sum(List<Prox> parts, int[] starts) {
        List<Form> forms = parts.stream().map(Prox::form).toList();
        Kind kind = forms.isEmpty() || forms.get(0).isSimplex() ? Kind.OTHER : forms.get(0).kind;
        double prices = 0;
        double bounds = 0;
        for (int k = 0; k < forms.size(); k++) {
            if (forms.get(k).kind != kind
                    || parts.get(k).modulus() != parts.get(0).modulus()) {
                kind = Kind.OTHER;
            }
            prices = Math.hypot(prices, forms.get(k).prices);
            bounds = Math.hypot(bounds, forms.get(k).bounds);
        }
        IntPredicate splits = index -> {
            int found = Arrays.binarySearch(starts, index);
            int part = -found - 2;
            return found >= 0
                    || (part >= 0 && part < forms.size() && forms.get(part).splitsAt(index - starts[part]));
        };
        return new Form(kind, splits, prices, bounds);
    }

    /** A quadratic is linear or curved. Its conjugate is known only if we know which. */
    private enum Kind {
        POINT,
        LINEAR,
        CURVED,
        QUADRATIC,
        SIMPLEX,
        OTHER
    }
}
