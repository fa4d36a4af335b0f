package org.npdal.internal.program;

import java.util.Arrays;

/** The interior-point method's start, after Mehrotra: least-squares estimates of x and y, pushed well inside. */
final class CentralStart {
    /** A side whose slack is more than this many pushes gets a smaller multiplier, so that far bounds do no harm. */
    private static final double FAR = 100;

    /** A start that is too far inside costs a step or two, and one that is not far enough may cost hundreds. */
    private static final double MARGIN = 2;

    private CentralStart() {}

    /** Writes the start into the point and the sides. */
    static void find(ScaledProgram program, NewtonSystem system, double[] point, Sides sides) {
        int n = program.variables;
        double[] extra = new double[program.size];
        Arrays.setAll(extra, k -> k >= n && program.lower[k] == program.upper[k] ? 1e-8 : 1);
        Arrays.setAll(point, k -> k < n ? nearest(program, k, 0) : 0);
        system.factor(point, extra, 1);

        double[] at = new double[program.size];
        double[] move = new double[program.size];
        program.evaluate(point, at);
        Arrays.setAll(move, k -> k < n ? 0 : nearest(program, k, at[k]) - at[k]);
        system.solve(move, 1e-6 * system.norm(move), false);
        Arrays.setAll(point, k -> k < n ? point[k] + move[k] : 0);

        program.evaluate(point, at);
        Arrays.setAll(move, k -> k < n ? -at[k] : 0);
        system.solve(move, 1e-6 * system.norm(move), false);
        double gradientSize = rootMeanSquare(at, n);
        System.arraycopy(move, n, point, n, program.size - n);
        pushInside(program, point, sides, at, move, gradientSize);
    }

    /** Gives the sides the slacks and multipliers of the point, and returns whether all are above 0. */
    static boolean adopt(ScaledProgram program, double[] point, Sides sides) {
        double[] at = new double[program.size];
        program.evaluate(point, at);
        boolean inside = true;
        for (int k = 0; k < sides.count; k++) {
            int place = sides.place[k];
            boolean isRow = place >= program.variables;
            sides.slack[k] = -sides.excess(k, isRow ? at[place] : point[place]);
            sides.multiplier[k] = sides.sign[k] * (isRow ? point[place] : -at[place]);
            inside &= sides.slack[k] > 0 && sides.multiplier[k] > 0;
        }
        return inside;
    }

    /** The estimate holds, for each variable and row, the multiplier that its bounds would need. */
    private static void pushInside(
            ScaledProgram program, double[] point, Sides sides, double[] at, double[] estimate, double gradientSize) {
        int n = program.variables;
        double primalPush = rootMeanSquare(point, n);
        double dualPush = gradientSize;
        for (int k = 0; k < sides.count; k++) {
            int place = sides.place[k];
            sides.slack[k] = -sides.excess(k, place < n ? point[place] : at[place]);
            sides.multiplier[k] = sides.sign[k] * estimate[place];
            primalPush = Math.max(primalPush, -1.5 * sides.slack[k]);
            dualPush = Math.max(dualPush, Math.abs(sides.multiplier[k]));
        }
        primalPush = MARGIN * typicalSlack(sides, Math.max(primalPush, 1));
        dualPush = dualPush > 0 ? dualPush : 1;
        for (int k = 0; k < sides.count; k++) {
            sides.slack[k] = Math.max(sides.slack[k], 0) + primalPush;
            sides.multiplier[k] =
                    (Math.max(sides.multiplier[k], 0) + dualPush) * Math.min(1, FAR * primalPush / sides.slack[k]);
        }
    }

    /** Where many bounds are far, so may the solution be. A geometric mean lets no single one decide. */
    private static double typicalSlack(Sides sides, double least) {
        return Math.exp(Arrays.stream(sides.slack)
                .map(slack -> Math.log(Math.max(slack, least)))
                .average()
                .orElse(0));
    }

    private static double nearest(ScaledProgram program, int place, double value) {
        return Math.min(Math.max(value, program.lower[place]), program.upper[place]);
    }

    private static double rootMeanSquare(double[] values, int count) {
        return Math.sqrt(Arrays.stream(values, 0, count).map(v -> v * v).sum() / count);
    }
}
