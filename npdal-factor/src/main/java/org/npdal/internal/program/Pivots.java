package org.npdal.internal.program;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.npdal.internal.ldl.Elimination;
import org.npdal.matrix.SparseMatrix;

/**
 * Which pivots of a Newton system come first, and how far each is shifted to be safe in double precision. Eliminating
 * the variables first gives the normal equations, which need next to no shift, and so little refinement.
 */
final class Pivots {
    /** A variable in more rows than this would fill the normal equations, so it is ordered among the rows. */
    private static final int LONG_COLUMN = 30;

    /** For a pivot that nothing else keeps from 0: a free variable, or a row that precedes one of its variables. */
    private static final double BARE = 1e-9;

    private static final double BOUNDED_VARIABLE = 1e-13;
    private static final double NORMAL_ROW = 1e-14;

    private Pivots() {}

    /**
     * Returns the variables that share entries of the pattern with a few rows, and with nothing else. With quadratic rows
     * there are none: there a free order saves more fill than it costs in refinement.
     */
    static int[] early(ScaledProgram program, SparseMatrix pattern) {
        if (program.hasQuadraticRows()) {
            return new int[0];
        }
        int[] lengths = new int[program.size];
        for (int i = 0; i < program.size; i++) {
            for (int k = pattern.rowStart(i); k < pattern.rowEnd(i); k++) {
                int length = i < program.variables ? LONG_COLUMN + 1 : 1;
                lengths[i] += length;
                lengths[pattern.column(k)] += length;
            }
        }
        return IntStream.range(0, program.variables)
                .filter(i -> lengths[i] <= LONG_COLUMN)
                .toArray();
    }

    /**
     * Returns the share of its terms that replaces a pivot lost to rounding. In the normal equations that is a dependent
     * row's, whose multiplier a small pivot would send far away. In a free order the row still has a say.
     */
    static double standIn(ScaledProgram program) {
        return program.hasQuadraticRows() ? 1e-7 : 1;
    }

    /** Returns each pivot's shift, with its sign, in balanced units. */
    static double[] shifts(ScaledProgram program, Elimination plan) {
        boolean[] beforeOwnVariable = plan.precedesOneBelow(program.variables);
        double[] shifts = new double[program.size];
        Arrays.setAll(shifts, k -> {
            if (k >= program.variables) {
                return beforeOwnVariable[k] ? -BARE : -NORMAL_ROW;
            }
            return Double.isFinite(program.lower[k]) || Double.isFinite(program.upper[k]) ? BOUNDED_VARIABLE : BARE;
        });
        return shifts;
    }
}
