package org.npdal.internal.ldl;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.npdal.internal.run.Pace;
import org.npdal.matrix.SparseMatrix;

/**
 * An elimination order with little fill, by approximate degrees (Amestoy, Davis and Duff), ranked by the fill that
 * they imply (Rothberg and Eisenstat). An eliminated node becomes an element, which stands for the clique of its
 * neighbours, and nodes with equal neighbours are merged.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int[] EMPTY = {};
    private static final double LOOK_AT_CLOCK = 1e6;

    private final int size;
    private final Lists neighbours;
    private final Lists elements;

    /** By element, its nodes; empty once a newer element covers it. */
    private final int[][] members;

    private final int[] elementWeight;

    /** By node, how many nodes it stands for: 0 once it is merged, eliminated or set aside. */
    private final int[] weight;

    private final int[] nextMerged;
    private final int[] lastMerged;
    private final int[] degree;
    private final int[] rank;
    private final int[] firstOfRank;
    private final int[] next;
    private final int[] previous;

    // Scratch. An entry of seen, inClique or marked is set when it equals the stamp that was drawn for that purpose.
    private final int[] outside;
    private final int[] seen;
    private final int[] inClique;
    private final long[] marked;
    private final int[] clique;
    private long marks;

    private int lowest;
    private int remaining;
    private double work;
    private double entries;

    /** The entries of the newest element's clique, which the factor will have too. */
    private double stillToCome;

    /** Takes the strictly lower triangle of a symmetric pattern. */
    MinimumDegree(SparseMatrix lower) {
        size = lower.rows();
        neighbours = new Lists(size);
        elements = new Lists(size);
        for (int i = 0; i < size; i++) {
            for (int k = lower.rowStart(i); k < lower.rowEnd(i); k++) {
                neighbours.add(i, lower.column(k));
                neighbours.add(lower.column(k), i);
            }
        }
        members = new int[size][];
        Arrays.fill(members, EMPTY);
        elementWeight = new int[size];
        weight = filled(1);
        nextMerged = filled(NONE);
        lastMerged = IntStream.range(0, size).toArray();
        degree = neighbours.count.clone();
        rank = new int[size];
        firstOfRank = filled(NONE);
        next = new int[size];
        previous = new int[size];
        outside = new int[size];
        seen = filled(NONE);
        inClique = filled(NONE);
        marked = new long[size];
        clique = new int[size];
    }

    /**
     * Returns the nodes in the order of their elimination, unless the factor has too many entries, or finding out takes too
     * much {@link #work}. Call it once.
     *
     * @param early nodes to take first, no two of them neighbours
     * @param postponed nodes to take last
     */
    Optional<int[]> order(long mostEntries, double mostWork, int[] early, int[] postponed) {
        for (int node : postponed) {
            degree[node] = Integer.MAX_VALUE;
        }
        // Nodes with very many neighbours would be visited at every step: they are set aside, and go last.
        double crowded = Math.max(16, 10 * Math.sqrt(size));
        int[] last = IntStream.range(0, size)
                .filter(node -> degree[node] > crowded)
                .boxed()
                .sorted(Comparator.comparingInt(node -> degree[node]))
                .mapToInt(node -> node)
                .toArray();
        for (int node : last) {
            weight[node] = 0;
        }
        int[] order = new int[size];
        int placed = 0;
        for (int node : early) {
            if (weight[node] > 0) {
                order[placed++] = node;
            }
        }
        remaining = size - last.length - placed;
        eliminateAtOnce(Arrays.copyOf(order, placed));
        Pace pace = Pace.current();
        double nextLook = 0;
        while (remaining > 0) {
            if (entries + stillToCome > mostEntries || work > mostWork) {
                return Optional.empty();
            }
            if (work > nextLook) {
                nextLook = work + LOOK_AT_CLOCK;
                pace.heed();
            }
            while (firstOfRank[lowest] == NONE) {
                lowest++;
            }
            int pivot = firstOfRank[lowest];
            eliminate(pivot);
            for (int node = pivot; node != NONE; node = nextMerged[node]) {
                order[placed++] = node;
            }
        }
        System.arraycopy(last, 0, order, placed, last.length);
        return Optional.of(order);
    }

    /** Returns how many list entries the ordering read. */
    double work() {
        return work;
    }

    /** Turns nodes that are no neighbours into elements, and only then finds the others' degrees. */
    private void eliminateAtOnce(int[] pivots) {
        for (int pivot : pivots) {
            weight[pivot] = 0;
        }
        for (int pivot : pivots) {
            int count = 0;
            for (int k = 0; k < neighbours.count[pivot]; k++) {
                int node = neighbours.items[pivot][k];
                if (weight[node] > 0) {
                    clique[count++] = node;
                    elements.add(node, pivot);
                }
            }
            members[pivot] = Arrays.copyOf(clique, count);
            elementWeight[pivot] = count;
            entries += count;
        }
        for (int node = 0; node < size; node++) {
            if (weight[node] > 0) {
                marks++;
                marked[node] = marks;
                degree[node] = countUnmarked(neighbours.items[node], neighbours.count[node]);
                int largest = 0;
                for (int k = 0; k < elements.count[node]; k++) {
                    int[] nodes = members[elements.items[node][k]];
                    degree[node] += countUnmarked(nodes, nodes.length);
                    largest = Math.max(largest, nodes.length - 1);
                }
                enlist(node, largest);
            }
        }
    }

    private int countUnmarked(int[] nodes, int length) {
        int count = 0;
        for (int k = 0; k < length; k++) {
            count += marked[nodes[k]] == marks ? 0 : weight[nodes[k]];
            marked[nodes[k]] = marks;
        }
        work += length;
        return count;
    }

    private void eliminate(int pivot) {
        delist(pivot);
        int before = remaining;
        remaining -= weight[pivot];
        weight[pivot] = 0;
        int count = gather(pivot, neighbours.items[pivot], neighbours.count[pivot], 0);
        for (int k = 0; k < elements.count[pivot]; k++) {
            int element = elements.items[pivot][k];
            count = gather(pivot, members[element], members[element].length, count);
            members[element] = EMPTY;
        }
        int[] nodes = Arrays.copyOf(clique, count);
        for (int node : nodes) {
            for (int k = 0; k < elements.count[node]; k++) {
                int element = elements.items[node][k];
                outside[element] = (seen[element] == pivot ? outside[element] : elementWeight[element]) - weight[node];
                seen[element] = pivot;
            }
        }
        long[] hashed = new long[count];
        for (int k = 0; k < count; k++) {
            hashed[k] = (long) prune(nodes[k], pivot) << 32 | nodes[k];
        }
        mergeTwins(hashed);
        for (int node : nodes) {
            elementWeight[pivot] += weight[node];
        }
        for (int node : nodes) {
            if (weight[node] > 0) {
                degree[node] = Math.min(degree[node] + elementWeight[pivot], remaining) - weight[node];
                enlist(node, elementWeight[pivot] - weight[node]);
            }
        }
        members[pivot] = nodes;
        double columns = before - remaining;
        entries += columns * (elementWeight[pivot] + (columns - 1) / 2);
        stillToCome = elementWeight[pivot] * (elementWeight[pivot] - 1.0) / 2;
    }

    private int gather(int pivot, int[] nodes, int length, int before) {
        int count = before;
        for (int k = 0; k < length; k++) {
            int node = nodes[k];
            if (weight[node] > 0 && inClique[node] != pivot) {
                inClique[node] = pivot;
                clique[count++] = node;
                delist(node);
            }
        }
        work += length;
        return count;
    }

    /** Drops what the new element covers, bounds the node's degree outside it, and returns a hash of what is left. */
    private int prune(int node, int pivot) {
        work += 2 * elements.count[node] + neighbours.count[node];
        long beyond = 0;
        int hash = 0;
        int[] list = elements.items[node];
        int kept = 0;
        for (int k = 0; k < elements.count[node]; k++) {
            int element = list[k];
            if (outside[element] == 0) {
                members[element] = EMPTY;
            } else if (members[element].length > 0) {
                list[kept++] = element;
                beyond += outside[element];
                hash += element;
            }
        }
        elements.count[node] = kept;
        elements.add(node, pivot);
        list = neighbours.items[node];
        kept = 0;
        for (int k = 0; k < neighbours.count[node]; k++) {
            int other = list[k];
            if (weight[other] > 0 && inClique[other] != pivot) {
                list[kept++] = other;
                beyond += weight[other];
                hash += other;
            }
        }
        neighbours.count[node] = kept;
        degree[node] = (int) Math.min(degree[node], beyond);
        if (beyond == 0) {
            remaining -= weight[node];
            merge(pivot, node);
        }
        return hash;
    }

    private void mergeTwins(long[] hashed) {
        Arrays.sort(hashed);
        for (int a = 0; a < hashed.length; a++) {
            int node = (int) hashed[a];
            for (int b = a + 1; weight[node] > 0 && b < hashed.length && hashed[b] >> 32 == hashed[a] >> 32; b++) {
                int other = (int) hashed[b];
                if (weight[other] > 0 && haveSame(elements, node, other) && haveSame(neighbours, node, other)) {
                    weight[node] += weight[other];
                    merge(node, other);
                }
            }
        }
    }

    private boolean haveSame(Lists lists, int node, int other) {
        if (lists.count[node] != lists.count[other]) {
            return false;
        }
        marks++;
        for (int k = 0; k < lists.count[node]; k++) {
            marked[lists.items[node][k]] = marks;
        }
        for (int k = 0; k < lists.count[other]; k++) {
            if (marked[lists.items[other][k]] != marks) {
                return false;
            }
        }
        return true;
    }

    private void merge(int into, int node) {
        weight[node] = 0;
        nextMerged[lastMerged[into]] = node;
        lastMerged[into] = lastMerged[node];
    }

    /** Ranks a node by its fill, given that so many of its neighbours are a clique already. Merged nodes share it. */
    private void enlist(int node, int joined) {
        double d = degree[node];
        double fill = Math.max(d * d - (double) joined * joined, 0);
        // Without a floor, one side of a dense block would jump the queue as soon as it is merged.
        int floor = weight[node] > 1 ? Math.min(weight[node] + 1, size - 1) : 0;
        rank[node] = Math.max((int) Math.sqrt(fill / Math.sqrt(weight[node])), floor);
        int first = firstOfRank[rank[node]];
        next[node] = first;
        previous[node] = NONE;
        if (first != NONE) {
            previous[first] = node;
        }
        firstOfRank[rank[node]] = node;
        lowest = Math.min(lowest, rank[node]);
    }

    private void delist(int node) {
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
        if (previous[node] == NONE) {
            firstOfRank[rank[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
    }

    private int[] filled(int value) {
        int[] array = new int[size];
        Arrays.fill(array, value);
        return array;
    }

    /** A growing list of numbers for each node. */
    private static final class Lists {
        final int[][] items;
        final int[] count;

        Lists(int size) {
            items = new int[size][];
            Arrays.fill(items, EMPTY);
            count = new int[size];
        }

        void add(int node, int item) {
            if (count[node] == items[node].length) {
                items[node] = Arrays.copyOf(items[node], 2 * count[node] + 4);
            }
            items[node][count[node]++] = item;
        }
    }
}
