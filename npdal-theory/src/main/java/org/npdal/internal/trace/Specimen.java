package org.npdal.internal.trace;

import java.util.Locale;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;

/**
 * Names a real problem on which a method is traced. It only makes the method choose its steps and its branches: a proof
 * holds for every problem on which the same are chosen. Certificates name specimens, so none may change.
 *
 * @param kind the form of its coupling
 * @param strong whether g is strongly convex
 * @param lipschitz whether it declares a Lipschitz constant of ∇h
 * @param unconstrained whether g and f* are linear or quadratic, and say so
 * @param variant which one, from 0 to {@link #VARIANTS} − 1. They differ in size, in units and in curvature.
 */
public record Specimen(Kind kind, boolean strong, boolean lipschitz, boolean unconstrained, int variant) {
    /** How many there are of each class. */
    public static final int VARIANTS = 8;

    /** The variant with over a thousand variables. Those after it have hundreds. */
    public static final int LARGE = 5;

    /** The one sibling with as many. */
    public static final int LARGE_SIBLING = 62;

    /** Names one whose g and f* have no special form. */
    public Specimen(Kind kind, boolean strong, boolean lipschitz, int variant) {
        this(kind, strong, lipschitz, false, variant);
    }

    /**
     * Returns the k-th other problem with the same constants, from k = 1. A method with fixed steps does the same on all.
     * The proxes of every second one answer at random, so no theorem holds on it.
     */
    public Specimen sibling(int k) {
        return variant(variant + k * VARIANTS);
    }

    /** Returns whether its proxes answer at random. */
    public boolean answersAtRandom() {
        return !unconstrained && variant / VARIANTS % 2 == 1;
    }

    /** Returns it in words. */
    public String describe() {
        Driver driver = new Driver(this);
        return String.format(
                Locale.ROOT,
                "a %s problem%s in %d variables of size %.0e",
                kind.word(),
                strong ? " with a strongly convex g" : "",
                driver.size(Side.X),
                driver.length());
    }

    /** Returns another of the same class. */
    public Specimen variant(int other) {
        return new Specimen(kind, strong, lipschitz, unconstrained, other);
    }
}
