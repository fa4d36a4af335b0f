package org.npdal.internal.program;

import java.util.Arrays;
import org.npdal.matrix.SparseMatrix;

/**
 * Units in which a program's coefficients are of one size: x = columns·x̃, and each row is multiplied by its factor.
 * A semidefinite matrix has its largest entries on its diagonal, so no other part of an A is read.
 */
public final class Equilibration {
    private static final int RUIZ_ROUNDS = 10;

    private final double[] columns;
    private final double[] rows;
    private final SparseMatrix linear;
    private final SparseMatrix diagonals;
    private final double[] objectiveDiagonal;
    private final boolean scalesColumns;
    private double work;

    private Equilibration(Program program, boolean scalesColumns) {
        this.scalesColumns = scalesColumns;
        columns = new double[program.variables()];
        rows = new double[program.rows()];
        Arrays.fill(columns, 1);
        Arrays.fill(rows, 1);
        SparseMatrix.Builder slopes = SparseMatrix.builder();
        SparseMatrix.Builder curvatures = SparseMatrix.builder();
        for (int j = 0; j < rows.length; j++) {
            int row = j;
            if (Double.isFinite(program.rowLower()[j]) || Double.isFinite(program.rowUpper()[j])) {
                program.coefficients().linear(j, (i, value) -> slopes.add(row, i, Math.abs(value)));
                program.coefficients().diagonal(j, (i, value) -> curvatures.add(row, i, Math.abs(value)));
            }
        }
        linear = slopes.build(rows.length, columns.length);
        diagonals = curvatures.build(rows.length, columns.length);
        objectiveDiagonal = new double[columns.length];
        program.coefficients().diagonal(Program.OBJECTIVE, (i, value) -> objectiveDiagonal[i] += Math.abs(value));
    }

    /** Returns the units after ten rounds of Ruiz's method, which bring each largest entry near 1. */
    public static Equilibration ruiz(Program program, boolean scalesColumns) {
        Equilibration units = new Equilibration(program, scalesColumns);
        for (int round = 0; round < RUIZ_ROUNDS; round++) {
            units.divideByRoots(false);
        }
        return units;
    }

    /** Goes on with one round of Pock and Chambolle's method, after which the rows' matrix has a norm of at most 1. */
    public Equilibration thenPockChambolle() {
        divideByRoots(true);
        return this;
    }

    /** Returns the unit of each variable. */
    public double[] columns() {
        return columns;
    }

    /** Returns the factor of each row, which is also the unit of its multiplier. */
    public double[] rows() {
        return rows;
    }

    /** Returns how many coefficients were read, repeats included. */
    public double work() {
        return work;
    }

    private void divideByRoots(boolean ofSums) {
        double[] rowNorms = new double[rows.length];
        double[] columnNorms = new double[columns.length];
        Arrays.setAll(columnNorms, i -> objectiveDiagonal[i] * columns[i] * columns[i]);
        measure(linear, false, ofSums, rowNorms, columnNorms);
        measure(diagonals, true, ofSums, rowNorms, columnNorms);
        for (int j = 0; j < rows.length; j++) {
            rows[j] /= rowNorms[j] > 0 ? Math.sqrt(rowNorms[j]) : 1;
        }
        for (int i = 0; i < columns.length && scalesColumns; i++) {
            columns[i] /= columnNorms[i] > 0 ? Math.sqrt(columnNorms[i]) : 1;
        }
    }

    private void measure(SparseMatrix matrix, boolean squared, boolean sums, double[] rowNorms, double[] columnNorms) {
        for (int j = 0; j < rows.length; j++) {
            for (int k = matrix.rowStart(j); k < matrix.rowEnd(j); k++) {
                int i = matrix.column(k);
                double size = rows[j] * matrix.value(k) * columns[i] * (squared ? columns[i] : 1);
                rowNorms[j] = sums ? rowNorms[j] + size : Math.max(rowNorms[j], size);
                columnNorms[i] = sums ? columnNorms[i] + size : Math.max(columnNorms[i], size);
            }
        }
        work += matrix.nonzeros();
    }
}
