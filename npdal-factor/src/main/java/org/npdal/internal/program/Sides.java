package org.npdal.internal.program;

import java.util.stream.IntStream;

/**
 * The inequalities of a program: each finite bound of a variable or a row that is not an equality. Side k reads
 * sign·(value − bound) + slack = 0, and its slack and its multiplier are kept above 0.
 */
final class Sides {
    final int count;

    /** By side, its variable or row. */
    final int[] place;

    /** By side, +1 for an upper bound and −1 for a lower one. */
    final double[] sign;

    final double[] bound;
    final double[] slack;
    final double[] multiplier;

    Sides(ScaledProgram program) {
        int[] codes = IntStream.range(0, 2 * program.size)
                .filter(code -> program.lower[code / 2] < program.upper[code / 2])
                .filter(code -> Double.isFinite(boundOf(program, code)))
                .toArray();
        count = codes.length;
        place = IntStream.of(codes).map(code -> code / 2).toArray();
        sign = IntStream.of(codes).mapToDouble(code -> code % 2 == 0 ? -1 : 1).toArray();
        bound = IntStream.of(codes).mapToDouble(code -> boundOf(program, code)).toArray();
        slack = new double[count];
        multiplier = new double[count];
    }

    /** Returns by how much a value lies beyond side k: below 0 if it meets it. */
    double excess(int k, double value) {
        return sign[k] * (value - bound[k]);
    }

    /** Returns the longest step along the changes that keeps the values at least 0. */
    static double longestStep(double[] values, double[] changes) {
        double steepest = 0;
        for (int k = 0; k < values.length; k++) {
            steepest = Math.max(steepest, -changes[k] / values[k]);
        }
        return 1 / steepest;
    }

    private static double boundOf(ScaledProgram program, int code) {
        return (code % 2 == 0 ? program.lower : program.upper)[code / 2];
    }
}
