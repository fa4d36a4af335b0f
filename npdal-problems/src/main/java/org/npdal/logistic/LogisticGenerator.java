package org.npdal.logistic;

import java.util.Arrays;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Parameter;

/**
 * Random data that resemble text: the k-th commonest feature occurs in proportion to 1/(k + 10), rare ones weigh more,
 * and every row has length 1. The labels come from a sparse linear model with noise. The same options give the same
 * data on every machine.
 *
 * @param rows the number of examples
 * @param cols the number of features
 * @param seed picks the instance
 * @param perRow the mean number of nonzeros in a row, which never has more than cols
 * @param support the share of the features on which the labels depend, in (0,1]
 * @param noise the deviation of the noise on the model's scores, relative to theirs
 */
public record LogisticGenerator(
        @Parameter("samples") int rows,
        @Parameter("features") int cols,
        @Parameter("picks the instance") long seed,

        @Parameter("the mean number of nonzeros in a sample")
        int perRow,

        @Parameter("the share of the features on which the labels depend")
        double support,

        @Parameter("the noise on the scores behind the labels, relative to their deviation")
        double noise) {
    /** 1000 rows, 2000 features, seed 1, 74 nonzeros a row, support 0.1 and noise 0.3. */
    public static final LogisticGenerator DEFAULTS = of(1000, 2000, 1);

    /** The shape of the rcv1 training set: 20242 rows, 47236 features and about 1.5 million nonzeros. */
    public static final LogisticGenerator RCV1_SHAPE = of(20242, 47236, 1);

    private static final double RANK_OFFSET = 10;
    private static final long MOST_NONZEROS = 1_000_000_000;

    /** Refuses options out of range. */
    public LogisticGenerator {
        if (rows < 1 || cols < 1 || perRow < 1) {
            throw new IllegalArgumentException(
                    "rows, cols and perRow must be at least 1, not " + rows + ", " + cols + " and " + perRow);
        }
        if ((long) rows * Math.min(perRow, cols) > MOST_NONZEROS) {
            throw new IllegalArgumentException("rows x perRow must be at most " + MOST_NONZEROS + ": lower either");
        }
        if (!(support > 0 && support <= 1)) {
            throw new IllegalArgumentException("support must be above 0 and at most 1, not " + support);
        }
        if (!(noise >= 0 && Double.isFinite(noise))) {
            throw new IllegalArgumentException("noise must be finite and at least 0, not " + noise);
        }
    }

    /** Returns the generator of this size and seed, with the other options at their defaults. */
    public static LogisticGenerator of(int rows, int cols, long seed) {
        return new LogisticGenerator(rows, cols, seed, 74, 0.1, 0.3);
    }

    /** Returns the instance, with the default weight. */
    public SparseLogistic generate() {
        RandomGenerator random = new MersenneTwister(seed);
        int[] columnOfRank = MathArrays.natural(cols);
        MathArrays.shuffle(columnOfRank, random);
        SparseMatrix features = features(random, columnOfRank);
        return SparseLogistic.of(features, labels(random, features, columnOfRank));
    }

    private SparseMatrix features(RandomGenerator random, int[] columnOfRank) {
        int[] starts = new int[rows + 1];
        for (int i = 0; i < rows; i++) {
            long length = Math.round(perRow * (0.25 + 1.5 * random.nextDouble()));
            starts[i + 1] = starts[i] + (int) Math.max(1, Math.min(length, cols));
        }
        double[] rarity = new double[cols];
        for (int rank = 0; rank < cols; rank++) {
            rarity[columnOfRank[rank]] = StrictMath.log(rank + RANK_OFFSET);
        }
        int[] indices = new int[starts[rows]];
        double[] values = new double[starts[rows]];
        int[] lastRowOfRank = new int[cols];
        Arrays.fill(lastRowOfRank, -1);
        double span = StrictMath.log1p(cols / RANK_OFFSET);
        for (int i = 0; i < rows; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                int rank = (int) (RANK_OFFSET * StrictMath.expm1(span * random.nextDouble())) % cols;
                while (lastRowOfRank[rank] == i) {
                    rank = (rank + 1) % cols;
                }
                lastRowOfRank[rank] = i;
                indices[k] = columnOfRank[rank];
            }
            Arrays.sort(indices, starts[i], starts[i + 1]);
            double squares = 0;
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                values[k] = (0.5 + random.nextDouble()) * rarity[indices[k]];
                squares += values[k] * values[k];
            }
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                values[k] /= Math.sqrt(squares);
            }
        }
        return SparseMatrix.ofCsr(rows, cols, starts, indices, values);
    }

    private double[] labels(RandomGenerator random, SparseMatrix features, int[] columnOfRank) {
        double[] model = new double[cols];
        for (int k = 0; k / support < cols; k++) {
            model[columnOfRank[(int) (k / support)]] = random.nextGaussian();
        }
        double[] scores = new double[rows];
        features.multiply(model, scores);
        double mean = 0;
        for (double score : scores) {
            mean += score / rows;
        }
        for (int i = 0; i < rows; i++) {
            scores[i] -= mean;
        }
        double deviation = noise * Vectors.norm(scores) / Math.sqrt(rows);
        for (int i = 0; i < rows; i++) {
            scores[i] = scores[i] + deviation * random.nextGaussian() < 0 ? -1 : 1;
        }
        return scores;
    }
}
