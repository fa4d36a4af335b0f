package org.npdal.internal.qcqp.measure;

import java.util.Arrays;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;

/** The sizes in a program's data that {@link QcqpMeasure} compares errors with. Reads no off-diagonal dense entry. */
public final class MeasureScales {
    /** By function, the largest entry of b. */
    final double[] slope;

    /** By function, the largest entry of A, which lies on the diagonal of a semidefinite matrix. */
    final double[] curvature;

    /** By variable, its largest coefficient in a row, relative to that row's largest. */
    final double[] share;

    /** By variable, the size of its entry of b₀. */
    final double[] price;

    /** By variable, the size of its entry on the objective's diagonal, the ridge included. */
    final double[] diagonal;

    /** By variable, a generous guess of how far it may have to go: until it fills a row, or its gain ends. */
    final double[] reach;

    final DataSizes sizes;
    final Blocks blocks;
    /** By variable, a size that the data of its block makes plausible. */
    final double[] roomy;
    /** By variable, the largest term of its gradient at multipliers that the data makes plausible. */
    final double[] roomyPrice;
    /** By row, a size of its terms that the data makes plausible. */
    final double[] roomyRow;

    public MeasureScales(Functions functions, Frame frame) {
        int variables = frame.lower().length;
        int count = frame.rowLower().length + 1;
        slope = new double[count];
        curvature = new double[count];
        share = new double[variables];
        price = new double[variables];
        diagonal = new double[variables];
        reach = new double[variables];
        for (int function = 0; function < count; function++) {
            int f = function;
            functions.forEachLinear(f, (i, value) -> raise(slope, f, value));
            functions.forEachDiagonal(f, (i, value) -> raise(curvature, f, value));
        }
        curvature[0] += frame.ridge();
        Arrays.fill(diagonal, frame.ridge());
        functions.forEachLinear(0, (i, value) -> price[i] = Math.abs(value));
        functions.forEachDiagonal(0, (i, value) -> diagonal[i] += Math.abs(value));
        sizes = new DataSizes(functions, frame, price, diagonal);
        blocks = new Blocks(functions, variables, count - 1);
        roomy = blocks.largest(sizes.variables);
        Arrays.setAll(roomy, i -> sizes.variables[i] + Math.min(1, roomy[i]));
        roomyPrice = new double[variables];
        Arrays.setAll(roomyPrice, i -> diagonal[i] * roomy[i]);
        roomyRow = new double[count - 1];
        double[] rowDiagonal = new double[variables];
        for (int function = 1; function < count; function++) {
            addRow(functions, frame, function, rowDiagonal);
            addMultiplier(functions, function);
            int j = function - 1;
            forEachSlope(functions, function, (i, value) -> raise(roomyRow, j, value * roomy[i]));
            roomyRow[j] += sizes.rows[j] + size(frame.rowLower()[j], frame.rowUpper()[j]);
        }
        for (int i = 0; i < variables; i++) {
            if (diagonal[i] > 0) {
                raise(reach, i, price[i] / diagonal[i]);
            } else if (share[i] == 0) {
                reach[i] = Double.MAX_VALUE;
            }
            raise(reach, i, 1);
        }
    }

    private void addMultiplier(Functions functions, int f) {
        double[] multiplier = {0};
        forEachSlope(functions, f, (i, value) -> raise(multiplier, 0, Math.min(1, sizes.prices[i] / value)));
        forEachSlope(functions, f, (i, value) -> raise(roomyPrice, i, value * multiplier[0]));
    }

    private void forEachSlope(Functions functions, int f, Program.VectorEntry visitor) {
        functions.forEachLinear(f, (i, value) -> visitor.accept(i, Math.abs(value)));
        functions.forEachDiagonal(f, (i, value) -> visitor.accept(i, Math.abs(value) * roomy[i]));
    }

    /** The last argument is a buffer of zeros, and is left so. */
    private void addRow(Functions functions, Frame frame, int f, double[] rowDiagonal) {
        double[] capacity = {size(frame.rowLower()[f - 1], frame.rowUpper()[f - 1])};
        functions.forEachLinear(f, (i, value) -> {
            raise(share, i, value / slope[f]);
            raise(capacity, 0, value * Math.max(1, size(frame.lower()[i], frame.upper()[i])));
        });
        functions.forEachDiagonal(f, (i, value) -> {
            rowDiagonal[i] = Math.abs(value);
            raise(share, i, value / curvature[f]);
            raise(reach, i, Math.sqrt(2 * capacity[0] / rowDiagonal[i]));
        });
        functions.forEachLinear(
                f, (i, value) -> raise(reach, i, rowDiagonal[i] > 0 ? value / rowDiagonal[i] : capacity[0] / value));
        functions.forEachDiagonal(f, (i, value) -> rowDiagonal[i] = 0);
    }

    static double size(double low, double high) {
        double below = Double.isFinite(low) ? Math.abs(low) : 0;
        return Double.isFinite(high) && Math.abs(high) > below ? Math.abs(high) : below;
    }

    /** Returns by row a size of its value, from the nearest data. It is not to be changed. */
    public double[] rowSizes() {
        return sizes.rows;
    }

    private static void raise(double[] largest, int index, double value) {
        largest[index] = Math.max(largest[index], Math.abs(value));
    }
}
