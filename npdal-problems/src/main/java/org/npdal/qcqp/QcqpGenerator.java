package org.npdal.qcqp;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.npdal.instance.Environment;
import org.npdal.internal.qcqp.kernel.Memory;
import org.npdal.internal.qcqp.kernel.RandomRotation;
import org.npdal.internal.run.Workers;
import org.npdal.linalg.Vectors;
import org.npdal.method.Parameter;

/**
 * The paper's random dense QCQPs, and harder kinds of them: minimise ½xᵀA₀x + b₀ᵀx over a box, subject to ½xᵀA_jx +
 * b_jᵀx ≤ c_j. Each A has uniformly random eigenvectors and eigenvalues from U(0,100), one of them 0; b is standard
 * normal and c is from U(0,1). The same options give the same bits on every back end, thread count and JVM.
 *
 * @param n the number of variables
 * @param m the number of constraints
 * @param seed picks the instance
 * @param strong adds ½‖x‖² to the objective, as part of g: the strongly convex family
 * @param condition each matrix's condition number, with eigenvalues log-uniform up to 100; 0 for the paper's
 * @param rank how many eigenvalues of each matrix are not 0; 0 for no limit
 * @param box the bound on each |x_i|, which may be infinite
 * @param rowScale k, to multiply each constraint by 10 to a power from U(−k,k)
 */
public record QcqpGenerator(
        @Parameter("variables") int n,
        @Parameter("quadratic constraints") int m,
        @Parameter("picks the instance") long seed,
        @Parameter("the strongly convex family") boolean strong,

        @Parameter("each matrix's condition number; 0 for the paper's eigenvalues")
        double condition,

        @Parameter("each matrix's rank; 0 for no limit") int rank,

        @Parameter(value = "the bound on each |x_i|, or inf", range = "(0,inf]")
        double box,

        @Parameter("k: each constraint is scaled by 10 to a power between -k and k")
        double rowScale) {
    private static final double LARGEST_EIGENVALUE = 100;

    /** Refuses options out of range. */
    public QcqpGenerator {
        require(n >= 1, "n must be at least 1", n);
        require(m >= 0 && m < Integer.MAX_VALUE, "m must be at least 0", m);
        require(
                condition == 0 || (condition >= 1 && Double.isFinite(condition)),
                "condition must be at least 1, or 0 for the paper's eigenvalues",
                condition);
        require(rank >= 0 && rank <= n, "rank must be from 1 to n, or 0 for no limit", rank);
        require(box > 0, "box must be above 0", box);
        require(rowScale >= 0 && rowScale <= 100, "rowScale must be from 0 to 100", rowScale);
    }

    /** The defaults: the paper's smallest convex size, n = 100 and m = 10, with seed 1. */
    public QcqpGenerator() {
        this(100, 10, 1);
    }

    /** The paper's convex family. */
    public QcqpGenerator(int n, int m, long seed) {
        this(n, m, seed, false, 0, 0, 10, 0);
    }

    /** Returns these options, in the strongly convex family or not. */
    public QcqpGenerator withStrong(boolean value) {
        return new QcqpGenerator(n, m, seed, value, condition, rank, box, rowScale);
    }

    /** Returns these options with another condition number. */
    public QcqpGenerator withCondition(double value) {
        return new QcqpGenerator(n, m, seed, strong, value, rank, box, rowScale);
    }

    /** Returns these options with another rank. */
    public QcqpGenerator withRank(int value) {
        return new QcqpGenerator(n, m, seed, strong, condition, value, box, rowScale);
    }

    /** Returns these options with another box. */
    public QcqpGenerator withBox(double value) {
        return new QcqpGenerator(n, m, seed, strong, condition, rank, value, rowScale);
    }

    /** Returns these options with another range of row scales. */
    public QcqpGenerator withRowScale(double value) {
        return new QcqpGenerator(n, m, seed, strong, condition, rank, box, value);
    }

    /** Builds the instance, reporting progress after each matrix. */
    public Qcqp generate(Environment environment) {
        int threads = Math.min(environment.threads(), m + 1);
        Memory.requireMatrices(n, m + 1, 1.5 * threads * n * n);
        QcqpBuilder builder = Qcqp.dense(n, m, environment)
                .bounds(-box, box)
                .ridge(strong ? 1 : 0)
                .recipe(recipe());
        SplittableRandom root = new SplittableRandom(seed);
        long[] seeds = root.longs(m + 1L).toArray();
        AtomicInteger claimed = new AtomicInteger();
        AtomicInteger done = new AtomicInteger();
        try (Workers workers = new Workers(threads)) {
            workers.run(threads, (long) n * n * n, worker -> {
                RandomRotation rotation = new RandomRotation(n);
                for (int next = claimed.getAndIncrement(); next <= m; next = claimed.getAndIncrement()) {
                    addRow(builder, next - 1, new SplittableRandom(seeds[next]), rotation);
                    synchronized (done) {
                        environment.progress().accept("generating", done.incrementAndGet() / (m + 1.0));
                    }
                }
            });
            return builder.build();
        } finally {
            builder.discard();
        }
    }

    private void addRow(QcqpBuilder builder, int row, SplittableRandom random, RandomRotation rotation) {
        double exponent = rowScale * (2 * random.nextDouble() - 1);
        double scale = row == Qcqp.OBJECTIVE ? 1 : StrictMath.pow(10, exponent);
        double bound = scale * random.nextDouble();
        double[] linear = new double[n];
        RandomRotation.fillGaussian(random, linear, n);
        Vectors.scale(linear, scale, linear);
        double[] spectrum = spectrum(random);
        Vectors.scale(spectrum, scale, spectrum);
        double[] packed = rotation.rotate(spectrum, random);
        synchronized (builder) {
            builder.quadratic(row, packed).linear(row, linear);
            if (row != Qcqp.OBJECTIVE) {
                builder.rowBounds(row, Double.NEGATIVE_INFINITY, bound);
            }
        }
    }

    private double[] spectrum(SplittableRandom random) {
        double[] spectrum = new double[n];
        Arrays.setAll(spectrum, i -> random.nextDouble());
        int nonzero = rank > 0 ? rank : condition > 0 ? n : n - 1;
        if (condition > 0) {
            spectrum[nonzero - 1] = 1;
            spectrum[0] = 0;
            Arrays.setAll(spectrum, i -> StrictMath.pow(condition, -spectrum[i]));
        }
        Arrays.fill(spectrum, nonzero, n, 0);
        Vectors.scale(spectrum, LARGEST_EIGENVALUE, spectrum);
        return spectrum;
    }

    /** Numbers are in hex because the shortest decimal of a double has changed between JDKs. */
    private String recipe() {
        return "generator 1 " + seed + " "
                + DoubleStream.of(n, m, strong ? 1 : 0, condition, rank, box, rowScale)
                        .mapToObj(option -> Double.toHexString(option + 0.0))
                        .collect(Collectors.joining(" "));
    }

    private static void require(boolean holds, String rule, Number value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + value);
        }
    }
}
