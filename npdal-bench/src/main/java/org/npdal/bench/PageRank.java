package org.npdal.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.qcqp.Qcqp;
import org.npdal.qcqp.QcqpBuilder;

/**
 * PageRank as an LP, after the large benchmark of PDLP (Applegate et al.): ranks x ≥ 0 that sum to the number of nodes,
 * with 0.85·Sx + 0.15 ≤ x for the random walk S. One point is feasible, and the objective is its first rank.
 *
 * @param program the LP
 * @param optimum the first rank, by power iteration
 */
record PageRank(Qcqp program, double optimum) {
    private static final double DAMPING = 0.85;
    private static final int LINKS = 3;
    private static final int POWER_STEPS = 200;

    static PageRank of(int nodes, long seed) {
        SparseMatrix walk = walk(nodes, new Random(seed));
        QcqpBuilder lp = Qcqp.sparse(nodes, nodes + 1)
                .bounds(0, Double.POSITIVE_INFINITY)
                .linear(Qcqp.OBJECTIVE, 0, 1)
                .rowBounds(0, nodes, nodes);
        for (int node = 0; node < nodes; node++) {
            lp.linear(0, node, 1).linear(node + 1, node, -1).rowBounds(node + 1, Double.NEGATIVE_INFINITY, DAMPING - 1);
            for (int k = walk.rowStart(node); k < walk.rowEnd(node); k++) {
                lp.linear(node + 1, walk.column(k), DAMPING * walk.value(k));
            }
        }
        double[] ones = new double[nodes];
        Arrays.fill(ones, 1);
        double[] ranks = ones.clone();
        double[] walked = ones.clone();
        for (int step = 0; step < POWER_STEPS; step++) {
            walk.multiply(ranks, walked);
            Vectors.combine(ranks, DAMPING, walked, 1 - DAMPING, ones);
        }
        return new PageRank(lp.build(), ranks[0]);
    }

    /** Grows a triangle: each new node links to up to three old ones, drawn in proportion to their degrees. */
    private static SparseMatrix walk(int nodes, Random random) {
        int[] ends = Arrays.copyOf(new int[] {0, 1, 1, 2, 2, 0}, 2 * LINKS * nodes);
        int count = 2 * LINKS;
        for (int node = LINKS; node < nodes; node++) {
            int known = count;
            for (int other : IntStream.range(0, LINKS)
                    .map(draw -> ends[random.nextInt(known)])
                    .distinct()
                    .toArray()) {
                ends[count++] = node;
                ends[count++] = other;
            }
        }
        int[] degrees = new int[nodes];
        Arrays.stream(ends, 0, count).forEach(node -> degrees[node]++);
        SparseMatrix.Builder walk = SparseMatrix.builder();
        for (int end = 0; end < count; end++) {
            walk.add(ends[end ^ 1], ends[end], 1.0 / degrees[ends[end]]);
        }
        return walk.build(nodes, nodes);
    }
}
