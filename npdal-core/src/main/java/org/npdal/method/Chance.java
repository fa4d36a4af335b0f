package org.npdal.method;

import java.util.SplittableRandom;

/**
 * The random choice of a step. Every {@link Iteration} has one. A choice depends on the seed and on the step's number
 * alone, so a checkpoint has nothing to save, and the monitor can repeat a step with each of its outcomes.
 */
public final class Chance {
    private static final double[] CERTAIN = {1};
    private static final int FREE = -1;

    private double[] odds = CERTAIN;
    private long step;
    private int forced = FREE;

    Chance() {}

    /** Returns i with the i-th of these probabilities, which must sum to 1. A step may draw once. */
    @SuppressWarnings("ReferenceEquality") // CERTAIN marks a step that has not drawn
    public int draw(long seed, double[] probabilities) {
        if (odds != CERTAIN) {
            throw new IllegalStateException("a step may draw only once: number the combinations of its choices");
        }
        // The generator mixes its seed well, so neighbouring steps and seeds are unrelated.
        double point = new SplittableRandom(new SplittableRandom(seed).nextLong() + step).nextDouble();
        double sum = 0;
        int drawn = 0;
        for (int i = 0; i < probabilities.length; i++) {
            if (!(probabilities[i] >= 0)) {
                throw new IllegalArgumentException("probability " + i + " of a draw is " + probabilities[i]);
            }
            drawn = sum <= point && probabilities[i] > 0 ? i : drawn;
            sum += probabilities[i];
        }
        if (!(Math.abs(sum - 1) < 1e-9)) {
            throw new IllegalArgumentException("the probabilities of a draw sum to " + sum + ", not to 1");
        }
        odds = probabilities;
        return forced == FREE ? drawn : forced;
    }

    /** Returns the probabilities of the last step's outcomes: a single 1 if it drew nothing. */
    public double[] odds() {
        return odds.clone();
    }

    /** Makes every later draw give this outcome: for a check that needs each of them. */
    public void force(int outcome) {
        forced = outcome;
    }

    void begin(long number) {
        step = number;
        odds = CERTAIN;
    }
}
