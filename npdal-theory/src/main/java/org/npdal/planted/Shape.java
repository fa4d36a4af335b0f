package org.npdal.planted;

/** A smooth convex function of one number. Each uses only operations that round the same on every platform. */
public enum Shape {
    /** t²/2. */
    SQUARE,
    /** sqrt(1 + t²) − 1, whose curvature fades away from 0. */
    HYPERBOLA,
    /** t⁴/4, whose derivative is Lipschitz only locally. */
    QUARTIC;

    double value(double t) {
        return switch (this) {
            case SQUARE -> t * t / 2;
            case HYPERBOLA -> t * t / (1 + Math.sqrt(1 + t * t));
            case QUARTIC -> t * t * t * t / 4;
        };
    }

    double slope(double t) {
        return switch (this) {
            case SQUARE -> t;
            case HYPERBOLA -> t / Math.sqrt(1 + t * t);
            case QUARTIC -> t * t * t;
        };
    }

    /** Returns how far the function lies above its tangent at t after a move, or NaN if that takes a subtraction. */
    double aboveTangent(double t, double move) {
        return switch (this) {
            case SQUARE -> move * move / 2;
            case HYPERBOLA -> Double.NaN;
            case QUARTIC -> move * move * (2 * t * t + (2 * t + move) * (2 * t + move)) / 4;
        };
    }
}
