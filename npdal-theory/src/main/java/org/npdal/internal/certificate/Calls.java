package org.npdal.internal.certificate;

import java.util.List;

/**
 * What some steps asked of a problem, with each point and each answer as a formula in the symbols.
 *
 * @param kind the form of the coupling
 * @param constants what a proof may assume of the problem besides
 * @param x the symbols in the space of x. The first is the anchor u.
 * @param y those in the space of y. The first, if there is a y, is the anchor v.
 * @param values the values of the functions at the points
 * @param g the points of g. A prox that took v to p with the step t gives p the slope (v − p)/t.
 * @param fStar the points of f*
 * @param h the points of h, if the kind has one
 * @param phi the points of Φ, if it has neither h nor K
 * @param products vectors with their products by K, or by Kᵀ
 */
public record Calls(
        Kind kind,
        Constants constants,
        Symbols x,
        Symbols y,
        Symbols values,
        List<Sample> g,
        List<Sample> fStar,
        List<Sample> h,
        List<Pair> phi,
        List<Product> products) {

    /** Returns the symbols of one space. */
    public Symbols symbols(Side side) {
        return side.pick(x, y);
    }

    /** Returns a new form in these symbols, which is 0. */
    public Form zero() {
        return Form.zero(x.size(), y.size(), values.size());
    }

    /** Returns the form in symbols of unit size. */
    public Form inUnits(Form form) {
        return form.inUnits(x, y, values);
    }

    /** Returns the same calls on a class of problems with other constants. */
    public Calls with(Constants other) {
        return new Calls(kind, other, x, y, values, g, fStar, h, phi, products);
    }

    /**
     * The constants of a class of problems.
     *
     * @param modulus g's modulus of strong convexity, or 0
     * @param dualModulus that of f*, or 0
     * @param norm a bound on ‖K‖, or +∞
     * @param lipschitz a Lipschitz constant of ∇h, or +∞
     */
    public record Constants(double modulus, double dualModulus, double norm, double lipschitz) {
        /** Nothing is assumed. */
        public static final Constants NONE = new Constants(0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * A point of a convex function.
     *
     * @param name the point's
     * @param point its formula
     * @param slope a subgradient there, or an empty array if none is known
     * @param value the number of the function's value there
     */
    public record Sample(String name, double[] point, double[] slope, int value) {}

    /**
     * A point of Φ. A coupling that is linear in y has the value h(x) + ⟨∇_yΦ, y⟩, and the number is that of h(x).
     *
     * @param nameX the name of x
     * @param nameY the name of y
     * @param x the formula of x
     * @param y the formula of y
     * @param gradientX ∇ₓΦ, or an empty array if it is not known or Φ need not be convex at this y
     * @param gradientY ∇_yΦ, or an empty array if it is not known or Φ need not be concave at this x
     * @param value the number of Φ's value
     */
    public record Pair(
            String nameX, String nameY, double[] x, double[] y, double[] gradientX, double[] gradientY, int value) {}

    /**
     * A product.
     *
     * @param name that of the vector
     * @param side that of the vector: x for K, and y for Kᵀ
     * @param vector its formula
     * @param image the formula of the product, in the other space
     */
    public record Product(String name, Side side, double[] vector, double[] image) {}
}
