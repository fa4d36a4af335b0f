package org.npdal.internal.program;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Point;

/** A matrix game as a linear program: minimise t subject to Kx ≤ t, Σx = 1 and x ≥ 0. */
public final class GameProgram {
    private GameProgram() {}

    /** Plans its solution. Eliminating t or the sum early would fill in a whole player's block, so they wait. */
    public static Optional<Barrier> plan(SparseMatrix payoff, double passes) {
        return Barrier.plan(of(payoff), passes, payoff.columns(), payoff.columns() + 1 + payoff.rows());
    }

    /** Returns the program. Its last variable is t, and its last row the sum. */
    private static Program of(SparseMatrix payoff) {
        int n = payoff.columns();
        int m = payoff.rows();
        double infinity = Double.POSITIVE_INFINITY;
        return new Program(
                allButLast(n, 0, -infinity),
                allButLast(n, infinity, infinity),
                allButLast(m, -infinity, 1),
                allButLast(m, 0, 1),
                (row, visitor) -> {
                    if (row == Program.OBJECTIVE) {
                        visitor.accept(n, 1);
                    } else if (row == m) {
                        for (int i = 0; i < n; i++) {
                            visitor.accept(i, 1);
                        }
                    } else {
                        for (int k = payoff.rowStart(row); k < payoff.rowEnd(row); k++) {
                            visitor.accept(payoff.column(k), payoff.value(k));
                        }
                        visitor.accept(n, -1);
                    }
                });
    }

    /**
     * Returns a strictly feasible point of the program and its dual near these strategies, about as far inside as their
     * gap. There is none to prefer if the gap is 0. It costs two passes.
     */
    public static Optional<Point> inside(SparseMatrix payoff, Point strategies) {
        Payoffs given = new Payoffs(payoff, strategies);
        double share = given.gap() / given.spread();
        if (!(share > 0 && share <= 1)) {
            return Optional.empty();
        }
        Point mixed = new Point(towardUniform(strategies.x(), share), towardUniform(strategies.y(), share));
        Payoffs near = new Payoffs(payoff, mixed);
        return Optional.of(new Point(
                followedBy(mixed.x(), near.ofRows.getMax() + given.gap()),
                followedBy(mixed.y(), given.gap() - near.ofColumns.getMin())));
    }

    /** Returns the mixed strategies in a point of the program. */
    public static Point strategies(Point point) {
        return new Point(shares(point.x()), shares(point.y()));
    }

    private static double[] shares(double[] weights) {
        int count = weights.length - 1;
        double sum = Arrays.stream(weights, 0, count).sum();
        return Arrays.stream(weights, 0, count)
                .map(weight -> sum > 0 ? weight / sum : 1.0 / count)
                .toArray();
    }

    private static double[] towardUniform(double[] strategy, double share) {
        return Arrays.stream(strategy)
                .map(weight -> (1 - share) * weight + share / strategy.length)
                .toArray();
    }

    private static double[] followedBy(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    private static double[] allButLast(int count, double value, double last) {
        double[] values = new double[count + 1];
        Arrays.fill(values, value);
        values[count] = last;
        return values;
    }

    /** What each pure strategy earns against the other player's mixed one. */
    private static final class Payoffs {
        final DoubleSummaryStatistics ofRows;
        final DoubleSummaryStatistics ofColumns;

        Payoffs(SparseMatrix payoff, Point strategies) {
            double[] rows = new double[payoff.rows()];
            double[] columns = new double[payoff.columns()];
            payoff.multiply(strategies.x(), rows);
            payoff.multiplyTransposed(strategies.y(), columns);
            ofRows = Arrays.stream(rows).summaryStatistics();
            ofColumns = Arrays.stream(columns).summaryStatistics();
        }

        double gap() {
            return ofRows.getMax() - ofColumns.getMin();
        }

        /** Returns the gap plus the mean amounts by which pure strategies fall short of the best. */
        double spread() {
            return gap() + ofRows.getMax() - ofRows.getAverage() + ofColumns.getAverage() - ofColumns.getMin();
        }
    }
}
