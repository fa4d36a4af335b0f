package org.npdal.internal.ldl;

import java.util.Arrays;
import org.npdal.matrix.SparseMatrix;

/**
 * The factor's columns in runs that share one pattern, and which run updates which. Rows are listed from the last up, so
 * all columns of a run index their entries alike, whatever their length: that is what lets the JIT vectorise their sums.
 */
final class Supernodes {
    /** A supernode is updated in panels of this many columns, which fit in the cache together. */
    static final int PANEL = 16;

    /** A column joins the run before it if no more than this share of the run's entries are then stored zeros. */
    private static final double MOST_ZEROS = 0.1;

    final int count;

    /** By supernode, its first column; then the number of columns. */
    final int[] first;

    /** By supernode, its rows in falling order, which end with its own columns. */
    final int[][] rows;

    /** By supernode, its first panel. */
    final int[] firstPanel;

    /** By panel, where its updates start. */
    final int[] updateStart;

    /** By update, the supernode that it comes from. */
    final int[] source;

    /** By update, the place in the source's rows of the first column that it changes. */
    final int[] sourcePlace;

    private final int[] nodeOf;
    private final int[] panelOf;

    Supernodes(Elimination plan) {
        int size = plan.order.length;
        first = runs(plan);
        count = first.length - 1;
        nodeOf = new int[size];
        panelOf = new int[size];
        firstPanel = new int[count + 1];
        rows = new int[count][];
        for (int node = 0; node < count; node++) {
            int width = first[node + 1] - first[node];
            rows[node] = new int[width + plan.counts[first[node + 1] - 1]];
            firstPanel[node + 1] = firstPanel[node] + (width + PANEL - 1) / PANEL;
            for (int c = 0; c < width; c++) {
                nodeOf[first[node] + c] = node;
                panelOf[first[node] + c] = firstPanel[node] + c / PANEL;
            }
        }
        findRows(plan);
        updateStart = new int[firstPanel[count] + 1];
        forEachUpdate((panel, node, place) -> updateStart[panel + 1]++);
        for (int panel = 0; panel < firstPanel[count]; panel++) {
            updateStart[panel + 1] += updateStart[panel];
        }
        source = new int[updateStart[firstPanel[count]]];
        sourcePlace = new int[source.length];
        int[] next = updateStart.clone();
        forEachUpdate((panel, node, place) -> {
            source[next[panel]] = node;
            sourcePlace[next[panel]++] = place;
        });
    }

    private static int[] runs(Elimination plan) {
        int size = plan.order.length;
        int[] starts = new int[size + 1];
        int found = 0;
        double needed = 0;
        for (int j = 0; j < size; j++) {
            needed += plan.counts[j] + 1;
            double width = j == 0 ? 1 : j + 1 - starts[found - 1];
            double stored = width * (plan.counts[j] + (width + 1) / 2);
            if (j == 0 || plan.parent[j - 1] != j || stored - needed > MOST_ZEROS * stored) {
                starts[found++] = j;
                needed = plan.counts[j] + 1;
            }
        }
        starts[found] = size;
        return Arrays.copyOf(starts, found + 1);
    }

    /** A row is in every supernode on the tree's paths from its entries up to its own. */
    private void findRows(Elimination plan) {
        SparseMatrix matrix = plan.permuted;
        int[] filled = new int[count];
        for (int row = matrix.rows() - 1; row >= 0; row--) {
            rows[nodeOf[row]][filled[nodeOf[row]]++] = row;
            for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
                int node = nodeOf[matrix.column(k)];
                while (filled[node] == 0 || rows[node][filled[node] - 1] != row) {
                    rows[node][filled[node]++] = row;
                    node = nodeOf[plan.parent[first[node + 1] - 1]];
                }
            }
        }
    }

    private void forEachUpdate(Update visitor) {
        for (int node = 0; node < count; node++) {
            int[] at = rows[node];
            int last = -1;
            for (int place = at.length - 1 - (first[node + 1] - first[node]); place >= 0; place--) {
                if (panelOf[at[place]] != last) {
                    last = panelOf[at[place]];
                    visitor.accept(last, node, place);
                }
            }
        }
    }

    @FunctionalInterface
    private interface Update {
        void accept(int panel, int source, int place);
    }
}
