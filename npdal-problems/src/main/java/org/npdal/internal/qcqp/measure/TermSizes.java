package org.npdal.internal.qcqp.measure;

import java.util.Arrays;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;

/** The terms that each row and each entry of the gradient sums at one point, when x counts with given sizes. */
final class TermSizes {
    /** Terms that cancel count up to this many times the data's own size: growth must not excuse an error. */
    private static final double GROWTH = 30;
    /** Terms below this share of the data's size have vanished. */
    private static final double VANISHED = 1e-3;
    /** A variable whose terms are below this share of another's may have larger ones off the diagonal. */
    private static final double SUSPECT = 1e-6;

    /** By row and by variable, all the terms, whose rounding hides any smaller error. */
    final double[] rowTerms;

    final double[] priceTerms;
    /** By row and by variable, what a violation or an entry of the gradient is judged against. */
    final double[] rowUnits;

    final double[] priceUnits;
    /** By variable and by row, the least change of x or of y that matters somewhere. */
    final double[] xUnits;

    final double[] yUnits;
    /** By variable and by row, the size of the objective of its block. */
    final double[] stakes;

    final double[] rowStakes;

    private final Functions functions;
    private final MeasureScales scales;
    private final double[] x;

    /** The curvature is the diagonal of the Lagrangian's Hessian. */
    TermSizes(
            Functions functions,
            Frame frame,
            MeasureScales scales,
            double[] x,
            double[] y,
            double[] curved,
            Shares counted) {
        double[] shares = counted.plain();
        this.functions = functions;
        this.scales = scales;
        this.x = x;
        rowTerms = new double[y.length];
        rowUnits = rowTerms.clone();
        yUnits = rowTerms.clone();
        rowStakes = rowTerms.clone();
        priceTerms = new double[x.length];
        priceUnits = priceTerms.clone();
        xUnits = priceTerms.clone();
        stakes = priceTerms.clone();

        Arrays.setAll(priceTerms, i -> scales.price[i] + scales.diagonal[i] * Math.abs(x[i]));
        for (int row = 0; row < y.length; row++) {
            int j = row;
            double[] atDataSizes = {0};
            double[] inRow = functions.isQuadratic(j + 1) ? counted.inSquares() : shares;
            forEachSlope(j, (i, slope) -> {
                rowTerms[j] += slope * Math.abs(x[i]);
                rowUnits[j] += slope * Math.abs(x[i]) * inRow[i];
                priceTerms[i] += slope * Math.abs(y[j]);
            });
            functions.forEachLinear(j + 1, (i, value) -> {
                atDataSizes[0] = Math.max(atDataSizes[0], Math.abs(value) * scales.roomy[i]);
            });
            functions.forEachDiagonal(j + 1, (i, value) -> {
                atDataSizes[0] = Math.max(atDataSizes[0], Math.abs(value) * scales.roomy[i] * scales.roomy[i]);
            });
            double data = scales.sizes.rows[j];
            double most =
                    GROWTH * (data + MeasureScales.size(frame.rowLower()[j], frame.rowUpper()[j]) + atDataSizes[0]);
            // The data's size is there for terms that vanish. Where they do not, it holds their offsets too.
            double share = rowTerms[j] > VANISHED * data ? rowUnits[j] / rowTerms[j] : 1;
            rowUnits[j] = Math.min(rowUnits[j], most) + share * data;
        }
        addOffDiagonalIfNeeded();
        for (int i = 0; i < x.length; i++) {
            double data = scales.sizes.prices[i];
            double most = GROWTH * (data + scales.roomyPrice[i]);
            // With curvature, an offset in x is one in the gradient's terms too.
            priceUnits[i] = (curved[i] > 0 ? shares[i] : 1) * (Math.min(priceTerms[i], most) + data);
            double size = shares[i] * (Math.min(Math.abs(x[i]), GROWTH * scales.roomy[i]) + scales.sizes.variables[i]);
            stakes[i] = priceUnits[i] * Math.min(size, 2 * shares[i] * scales.roomy[i]);
            xUnits[i] = curved[i] > 0 ? Math.min(size, priceUnits[i] / curved[i]) : size;
        }
        scales.blocks.sumRobustly(stakes, counted.withoutOffset());
        findLeastChanges(frame);
    }

    /** The terms off the diagonal cost a pass, and add up to minus the others: they matter only where those vanish. */
    private void addOffDiagonalIfNeeded() {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < x.length; i++) {
            if (scales.diagonal[i] > 0) {
                least = Math.min(least, priceTerms[i] / Math.sqrt(scales.diagonal[i]));
                most = Math.max(most, priceTerms[i] / Math.sqrt(scales.diagonal[i]));
            }
        }
        if (least < SUSPECT * most) {
            double[] added = new double[x.length];
            functions.forEachQuadratic(0, (i, k, value) -> {
                added[i] += i == k ? 0 : Math.abs(value * x[k]);
                added[k] += i == k ? 0 : Math.abs(value * x[i]);
            });
            Arrays.setAll(priceTerms, i -> priceTerms[i] + added[i]);
        }
    }

    private void findLeastChanges(Frame frame) {
        Arrays.fill(yUnits, Double.MAX_VALUE);
        for (int row = 0; row < yUnits.length; row++) {
            int j = row;
            boolean bounded = Double.isFinite(frame.rowLower()[j]) || Double.isFinite(frame.rowUpper()[j]);
            forEachSlope(j, (i, slope) -> {
                rowStakes[j] = stakes[i];
                if (slope > 0) {
                    xUnits[i] = bounded ? Math.min(xUnits[i], rowUnits[j] / slope) : xUnits[i];
                    yUnits[j] = Math.min(yUnits[j], priceUnits[i] / slope);
                }
            });
        }
    }

    /** By variable, the share that counts, also in a quadratic row: the rest is taken to be an offset. */
    record Shares(double[] plain, double[] inSquares, boolean[] withoutOffset) {}

    private void forEachSlope(int row, Program.VectorEntry visitor) {
        functions.forEachLinear(row + 1, (i, value) -> visitor.accept(i, Math.abs(value)));
        functions.forEachDiagonal(row + 1, (i, value) -> visitor.accept(i, Math.abs(value * x[i])));
    }
}
