package org.npdal.parts;

import static org.npdal.linalg.Vectors.combine;

/**
 * The paper's two convex combinations, for either variable: a point z that trails the iterates, and a centre for the
 * next prox step between z and the last iterate.
 */
public final class ConvexCombination {
    private final double memory;
    private final double lean;
    private final double[] trailing;
    private final double[] center;

    private ConvexCombination(double memory, double lean, double[] start) {
        this.memory = memory;
        this.lean = lean;
        trailing = start.clone();
        center = start.clone();
    }

    /** Returns z_n = (1 − 1/ψ)·x_{n−1} + z_{n−1}/ψ with the centre a·x_{n−1} + (1 − a)·z_n. */
    public static ConvexCombination primal(double psi, double a, double[] x0) {
        return new ConvexCombination(1 / psi, a, x0);
    }

    /** Returns z̄_n = (1 − b)·y_{n−1} + b·z̄_{n−1} with the centre b·y_{n−1} + (1 − b)·z̄_n. */
    public static ConvexCombination dual(double b, double[] y0) {
        return new ConvexCombination(b, b, y0);
    }

    /** Takes in the last iterate, and returns the new centre, which is not to be changed. */
    public double[] advance(double[] last) {
        combine(trailing, 1 - memory, last, memory, trailing);
        if (lean == 0) {
            return trailing;
        }
        combine(center, lean, last, 1 - lean, trailing);
        return center;
    }

    /** Returns z itself, not a copy. It is all the state that there is. */
    public double[] trailing() {
        return trailing;
    }
}
