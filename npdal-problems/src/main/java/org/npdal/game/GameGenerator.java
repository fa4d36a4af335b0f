package org.npdal.game;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Parameter;

/**
 * Random games with independent entries, in the four families of Malitsky and Pock. The same options give the same
 * game on every machine.
 *
 * @param rows the number of strategies of y, the maximiser
 * @param cols the number of strategies of x, the minimiser
 * @param seed picks the instance
 * @param family the distribution of an entry
 */
public record GameGenerator(
        @Parameter("strategies of y, the maximiser; the default follows the family")
        int rows,

        @Parameter("strategies of x, the minimiser; the default follows the family")
        int cols,

        @Parameter("picks the instance") long seed,
        @Parameter("the distribution of an entry") Family family) {
    /** The uniform family at 100 × 100, with seed 1. */
    public static final GameGenerator DEFAULTS = of(Family.UNIFORM, 1);

    private static final long MOST_ENTRIES = 1_000_000_000;

    /** Refuses a size out of range. */
    public GameGenerator {
        if (rows < 1 || cols < 1) {
            throw new IllegalArgumentException("rows and cols must be at least 1, not " + rows + " and " + cols);
        }
        if ((long) rows * cols > MOST_ENTRIES) {
            throw new IllegalArgumentException("rows x cols must be at most " + MOST_ENTRIES + ": lower either");
        }
    }

    /** Returns the generator of a family at its usual size. */
    public static GameGenerator of(Family family, long seed) {
        return new GameGenerator(family.rows, family.cols, seed, family);
    }

    /** Returns the game. */
    public MatrixGame generate() {
        RandomGenerator random = new MersenneTwister(seed);
        SparseMatrix.Builder payoff = SparseMatrix.builder();
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < cols; j++) {
                payoff.add(i, j, entry(random));
            }
        }
        return MatrixGame.of(payoff.build(rows, cols));
    }

    private double entry(RandomGenerator random) {
        return switch (family) {
            case UNIFORM -> 2 * random.nextDouble() - 1;
            case NORMAL -> random.nextGaussian();
            case NORMAL10 -> 10 * random.nextGaussian();
            case SPARSE -> random.nextDouble() < 0.1 ? random.nextDouble() : 0;
        };
    }

    /** A distribution of the entries, and the size at which it is usually run. */
    public enum Family {
        /** Uniform on (−1,1); usually 100 × 100. */
        UNIFORM(100, 100),
        /** Standard normal; usually 100 × 100. */
        NORMAL(100, 100),
        /** Normal with deviation 10; usually 500 × 100. */
        NORMAL10(500, 100),
        /** One in ten is uniform on (0,1), and the others are 0; usually 1000 × 2000. */
        SPARSE(1000, 2000);

        private final int rows;
        private final int cols;

        Family(int rows, int cols) {
            this.rows = rows;
            this.cols = cols;
        }
    }
}
