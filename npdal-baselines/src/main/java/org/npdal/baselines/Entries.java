package org.npdal.baselines;

import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.normInf;

import org.npdal.operator.Operator;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Problem;

/**
 * Two sizes of K's entries. A code that holds the matrix reads them off its data, so they count as half a pass. Here
 * they are read row by row, which for a matrix-free operator takes a product for each row or each column.
 *
 * @param largest the largest absolute value
 * @param frobenius the Frobenius norm
 */
record Entries(double largest, double frobenius) {
    static double largest(Problem problem) {
        return problem.once("the largest entry of K", () -> of(problem).largest);
    }

    static double frobenius(Problem problem) {
        return problem.once("the Frobenius norm of K", () -> of(problem).frobenius);
    }

    private static Entries of(Problem problem) {
        Operator whole = new Bilinear(problem).operator();
        boolean hasRows = whole.rows() > 1 && whole.rowBlock(0, 1).cost() < whole.cost();
        Operator k = hasRows || whole.rows() <= whole.columns() ? whole : whole.transpose();
        double[] one = {1};
        double[] row = new double[k.columns()];
        double[] sizes = {0, 0};
        problem.meter().uncounted(() -> {
            for (int i = 0; i < k.rows(); i++) {
                k.rowBlock(i, i + 1).multiplyTransposed(one, row);
                sizes[0] = Math.max(sizes[0], normInf(row));
                sizes[1] += dot(row, row);
            }
        });
        problem.meter().add(whole.cost());
        return new Entries(sizes[0], Math.sqrt(sizes[1]));
    }
}
