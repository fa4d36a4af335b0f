package org.npdal.internal.certificate;

/** Adds up a proof and compares it with the claim. It solves nothing, and knows nothing of how the proof was found. */
public final class Checker {
    /** The most that a proof may leave of the claim, unless the rounding of its large terms explains more. */
    public static final double TOLERANCE = 1e-11;

    /** The share of a term that its own rounding may have changed. Huge weights that cancel prove nothing. */
    private static final double ROUNDING = 1e-15;

    /** The most rounding that a proof may have. After many backtracks its terms are far larger than the energy. */
    private static final double MOST_ROUNDING = 5e-10;

    private static final double FLAT = 1e-13;

    private Checker() {}

    /** Returns whether the argument proves the statement. */
    public static boolean accepts(Statement statement, Argument argument) {
        Sum sum = sum(statement, argument);
        return sum.rounding <= MOST_ROUNDING && sum.left <= Math.max(TOLERANCE, sum.rounding);
    }

    /**
     * Returns the largest coefficient that is left when the argument is taken from the claim, with the rounding of the
     * sum, in the symbols' units and relative to the energy.
     *
     * @throws IllegalArgumentException if the argument uses what is no fact, or gives an inequality a negative weight
     */
    public static double residual(Statement statement, Argument argument) {
        Sum sum = sum(statement, argument);
        return sum.left + sum.rounding;
    }

    private static Sum sum(Statement statement, Argument argument) {
        Calls calls = statement.calls();
        Form left = calls.inUnits(statement.claim());
        Form curvature = calls.zero();
        double size = take(left.times(0), curvature, left);
        for (Argument.Weighted step : argument.facts()) {
            if (!(step.weight() >= 0 || step.fact().equation())) {
                throw new IllegalArgumentException("an inequality has the weight " + step.weight());
            }
            Form fact = Facts.form(statement, step.fact());
            size += take(left, curvature, calls.inUnits(fact).times(step.weight()));
        }
        for (Argument.Vector c : argument.bounded()) {
            size += take(
                    left, curvature, calls.inUnits(Facts.bound(calls, c.side(), c.coefficients(), c.coefficients())));
        }
        for (Argument.Vector square : argument.squares()) {
            double[] units = calls.symbols(square.side()).units();
            double[] entries = new double[units.length];
            for (int i = 0; i < units.length; i++) {
                // A square must not hide a product with a symbol, such as the anchor, that no term has a square of.
                boolean flat = curvature.matrix(square.side())[i][i] <= FLAT * statement.scale();
                entries[i] = flat ? 0 : square.coefficients()[i] * units[i];
            }
            left.addSquare(square.side(), 1, entries);
        }
        double scale = statement.scale() > 0 && Double.isFinite(statement.scale()) ? statement.scale() : Double.NaN;
        return new Sum(left.largest() / scale, ROUNDING * size / scale);
    }

    /** Subtracts a term, notes which symbols it has a square of, and returns its size. */
    private static double take(Form left, Form curvature, Form term) {
        left.add(-1, term);
        for (Side side : Side.values()) {
            for (int i = 0; i < term.matrix(side).length; i++) {
                curvature.matrix(side)[i][i] += Math.abs(term.matrix(side)[i][i]);
            }
        }
        return term.largest();
    }

    private record Sum(double left, double rounding) {}
}
