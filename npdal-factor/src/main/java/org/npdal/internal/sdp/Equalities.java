package org.npdal.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.linalg.Vectors;

/**
 * Solves a program's equalities for some of its variables, by Gauss-Jordan elimination with complete pivoting. So they
 * hold to rounding at every iterate. Equalities that contradict each other become one false inequality.
 */
final class Equalities {
    private static final double NEGLIGIBLE = 1e-11;

    private final Sdp original;
    private final double noise;
    private final int variables;
    private final int[] positions;
    /** Each row holds an equality's coefficients, its constant, and its weights on the original equalities. */
    private final double[][] rows;

    private final List<Integer> pivots = new ArrayList<>();
    private final int[] kept;
    private final List<double[]> contradictions = new ArrayList<>();

    Equalities(Sdp original, double noise) {
        this.original = original;
        this.noise = noise;
        variables = original.costs().length;
        positions = original.blocks().stream()
                .filter(block -> block.cone() == Cone.ZERO)
                .flatMapToInt(block -> IntStream.range(block.offset(), block.end()))
                .toArray();
        rows = new double[positions.length][variables + 1 + positions.length];
        double[] largest = new double[2];
        for (int v = 0; v <= variables; v++) {
            Entries column = v < variables ? original.matrices().get(v) : original.constant();
            for (int k = 0; k < column.values().length; k++) {
                int r = Arrays.binarySearch(positions, column.positions()[k]);
                if (r >= 0) {
                    rows[r][v] = column.values()[k];
                    int kind = v < variables ? 0 : 1;
                    largest[kind] = Math.max(largest[kind], Math.abs(rows[r][v]));
                }
            }
        }
        for (int r = 0; r < rows.length; r++) {
            rows[r][variables + 1 + r] = 1;
        }
        eliminate(NEGLIGIBLE * largest[0]);
        kept = IntStream.range(0, variables).filter(v -> !pivots.contains(v)).toArray();
        for (int r = pivots.size(); r < rows.length; r++) {
            if (Math.abs(rows[r][variables]) > 100 * NEGLIGIBLE * largest[1]) {
                contradictions.add(rows[r]);
            }
        }
    }

    private void eliminate(double negligible) {
        for (int done = 0; done < rows.length; done++) {
            int row = -1;
            int column = -1;
            double best = negligible;
            for (int r = done; r < rows.length; r++) {
                for (int v = 0; v < variables; v++) {
                    if (Math.abs(rows[r][v]) > best) {
                        best = Math.abs(rows[r][v]);
                        row = r;
                        column = v;
                    }
                }
            }
            if (row < 0) {
                return;
            }
            double[] chosen = rows[row];
            double pivot = chosen[column];
            Arrays.setAll(chosen, k -> chosen[k] / pivot);
            rows[row] = rows[done];
            rows[done] = chosen;
            pivots.add(column);
            for (int r = 0; r < rows.length; r++) {
                double factor = rows[r][column];
                for (int k = 0; r != done && factor != 0 && k < chosen.length; k++) {
                    double left = rows[r][k] - factor * chosen[k];
                    rows[r][k] = Math.abs(left) <= Math.max(8 * Math.ulp(rows[r][k]), noise) ? 0 : left;
                }
            }
        }
    }

    /** The program in the variables that remain. Its ZERO blocks keep their places, and hold nothing. */
    Sdp reduced() {
        if (rows.length == 0) {
            return original;
        }
        double[] costs = new double[kept.length];
        List<Entries> matrices = new ArrayList<>();
        for (int k = 0; k < kept.length; k++) {
            matrices.add(substitute(original.matrices().get(kept[k]), kept[k]).total());
            costs[k] = original.costs()[kept[k]];
            for (int r = 0; r < pivots.size(); r++) {
                costs[k] -= rows[r][kept[k]] * original.costs()[pivots.get(r)];
            }
        }
        Entries.Sum constant = substitute(original.constant(), variables);
        for (int k = 0; k < contradictions.size(); k++) {
            constant.add(original.length() + k, -Math.abs(contradictions.get(k)[variables]));
        }
        return new Sdp(original.blocksAnd(contradictions.size()), costs, constant.total(), matrices);
    }

    private Entries.Sum substitute(Entries matrix, int column) {
        Entries.Sum sum = new Entries.Sum().add(matrix, 1);
        for (int r = 0; r < pivots.size(); r++) {
            sum.add(original.matrices().get(pivots.get(r)), -rows[r][column]);
        }
        Entries total = sum.total();
        Entries.Sum left = new Entries.Sum();
        for (int k = 0; k < total.values().length; k++) {
            if (Math.abs(total.values()[k]) > noise && Arrays.binarySearch(positions, total.positions()[k]) < 0) {
                left.add(total.positions()[k], total.values()[k]);
            }
        }
        return left;
    }

    /** The original x, for the weight 1, or the original ray, for the weight 0. */
    double[] primal(double[] reduced, double weight) {
        double[] x = new double[variables];
        for (int k = 0; k < kept.length; k++) {
            x[kept[k]] = reduced[k];
        }
        for (int r = 0; r < pivots.size(); r++) {
            x[pivots.get(r)] = -weight * rows[r][variables] - Vectors.dot(x, Arrays.copyOf(rows[r], variables));
        }
        return x;
    }

    /** The original Y, or its ray, with the multipliers of the equalities. */
    double[] dual(double[] reduced, double weight) {
        double[] y = Arrays.copyOf(reduced, original.length());
        double[] products = original.products(y);
        for (int r = 0; r < pivots.size(); r++) {
            int v = pivots.get(r);
            addMultipliers(y, rows[r], weight * original.costs()[v] - products[v]);
        }
        for (int k = 0; k < contradictions.size(); k++) {
            double[] row = contradictions.get(k);
            addMultipliers(y, row, -Math.signum(row[variables]) * reduced[original.length() + k]);
        }
        return y;
    }

    private void addMultipliers(double[] y, double[] row, double weight) {
        for (int r = 0; r < positions.length; r++) {
            y[positions[r]] += weight * row[variables + 1 + r];
        }
    }
}
