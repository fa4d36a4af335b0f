package org.npdal.internal.ldl;

import java.util.Arrays;
import org.npdal.internal.run.Pace;
import org.npdal.matrix.SparseMatrix;

/**
 * Factors in double-double arithmetic, row by row: about 31 digits, for matrices whose pivots cancel in 16. A number is
 * the sum of two neighbouring entries of an array, the larger first.
 */
public final class PreciseLdl implements Factors {
    /** How many plain operations one of these is counted as. */
    public static final double COST = 10;

    private static final double NOISE = 1e-30;

    private final Elimination plan;
    private final int[][] rows;
    private final double[][] columns;
    private final double[] inversePivots;
    private final double[] work;

    /** Allocates the factors of a pattern that was counted to its end. */
    public PreciseLdl(Elimination plan) {
        this.plan = plan;
        int size = plan.order.length;
        rows = new int[size][];
        columns = new double[size][];
        Arrays.setAll(rows, j -> new int[plan.counts[j]]);
        Arrays.setAll(columns, j -> new double[2 * plan.counts[j]]);
        inversePivots = new double[2 * size];
        work = new double[2 * size];
    }

    @Override
    public void factor(double[] entries, double[] diagonal) {
        int size = rows.length;
        int[] filled = new int[size];
        int[] visited = new int[size];
        int[] inRow = new int[size];
        SparseMatrix matrix = plan.permuted;
        Arrays.fill(work, 0);
        Pace pace = Pace.current();
        for (int row = 0; row < size; row++) {
            pace.heed();
            for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
                work[2 * matrix.column(k)] = entries[(int) matrix.value(k) - 1];
            }
            double given = diagonal[plan.order[row]];
            double terms = Math.abs(given);
            work[2 * row] = given;
            int count = plan.reach(row, visited, inRow);
            Arrays.sort(inRow, 0, count);
            for (int k = 0; k < count; k++) {
                int j = inRow[k];
                int last = filled[j]++;
                rows[j][last] = row;
                multiply(columns[j], 2 * last, work, 2 * j, inversePivots[2 * j], inversePivots[2 * j + 1]);
                terms += Math.abs(columns[j][2 * last] * work[2 * j]);
                eliminate(j, filled[j]);
                clear(j);
            }
            if (!(Math.signum(given) * work[2 * row] > NOISE * terms)) {
                clear(row);
                work[2 * row] = Math.signum(given) * 100 * NOISE * terms;
            }
            double inverse = 1 / work[2 * row];
            inversePivots[2 * row] = inverse;
            inversePivots[2 * row + 1] = inverse * (Math.fma(-inverse, work[2 * row], 1) - inverse * work[2 * row + 1]);
            clear(row);
        }
    }

    @Override
    public void solve(double[] b) {
        for (int j = 0; j < b.length; j++) {
            work[2 * j] = b[plan.order[j]];
            work[2 * j + 1] = 0;
        }
        for (int j = 0; j < b.length; j++) {
            eliminate(j, rows[j].length);
        }
        for (int j = b.length - 1; j >= 0; j--) {
            multiply(work, 2 * j, work, 2 * j, inversePivots[2 * j], inversePivots[2 * j + 1]);
            for (int p = 0; p < rows[j].length; p++) {
                int i = rows[j][p];
                subtractProduct(2 * j, columns[j][2 * p], columns[j][2 * p + 1], work[2 * i], work[2 * i + 1]);
            }
            b[plan.order[j]] = work[2 * j];
        }
    }

    /** Subtracts the first entries of column j, times entry j of the work vector, from that vector. */
    private void eliminate(int j, int entries) {
        int[] at = rows[j];
        double[] column = columns[j];
        double high = work[2 * j];
        double low = work[2 * j + 1];
        for (int p = 0; p < entries; p++) {
            subtractProduct(2 * at[p], column[2 * p], column[2 * p + 1], high, low);
        }
    }

    private void subtractProduct(int at, double aHigh, double aLow, double bHigh, double bLow) {
        double product = aHigh * bHigh;
        double productError = Math.fma(aHigh, bHigh, -product) + (aHigh * bLow + aLow * bHigh);
        double sum = work[at] - product;
        double taken = sum - work[at];
        double sumError = (work[at] - (sum - taken)) - (product + taken);
        store(work, at, sum, sumError + (work[at + 1] - productError));
    }

    private static void multiply(double[] out, int to, double[] in, int from, double high, double low) {
        double product = in[from] * high;
        store(out, to, product, Math.fma(in[from], high, -product) + (in[from] * low + in[from + 1] * high));
    }

    private static void store(double[] out, int at, double high, double low) {
        out[at] = high + low;
        out[at + 1] = low - (out[at] - high);
    }

    private void clear(int j) {
        work[2 * j] = 0;
        work[2 * j + 1] = 0;
    }
}
