package org.npdal.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.npdal.linalg.Vectors;

/**
 * Makes the matrices of a balanced program independent. A variable that others can stand in for at the same cost is
 * dropped. At another cost it has a ray, and gets a bound that leaves the ray open.
 */
final class Independent {
    private static final double SUSPECT = 1e-8;
    private static final double NEGLIGIBLE = 1e-11;

    private final Sdp original;
    private final List<Integer> basis = new ArrayList<>();
    /** The rows of the Cholesky factor of the basis's Gram matrix. It grows a row at a time, which EJML's cannot. */
    private final List<double[]> factor = new ArrayList<>();

    private final List<Integer> kept = new ArrayList<>();
    private final Sdp reduced;

    Independent(Sdp original) {
        this.original = original;
        int[] users = new int[original.length()];
        original.matrices().forEach(matrix -> Arrays.stream(matrix.positions()).forEach(p -> users[p]++));
        List<Entries> matrices = new ArrayList<>();
        int bounds = 0;
        for (int v = 0; v < original.costs().length; v++) {
            Entries matrix = original.matrices().get(v);
            if (!hasOwnEntry(matrix, users)) {
                double[] z = dependence(v);
                if (z.length > 0) {
                    double cost = Vectors.dot(original.costs(), z);
                    if (Math.abs(cost) <= 100 * NEGLIGIBLE * Vectors.norm(z)) {
                        continue;
                    }
                    int bound = original.length() + bounds++;
                    matrix = new Entries.Sum()
                            .add(matrix, 1)
                            .add(bound, -Math.signum(cost))
                            .total();
                }
            }
            kept.add(v);
            matrices.add(matrix);
        }
        double[] costs = kept.stream().mapToDouble(v -> original.costs()[v]).toArray();
        reduced = new Sdp(original.blocksAnd(bounds), costs, original.constant(), matrices);
    }

    private static boolean hasOwnEntry(Entries matrix, int[] users) {
        for (int k = 0; k < matrix.values().length; k++) {
            if (users[matrix.positions()[k]] == 1 && Math.abs(matrix.values()[k]) > NEGLIGIBLE) {
                return true;
            }
        }
        return false;
    }

    /** Weights z with zᵥ = 1 and Σ zᵤFᵤ = 0, on v and the basis. If there are none, v joins the basis. */
    private double[] dependence(int v) {
        double[] z = new double[original.costs().length];
        z[v] = 1;
        double[] left = new double[original.length()];
        original.matrices().get(v).addTo(left, 1);
        double[] row = forward(left);
        double pivot = Vectors.dot(left, left) - Vectors.dot(row, row);
        if (pivot < SUSPECT) {
            // The Gram matrix has lost half the digits, so measure what is left of the matrix itself.
            for (int pass = 0; pass < 3; pass++) {
                double[] weights = forward(left);
                for (int i = weights.length - 1; i >= 0; i--) {
                    weights[i] /= factor.get(i)[i];
                    z[basis.get(i)] -= weights[i];
                    for (int j = 0; j < i; j++) {
                        weights[j] -= factor.get(i)[j] * weights[i];
                    }
                }
                left = original.combine(0, z);
            }
            if (Vectors.norm(left) <= NEGLIGIBLE * Vectors.norm(z)) {
                return z;
            }
            pivot = Vectors.dot(left, left);
        }
        row = Arrays.copyOf(row, row.length + 1);
        row[row.length - 1] = Math.sqrt(pivot);
        factor.add(row);
        basis.add(v);
        return new double[0];
    }

    private double[] forward(double[] packed) {
        double[] row = new double[basis.size()];
        for (int i = 0; i < row.length; i++) {
            double[] above = factor.get(i);
            double sum = original.matrices().get(basis.get(i)).dot(packed);
            for (int j = 0; j < i; j++) {
                sum -= above[j] * row[j];
            }
            row[i] = sum / above[i];
        }
        return row;
    }

    Sdp reduced() {
        return reduced;
    }

    double[] primal(double[] x) {
        double[] all = new double[original.costs().length];
        for (int k = 0; k < x.length; k++) {
            all[kept.get(k)] = x[k];
        }
        return all;
    }
}
