package org.npdal.internal.ldl;

import static org.npdal.internal.ldl.Supernodes.PANEL;

import java.util.Arrays;
import org.npdal.internal.run.Pace;
import org.npdal.matrix.SparseMatrix;

/**
 * Factors in double precision, by {@link Supernodes}. Each panel gathers the updates of the columns before it, so a few
 * panels can do that at once, and the result does not depend on the number of threads.
 */
public final class Ldl implements Factors {
    /** How many panels gather at once. */
    private static final int GROUP = 4;

    /** A supernode with fewer rows is too quick to share among threads, or to look at the clock for. */
    private static final int TALL = 100;

    /** A pivot below this share of the terms that it sums is rounding noise. */
    private static final double NOISE = 1e-14;

    private final double standIn;
    private final int[] order;
    private final SparseMatrix byColumn;
    private final Supernodes nodes;
    private final Columns factor;

    /** By row, its place in the supernode at hand. */
    private final int[] place;

    /** For each panel of a group, room for an update before it is scattered. All 0 between updates. */
    private final double[][][] sums;

    private final double[] permuted;
    private final double[] gathered;
    private boolean signsHeld;

    /** Allocates the factors of a pattern that was counted to its end. */
    public Ldl(Elimination plan) {
        this(plan, 1);
    }

    /** The same, with the share of its terms that stands in for a pivot that is lost to rounding. */
    public Ldl(Elimination plan, double standIn) {
        this.standIn = standIn;
        order = plan.order;
        byColumn = plan.permuted.transpose();
        nodes = new Supernodes(plan);
        factor = new Columns(nodes);
        int tallest = Arrays.stream(nodes.rows).mapToInt(at -> at.length).max().orElse(0);
        sums = new double[GROUP][PANEL][tallest];
        place = new int[order.length];
        permuted = new double[order.length];
        gathered = new double[tallest];
    }

    @Override
    public void factor(double[] entries, double[] diagonal) {
        Pace pace = Pace.current();
        signsHeld = true;
        for (int node = 0; node < nodes.count; node++) {
            int[] at = nodes.rows[node];
            for (int p = 0; p < at.length; p++) {
                place[at[p]] = p;
            }
            for (int from = nodes.first[node]; from < nodes.first[node + 1]; from += GROUP * PANEL) {
                int to = Math.min(from + GROUP * PANEL, nodes.first[node + 1]);
                load(from, to, entries, diagonal);
                gather(node, from, to, pace);
                finish(from, to, diagonal);
            }
        }
    }

    /** Returns whether every pivot of the last factorization had its diagonal entry's sign, and none was replaced. */
    public boolean signsHeld() {
        return signsHeld;
    }

    private void load(int from, int to, double[] entries, double[] diagonal) {
        for (int j = from; j < to; j++) {
            double[] column = factor.values[j];
            Arrays.fill(column, 0);
            column[place[j]] = diagonal[order[j]];
            factor.terms[j] = Math.abs(diagonal[order[j]]);
            for (int k = byColumn.rowStart(j); k < byColumn.rowEnd(j); k++) {
                column[place[byColumn.column(k)]] = entries[(int) byColumn.value(k) - 1];
            }
        }
    }

    /** Applies all the columns before a group to it. */
    private void gather(int node, int from, int to, Pace pace) {
        int panels = (to - from + PANEL - 1) / PANEL;
        int height = place[from];
        if (height < TALL) {
            for (int k = 0; k < panels; k++) {
                gatherPanel(node, from, to, k);
            }
        } else {
            pace.heed();
            pace.workers().run(panels, (long) PANEL * height * TALL, k -> gatherPanel(node, from, to, k));
        }
    }

    private void gatherPanel(int node, int groupStart, int groupEnd, int k) {
        int from = groupStart + k * PANEL;
        int to = Math.min(from + PANEL, groupEnd);
        int panel = nodes.firstPanel[node] + (from - nodes.first[node]) / PANEL;
        for (int u = nodes.updateStart[panel]; u < nodes.updateStart[panel + 1]; u++) {
            int source = nodes.source[u];
            if (nodes.first[source + 1] - nodes.first[source] == 1) {
                scatterColumn(source, nodes.sourcePlace[u], to);
            } else {
                scatterSupernode(source, nodes.sourcePlace[u], to, sums[k]);
            }
        }
        factor.subtract(nodes.first[node], groupStart, nodes.rows[node], place[from], to - from, factor.values, from);
    }

    /** Applies a lone column, from this place in it on, to the loaded columns before the given end. */
    private void scatterColumn(int source, int top, int end) {
        int[] at = nodes.rows[source];
        int j = nodes.first[source];
        double[] column = factor.values[j];
        for (int p = top; p >= 0 && at[p] < end; p--) {
            double[] target = factor.values[at[p]];
            double multiplier = factor.multiplier(j, p, at[p]);
            for (int i = 0; i <= p; i++) {
                target[place[at[i]]] += multiplier * column[i];
            }
        }
    }

    private void scatterSupernode(int source, int top, int end, double[][] room) {
        int[] at = nodes.rows[source];
        int targets = 1;
        while (targets <= top && at[top - targets] < end) {
            targets++;
        }
        if (place[at[top]] == top) {
            // The source has all of the targets' rows.
            factor.subtract(nodes.first[source], nodes.first[source + 1], at, top, targets, factor.values, at[top]);
            return;
        }
        factor.subtract(nodes.first[source], nodes.first[source + 1], at, top, targets, room, 0);
        for (int t = 0; t < targets; t++) {
            double[] target = factor.values[at[top - t]];
            double[] sum = room[t];
            for (int i = 0; i <= top - t; i++) {
                target[place[at[i]]] += sum[i];
                sum[i] = 0;
            }
        }
    }

    private void finish(int from, int to, double[] diagonal) {
        for (int j = from; j < to; j++) {
            int p = place[j];
            double[] column = factor.values[j];
            factor.subtractFrom(column, from, j, p, j);
            double sign = Math.signum(diagonal[order[j]]);
            double terms = factor.terms[j];
            boolean held = sign * column[p] > NOISE * terms;
            signsHeld &= held;
            factor.pivots[j] = held ? column[p] : sign * standIn * terms;
            double inverse = 1 / factor.pivots[j];
            for (int i = 0; i < p; i++) {
                column[i] *= inverse;
            }
        }
    }

    @Override
    public void solve(double[] b) {
        double[] v = permuted;
        for (int j = 0; j < v.length; j++) {
            v[j] = b[order[j]];
        }
        for (int node = 0; node < nodes.count; node++) {
            factor.forward(nodes.first[node], nodes.first[node + 1], nodes.rows[node], v, gathered);
        }
        for (int node = nodes.count - 1; node >= 0; node--) {
            factor.backward(nodes.first[node], nodes.first[node + 1], nodes.rows[node], v, gathered);
        }
        for (int j = 0; j < v.length; j++) {
            b[order[j]] = v[j];
        }
    }
}
