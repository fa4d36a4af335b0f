package org.npdal.internal.discover;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers. */
final class Digits {
    private Digits() {}

    /** Returns a number to so many significant digits. */
    static String of(double value, int count) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(count)).stripTrailingZeros();
        return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}
