package org.npdal.internal.trace;

import org.jspecify.annotations.Nullable;

/** One point of one of the problem's functions, with all that was ever asked there. */
final class Call {
    final Type type;
    final Dyed point;

    /** The y of a point of Φ. For the others it is the point itself. */
    final Dyed second;

    /** The gradient in x, the product, or a subgradient that nobody computed. */
    final Dyed slope;

    /** The gradient in y of Φ. For the others it is the slope. */
    final Dyed slopeY;

    /** The function's value, which the points of Φ at one x share if it is linear in y. */
    final Value value;

    /** What a prox took to this point, and its step. */
    @Nullable
    Dyed input;

    double step;
    boolean slopeAsked;
    boolean slopeYAsked;

    Call(Type type, Dyed point, Dyed second, Dyed slope, Dyed slopeY, Value value) {
        this.type = type;
        this.point = point;
        this.second = second;
        this.slope = slope;
        this.slopeY = slopeY;
        this.value = value;
    }

    enum Type {
        /** Of g or f*, as the point's side says. */
        PROX,
        H,
        PHI,
        PRODUCT
    }

    /**
     * A number that the problem gives.
     *
     * @param id its number in the run
     * @param real what it is on the specimen
     */
    record Value(int id, double real) {}

    /**
     * The error of Φ's linearization in y. It is a value of its own, because a theorem clamps it at 0.
     *
     * @param from where Φ is linearized
     * @param to where it is compared
     * @param value the error
     */
    record Remainder(Call from, Call to, Value value) {}
}
