package org.npdal.internal.operands;

/** The checks on an operator's shape and on the arrays of a product. */
public final class Operands {
    private Operands() {}

    /** Refuses sizes that no array has. */
    public static void requireShape(long rows, long columns) {
        if (rows < 0 || columns < 0 || Math.max(rows, columns) >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a matrix cannot have " + rows + " rows and " + columns + " columns");
        }
    }

    /** Refuses arrays of other lengths than these, and one array given twice. */
    public static void requireProduct(double[] in, int inLength, double[] out, int outLength) {
        if (in.length != inLength || out.length != outLength) {
            throw new IllegalArgumentException("this product takes " + inLength + " entries to " + outLength + ", not "
                    + in.length + " to " + out.length);
        }
        if (in == out && in.length > 0) {
            throw new IllegalArgumentException("a product cannot overwrite its input: give it a second array");
        }
    }

    /** Refuses a range that does not lie within the rows. */
    public static void requireRows(int from, int to, int rows) {
        if (from < 0 || from > to || to > rows) {
            throw new IllegalArgumentException("there are no rows from " + from + " up to " + to + " among " + rows);
        }
    }

    /** Returns a copy of the values, and refuses one that is not finite. */
    public static double[] finiteCopy(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException(name + " must be finite, but entry " + i + " is " + values[i]);
            }
        }
        return values.clone();
    }
}
