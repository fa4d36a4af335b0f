package org.npdal.internal.ldl;

import java.util.Arrays;
import org.npdal.matrix.SparseMatrix;

/** The order in which a symmetric pattern is factored, and what that will cost. */
public final class Elimination {
    private static final int NONE = -1;

    /** By step, the row that is eliminated. */
    final int[] order;

    /** The lower triangle in that order. Its values are the numbers of the original entries, plus 1. */
    final SparseMatrix permuted;

    /** By column of the factor, the row of its first entry below the diagonal. */
    final int[] parent;

    /** By column of the factor, its entries below the diagonal. */
    final int[] counts;

    private final double work;
    private long entries;

    /**
     * Orders a pattern, given by its strictly lower triangle. Counting stops once the factor has more than the given
     * number of entries. The postponed rows are eliminated last.
     */
    public Elimination(SparseMatrix lower, long mostEntries, int... postponed) {
        int size = lower.rows();
        MinimumDegree ordering = new MinimumDegree(lower);
        order = ordering.order(postponed);
        int[] position = new int[size];
        for (int step = 0; step < size; step++) {
            position[order[step]] = step;
        }
        SparseMatrix.Builder builder = SparseMatrix.builder();
        for (int i = 0; i < size; i++) {
            for (int k = lower.rowStart(i); k < lower.rowEnd(i); k++) {
                int j = position[lower.column(k)];
                builder.add(Math.max(position[i], j), Math.min(position[i], j), k + 1);
            }
        }
        permuted = builder.build(size, size);
        parent = new int[size];
        Arrays.fill(parent, NONE);
        counts = new int[size];
        int[] visited = new int[size];
        int[] columns = new int[size];
        for (int row = 0; row < size && entries <= mostEntries; row++) {
            int found = reach(row, visited, columns);
            entries += found;
            for (int k = 0; k < found; k++) {
                counts[columns[k]]++;
            }
        }
        work = ordering.work() + 4.0 * lower.nonzeros() + (double) entries;
    }

    /** Returns the factor's entries below the diagonal. */
    public long entries() {
        return entries;
    }

    /** Returns the multiply-adds of one factorization. */
    public double factorWork() {
        return Arrays.stream(counts).mapToDouble(c -> (c + 1.0) * (c + 2.0) / 2).sum();
    }

    /** Returns the multiply-adds of one solve. */
    public double solveWork() {
        return 2.0 * (double) entries + order.length;
    }

    /** Returns the entries that were read to find the order. */
    public double orderingWork() {
        return work;
    }

    /** Lists the columns in which a row of the factor has an entry. Rows are to be asked in order, from 0. */
    int reach(int row, int[] visited, int[] columns) {
        int found = 0;
        visited[row] = row;
        for (int k = permuted.rowStart(row); k < permuted.rowEnd(row); k++) {
            for (int column = permuted.column(k); visited[column] != row; column = parent[column]) {
                visited[column] = row;
                columns[found++] = column;
                if (parent[column] == NONE) {
                    parent[column] = row;
                }
            }
        }
        return found;
    }
}
