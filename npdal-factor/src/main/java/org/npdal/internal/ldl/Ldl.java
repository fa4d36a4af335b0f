package org.npdal.internal.ldl;

import java.util.Arrays;
import org.npdal.matrix.SparseMatrix;

/**
 * Factors in double precision, panel by panel. Neighbouring columns of L with one pattern form
 * a panel, and are all stored at the panel's full height: equal indices are what lets the JIT vectorise their sums.
 */
public final class Ldl implements Factors {
    private static final int NONE = -1;
    private static final int WIDEST = 32;

    /** A pivot below this share of the terms that it sums is rounding noise. */
    private static final double NOISE = 1e-15;

    /** The share that replaces such a pivot. */
    private static final double SAFE_PIVOT = 1e-13;

    private final int[] order;
    private final SparseMatrix byColumn;
    private final int[] panelOf;

    /** By panel, its first column; then the number of columns. */
    private final int[] first;

    /** By panel, the rows of its entries, beginning with its own columns. */
    private final int[][] rows;

    private final double[][] columns;
    private final double[] pivots;

    // While factoring, each finished panel waits in the list of the next panel that it has a row in.
    private final int[] firstWaiting;
    private final int[] nextWaiting;
    private final int[] reached;

    private final int[] place;
    private final double[] terms;
    private final double[] sums;
    private final double[] permuted;
    private boolean signsHeld;

    /** Allocates the factors of a pattern that was counted to its end. */
    public Ldl(Elimination plan) {
        order = plan.order;
        int size = order.length;
        byColumn = plan.permuted.transpose();
        panelOf = new int[size];
        int[] starts = new int[size + 1];
        int panels = 0;
        for (int j = 0; j < size; j++) {
            boolean joins = j > 0 && plan.parent[j - 1] == j && plan.counts[j - 1] == plan.counts[j] + 1;
            if (!joins || j - starts[panels - 1] == WIDEST) {
                starts[panels++] = j;
            }
            panelOf[j] = panels - 1;
        }
        starts[panels] = size;
        first = Arrays.copyOf(starts, panels + 1);
        rows = findRows(plan);
        columns = new double[size][];
        Arrays.setAll(columns, j -> new double[rows[panelOf[j]].length]);
        pivots = new double[size];
        firstWaiting = new int[panels];
        nextWaiting = new int[panels];
        reached = new int[panels];
        place = new int[size];
        terms = new double[size];
        sums = new double[size];
        permuted = new double[size];
    }

    @Override
    public void factor(double[] entries, double[] diagonal) {
        Arrays.fill(firstWaiting, NONE);
        signsHeld = true;
        for (int panel = 0; panel < rows.length; panel++) {
            load(panel, entries, diagonal);
            int earlier = firstWaiting[panel];
            while (earlier != NONE) {
                int following = nextWaiting[earlier];
                update(earlier, first[panel + 1]);
                earlier = following;
            }
            for (int j = first[panel]; j < first[panel + 1]; j++) {
                finish(j, first[panel], Math.signum(diagonal[order[j]]));
            }
            await(panel, first[panel + 1] - first[panel]);
        }
    }

    /** Returns whether every pivot of the latest factorization had its diagonal entry's sign, so none was replaced. */
    public boolean signsHeld() {
        return signsHeld;
    }

    @Override
    public void solve(double[] b) {
        double[] v = permuted;
        for (int j = 0; j < v.length; j++) {
            v[j] = b[order[j]];
        }
        for (int j = 0; j < v.length; j++) {
            int[] at = rows[panelOf[j]];
            double[] column = columns[j];
            double value = v[j];
            for (int p = j - at[0] + 1; p < at.length; p++) {
                v[at[p]] -= value * column[p];
            }
        }
        for (int j = v.length - 1; j >= 0; j--) {
            int[] at = rows[panelOf[j]];
            double[] column = columns[j];
            double value = v[j] / pivots[j];
            for (int p = j - at[0] + 1; p < at.length; p++) {
                value -= column[p] * v[at[p]];
            }
            v[j] = value;
            b[order[j]] = value;
        }
    }

    private int[][] findRows(Elimination plan) {
        int[][] found = new int[first.length - 1][];
        int[] filled = new int[found.length];
        int[] visited = new int[order.length];
        int[] inRow = new int[order.length];
        Arrays.setAll(found, panel -> new int[plan.counts[first[panel]] + 1]);
        for (int row = 0; row < order.length; row++) {
            int count = plan.reach(row, visited, inRow);
            inRow[count++] = row;
            for (int k = 0; k < count; k++) {
                int panel = panelOf[inRow[k]];
                if (first[panel] == inRow[k]) {
                    found[panel][filled[panel]++] = row;
                }
            }
        }
        return found;
    }

    private void load(int panel, double[] entries, double[] diagonal) {
        for (int p = 0; p < rows[panel].length; p++) {
            place[rows[panel][p]] = p;
        }
        for (int j = first[panel]; j < first[panel + 1]; j++) {
            double[] column = columns[j];
            Arrays.fill(column, 0);
            column[place[j]] = diagonal[order[j]];
            terms[j] = Math.abs(diagonal[order[j]]);
            for (int k = byColumn.rowStart(j); k < byColumn.rowEnd(j); k++) {
                column[place[byColumn.column(k)]] = entries[(int) byColumn.value(k) - 1];
            }
        }
    }

    /** Applies a finished panel to the loaded columns, which end before the given one. */
    private void update(int panel, int end) {
        int[] at = rows[panel];
        int p = reached[panel];
        for (; p < at.length && at[p] < end; p++) {
            double[] target = columns[at[p]];
            if (first[panel + 1] - first[panel] == 1) {
                double[] source = columns[first[panel]];
                double factor = multiplier(first[panel], p, at[p]);
                for (int i = p; i < at.length; i++) {
                    target[place[at[i]]] -= factor * source[i];
                }
            } else {
                subtract(sums, first[panel], first[panel + 1], p, at[p]);
                for (int i = p; i < at.length; i++) {
                    target[place[at[i]]] += sums[i];
                    sums[i] = 0;
                }
            }
        }
        await(panel, p);
    }

    private void finish(int j, int panelStart, double sign) {
        double[] column = columns[j];
        int p = j - panelStart;
        subtract(column, panelStart, j, p, j);
        boolean held = sign * column[p] > NOISE * terms[j];
        signsHeld &= held;
        pivots[j] = held ? column[p] : sign * SAFE_PIVOT * terms[j];
        double inverse = 1 / pivots[j];
        for (int i = p + 1; i < column.length; i++) {
            column[i] *= inverse;
        }
    }

    /** Subtracts from out, from position p on, what some columns of one panel contribute to the target column. */
    private void subtract(double[] out, int from, int to, int p, int target) {
        int k = from;
        for (; k + 3 < to; k += 4) {
            double a = multiplier(k, p, target);
            double b = multiplier(k + 1, p, target);
            double c = multiplier(k + 2, p, target);
            double d = multiplier(k + 3, p, target);
            subtractFour(out, p, k, a, b, c, d);
        }
        for (; k < to; k++) {
            double factor = multiplier(k, p, target);
            double[] source = columns[k];
            for (int i = p; i < source.length; i++) {
                out[i] -= factor * source[i];
            }
        }
    }

    private void subtractFour(double[] out, int p, int k, double a, double b, double c, double d) {
        double[] s = columns[k];
        double[] t = columns[k + 1];
        double[] u = columns[k + 2];
        double[] v = columns[k + 3];
        for (int i = p; i < s.length; i++) {
            out[i] -= a * s[i] + b * t[i] + c * u[i] + d * v[i];
        }
    }

    private double multiplier(int column, int p, int target) {
        double factor = columns[column][p] * pivots[column];
        terms[target] += Math.abs(factor * columns[column][p]);
        return factor;
    }

    private void await(int panel, int p) {
        reached[panel] = p;
        if (p < rows[panel].length) {
            int later = panelOf[rows[panel][p]];
            nextWaiting[panel] = firstWaiting[later];
            firstWaiting[later] = panel;
        }
    }
}
