package org.npdal.internal.prove;

import static org.npdal.linalg.Vectors.add;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Completes squares. */
final class Squares {
    private Squares() {}

    /**
     * Returns vectors r with Σ rrᵀ as near to the matrix as its rounding allows, if it is positive semidefinite. Each
     * takes out the largest square that is left, so each has a symbol less than the last.
     */
    static List<double[]> of(double[][] matrix, double negligible) {
        double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        List<double[]> roots = new ArrayList<>();
        while (roots.size() < rest.length) {
            int pivot = 0;
            for (int i = 1; i < rest.length; i++) {
                pivot = rest[i][i] > rest[pivot][pivot] ? i : pivot;
            }
            if (!(rest[pivot][pivot] > negligible)) {
                break;
            }
            double size = Math.sqrt(rest[pivot][pivot]);
            double[] root = Arrays.stream(rest[pivot])
                    .map(entry -> Math.abs(entry) < negligible / 100 ? 0 : entry / size)
                    .toArray();
            for (int i = 0; i < rest.length; i++) {
                add(rest[i], rest[i], -root[i], root);
            }
            roots.add(root);
        }
        return roots;
    }
}
