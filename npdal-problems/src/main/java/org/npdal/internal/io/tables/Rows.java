package org.npdal.internal.io.tables;

import java.util.Arrays;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Source;
import org.npdal.matrix.SparseMatrix;

/** A sparse matrix that grows row by row, in 12 bytes an entry. */
final class Rows {
    private static final int SMALL = 1 << 16;
    private static final int BYTES_TO_GROW = 2 * (Integer.BYTES + Double.BYTES);

    private final Source source;
    private int[] starts = new int[1 << 10];
    private int[] columns = new int[1 << 12];
    private double[] values = new double[1 << 12];
    private int rows;
    private int size;
    private boolean sorted = true;
    private int previous = -1;

    Rows(Source source) {
        this.source = source;
    }

    int count() {
        return rows;
    }

    void add(int column, double value) {
        if (size == columns.length) {
            int room = room(size);
            columns = Arrays.copyOf(columns, room);
            values = Arrays.copyOf(values, room);
        }
        sorted &= column > previous;
        previous = column;
        columns[size] = column;
        values[size++] = value;
    }

    /** Sorts the row, refuses a column that it has twice, and drops its zeros. */
    void endRow() {
        if (!sorted) {
            sortRow();
        }
        int kept = starts[rows];
        for (int k = kept; k < size; k++) {
            if (values[k] != 0) {
                columns[kept] = columns[k];
                values[kept++] = values[k];
            }
        }
        size = kept;
        if (++rows == starts.length) {
            starts = Arrays.copyOf(starts, Limits.dimension(rows, "rows") + rows / 2);
        }
        starts[rows] = size;
        sorted = true;
        previous = -1;
    }

    /** Returns the matrix whose column 0 is the given one. */
    SparseMatrix build(int firstColumn, int width) {
        for (int k = 0; firstColumn != 0 && k < size; k++) {
            columns[k] -= firstColumn;
        }
        if (columns.length > size + size / 4L) {
            columns = Arrays.copyOf(columns, size);
            values = Arrays.copyOf(values, size);
        }
        return SparseMatrix.ofCsr(rows, width, Arrays.copyOf(starts, rows + 1), columns, values);
    }

    /** The share of the file read so far foretells the total, which saves copies and gives an early refusal. */
    private int room(int used) {
        if (used < SMALL) {
            return 4 * used;
        }
        Limits.entries(used + 1.0, BYTES_TO_GROW / 2);
        double expected = 1.1 * used / Math.max(source.share(), 1e-9);
        if (used > Runtime.getRuntime().maxMemory() / (4 * BYTES_TO_GROW)) {
            Limits.entries(expected, BYTES_TO_GROW / 2);
        }
        return (int) Math.min((double) Limits.ENTRIES, Math.max(1.25 * used, Math.min(expected, 4.0 * used)));
    }

    private void sortRow() {
        int start = starts[rows];
        long[] order = new long[size - start];
        for (int k = 0; k < order.length; k++) {
            order[k] = (long) columns[start + k] << 32 | k;
        }
        Arrays.sort(order);
        double[] unsorted = Arrays.copyOfRange(values, start, size);
        for (int k = 0; k < order.length; k++) {
            columns[start + k] = (int) (order[k] >> 32);
            values[start + k] = unsorted[(int) order[k]];
            if (k > 0 && columns[start + k] == columns[start + k - 1]) {
                throw new BadFile("index " + columns[start + k] + " is repeated");
            }
        }
    }
}
