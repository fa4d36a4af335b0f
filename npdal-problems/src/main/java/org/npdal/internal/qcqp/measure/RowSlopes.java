package org.npdal.internal.qcqp.measure;

import java.util.Arrays;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.Functions;

/** The sizes of one row's slopes at a point, in arrays for plain loops. A variable's square has an entry of its own. */
final class RowSlopes implements Program.VectorEntry {
    int count;
    int[] variables = new int[16];
    double[] slopes = new double[16];

    void load(Functions functions, int row, double[] x) {
        count = 0;
        functions.forEachLinear(row + 1, this);
        if (functions.isQuadratic(row + 1)) {
            functions.forEachDiagonal(row + 1, (i, value) -> accept(i, value * x[i]));
        }
    }

    @Override
    public void accept(int variable, double slope) {
        if (count == slopes.length) {
            variables = Arrays.copyOf(variables, 2 * count);
            slopes = Arrays.copyOf(slopes, 2 * count);
        }
        variables[count] = variable;
        slopes[count++] = Math.abs(slope);
    }
}
