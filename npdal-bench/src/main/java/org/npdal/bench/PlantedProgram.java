package org.npdal.bench;

import java.util.Arrays;
import java.util.Random;
import org.npdal.instance.Environment;
import org.npdal.linalg.Vectors;
import org.npdal.qcqp.Qcqp;
import org.npdal.qcqp.QcqpBuilder;

/** A small LP, QP or QCQP with numbers of about 1 and a planted solution, some of whose entries are 0. */
final class PlantedProgram {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final int n;
    private final int m;
    // By function, the objective first. Each A is a diagonal plus the square of a vector.
    private final double[][] linear;
    private final double[][][] curved;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;

    /** The degree is 0 for an LP, 1 for a QP and 2 for a QCQP. */
    PlantedProgram(int n, int m, int degree, Random random) {
        this.n = n;
        this.m = m;
        linear = new double[m + 1][n];
        curved = new double[m + 1][n][n];
        lower = new double[n];
        upper = new double[n];
        rowLower = new double[m];
        rowUpper = new double[m];
        double[] x =
                random.doubles(n, -2, 2).map(v -> Math.abs(v) < 0.5 ? 0 : v).toArray();
        for (int i = 0; i < n; i++) {
            int type = random.nextInt(4);
            lower[i] = type == 0 ? -NONE : type == 1 ? x[i] : x[i] - 1;
            upper[i] = type == 2 ? x[i] + 1 : NONE;
            linear[0][i] = type == 1 ? 0.5 + random.nextDouble() : 0;
        }
        for (int f = 0; f <= m; f++) {
            int type = f == 0 ? 1 : random.nextInt(3);
            if (f == 0 ? degree > 0 : degree > 1 && type > 0) {
                curve(curved[f], random);
            }
            double y = f == 0 ? 1 : type == 2 ? 0 : 0.5 + random.nextDouble();
            double value = 0;
            for (int i = 0; i < n; i++) {
                double slope = f == 0 || (i != f % n && random.nextBoolean())
                        ? 0
                        : (0.5 + random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
                double bent = Vectors.dot(curved[f][i], x);
                linear[f][i] += slope;
                linear[0][i] -= y * (slope + bent);
                value += (slope + bent / 2) * x[i];
            }
            if (f > 0) {
                rowLower[f - 1] = type == 0 ? value : -NONE;
                rowUpper[f - 1] = type == 2 ? value + 1 : value;
            }
        }
    }

    private void curve(double[][] matrix, Random random) {
        double[] direction = random.doubles(n, -1, 1).toArray();
        for (int i = 0; i < n; i++) {
            double along = direction[i];
            Arrays.setAll(matrix[i], k -> along * direction[k]);
            matrix[i][i] += 0.5 + random.nextDouble();
        }
    }

    Qcqp plain() {
        return in(new Disguise(1, ones(n), ones(m), new double[n], 0, 0), false);
    }

    /** Returns the program in disguise. A shift's constant is left out of the objective. */
    Qcqp in(Disguise disguise, boolean dense) {
        QcqpBuilder builder =
                dense ? Qcqp.dense(disguise.variables(), m, Environment.quiet()) : Qcqp.sparse(disguise.variables(), m);
        double[] units = disguise.xUnits();
        double[] shift = disguise.shift();
        for (int f = 0; f <= m; f++) {
            double factor = disguise.weight() / (f == 0 ? 1 : disguise.yUnits()[f - 1]);
            double constant = 0;
            for (int i = 0; i < n; i++) {
                double bent = Vectors.dot(curved[f][i], shift);
                builder.linear(f - 1, i, factor * (linear[f][i] - bent) / units[i]);
                constant += (bent / 2 - linear[f][i]) * shift[i];
                for (int k = 0; k <= i; k++) {
                    builder.quadratic(f - 1, i, k, factor * curved[f][i][k] / units[i] / units[k]);
                }
            }
            if (f > 0) {
                builder.rowBounds(f - 1, factor * (rowLower[f - 1] - constant), factor * (rowUpper[f - 1] - constant));
            }
        }
        for (int i = 0; i < n; i++) {
            builder.bounds(i, units[i] * (lower[i] + shift[i]), units[i] * (upper[i] + shift[i]));
        }
        if (disguise.huge() > 0) {
            builder.bounds(n, disguise.huge(), NONE).linear(Qcqp.OBJECTIVE, n, disguise.price());
        }
        return builder.build();
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
