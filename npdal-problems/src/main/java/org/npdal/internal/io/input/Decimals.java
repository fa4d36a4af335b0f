package org.npdal.internal.io.input;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Decimal numbers as files spell them. Java's own parser also takes "1f" and "0x1p3", and needs a String. */
public final class Decimals {
    private static final long EXACT = 1L << 53;
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Decimals() {}

    /** Returns the nearest double, infinite for "inf" and "infinity", or NaN if the text is no number. */
    public static double parse(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        return parse(bytes, 0, bytes.length);
    }

    public static double parse(byte[] text, int from, int to) {
        int at = from;
        double sign = at < to && text[at] == '-' ? -1 : 1;
        if (at < to && (text[at] == '-' || text[at] == '+')) {
            at++;
        }
        int first = at;
        int point = -1;
        long digits = 0;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits < EXACT ? 10 * digits + digit : EXACT;
            } else if (text[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        if (at - first == (point < 0 ? 0 : 1)) {
            String word = ascii(text, first, to).toLowerCase(Locale.ROOT);
            return word.equals("inf") || word.equals("infinity") ? sign * Double.POSITIVE_INFINITY : Double.NaN;
        }
        double power = (at < to ? exponent(text, at, to) : 0) - (point < 0 ? 0 : at - point - 1);
        if (digits < EXACT && Math.abs(power) < POWERS.length) {
            // Both operands are exact, so the one rounding is the right one.
            return sign * (power < 0 ? digits / POWERS[(int) -power] : digits * POWERS[(int) power]);
        }
        return Double.isNaN(power)
                ? Double.NaN
                : Double.parseDouble(ascii(text, from, to).replace('D', 'e').replace('d', 'e'));
    }

    /** Returns the value of a run of digits, at most 2^53, or −1 if the text is something else. */
    public static long whole(byte[] text, int from, int to) {
        long value = from < to ? 0 : -1;
        for (int at = from; at < to; at++) {
            int digit = text[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = Math.min(10 * value + digit, EXACT);
        }
        return value;
    }

    /** Returns a count, and refuses anything else. */
    public static long whole(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        long value = whole(bytes, 0, bytes.length);
        if (value < 0) {
            throw new BadFile(BadFile.quote(text) + " is not a whole number");
        }
        return value;
    }

    /** Returns an index that the file counts from 1, counted from 0. */
    public static int index(String text, int size) {
        long index = whole(text);
        if (index < 1 || index > size) {
            throw new BadFile("index " + BadFile.quote(text) + " is not between 1 and " + size);
        }
        return (int) index - 1;
    }

    /** Returns the number, and refuses anything that is not finite. */
    public static double finite(String text) {
        double value = parse(text);
        if (!Double.isFinite(value)) {
            throw notFinite(text);
        }
        return value;
    }

    /** Returns the number, which may be infinite. */
    public static double bound(String text) {
        double value = parse(text);
        if (Double.isNaN(value)) {
            throw notFinite(text);
        }
        return value;
    }

    public static BadFile notFinite(String text) {
        boolean comma = !Double.isNaN(parse(text.replace(',', '.')));
        return new BadFile(BadFile.quote(text) + " is not a finite number"
                + (comma && text.contains(",") ? ": this format has decimal points, not commas" : ""));
    }

    /** Returns short text that reads back as the same double. */
    public static String format(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Fortran writes D for E. */
    private static double exponent(byte[] text, int from, int to) {
        int letter = text[from] | ' ';
        int at = from + 1;
        boolean signed = at < to && (text[at] == '-' || text[at] == '+');
        double size = (double) whole(text, signed ? at + 1 : at, to);
        if ((letter != 'e' && letter != 'd') || size < 0) {
            return Double.NaN;
        }
        return text[at] == '-' ? -size : size;
    }

    private static String ascii(byte[] text, int from, int to) {
        return new String(text, from, to - from, StandardCharsets.ISO_8859_1);
    }
}
