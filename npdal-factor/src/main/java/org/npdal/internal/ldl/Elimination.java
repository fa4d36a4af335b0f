package org.npdal.internal.ldl;

import java.util.Arrays;
import java.util.Optional;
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
    private final boolean hurried;
    private long entries;

    /**
     * Orders a pattern, given by its strictly lower triangle. It stops as soon as the factor is known to have more than
     * the given number of entries, and is then good for nothing but to say so.
     */
    public Elimination(SparseMatrix lower, long mostEntries) {
        this(lower, mostEntries, Double.POSITIVE_INFINITY, new int[0], new int[0]);
    }

    /**
     * The same, within a budget.
     *
     * @param mostWork it also stops once it has read this many entries, as if the factor were too large
     * @param early rows to eliminate first, no two of which share an entry
     * @param postponed rows to eliminate last
     */
    public Elimination(SparseMatrix lower, long mostEntries, double mostWork, int[] early, int[] postponed) {
        MinimumDegree ordering = new MinimumDegree(lower);
        Optional<int[]> found = ordering.order(mostEntries, mostWork, early, postponed);
        hurried = found.isEmpty() && ordering.work() > mostWork;
        order = found.map(unsorted -> childrenFirst(unsorted, tree(permute(lower, unsorted))))
                .orElse(new int[0]);
        permuted = found.isPresent()
                ? permute(lower, order)
                : SparseMatrix.builder().build(1, 1);
        parent = tree(permuted);
        counts = new int[order.length];
        entries = found.isPresent() ? 0 : mostEntries + 1;
        int[] visited = new int[order.length];
        int[] columns = new int[order.length];
        for (int row = 0; row < order.length && entries <= mostEntries; row++) {
            int inRow = reach(row, visited, columns);
            entries += inRow;
            for (int k = 0; k < inRow; k++) {
                counts[columns[k]]++;
            }
        }
        work = ordering.work() + 8.0 * lower.nonzeros() + (found.isPresent() ? (double) entries : 0);
    }

    private static SparseMatrix permute(SparseMatrix lower, int[] order) {
        int[] position = new int[order.length];
        for (int step = 0; step < order.length; step++) {
            position[order[step]] = step;
        }
        SparseMatrix.Builder builder = SparseMatrix.builder();
        for (int i = 0; i < order.length; i++) {
            for (int k = lower.rowStart(i); k < lower.rowEnd(i); k++) {
                int j = position[lower.column(k)];
                builder.add(Math.max(position[i], j), Math.min(position[i], j), k + 1);
            }
        }
        return builder.build(order.length, order.length);
    }

    /** Returns each column's parent in the elimination tree, by Liu's method. */
    private static int[] tree(SparseMatrix lower) {
        int[] parents = new int[lower.rows()];
        int[] ancestors = new int[lower.rows()];
        Arrays.fill(parents, NONE);
        Arrays.fill(ancestors, NONE);
        for (int row = 0; row < parents.length; row++) {
            for (int k = lower.rowStart(row); k < lower.rowEnd(row); k++) {
                for (int column = lower.column(k); column != NONE && column != row; ) {
                    int above = ancestors[column];
                    ancestors[column] = row;
                    if (above == NONE) {
                        parents[column] = row;
                    }
                    column = above;
                }
            }
        }
        return parents;
    }

    /** Returns an order with the same fill in which each subtree is contiguous, so that columns alike are neighbours. */
    private static int[] childrenFirst(int[] order, int[] parents) {
        int[] sizes = new int[order.length];
        for (int j = 0; j < order.length; j++) {
            sizes[j]++;
            if (parents[j] != NONE) {
                sizes[parents[j]] += sizes[j];
            }
        }
        int[] sorted = new int[order.length];
        int[] free = new int[order.length];
        int freeForRoots = order.length - 1;
        for (int j = order.length - 1; j >= 0; j--) {
            int place = parents[j] == NONE ? freeForRoots : free[parents[j]];
            if (parents[j] == NONE) {
                freeForRoots -= sizes[j];
            } else {
                free[parents[j]] -= sizes[j];
            }
            sorted[place] = order[j];
            free[j] = place - 1;
        }
        return sorted;
    }

    /** Returns, by row, whether it is eliminated before a neighbour whose number is below the given one. */
    public boolean[] precedesOneBelow(int number) {
        boolean[] precedes = new boolean[order.length];
        for (int row = 0; row < order.length; row++) {
            for (int k = permuted.rowStart(row); k < permuted.rowEnd(row); k++) {
                precedes[order[permuted.column(k)]] |= order[row] < number;
            }
        }
        return precedes;
    }

    /** Returns the factor's entries below the diagonal. */
    public long entries() {
        return entries;
    }

    /** Returns whether it stopped for lack of work, so that the factor may be small enough after all. */
    public boolean wasHurried() {
        return hurried;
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
            }
        }
        return found;
    }
}
