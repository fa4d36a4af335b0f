package org.npdal.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.npdal.linalg.Vectors;

/**
 * Takes the units out of a program: each block becomes DFD for a diagonal D, and each Fᵥ, C and c get length 1. Entries
 * off the diagonal gain a factor √2, so that a packed vector has its matrix's norm.
 */
public final class Balance {
    private static final int SWEEPS = 8;
    /** A line of a PSD block is stretched at most this much more than another, in case it holds only rounding. */
    private static final double STRETCH = 1e6;

    private final double[] rows;
    private final double[] columns;
    private final double constantNorm;
    private final double costNorm;
    private final Sdp balanced;

    public Balance(Sdp sdp) {
        rows = new double[sdp.length()];
        columns = new double[sdp.costs().length];
        List<double[]> lines = new ArrayList<>();
        for (Block block : sdp.blocks()) {
            double[] ones = new double[block.order()];
            Arrays.fill(ones, 1);
            lines.add(ones);
        }
        rescale(sdp, lines);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] largest = new double[rows.length];
            for (int v = 0; v < columns.length; v++) {
                Entries matrix = sdp.matrices().get(v);
                for (int k = 0; k < matrix.values().length; k++) {
                    int p = matrix.positions()[k];
                    largest[p] = Math.max(largest[p], Math.abs(matrix.values()[k]) * rows[p] * columns[v]);
                }
            }
            for (int b = 0; b < lines.size(); b++) {
                level(sdp.blocks().get(b), largest, lines.get(b));
            }
            rescale(sdp, lines);
        }
        List<Entries> matrices = new ArrayList<>();
        double[] costs = new double[columns.length];
        for (int v = 0; v < columns.length; v++) {
            double column = columns[v];
            matrices.add(sdp.matrices().get(v).times(p -> rows[p] * column));
            costs[v] = sdp.costs()[v] * column;
        }
        constantNorm = size(sdp.constant().times(p -> rows[p]).values());
        costNorm = size(costs);
        Arrays.setAll(costs, v -> costs[v] / costNorm);
        balanced = new Sdp(sdp.blocks(), costs, sdp.constant().times(p -> rows[p] / constantNorm), matrices);
    }

    /** One sweep of Ruiz's method on a block's lines. */
    private static void level(Block block, double[] largest, double[] line) {
        double[] sizes = new double[line.length];
        for (int p = block.offset(); p < block.end(); p++) {
            if (largest[p] > 0) {
                sizes[block.row(p)] = Math.max(sizes[block.row(p)], largest[p]);
                sizes[block.column(p)] = Math.max(sizes[block.column(p)], largest[p]);
            }
        }
        double most = Vectors.normInf(sizes);
        for (int i = 0; i < line.length; i++) {
            double size = sizes[i] > 0 || block.cone() != Cone.PSD ? sizes[i] : most;
            line[i] /= size > 0 ? Math.sqrt(size) : 1;
        }
        if (block.cone() == Cone.PSD) {
            double cap = STRETCH * Arrays.stream(line).min().orElse(1);
            Arrays.setAll(line, i -> Math.min(line[i], cap));
        }
    }

    private void rescale(Sdp sdp, List<double[]> lines) {
        for (int b = 0; b < lines.size(); b++) {
            Block block = sdp.blocks().get(b);
            double[] line = lines.get(b);
            int p = block.offset();
            for (int j = 0; j < line.length; j++) {
                for (int i = block.cone() == Cone.PSD ? 0 : j; i <= j; i++) {
                    rows[p++] = line[i] * line[j] * (i == j ? 1 : Math.sqrt(2));
                }
            }
        }
        Arrays.setAll(
                columns, v -> 1 / size(sdp.matrices().get(v).times(p -> rows[p]).values()));
    }

    private static double size(double[] values) {
        double norm = Vectors.norm(values);
        return norm > 0 ? norm : 1;
    }

    /** The program without units. */
    public Sdp balanced() {
        return balanced;
    }

    /** The same without the factor √2, so that it is a program like any other. */
    public Sdp plain() {
        double[] factors = new double[rows.length];
        for (Block block : balanced.blocks()) {
            for (int p = block.offset(); p < block.end(); p++) {
                factors[p] = block.row(p) == block.column(p) ? 1 : Math.sqrt(0.5);
            }
        }
        return new Sdp(
                balanced.blocks(),
                balanced.costs(),
                balanced.constant().times(p -> factors[p]),
                balanced.matrices().stream()
                        .map(matrix -> matrix.times(p -> factors[p]))
                        .toList());
    }

    /** Undoes {@link #primal}. */
    public double[] balancedPrimal(double[] original) {
        double[] x = new double[columns.length];
        Arrays.setAll(x, v -> original[v] / (columns[v] * constantNorm));
        return x;
    }

    /** Undoes {@link #dual}. */
    public double[] balancedDual(double[] original) {
        double[] y = new double[rows.length];
        Arrays.setAll(y, p -> original[p] / (rows[p] * costNorm));
        return y;
    }

    /** The original x. */
    public double[] primal(double[] x) {
        double[] original = new double[columns.length];
        Arrays.setAll(original, v -> x[v] * columns[v] * constantNorm);
        return original;
    }

    /** The original Y, with its entries off the diagonal doubled. */
    public double[] dual(double[] y) {
        double[] original = new double[rows.length];
        Arrays.setAll(original, p -> y[p] * rows[p] * costNorm);
        return original;
    }
}
