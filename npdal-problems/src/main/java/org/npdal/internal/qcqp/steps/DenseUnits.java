package org.npdal.internal.qcqp.steps;

import java.util.Arrays;
import org.npdal.internal.qcqp.model.QcqpData;

/**
 * Units for a dense program in which steps near 1 suit both players: the Lagrangian's Hessian has a diagonal near 1,
 * and each constraint's gradient a length near 1 where the constraint is tight. The multipliers are not known yet, so
 * each is guessed as an equal share of what would cancel the objective's slope. No off-diagonal entry is read.
 */
final class DenseUnits {
    private static final int ROUNDS = 3;

    private final double[][] slopes;
    private final double[][] diagonals;
    private final double[] bounds;

    /** By variable, the diagonal of the Hessian, with that of a penalty on the rows added. */
    private final double[] stiffness;

    DenseUnits(QcqpData program) {
        int functions = program.rows() + 1;
        slopes = new double[functions][];
        diagonals = new double[functions][program.variables()];
        bounds = new double[functions];
        double[] lower = program.frame().rowLower();
        double[] upper = program.frame().rowUpper();
        for (int f = 0; f < functions; f++) {
            double[] diagonal = diagonals[f];
            slopes[f] = program.functions().linear(f, program.variables());
            program.functions().forEachDiagonal(f, (i, value) -> diagonal[i] = Math.abs(value));
            bounds[f] = f == 0 ? 0 : Math.min(Math.abs(lower[f - 1]), Math.abs(upper[f - 1]));
        }
        Arrays.setAll(diagonals[0], i -> diagonals[0][i] + program.frame().ridge());
        stiffness = diagonals[0].clone();
        fillGaps(stiffness);
        for (int round = 0; round < ROUNDS; round++) {
            refine();
        }
    }

    /**
     * Returns the unit of each variable: a power of two, so that a bound is met exactly in both units. They are rounded
     * relative to the typical one, or variables that are alike could be put a factor of 2 apart.
     */
    double[] columns(boolean allAlike) {
        double typical = typicalUnit();
        return Arrays.stream(stiffness)
                .map(value ->
                        Units.powerOfTwo(typical) * (allAlike ? 1 : Units.powerOfTwo(1 / Math.sqrt(value) / typical)))
                .toArray();
    }

    /** Returns the factor of each row, which makes up for the rounding of the typical unit. */
    double[] rows() {
        double rounding = Units.powerOfTwo(typicalUnit()) / typicalUnit();
        double[] rows = new double[slopes.length - 1];
        Arrays.setAll(rows, j -> {
            double length = gradientLength(j + 1);
            return isUsable(length) ? Units.powerOfTwo(rounding / length) : 1;
        });
        return rows;
    }

    /** Returns the multiply-adds that finding the units took. */
    double work() {
        return (4.0 * ROUNDS + 2) * slopes.length * stiffness.length;
    }

    private double typicalUnit() {
        return StrictMath.exp(
                -Arrays.stream(stiffness).map(StrictMath::log).average().orElseThrow() / 2);
    }

    private void refine() {
        int rows = slopes.length - 1;
        double[] next = diagonals[0].clone();
        double pull = gradientLength(0) / Math.max(rows, 1);
        double penalty = Math.min(1, (double) stiffness.length / slopes.length);
        for (int f = 1; f <= rows; f++) {
            double length = gradientLength(f);
            if (isUsable(length)) {
                for (int i = 0; i < next.length; i++) {
                    double slope = slopes[f][i] / length;
                    next[i] += pull / length * diagonals[f][i] + penalty * slope * slope;
                }
            }
        }
        fillGaps(next);
        System.arraycopy(next, 0, stiffness, 0, next.length);
    }

    /** For ½a‖x‖² + bᵀx = c the gradient's squared length is ‖b‖² + 2ac. Here a is the mean of the diagonal. */
    private double gradientLength(int f) {
        double squares = 0;
        double trace = 0;
        for (int i = 0; i < stiffness.length; i++) {
            squares += slopes[f][i] * slopes[f][i] / stiffness[i];
            trace += diagonals[f][i] / stiffness[i];
        }
        return Math.sqrt(squares + 2 * bounds[f] * trace / stiffness.length);
    }

    /** Gives the mean of the others to each entry that the data says nothing of. */
    static void fillGaps(double[] values) {
        double mean =
                Arrays.stream(values).filter(DenseUnits::isUsable).average().orElse(1);
        Arrays.setAll(values, i -> isUsable(values[i]) ? values[i] : mean);
    }

    private static boolean isUsable(double size) {
        return size > 1e-150 && size < 1e150;
    }
}
