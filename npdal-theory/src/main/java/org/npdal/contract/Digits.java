package org.npdal.contract;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.npdal.problem.Point;

/** Writes numbers for a message, to six digits. */
final class Digits {
    static final int MOST_ENTRIES = 6;

    private Digits() {}

    static String of(Point point) {
        return "x = " + of(point.x()) + (point.y().length == 0 ? "" : ", y = " + of(point.y()));
    }

    static String of(double[] values) {
        String list =
                Arrays.stream(values).limit(MOST_ENTRIES).mapToObj(Digits::of).collect(Collectors.joining(", "));
        return values.length == 1 ? list : "(" + list + (values.length > MOST_ENTRIES ? ", ...)" : ")");
    }

    static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e7 ? rounded.toPlainString() : rounded.toString();
    }
}
