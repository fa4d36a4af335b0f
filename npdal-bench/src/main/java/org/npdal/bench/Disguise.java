package org.npdal.bench;

import java.util.Arrays;
import java.util.Random;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Prox;

/**
 * Other units for a problem whose numbers are about 1: x = xUnits·(x₀ + shift), y = yUnits·y₀, and the objective times
 * a weight. A last variable may be added that has nothing to do with the others, and is at least {@code huge}.
 *
 * @param huge the bound of the added variable, or 0 for none
 * @param price what the added variable costs
 */
record Disguise(double weight, double[] xUnits, double[] yUnits, double[] shift, double huge, double price) {
    /** How far the units depart from 1. */
    enum Kind {
        /** The objective, x and y have one unit each, from 1e-6 to 1e6. */
        UNIFORM,
        /** The same, and x is shifted by up to a million units. */
        SHIFTED,
        /** The same as uniform, beside a variable of up to 1e12. */
        JOINED,
        /** Each variable and row has its own unit, and half are shifted or joined too. */
        MIXED
    }

    static Disguise draw(Kind kind, int n, int m, Random random) {
        boolean mixed = kind == Kind.MIXED;
        double decades = mixed ? 1 + 5 * random.nextDouble() : 6;
        double weight = power(random, 6);
        double[] xUnits = units(n, mixed, decades, random);
        double[] yUnits = Arrays.stream(units(m, mixed, decades, random))
                .map(row -> weight / row)
                .toArray();
        boolean shifted = kind == Kind.SHIFTED || (mixed && random.nextInt(4) == 0);
        boolean joined = kind == Kind.JOINED || (mixed && random.nextInt(4) == 0);
        double far = shifted ? 1e3 * power(random, 3) : 0;
        double[] shift = random.doubles(n, -1, 1).map(share -> share * far).toArray();
        return new Disguise(
                weight, xUnits, yUnits, shift, joined ? 1e9 * power(random, 3) : 0, joined ? random.nextInt(2) : 0);
    }

    private static double[] units(int count, boolean mixed, double decades, Random random) {
        double common = power(random, decades);
        double[] units = new double[count];
        Arrays.setAll(units, i -> mixed ? power(random, decades) : common);
        return units;
    }

    private static double power(Random random, double decades) {
        return Math.pow(10, decades * (2 * random.nextDouble() - 1));
    }

    int variables() {
        return xUnits.length + (huge > 0 ? 1 : 0);
    }

    /** Returns a point of the disguised problem in the original's units. */
    Point undo(Point point) {
        return new Point(originalX(point.x()), originalY(point.y()));
    }

    /** Returns the problem in disguise. Its g and f* must be separable. */
    Problem of(Problem plain) {
        Coupling phi = plain.coupling();
        Coupling coupling = Coupling.of(
                variables(),
                yUnits.length,
                (x, y) -> weight * phi.at(originalX(x)).value(originalY(y)),
                (x, y, out) -> {
                    double[] slope = new double[xUnits.length];
                    phi.at(originalX(x)).gradientX(originalY(y), slope);
                    Arrays.setAll(out, i -> i < slope.length ? weight * slope[i] / xUnits[i] : 0);
                },
                (x, y, out) -> {
                    phi.at(originalX(x)).gradientY(originalY(y), out);
                    Arrays.setAll(out, j -> weight * out[j] / yUnits[j]);
                });
        Problem problem = Problem.saddle(
                converted(plain.g(), xUnits, shift),
                coupling,
                converted(plain.fStar(), yUnits, new double[yUnits.length]));
        boolean unshifted = Arrays.stream(shift).allMatch(entry -> entry == 0);
        if (plain.has(Structure.BILINEAR) && unshifted) {
            return problem.withStructure(Structure.BILINEAR);
        }
        return plain.has(Structure.LINEAR_IN_Y) ? problem.withStructure(Structure.LINEAR_IN_Y) : problem;
    }

    private double[] originalX(double[] x) {
        return original(x, xUnits, shift);
    }

    private double[] originalY(double[] y) {
        return original(y, yUnits, new double[y.length]);
    }

    private static double[] original(double[] v, double[] units, double[] offsets) {
        double[] plain = new double[units.length];
        Arrays.setAll(plain, i -> v[i] / units[i] - offsets[i]);
        return plain;
    }

    private Prox converted(Prox plain, double[] units, double[] offsets) {
        return new Prox() {
            @Override
            public void apply(double step, double[] v) {
                double[] given = original(v, units, offsets);
                double[] moved = given;
                for (int i = 0; i < units.length; i++) {
                    if (i == 0 || units[i] != units[i - 1]) {
                        moved = given.clone();
                        plain.apply(step * weight / units[i] / units[i], moved);
                    }
                    v[i] = units[i] * (moved[i] + offsets[i]);
                }
                if (v.length > units.length) {
                    v[units.length] = Math.max(huge, v[units.length] - step * price);
                }
            }

            @Override
            public double value(double[] v) {
                double[] given = original(v, units, offsets);
                double[] inside = given.clone();
                plain.apply(1e-100, inside);
                for (int i = 0; i < given.length; i++) {
                    if (Math.abs(inside[i] - given[i]) > 1e-14 * (1 + Math.abs(offsets[i]))) {
                        return Double.POSITIVE_INFINITY;
                    }
                }
                double added = v.length == units.length
                        ? 0
                        : v[units.length] < huge ? Double.POSITIVE_INFINITY : price * v[units.length];
                return weight * plain.value(inside) + added;
            }
        };
    }
}
