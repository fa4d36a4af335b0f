package org.npdal.linalg;

import org.npdal.internal.run.Pace;

/**
 * Shares a loop over a long vector among the run's threads. The cuts depend on the length alone, so a sum has the same
 * bits on any number of threads. A loop must not call a problem, which serves one thread.
 */
public final class Spans {
    /** A few vectors of this length fit in the processor's own cache. */
    private static final int LENGTH = 8192;

    /** An entry of a vector costs about as much as this many of a sparse matrix, to wake a thread for. */
    private static final int WEIGHT = 2;

    private Spans() {}

    /** Runs the loop on spans that cover 0 to the length. */
    public static void each(int length, Loop loop) {
        if (length <= LENGTH) {
            loop.over(0, length);
        } else {
            Pace.current()
                    .workers()
                    .run(count(length), WEIGHT * LENGTH, span -> loop.over(span * LENGTH, end(span, length)));
        }
    }

    /** Runs the loop on spans that cover so many lines of one width, such as the rows of an image. */
    public static void eachLine(int lines, int width, Loop loop) {
        each(lines * width, (from, to) -> loop.over(-Math.floorDiv(-from, width), -Math.floorDiv(-to, width)));
    }

    /** Returns the sum of the spans' sums, from the first to the last. */
    public static double sum(int length, Sum sum) {
        if (length <= LENGTH) {
            return sum.over(0, length);
        }
        double[] parts = new double[count(length)];
        each(length, (from, to) -> parts[from / LENGTH] = sum.over(from, to));
        double total = 0;
        for (double part : parts) {
            total += part;
        }
        return total;
    }

    private static int count(int length) {
        return (length - 1) / LENGTH + 1;
    }

    private static int end(int span, int length) {
        return span * LENGTH + Math.min(LENGTH, length - span * LENGTH);
    }

    /** A loop that touches only the entries of its span. */
    @FunctionalInterface
    public interface Loop {
        /** Works on the entries from the first number up to the second. */
        void over(int from, int to);
    }

    /** A sum over the entries of a span. */
    @FunctionalInterface
    public interface Sum {
        /** Sums the entries from the first number up to the second. */
        double over(int from, int to);
    }
}
