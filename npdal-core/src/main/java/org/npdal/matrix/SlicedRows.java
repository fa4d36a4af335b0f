package org.npdal.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.npdal.internal.run.Pace;

/**
 * A sparse matrix laid out for products. Rows of about one length are interleaved in fours, which spares the processor
 * most of the branches between short rows, and lets four sums proceed at once. Each row is summed from its first entry
 * to its last by one thread, so neither the layout nor the threads change a bit of the result.
 */
final class SlicedRows {
    private static final int WIDTH = 4;

    /** A window is one task. It ends after this many rows, or entries. */
    private static final int WINDOW_ROWS = 4096;

    private static final int WINDOW_ENTRIES = 32_768;

    private final Window[] windows;
    private final long entriesEach;

    SlicedRows(SparseMatrix matrix) {
        IntStream.Builder cuts = IntStream.builder().add(0);
        int first = 0;
        for (int row = 1; row <= matrix.rows(); row++) {
            boolean full =
                    row - first == WINDOW_ROWS || matrix.rowStart(row) - matrix.rowStart(first) >= WINDOW_ENTRIES;
            if (full || row == matrix.rows()) {
                cuts.add(row);
                first = row;
            }
        }
        int[] starts = cuts.build().toArray();
        windows = new Window[starts.length - 1];
        entriesEach = matrix.nonzeros() / Math.max(windows.length, 1);
        Pace.current()
                .workers()
                .run(windows.length, entriesEach, w -> windows[w] = new Window(matrix, starts[w], starts[w + 1]));
    }

    void multiply(double[] x, double[] out) {
        if (windows.length == 1) {
            windows[0].multiply(x, out);
        } else {
            Pace.current().workers().run(windows.length, entriesEach, w -> windows[w].multiply(x, out));
        }
    }

    /** Consecutive rows, sorted by length. */
    private static final class Window {
        /** The rows that are interleaved, and where each four of them end. */
        private final int[] sliced;

        private final int[] ends;

        /** The rows that are empty or have no three others like them, and where each ends, after the slices. */
        private final int[] lone;

        private final int[] loneEnds;
        private final int[] columns;
        private final double[] values;

        Window(SparseMatrix matrix, int from, int to) {
            int[] order = longestFirst(matrix, from, to);
            int[] inSlices = new int[order.length];
            int[] alone = new int[order.length];
            int slicedCount = 0;
            int loneCount = 0;
            int size = 0;
            while (slicedCount + loneCount < order.length) {
                int next = slicedCount + loneCount;
                int longest = length(matrix, order[next]);
                if (longest > 0
                        && next + WIDTH <= order.length
                        && 2 * length(matrix, order[next + WIDTH - 1]) >= longest) {
                    System.arraycopy(order, next, inSlices, slicedCount, WIDTH);
                    slicedCount += WIDTH;
                    size += WIDTH * longest;
                } else {
                    alone[loneCount++] = order[next];
                    size += longest;
                }
            }
            sliced = Arrays.copyOf(inSlices, slicedCount);
            lone = Arrays.copyOf(alone, loneCount);
            // The slices' loop looks at one end beyond the last.
            ends = new int[slicedCount / WIDTH + 1];
            loneEnds = new int[loneCount + 1];
            columns = new int[size];
            values = new double[size];
            int place = 0;
            for (int r = 0; r < slicedCount; r += WIDTH) {
                int longest = length(matrix, sliced[r]);
                for (int lane = 0; lane < WIDTH; lane++) {
                    store(matrix, sliced[r + lane], longest, place + lane, WIDTH);
                }
                place += WIDTH * longest;
                ends[r / WIDTH] = place;
            }
            loneEnds[0] = place;
            for (int r = 0; r < loneCount; r++) {
                store(matrix, lone[r], length(matrix, lone[r]), loneEnds[r], 1);
                loneEnds[r + 1] = loneEnds[r] + length(matrix, lone[r]);
            }
        }

        private static int[] longestFirst(SparseMatrix matrix, int from, int to) {
            long[] keys = new long[to - from];
            Arrays.setAll(keys, r -> ((long) -length(matrix, from + r) << Integer.SIZE) + from + r);
            Arrays.sort(keys);
            int[] order = new int[keys.length];
            Arrays.setAll(order, r -> (int) keys[r]);
            return order;
        }

        private static int length(SparseMatrix matrix, int row) {
            return matrix.rowEnd(row) - matrix.rowStart(row);
        }

        /** Pads with zeros in the row's last column, so that a row reads no entry of x that is not its own. */
        private void store(SparseMatrix matrix, int row, int padded, int place, int stride) {
            int last = matrix.rowEnd(row) - 1;
            for (int i = 0; i < padded; i++) {
                int entry = matrix.rowStart(row) + i;
                columns[place + i * stride] = matrix.column(Math.min(entry, last));
                values[place + i * stride] = entry <= last ? matrix.value(entry) : 0;
            }
        }

        void multiply(double[] x, double[] out) {
            multiplySlices(x, out);
            for (int r = 0; r < lone.length; r++) {
                double sum = 0;
                int end = loneEnds[r + 1];
                for (int k = loneEnds[r]; k < end; k++) {
                    sum += values[k] * x[columns[k]];
                }
                out[lone[r]] = sum;
            }
        }

        /** One loop over all slices: the compiler's set-up of an inner loop costs more than a short row does. */
        private void multiplySlices(double[] x, double[] out) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            int slice = 0;
            int end = ends[0];
            int size = loneEnds[0];
            for (int k = 0; k < size; k += WIDTH) {
                a += values[k] * x[columns[k]];
                b += values[k + 1] * x[columns[k + 1]];
                c += values[k + 2] * x[columns[k + 2]];
                d += values[k + 3] * x[columns[k + 3]];
                if (k + WIDTH == end) {
                    out[sliced[WIDTH * slice]] = a;
                    out[sliced[WIDTH * slice + 1]] = b;
                    out[sliced[WIDTH * slice + 2]] = c;
                    out[sliced[WIDTH * slice + 3]] = d;
                    a = 0;
                    b = 0;
                    c = 0;
                    d = 0;
                    end = ends[++slice];
                }
            }
        }
    }
}
