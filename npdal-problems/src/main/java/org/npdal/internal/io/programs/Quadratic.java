package org.npdal.internal.io.programs;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.npdal.internal.io.input.Decimals;
import org.npdal.matrix.SparseMatrix;

/**
 * A square matrix over just the variables that it involves, so that a tiny one in a large problem stays tiny.
 *
 * @param variables the problem's variable for each row and column, rising
 * @param matrix the entries
 */
public record Quadratic(int[] variables, SparseMatrix matrix) {
    /** Mirrored entries that differ by less than this share were meant to be equal. */
    private static final double ROUNDING = 1e-6;

    /** Entries as a file lists them. Those at one place are summed. */
    static final class Entries {
        private final IntStream.Builder places = IntStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private int count;

        void add(int row, int column, double value) {
            if (value != 0) {
                places.add(row).add(column);
                values.add(value);
                count++;
            }
        }

        int count() {
            return count;
        }

        /** Can be called once. */
        Quadratic collect() {
            int[] at = places.build().toArray();
            double[] value = values.build().toArray();
            int[] variables = at.clone();
            Arrays.sort(variables);
            int size = 0;
            for (int variable : variables) {
                if (size == 0 || variable != variables[size - 1]) {
                    variables[size++] = variable;
                }
            }
            SparseMatrix.Builder matrix = SparseMatrix.builder();
            for (int k = 0; k < value.length; k++) {
                matrix.add(
                        Arrays.binarySearch(variables, 0, size, at[2 * k]),
                        Arrays.binarySearch(variables, 0, size, at[2 * k + 1]),
                        value[k]);
            }
            return new Quadratic(Arrays.copyOf(variables, size), matrix.build(size, size));
        }
    }

    /** Takes one entry. */
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    /** Visits the entries, by the problem's own numbers of the variables. */
    public void forEach(Visitor visitor) {
        forEachLocal((i, j, value) -> visitor.visit(variables[i], variables[j], value));
    }

    boolean isDiagonal() {
        return find((i, j, value) -> i != j).length == 0;
    }

    /** Returns whether some entry off the diagonal is listed on both sides of it. */
    boolean hasBothTriangles() {
        return find((i, j, value) -> i != j && matrix.get(j, i) != 0).length > 0;
    }

    /** Returns words for an entry that differs from its mirror image, or nothing if the matrix is symmetric. */
    String asymmetry(IntFunction<String> names) {
        int[] at = find((i, j, value) -> Math.abs(value - matrix.get(j, i))
                > ROUNDING * (Math.abs(value) + ROUNDING * Math.abs(matrix.get(i, i))));
        return at.length == 0
                ? ""
                : "the entry of " + names.apply(variables[at[0]]) + " and " + names.apply(variables[at[1]]) + " is "
                        + Decimals.format(matrix.get(at[0], at[1])) + ", but its mirror image is "
                        + Decimals.format(matrix.get(at[1], at[0]));
    }

    /** Returns factor·(M + Mᵀ)/2, which has the quadratic form of factor·M. */
    Quadratic symmetrised(double factor) {
        return folded(factor, factor / 2);
    }

    /** Returns the symmetric matrix of which this is one triangle. */
    Quadratic mirrored() {
        return folded(1, 1);
    }

    private Quadratic folded(double diagonal, double offDiagonal) {
        SparseMatrix.Builder sum = SparseMatrix.builder();
        forEachLocal((i, j, value) -> {
            if (i == j) {
                sum.add(i, i, diagonal * value);
            } else {
                sum.add(i, j, offDiagonal * value).add(j, i, offDiagonal * value);
            }
        });
        return new Quadratic(variables, sum.build(variables.length, variables.length));
    }

    private void forEachLocal(Visitor visitor) {
        for (int i = 0; i < variables.length; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                visitor.visit(i, matrix.column(k), matrix.value(k));
            }
        }
    }

    private interface Test {
        boolean holds(int row, int column, double value);
    }

    private int[] find(Test test) {
        for (int i = 0; i < variables.length; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                if (test.holds(i, matrix.column(k), matrix.value(k))) {
                    return new int[] {i, matrix.column(k)};
                }
            }
        }
        return new int[0];
    }
}
