package org.npdal.internal.store;

import java.io.Serializable;

/**
 * An instance's optimum, with the evidence for it.
 *
 * @param residual the duality gap or KKT residual of the point behind it, measured apart from the method that found it
 * @param certificate how it was found and certified, in words
 * @param unit what an error is relative to
 * @param objection how a run beat this optimum, or the one that it replaces; empty if none did
 * @param voided whether the objection stands, so that nothing may be measured against this optimum
 */
public record Reference(
        double optimum, double residual, String certificate, double unit, String objection, boolean voided)
        implements Serializable {
    /** An optimum below this may be a rounded zero, which no error can be relative to. */
    private static final double NEAR_ZERO = 1e-6;

    /** Takes by how much the objective varies over points of unit size: the unit, up to 1, of an optimum near zero. */
    public static Reference of(double optimum, double residual, String certificate, double spread) {
        double size = Math.abs(optimum);
        double ordinary = spread > 0 ? Math.min(spread, 1) : 1;
        return new Reference(optimum, residual, certificate, size < NEAR_ZERO * ordinary ? ordinary : size, "", false);
    }

    /** Returns |objective − optimum| in units. */
    public double error(double objective) {
        return Math.abs(objective - optimum) / unit;
    }

    /** Returns this reference with an objection that stands, or that it has met. */
    public Reference with(String newObjection, boolean stands) {
        return new Reference(optimum, residual, certificate, unit, newObjection, stands);
    }
}
