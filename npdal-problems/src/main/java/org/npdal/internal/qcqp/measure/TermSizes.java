package org.npdal.internal.qcqp.measure;

import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;

/** The terms that each row and each entry of the gradient sums at one point, and the units of error that they give. */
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
    /** The units of a single error, and of each factor in a product of two. */
    final Units single;

    final Units paired;
    /** By variable, the size of the objective of its block. */
    final double[] stakes;

    private final Functions functions;
    private final MeasureScales scales;
    private final double[] x;
    private final double[] curved;
    private final RowSlopes row = new RowSlopes();

    /** The last argument is the gradient of the objective alone. A linear program's is not read. */
    TermSizes(
            Functions functions, Frame frame, MeasureScales scales, double[] x, double[] y, double[] objectiveSlopes) {
        this.functions = functions;
        this.scales = scales;
        this.x = x;
        rowTerms = new double[y.length];
        priceTerms = new double[x.length];
        stakes = new double[x.length];
        curved = hessianDiagonal(y);
        Offsets offsets = new Offsets(frame, x, curved, objectiveSlopes);
        single = new Units();
        paired = new Units();
        for (int i = 0; i < x.length; i++) {
            priceTerms[i] = scales.price[i] + scales.diagonal[i] * Math.abs(x[i]);
        }
        for (int j = 0; j < y.length; j++) {
            addRow(j, Math.abs(y[j]), offsets);
            if (Double.isFinite(frame.rowLower()[j]) || Double.isFinite(frame.rowUpper()[j])) {
                noteEffects(j);
            }
        }
        addOffDiagonalIfNeeded();
        for (int i = 0; i < x.length; i++) {
            double price = plausiblePrice(i) + scales.sizes.prices[i];
            double size = Math.min(Math.abs(x[i]), GROWTH * scales.roomy[i]) + scales.sizes.variables[i];
            single.sizeVariable(i, price, size, offsets.single[i]);
            paired.sizeVariable(i, price, size, offsets.inProducts[i]);
            stakes[i] = paired.prices[i] * offsets.inProducts[i] * Math.min(size, 2 * scales.roomy[i]);
        }
        scales.blocks.sumRobustly(stakes, offsets.withoutOffset);
    }

    /** Returns the terms of a variable's entry of the gradient, as far as the data accounts for them. */
    double plausiblePrice(int i) {
        return Math.min(priceTerms[i], GROWTH * (scales.sizes.prices[i] + scales.roomyPrice[i]));
    }

    /** Returns what a row's multiplier is judged against. Few rows need it, so it is found when asked for. */
    Multiplier multiplier(int j) {
        row.load(functions, j, x);
        double alone = Double.MAX_VALUE;
        double inProducts = Double.MAX_VALUE;
        for (int k = 0; k < row.count; k++) {
            if (row.slopes[k] > 0) {
                alone = Math.min(alone, single.prices[row.variables[k]] / row.slopes[k]);
                inProducts = Math.min(inProducts, paired.prices[row.variables[k]] / row.slopes[k]);
            }
        }
        return new Multiplier(alone, inProducts, row.count == 0 ? 0 : stakes[row.variables[0]]);
    }

    private double[] hessianDiagonal(double[] y) {
        double[] diagonal = scales.diagonal.clone();
        for (int j = 0; j < y.length; j++) {
            if (scales.curvature[j + 1] > 0) {
                double weight = Math.abs(y[j]);
                functions.forEachDiagonal(j + 1, (i, value) -> diagonal[i] += weight * Math.abs(value));
            }
        }
        return diagonal;
    }

    private void addRow(int j, double multiplier, Offsets offsets) {
        row.load(functions, j, x);
        boolean quadratic = scales.curvature[j + 1] > 0;
        double[] singleShares = quadratic ? offsets.inSquares : offsets.single;
        double[] pairedShares = quadratic ? offsets.inSquares : offsets.inProducts;
        double all = 0;
        double singleTerms = 0;
        double pairedTerms = 0;
        for (int k = 0; k < row.count; k++) {
            int i = row.variables[k];
            double term = row.slopes[k] * Math.abs(x[i]);
            all += term;
            singleTerms += term * singleShares[i];
            pairedTerms += term * pairedShares[i];
            priceTerms[i] += row.slopes[k] * multiplier;
        }
        rowTerms[j] = all;
        double data = scales.sizes.rows[j];
        double most = GROWTH * scales.roomyRow[j];
        double size = Math.min(all, most) + data;
        // The data's size is there for terms that vanish. Where they do not, it holds their offsets too.
        boolean vanished = !(all > VANISHED * data);
        single.rows[j] = vanished ? size : Math.min(singleTerms, most) + data * (singleTerms / all);
        paired.rows[j] = vanished ? size : size * (pairedTerms / all);
    }

    private void noteEffects(int j) {
        double perSingle = 1 / Math.max(single.rows[j], Double.MIN_NORMAL);
        double perPaired = 1 / Math.max(paired.rows[j], Double.MIN_NORMAL);
        for (int k = 0; k < row.count; k++) {
            int i = row.variables[k];
            single.effects[i] = Math.max(single.effects[i], row.slopes[k] * perSingle);
            paired.effects[i] = Math.max(paired.effects[i], row.slopes[k] * perPaired);
        }
    }

    /** The terms off the diagonal cost a pass, and add up to minus the others: they matter only where those vanish. */
    private void addOffDiagonalIfNeeded() {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < x.length; i++) {
            if (scales.diagonal[i] > 0) {
                double terms = priceTerms[i] / Math.sqrt(scales.diagonal[i]);
                least = Math.min(least, terms);
                most = Math.max(most, terms);
            }
        }
        if (least < SUSPECT * most) {
            functions.forEachQuadratic(0, (i, k, value) -> {
                priceTerms[i] += i == k ? 0 : Math.abs(value * x[k]);
                priceTerms[k] += i == k ? 0 : Math.abs(value * x[i]);
            });
        }
    }

    /** The least change of a multiplier that matters somewhere, in both units, and the objective of its block. */
    record Multiplier(double single, double paired, double stake) {}

    /** What errors are judged against, when x counts without its {@link Offsets}. */
    final class Units {
        /** By row, for a violation; by variable, for an entry of the gradient. */
        final double[] rows = new double[rowTerms.length];

        final double[] prices = new double[x.length];

        private final double[] sizes = new double[x.length];
        /** By variable, its largest slope in the units of a row. */
        private final double[] effects = new double[x.length];

        /** Returns the least change of a variable that matters somewhere. */
        double variable(int i) {
            double least = Math.min(sizes[i], 1 / effects[i]);
            return curved[i] > 0 ? Math.min(least, prices[i] / curved[i]) : least;
        }

        private void sizeVariable(int i, double price, double size, double share) {
            // With curvature, an offset in x is one in the gradient's terms too.
            prices[i] = curved[i] > 0 ? share * price : price;
            sizes[i] = share * size;
        }
    }
}
