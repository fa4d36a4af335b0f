package org.npdal.internal.qcqp.measure;

import java.util.Arrays;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;

/**
 * A size for each variable, row and price, from the nearest data and in its own units. It stands in for terms that all
 * vanish at the solution, as those of x₁ − x₂ = 0 may. Of several sizes the least is taken, so that no large number
 * elsewhere can loosen a test.
 */
final class DataSizes {
    /** Sizes are handed on through at most this many rows. */
    private static final int ROUNDS = 8;
    /** A bound that 0 meets may only stand for "none", so it suggests no larger variable than this. */
    private static final double MOST_UNFORCED = 1e4;

    /** By variable, a size of its value. */
    final double[] variables;
    /** By row, a size of its value. */
    final double[] rows;
    /** By variable, a size of its entry in the gradient of the Lagrangian. */
    final double[] prices;

    private final Functions functions;

    DataSizes(Functions functions, Frame frame, double[] price, double[] diagonal) {
        this.functions = functions;
        variables = new double[price.length];
        rows = new double[frame.rowLower().length];
        Arrays.setAll(variables, i -> forced(frame.lower()[i], frame.upper()[i]));
        Arrays.setAll(rows, j -> forced(frame.rowLower()[j], frame.rowUpper()[j]));
        for (int i = 0; i < variables.length; i++) {
            lower(variables, i, price[i] / diagonal[i]);
        }
        spreadValues(Double.POSITIVE_INFINITY);
        for (int i = 0; i < variables.length; i++) {
            double bound = smaller(frame.lower()[i], frame.upper()[i]);
            lower(variables, i, variables[i] > 0 ? bound : Math.min(bound, MOST_UNFORCED));
        }
        for (int j = 0; j < rows.length; j++) {
            lower(rows, j, smaller(frame.rowLower()[j], frame.rowUpper()[j]));
        }
        spreadValues(MOST_UNFORCED);
        fillGaps(variables);
        sizeRows();

        prices = new double[price.length];
        Arrays.setAll(prices, i -> price[i] > 0 ? price[i] : diagonal[i] * variables[i]);
        double[] multipliers = new double[rows.length];
        for (int round = 0; round < ROUNDS && hasGaps(prices); round++) {
            double[] known = multipliers.clone();
            forEachSlope((j, i, slope) -> lower(multipliers, j, known[j] > 0 ? 0 : prices[i] / slope));
            sizePrices(multipliers);
        }
        fillGaps(multipliers);
        sizePrices(multipliers);
    }

    private void spreadValues(double most) {
        for (int round = 0; round < ROUNDS && (round == 0 || hasGaps(variables)); round++) {
            double[] known = variables.clone();
            boolean first = round == 0;
            for (int row = 0; row < rows.length; row++) {
                double size = rows[row];
                Program.VectorEntry offer = (i, value) -> {
                    if (first || known[i] == 0) {
                        lower(variables, i, known[i] > 0 ? value : Math.min(value, most));
                    }
                };
                functions.forEachLinear(row + 1, (i, value) -> offer.accept(i, size / Math.abs(value)));
                functions.forEachDiagonal(row + 1, (i, value) -> offer.accept(i, Math.sqrt(size / Math.abs(value))));
            }
            sizeRows();
        }
    }

    private void sizeRows() {
        double[] known = rows.clone();
        forEachSlope((j, i, slope) -> lower(rows, j, known[j] > 0 ? 0 : slope * variables[i]));
    }

    private void sizePrices(double[] multipliers) {
        double[] known = prices.clone();
        forEachSlope((j, i, slope) -> lower(prices, i, known[i] > 0 ? 0 : slope * multipliers[j]));
    }

    private void forEachSlope(Slope visitor) {
        for (int row = 0; row < rows.length; row++) {
            int j = row;
            functions.forEachLinear(j + 1, (i, value) -> visitor.accept(j, i, Math.abs(value)));
            functions.forEachDiagonal(j + 1, (i, value) -> visitor.accept(j, i, Math.abs(value) * variables[i]));
        }
    }

    /** Returns how far an interval is from 0. */
    private static double forced(double low, double high) {
        return Math.max(0, Math.max(low, -high));
    }

    /** Returns the smaller size of two bounds that is neither 0 nor infinite, or else 0. */
    private static double smaller(double low, double high) {
        double[] least = {0};
        lower(least, 0, Math.abs(low));
        lower(least, 0, Math.abs(high));
        return least[0];
    }

    /** A size of 0 is not known yet. */
    private static void lower(double[] sizes, int index, double value) {
        if (value > 0 && Double.isFinite(value) && (sizes[index] == 0 || value < sizes[index])) {
            sizes[index] = value;
        }
    }

    private static boolean hasGaps(double[] sizes) {
        return Arrays.stream(sizes).anyMatch(size -> size == 0);
    }

    /** What no data reaches is taken to be like the rest, and no larger than 1. */
    private static void fillGaps(double[] sizes) {
        double[] known = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
        double typical = known.length == 0 ? 1 : Math.min(1, known[known.length / 2]);
        Arrays.setAll(sizes, i -> sizes[i] > 0 ? sizes[i] : typical);
    }

    private interface Slope {
        void accept(int row, int variable, double slope);
    }
}
