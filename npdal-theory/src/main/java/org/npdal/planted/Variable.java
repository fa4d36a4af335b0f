package org.npdal.planted;

/**
 * One entry of x or y in a {@link Planted} problem, with its share of g or f*: weight·|t| on lower ≤ t ≤ upper.
 *
 * @param lower its lower bound, or −∞
 * @param upper its upper bound, or +∞
 * @param weight the weight of its absolute value, at least 0
 * @param solution its value at the saddle point
 * @param force the subgradient of that share at the saddle point, or the nearest that there is. At an active bound it
 *     is the multiplier.
 * @param share whether it is an entry of a point on the simplex, as all are in a matrix game
 */
public record Variable(double lower, double upper, double weight, double solution, double force, boolean share) {
    /** Refuses a solution outside the bounds, and a negative weight. */
    public Variable {
        if (share && (lower != 0 || upper != Double.POSITIVE_INFINITY || weight != 0)) {
            throw new IllegalArgumentException("a share has the lower bound 0, no upper bound and no weight");
        }
        if (!(lower <= solution && solution <= upper && Double.isFinite(solution))) {
            throw new IllegalArgumentException(
                    "a variable's solution " + solution + " is not between its bounds " + lower + " and " + upper);
        }
        if (!(weight >= 0 && Double.isFinite(weight) && Double.isFinite(force))) {
            throw new IllegalArgumentException("a variable needs a finite weight of at least 0 and a finite force, not "
                    + weight + " and " + force);
        }
    }

    /** Makes a variable that is no share. */
    public Variable(double lower, double upper, double weight, double solution, double force) {
        this(lower, upper, weight, solution, force, false);
    }

    /** Returns an entry of a point on the simplex. A problem scales its shares' solutions to sum to 1. */
    public static Variable share(double solution, double force) {
        return new Variable(0, Double.POSITIVE_INFINITY, 0, solution, force, true);
    }

    /** Returns a variable without bounds or weight. */
    public static Variable free(double solution) {
        return new Variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, solution, 0);
    }

    double subgradient() {
        double least = solution == lower ? Double.NEGATIVE_INFINITY : solution > 0 ? weight : -weight;
        double most = solution == upper ? Double.POSITIVE_INFINITY : solution < 0 ? -weight : weight;
        return Math.min(Math.max(force, least), most);
    }
}
