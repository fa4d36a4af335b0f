package org.npdal.game;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;

/** The gap max(Kx) − min(Kᵀy). It bounds the error only for mixed strategies, so a miss of the simplices counts too. */
final class GameGap implements Measure {
    private static final int SAMPLE = 256;
    /** Large payoffs are held to the unit 1 + |value|, down to this share of their spread. */
    private static final double FINEST = 1e-3;
    /** Rounding forbids a unit below this share of the payoffs. */
    private static final double ROUNDING = 1e-6;

    private final double[] rowPayoffs;
    private final double[] columnPayoffs;

    /** The size of the smaller differences between payoffs: about 1 for payoffs drawn from [−1,1]. */
    private final double spread;

    private final double typical;

    GameGap(SparseMatrix payoff) {
        rowPayoffs = new double[payoff.rows()];
        columnPayoffs = new double[payoff.columns()];
        int count = Math.min(payoff.nonzeros(), SAMPLE);
        SplittableRandom random = new SplittableRandom(0);
        double[] sample = new double[count];
        Arrays.setAll(sample, k -> payoff.value(count < SAMPLE ? k : random.nextInt(payoff.nonzeros())));
        Arrays.sort(sample);
        boolean mostlyZero = 2.0 * payoff.nonzeros() <= (double) payoff.rows() * payoff.columns();
        double middle = mostlyZero ? 0 : sample[(count - 1) / 2];
        double[] differences = Arrays.stream(sample)
                .map(value -> Math.abs(value - middle))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        typical = differences.length == 0 ? Math.abs(middle) : differences[(differences.length - 1) / 2];
        spread = differences.length == 0 ? typical : 10 * differences[differences.length / 10];
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        at.gradientY(point.y(), rowPayoffs);
        at.gradientX(point.y(), columnPayoffs);
        double upper = Double.NEGATIVE_INFINITY;
        for (double payoff : rowPayoffs) {
            upper = Math.max(upper, payoff);
        }
        double lower = Double.POSITIVE_INFINITY;
        for (double payoff : columnPayoffs) {
            lower = Math.min(lower, payoff);
        }
        double unit = Math.max(Math.min(spread, 1 + Math.abs(upper)), FINEST * spread)
                + ROUNDING * (Math.abs(upper) + typical);
        double gap = upper == lower ? 0 : Math.abs(upper - lower) / unit;
        return Accuracy.of(upper, 0, miss(point.x()), miss(point.y()), gap, Accuracy.Basis.DUALITY_GAP);
    }

    /** Returns at least the L1 distance to the simplex. */
    private static double miss(double[] strategy) {
        double sum = 0;
        double twiceNegative = 0;
        for (double share : strategy) {
            sum += share;
            twiceNegative += Math.abs(share) - share;
        }
        return Math.abs(sum - 1) + twiceNegative;
    }
}
