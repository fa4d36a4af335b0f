package org.npdal.prox;

import static org.npdal.prox.Arguments.blockStarts;
import static org.npdal.prox.Arguments.finiteCopy;
import static org.npdal.prox.Arguments.nonNegative;
import static org.npdal.prox.Arguments.positive;

import java.util.List;

/**
 * The common convex functions. A set stands for its indicator, whose prox is the projection. Each function copies its
 * arguments, knows its {@link Prox#conjugate}, is safe to share between threads, and takes vectors of any length unless
 * its arguments fix one. A NaN in a vector stays a NaN in its prox.
 */
public final class Proxes {
    private Proxes() {}

    /** Returns the function 0: no constraint and no penalty. */
    public static Prox zero() {
        return box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns the set lower ≤ x_i ≤ upper. A bound may be infinite. */
    public static Prox box(double lower, double upper) {
        return new Box(lower, upper);
    }

    /**
     * Returns the set lower_i ≤ x_i ≤ upper_i. A bound may be infinite. The conjugate is the f* of the constraints
     * lower ≤ H(x) ≤ upper, and its prox is exactly 0 for those that are slack.
     */
    public static Prox box(double[] lower, double[] upper) {
        return new Box(lower, upper);
    }

    /** Returns the set x ≥ 0. */
    public static Prox orthant() {
        return box(0, Double.POSITIVE_INFINITY);
    }

    /** Returns the set of this one point. */
    public static Prox singleton(double[] point) {
        return box(finiteCopy("the point", point), point);
    }

    /** Returns the set x ≥ 0, Σx = 1. */
    public static Prox simplex() {
        return simplex(1);
    }

    /** Returns the set x ≥ 0, Σx = total, for a total above 0. */
    public static Prox simplex(double total) {
        return new Simplex(positive("the total of a simplex", total));
    }

    /** Returns the set ‖x‖₂ ≤ radius. */
    public static Prox l2Ball(double radius) {
        return new L2Balls(nonNegative("the radius", radius));
    }

    /** Returns the set ‖x‖₁ ≤ radius. */
    public static Prox l1Ball(double radius) {
        return new L1Ball(nonNegative("the radius", radius));
    }

    /** Returns the set ‖x‖∞ ≤ radius. */
    public static Prox lInfBall(double radius) {
        return box(0 - nonNegative("the radius", radius), radius);
    }

    /** Returns the set ⟨normal,x⟩ ≤ offset. */
    public static Prox halfSpace(double[] normal, double offset) {
        return new HalfSpace(normal, offset);
    }

    /** Returns the set lower ≤ x ≤ upper with ⟨normal,x⟩ = offset. A bound may be infinite. Refuses an empty set. */
    public static Prox boxWithHyperplane(double[] lower, double[] upper, double[] normal, double offset) {
        return new CutBox(lower, upper, normal, offset);
    }

    /** Returns the set ‖x_p‖₂ ≤ radius for each point p of a field, laid out as for {@link #l21}, its conjugate. */
    public static Prox l21Ball(double radius, int components) {
        return new PointwiseBalls(nonNegative("the radius", radius), components);
    }

    /** Returns the set ‖(x₁, x₂, …)‖₂ ≤ x₀: the first entry is the cone's axis. */
    public static Prox secondOrderCone() {
        return new SecondOrderCone();
    }

    /** Returns weight·‖x‖₁. */
    public static Prox l1(double weight) {
        return lInfBall(nonNegative("the weight", weight)).conjugate();
    }

    /** Returns weight·‖x‖₂. */
    public static Prox l2(double weight) {
        return l2Ball(nonNegative("the weight", weight)).conjugate();
    }

    /** Returns weight·‖x‖₂²/2, whose modulus is the weight. */
    public static Prox squaredL2(double weight) {
        return nonNegative("the weight", weight) == 0 ? zero() : new SquaredL2(weight);
    }

    /** Returns l1Weight·‖x‖₁ + l2Weight·‖x‖₂²/2. */
    public static Prox elasticNet(double l1Weight, double l2Weight) {
        return l1(l1Weight).plusQuadratic(nonNegative("the weight", l2Weight));
    }

    /** Returns weight·Σ‖x_G‖₂ over consecutive groups G of these sizes. */
    public static Prox groupL2(double weight, int... sizes) {
        return new L2Balls(nonNegative("the weight", weight), blockStarts(sizes)).conjugate();
    }

    /** Returns weight·Σ‖x_p‖₂ over the points p of a field: x holds the first component of all, then the second. */
    public static Prox l21(double weight, int components) {
        return l21Ball(nonNegative("the weight", weight), components).conjugate();
    }

    /** Returns the sum of x − b + b·log(b/x) over the entries, for counts b ≥ 0. Where b is 0 it is x, on x ≥ 0. */
    public static Prox kullbackLeibler(double[] counts) {
        return new KullbackLeibler(counts);
    }

    /** Returns the sum of x·log x over the entries, on x ≥ 0: the negative of Shannon's entropy. */
    public static Prox entropy() {
        return new Entropy();
    }

    /** Returns −weight·Σ log x, for a weight above 0. */
    public static Prox logBarrier(double weight) {
        return new LogBarrier(positive("the weight", weight));
    }

    /** Returns the sum over the entries of x²/2 where |x| ≤ threshold, and threshold·(|x| − threshold/2) beyond. */
    public static Prox huber(double threshold) {
        return lInfBall(positive("the threshold", threshold)).plusQuadratic(1).conjugate();
    }

    /** Returns the sum over the entries of max(0, 1 − x). */
    public static Prox hinge() {
        return new Hinge();
    }

    /** Returns the sum of the parts, each a function of its own block: consecutive entries of these sizes. */
    public static Prox separableSum(List<? extends Prox> parts, int... sizes) {
        if (parts.size() != sizes.length) {
            throw new IllegalArgumentException(
                    "a separable sum of " + parts.size() + " parts needs as many sizes, not " + sizes.length);
        }
        return new SeparableSum(parts, blockStarts(sizes));
    }
}
