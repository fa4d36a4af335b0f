package org.npdal.matrix;

import static org.npdal.internal.operands.Operands.requireProduct;
import static org.npdal.internal.operands.Operands.requireRows;
import static org.npdal.internal.operands.Operands.requireShape;

import java.util.Arrays;
import org.npdal.instance.Fingerprint;
import org.npdal.operator.Operator;

/**
 * An immutable matrix in compressed sparse rows, with finite entries. The stored entries are numbered row by row, and
 * by rising column within a row:
 *
 * <pre>{@code
 * for (int k = a.rowStart(i); k < a.rowEnd(i); k++) { use(a.column(k), a.value(k)); }
 * }</pre>
 *
 * <p>A matrix that is multiplied often keeps two more copies of its entries, laid out for speed, if the heap is ample.
 * Its products then use the threads of the run, and have the same bits on any number of them.
 */
public final class SparseMatrix implements Operator {
    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;
    private final SparseProducts products = new SparseProducts(this);

    private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    /**
     * Returns the matrix whose row i has the entries from starts[i] up to starts[i + 1], with strictly rising column
     * indices. The arrays are checked and then held, not copied: leave them alone. The last two may have unused room.
     */
    public static SparseMatrix ofCsr(int rows, int columns, int[] starts, int[] indices, double[] values) {
        requireShape(rows, columns);
        if (starts.length != rows + 1 || starts[0] != 0) {
            throw new IllegalArgumentException(rows + " rows need " + (rows + 1) + " row starts, the first of them 0");
        }
        for (int i = 0; i < rows; i++) {
            if (starts[i + 1] < starts[i] || starts[i + 1] > Math.min(indices.length, values.length)) {
                throw new IllegalArgumentException("row " + i + " runs from entry " + starts[i] + " to " + starts[i + 1]
                        + ", with " + indices.length + " indices and " + values.length + " values");
            }
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                requireEntry(rows, columns, i, indices[k], values[k]);
                if (k > starts[i] && indices[k] <= indices[k - 1]) {
                    throw new IllegalArgumentException("row " + i + " has column " + indices[k] + " after column "
                            + indices[k - 1] + ": sort them, or use the builder");
                }
            }
        }
        return new SparseMatrix(columns, starts, indices, values);
    }

    /** Returns the nonzero entries of these rows, which have one length. */
    public static SparseMatrix of(double[][] rows) {
        Builder builder = builder();
        int columns = rows.length == 0 ? 0 : rows[0].length;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new IllegalArgumentException(
                        "row " + i + " has " + rows[i].length + " entries, but row 0 has " + columns);
            }
            for (int j = 0; j < columns; j++) {
                builder.add(i, j, rows[i][j]);
            }
        }
        return builder.build(rows.length, columns);
    }

    /** Returns a builder with no entries yet. */
    public static Builder builder() {
        return new Builder();
    }

    private static void requireEntry(int rows, int columns, int row, int column, double value) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException(
                    "entry (" + row + ", " + column + ") is outside a " + rows + " x " + columns + " matrix");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("entry (" + row + ", " + column + ") must be finite, not " + value);
        }
    }

    @Override
    public int rows() {
        return starts.length - 1;
    }

    @Override
    public int columns() {
        return columns;
    }

    /** Returns the number of stored entries. */
    public int nonzeros() {
        return starts[rows()];
    }

    /** Returns the number of the row's first entry. */
    public int rowStart(int row) {
        return starts[row];
    }

    /** Returns the number after that of the row's last entry. */
    public int rowEnd(int row) {
        return starts[row + 1];
    }

    /** Returns the column of a stored entry. */
    public int column(int entry) {
        return indices[entry];
    }

    /** Returns the value of a stored entry. */
    public double value(int entry) {
        return values[entry];
    }

    /** Returns the entry at this place, by a binary search of its row. */
    public double get(int row, int column) {
        requireEntry(rows(), columns, row, column, 0);
        int entry = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
        return entry < 0 ? 0 : values[entry];
    }

    /** Returns the product of one row with x. */
    public double rowDot(int row, double[] x) {
        // Two sums, so that an addition need not wait for the one before it.
        double even = 0;
        double odd = 0;
        int last = starts[row + 1] - 1;
        int k = starts[row];
        for (; k < last; k += 2) {
            even += values[k] * x[indices[k]];
            odd += values[k + 1] * x[indices[k + 1]];
        }
        return k == last ? even + odd + values[k] * x[indices[k]] : even + odd;
    }

    /** Adds a multiple of one row to out. */
    public void addRow(int row, double factor, double[] out) {
        int end = starts[row + 1];
        for (int k = starts[row]; k < end; k++) {
            out[indices[k]] += factor * values[k];
        }
    }

    @Override
    public void multiply(double[] x, double[] out) {
        requireProduct(x, columns, out, rows());
        products.multiply(x, out);
    }

    /** Writes Aᵀy into out, which is another array than y. A y that is mostly 0 costs less. */
    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        requireProduct(y, rows(), out, columns);
        products.multiplyTransposed(y, out);
    }

    @Override
    public Operator rowBlock(int from, int to) {
        requireRows(from, to, rows());
        return new RowBlock(this, from, to, this::rowStart, products::dotRows, products::combineRows);
    }

    /** Returns Aᵀ, in new arrays. */
    @Override
    public SparseMatrix transpose() {
        int[] newStarts = startsOf(indices, nonzeros(), columns);
        int[] next = Arrays.copyOf(newStarts, columns);
        int[] newIndices = new int[nonzeros()];
        double[] newValues = new double[nonzeros()];
        for (int i = 0; i < rows(); i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                int place = next[indices[k]]++;
                newIndices[place] = i;
                newValues[place] = values[k];
            }
        }
        return new SparseMatrix(rows(), newStarts, newIndices, newValues);
    }

    private static int[] startsOf(int[] keys, int count, int keyLimit) {
        int[] starts = new int[keyLimit + 1];
        for (int k = 0; k < count; k++) {
            starts[keys[k] + 1]++;
        }
        for (int key = 0; key < keyLimit; key++) {
            starts[key + 1] += starts[key];
        }
        return starts;
    }

    /** Returns diag(rowFactors)·A·diag(columnFactors), which shares this matrix's indices. */
    @Override
    public SparseMatrix scaled(double[] rowFactors, double[] columnFactors) {
        if (rowFactors.length != rows() || columnFactors.length != columns) {
            throw new IllegalArgumentException("a " + rows() + " x " + columns + " matrix cannot be scaled by "
                    + rowFactors.length + " row factors and " + columnFactors.length + " column factors");
        }
        double[] newValues = new double[nonzeros()];
        for (int i = 0; i < rows(); i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                newValues[k] = rowFactors[i] * values[k] * columnFactors[indices[k]];
            }
        }
        return ofCsr(rows(), columns, starts, indices, newValues);
    }

    /** Returns the matrix of these columns, which are listed in rising order. */
    public SparseMatrix selectColumns(int[] chosen) {
        int[] renamed = new int[columns];
        Arrays.fill(renamed, -1);
        for (int j = 0; j < chosen.length; j++) {
            if (chosen[j] >= columns || chosen[j] <= (j == 0 ? -1 : chosen[j - 1])) {
                throw new IllegalArgumentException(
                        "the chosen columns must rise from 0 to below " + columns + ", but one is " + chosen[j]);
            }
            renamed[chosen[j]] = j;
        }
        // The sign bit marks a column that is left out. Writing every entry and advancing by that bit needs no branch.
        int count = nonzeros();
        for (int k = nonzeros() - 1; k >= 0; k--) {
            count += renamed[indices[k]] >> 31;
        }
        int[] newStarts = new int[starts.length];
        int[] newIndices = new int[count + 1];
        double[] newValues = new double[count + 1];
        int kept = 0;
        for (int i = 0; i < rows(); i++) {
            int end = starts[i + 1];
            for (int k = starts[i]; k < end; k++) {
                int column = renamed[indices[k]];
                newIndices[kept] = column;
                newValues[kept] = values[k];
                kept += 1 + (column >> 31);
            }
            newStarts[i + 1] = kept;
        }
        return new SparseMatrix(chosen.length, newStarts, newIndices, newValues);
    }

    /** Adds the shape and the nonzero entries to the fingerprint, and returns it. Stored zeros make no difference. */
    public Fingerprint addTo(Fingerprint fingerprint) {
        fingerprint.add(new int[] {rows(), columns});
        for (int i = 0; i < rows(); i++) {
            int[] rowIndices = new int[starts[i + 1] - starts[i]];
            double[] rowValues = new double[rowIndices.length];
            int count = 0;
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                if (values[k] != 0) {
                    rowIndices[count] = indices[k];
                    rowValues[count++] = values[k];
                }
            }
            fingerprint.add(Arrays.copyOf(rowIndices, count)).add(Arrays.copyOf(rowValues, count));
        }
        return fingerprint;
    }

    /** Collects entries in any order. Those at one place are summed, and zeros are dropped. */
    public static final class Builder {
        private int[] rowOf = new int[16];
        private int[] columnOf = new int[16];
        private double[] valueOf = new double[16];
        private int count;

        private Builder() {}

        /** Adds the value to the entry at this place, counted from 0. */
        public Builder add(int row, int column, double value) {
            if (value == 0) {
                return this;
            }
            if (count == rowOf.length) {
                int room = Math.addExact(count, count / 2);
                rowOf = Arrays.copyOf(rowOf, room);
                columnOf = Arrays.copyOf(columnOf, room);
                valueOf = Arrays.copyOf(valueOf, room);
            }
            rowOf[count] = row;
            columnOf[count] = column;
            valueOf[count++] = value;
            return this;
        }

        /** Returns the matrix of this shape. Refuses an entry that lies outside it or is not finite. */
        public SparseMatrix build(int rows, int columns) {
            requireShape(rows, columns);
            for (int k = 0; k < count; k++) {
                requireEntry(rows, columns, rowOf[k], columnOf[k], valueOf[k]);
            }
            // Grouping by column and then transposing sorts every row, and keeps duplicates in the order given.
            int[] starts = startsOf(columnOf, count, columns);
            int[] next = Arrays.copyOf(starts, columns);
            int[] indices = new int[count];
            double[] values = new double[count];
            for (int k = 0; k < count; k++) {
                int place = next[columnOf[k]]++;
                indices[place] = rowOf[k];
                values[place] = valueOf[k];
            }
            return merged(new SparseMatrix(rows, starts, indices, values).transpose());
        }

        private static SparseMatrix merged(SparseMatrix sorted) {
            int[] starts = new int[sorted.starts.length];
            int kept = 0;
            for (int i = 0; i < sorted.rows(); i++) {
                int k = sorted.rowStart(i);
                while (k < sorted.rowEnd(i)) {
                    int column = sorted.indices[k];
                    double sum = 0;
                    while (k < sorted.rowEnd(i) && sorted.indices[k] == column) {
                        sum += sorted.values[k++];
                    }
                    if (sum != 0) {
                        sorted.indices[kept] = column;
                        sorted.values[kept++] = sum;
                    }
                }
                starts[i + 1] = kept;
            }
            return ofCsr(sorted.rows(), sorted.columns, starts, sorted.indices, sorted.values);
        }
    }
}
