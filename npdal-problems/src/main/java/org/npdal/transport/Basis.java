package org.npdal.transport;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.npdal.method.State;

/**
 * A spanning tree of routes, with its plan and potentials. Its nodes are the rows and then the columns that have mass.
 * A route that carries nothing always has the row as the child, which keeps degenerate pivots from cycling.
 */
final class Basis {
    private static final int NONE = -1;

    private final Transport problem;
    private final double[] cost;
    private final int rows;
    /** Where each node's row begins in the costs, or its column: a route's place is the sum for its two ends. */
    private final int[] offset;

    private final int[] parent;
    /** What the route to the parent carries. */
    private final double[] flow;

    // These follow from the parents.
    private final int[] firstChild;
    private final int[] nextSibling;
    private final int[] previousSibling;
    private final int[] depth;
    private final double[] potential;
    /** The sum of the potentials' sizes from the root down, which bounds their rounding. */
    private final double[] pathSize;

    private int nextRow;

    /** Starts from the north-west corner. */
    Basis(Transport problem) {
        this.problem = problem;
        cost = problem.cost();
        double[] a = problem.a();
        double[] b = problem.b();
        rows = (int) Arrays.stream(a).filter(mass -> mass > 0).count();
        offset = IntStream.concat(
                        IntStream.range(0, a.length).filter(i -> a[i] > 0).map(i -> i * b.length),
                        IntStream.range(0, b.length).filter(j -> b[j] > 0))
                .toArray();
        int nodes = offset.length;
        parent = new int[nodes];
        flow = new double[nodes];
        firstChild = new int[nodes];
        nextSibling = new int[nodes];
        previousSibling = new int[nodes];
        depth = new int[nodes];
        potential = new double[nodes];
        pathSize = new double[nodes];
        double[] left = new double[nodes];
        Arrays.setAll(left, v -> v < rows ? a[offset[v] / b.length] : b[offset[v]]);
        parent[0] = NONE;
        for (int i = 0, j = rows, added = j; i < rows; ) {
            boolean lastRow = i == rows - 1;
            boolean lastColumn = j == nodes - 1;
            parent[added] = added == i ? j : i;
            // In the last row or column the new node sends all it has, whatever rounding has left to the other.
            flow[added] = (added == i ? lastColumn : lastRow) ? left[added] : Math.min(left[i], left[j]);
            left[i] -= flow[added];
            left[j] -= flow[added];
            added = lastColumn || (!lastRow && left[i] <= 0) ? ++i : ++j;
        }
        rebuild();
    }

    private void rebuild() {
        Arrays.fill(firstChild, NONE);
        for (int v = 1; v < parent.length; v++) {
            attach(v, parent[v]);
        }
        for (int child = firstChild[0]; child != NONE; child = nextSibling[child]) {
            refresh(child);
        }
    }

    /**
     * Pivots until so many routes have been priced or nodes updated, or until no route is worth entering. Returns that
     * count. Rows are priced in turn, a few at a time, and the best route among them enters.
     */
    long improve(long budget) {
        int columns = offset.length - rows;
        int block = (int) Math.ceil(Math.sqrt((double) rows / columns));
        long work = 0;
        for (int idle = 0; work < budget && idle < rows; ) {
            double best = 0;
            int bestRow = NONE;
            int bestColumn = NONE;
            for (int count = 0; count < block; count++) {
                int i = nextRow;
                nextRow = (i + 1) % rows;
                for (int j = rows; j < offset.length; j++) {
                    double reduced = cost[offset[i] + offset[j]] - potential[i] - potential[j];
                    if (reduced < best && reduced < -2 * Math.ulp(1.0) * (pathSize[i] + pathSize[j])) {
                        best = reduced;
                        bestRow = i;
                        bestColumn = j;
                    }
                }
            }
            work += (long) block * columns + (bestRow == NONE ? 0 : pivot(bestRow, bestColumn));
            idle = bestRow == NONE ? idle + block : 0;
        }
        return work;
    }

    /** Sends all it can round the cycle that the route closes. Of the routes that this empties, the last one leaves. */
    private int pivot(int row, int column) {
        int apex = row;
        for (int other = column; apex != other; ) {
            if (depth[apex] > depth[other]) {
                apex = parent[apex];
            } else {
                other = parent[other];
            }
        }
        double sent = Double.POSITIVE_INFINITY;
        int leaving = NONE;
        for (int v = row; v != apex; v = parent[v]) {
            if (v < rows && flow[v] < sent) {
                sent = flow[v];
                leaving = v;
            }
        }
        for (int v = column; v != apex; v = parent[v]) {
            if (v >= rows && flow[v] <= sent) {
                sent = flow[v];
                leaving = v;
            }
        }
        for (int v = row; v != apex; v = parent[v]) {
            flow[v] += v < rows ? -sent : sent;
        }
        for (int v = column; v != apex; v = parent[v]) {
            flow[v] += v < rows ? sent : -sent;
        }
        int top = leaving < rows ? row : column;
        hang(top, leaving < rows ? column : row, sent, leaving);
        return refresh(top);
    }

    /** Hangs a node on a new parent, and turns round the routes from it up to the one that leaves. */
    private void hang(int node, int newParent, double newFlow, int leaving) {
        int v = node;
        int above = newParent;
        double carried = newFlow;
        while (above != leaving) {
            int oldParent = parent[v];
            double oldFlow = flow[v];
            detach(v);
            attach(v, above);
            flow[v] = carried;
            above = v;
            carried = oldFlow;
            v = oldParent;
        }
    }

    private void detach(int v) {
        if (previousSibling[v] == NONE) {
            firstChild[parent[v]] = nextSibling[v];
        } else {
            nextSibling[previousSibling[v]] = nextSibling[v];
        }
        if (nextSibling[v] != NONE) {
            previousSibling[nextSibling[v]] = previousSibling[v];
        }
    }

    private void attach(int v, int above) {
        parent[v] = above;
        previousSibling[v] = NONE;
        nextSibling[v] = firstChild[above];
        if (firstChild[above] != NONE) {
            previousSibling[firstChild[above]] = v;
        }
        firstChild[above] = v;
    }

    /** Recomputes a subtree from the costs, so that no rounding gathers over the pivots. Returns its size. */
    private int refresh(int top) {
        int v = top;
        for (int count = 1; ; count++) {
            int above = parent[v];
            depth[v] = depth[above] + 1;
            potential[v] = cost[offset[v] + offset[above]] - potential[above];
            pathSize[v] = pathSize[above] + Math.abs(potential[v]);
            if (firstChild[v] != NONE) {
                v = firstChild[v];
                continue;
            }
            while (v != top && nextSibling[v] == NONE) {
                v = parent[v];
            }
            if (v == top) {
                return count;
            }
            v = nextSibling[v];
        }
    }

    /** Writes the plan and minus the potentials. A row or column without mass gets the largest that is feasible. */
    void show(double[] plan, double[] y) {
        int allRows = problem.a().length;
        int allColumns = problem.b().length;
        Arrays.fill(plan, 0);
        Arrays.fill(y, Double.NEGATIVE_INFINITY);
        for (int v = 0; v < offset.length; v++) {
            y[v < rows ? offset[v] / allColumns : allRows + offset[v]] = -potential[v];
            if (v > 0) {
                plan[offset[v] + offset[parent[v]]] = flow[v];
            }
        }
        for (int i = 0; i < allRows; i++) {
            for (int v = rows; v < offset.length && problem.a()[i] == 0; v++) {
                y[i] = Math.max(y[i], potential[v] - cost[i * allColumns + offset[v]]);
            }
        }
        for (int j = 0; j < allColumns; j++) {
            for (int i = 0; i < allRows && problem.b()[j] == 0; i++) {
                y[allRows + j] = Math.max(y[allRows + j], -y[i] - cost[i * allColumns + j]);
            }
        }
    }

    void state(State state) {
        double[] parents = Arrays.stream(parent).asDoubleStream().toArray();
        state.vector("parents", parents);
        state.vector("flows", flow);
        nextRow = (int) state.count("next-row", nextRow);
        if (state.isRestoring()) {
            Arrays.setAll(parent, v -> (int) parents[v]);
            rebuild();
        }
    }
}
