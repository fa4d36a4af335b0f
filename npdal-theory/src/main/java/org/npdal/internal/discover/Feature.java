package org.npdal.internal.discover;

import org.npdal.internal.certificate.Side;
import org.npdal.internal.trace.Window;

/** A named vector that an energy may depend on, with its natural size. */
record Feature(String name, Side side, double[] formula, double unit) {
    /** Returns the size of a slope that moves a point by its own natural size. */
    static double slopeUnit(Window window, Side side) {
        return 1 / (window.unit(side) * window.step());
    }
}
