package org.npdal.internal.io.input;

import java.util.Locale;

/** The limits of size, and the refusals that say what a problem would need. */
public final class Limits {
    static final long DIMENSION = 500_000_000;
    public static final long ENTRIES = 2_000_000_000;
    static final int LINE_BYTES = 128 << 20;
    static final long PIPE_BYTES = 4L << 30;

    /** An entry that arrives in any order takes about this many bytes until its matrix is built. */
    public static final int BYTES_TO_SORT = 48;

    private static final long ALWAYS_EXPANDS_TO = 1L << 30;
    private static final long NEVER_EXPANDS_PAST = 64L << 30;
    private static final int EXPANSION = 200;

    /** A method, its measure and its result keep about this many bytes for each variable and row. */
    private static final int BYTES_TO_SOLVE = 16 * Double.BYTES;

    private Limits() {}

    /** Returns how many bytes a compressed file of this size may expand to. */
    public static long expansion(long packed) {
        return Math.min(NEVER_EXPANDS_PAST, Math.max(ALWAYS_EXPANDS_TO, EXPANSION * packed));
    }

    /** Refuses a count of variables or rows that is above the limit, or too large to solve in this heap. */
    public static int dimension(long count, String things) {
        if (count > DIMENSION) {
            throw new BadFile(count + " " + things + " are above the limit of " + DIMENSION + ", and would need "
                    + size((double) count * BYTES_TO_SOLVE) + " of memory");
        }
        requireMemory((double) count * BYTES_TO_SOLVE, count + " " + things);
        return (int) count;
    }

    /** Refuses counts of rows and columns, or of x and y, that may each fit in this heap, but not both. */
    public static void together(int rows, int columns) {
        requireMemory(((double) rows + columns) * BYTES_TO_SOLVE, rows + " rows and " + columns + " columns");
    }

    /** Refuses a count of stored numbers that is above the limit, or does not fit at this many bytes each. */
    public static int entries(double count, int bytesEach) {
        String things = String.format(Locale.ROOT, "%.0f entries", count);
        if (count > ENTRIES) {
            throw new BadFile(things + " are above the limit of " + ENTRIES + ", and would need "
                    + size(count * bytesEach) + " of memory");
        }
        requireMemory(count * bytesEach, things);
        return (int) count;
    }

    public static void requireMemory(double bytes, String things) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new BadFile(tooLarge(bytes, things));
        }
    }

    static String tooLarge(double bytes, String things) {
        return things + " need about " + size(bytes) + " of memory, but Java may use "
                + size((double) Runtime.getRuntime().maxMemory()) + "; raise that with -Xmx";
    }

    /** Returns the refusal for a heap that was full when this share of the work was done. */
    public static String exhausted(double share) {
        return tooLarge(1.5 * (double) Runtime.getRuntime().maxMemory() / Math.max(share, 1e-3), "its data may");
    }

    public static String size(double bytes) {
        return bytes < 1 << 30
                ? String.format(Locale.ROOT, "%.0f MiB", Math.ceil(bytes / (1 << 20)))
                : String.format(Locale.ROOT, "%.1f GiB", bytes / (1 << 30));
    }
}
