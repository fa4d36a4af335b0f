package org.npdal.internal.program;

import java.util.Arrays;

/**
 * The program that minimises another's total violation. It always has an optimum of at least 0, where its multipliers
 * weigh the rows that conflict. After x come two variables for each row: how far it is above and below its bounds.
 */
final class Elastic implements Program.Coefficients {
    private final Program source;
    private final double[] rowFactors;

    private Elastic(Program source, double[] rowFactors) {
        this.source = source;
        this.rowFactors = rowFactors;
    }

    /** Returns that program, in which a row's violation is weighed by its factor. */
    static Program of(Program source, double[] rowFactors) {
        int n = source.variables();
        double[] lower = Arrays.copyOf(source.lower(), n + 2 * source.rows());
        double[] upper = Arrays.copyOf(source.upper(), lower.length);
        for (int j = 0; j < source.rows(); j++) {
            upper[n + 2 * j] = Double.isFinite(source.rowUpper()[j]) ? Double.POSITIVE_INFINITY : 0;
            upper[n + 2 * j + 1] = Double.isFinite(source.rowLower()[j]) ? Double.POSITIVE_INFINITY : 0;
        }
        return new Program(lower, upper, source.rowLower(), source.rowUpper(), new Elastic(source, rowFactors));
    }

    @Override
    public void linear(int row, Program.VectorEntry visitor) {
        int n = source.variables();
        if (row == Program.OBJECTIVE) {
            for (int k = 0; k < 2 * source.rows(); k++) {
                visitor.accept(n + k, 1);
            }
        } else {
            source.coefficients().linear(row, visitor);
            visitor.accept(n + 2 * row, -1 / rowFactors[row]);
            visitor.accept(n + 2 * row + 1, 1 / rowFactors[row]);
        }
    }

    @Override
    public void quadratic(int row, Program.MatrixEntry visitor) {
        if (row != Program.OBJECTIVE) {
            source.coefficients().quadratic(row, visitor);
        }
    }

    @Override
    public void diagonal(int row, Program.VectorEntry visitor) {
        if (row != Program.OBJECTIVE) {
            source.coefficients().diagonal(row, visitor);
        }
    }
}
