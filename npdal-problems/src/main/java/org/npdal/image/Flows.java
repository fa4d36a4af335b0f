package org.npdal.image;

import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.npdal.image.ImageFamily.Model;
import org.npdal.problem.Point;

/** The multipliers of the differences, seen as a flow between pixels. */
final class Flows {
    private Flows() {}

    /**
     * Adds to y a flow whose divergence cancels the slope, up to each colour's mean: each row's mean goes down the
     * columns, and the rest along the row.
     */
    static void cancel(Restoration image, double[] slope, double[] y) {
        int pixels = image.height * image.width;
        for (int start = 0; start < slope.length; start += pixels) {
            double mean = mean(slope, start, pixels);
            double down = 0;
            for (int row = start; row < start + pixels; row += image.width) {
                double rowMean = mean(slope, row, image.width);
                down += rowMean - mean;
                double across = 0;
                for (int p = row; p < row + image.width; p++) {
                    across += slope[p] - rowMean;
                    y[start + p] += down;
                    y[start + pixels + p] += across;
                }
            }
        }
    }

    /** Returns the length of the flow at the pixel where it is longest. */
    static double longest(Restoration image, double[] y) {
        int pixels = image.height * image.width;
        double longest = 0;
        for (int start = 0; start < 2 * image.data.length; start += 2 * pixels) {
            for (int p = start; p < start + pixels; p++) {
                double squared = y[p] * y[p] + y[p + pixels] * y[p + pixels];
                longest = squared > longest ? squared : longest;
            }
        }
        return Math.sqrt(longest);
    }

    /** Returns the best flat image, with multipliers that prove it optimal for any weight from their longest on. */
    static Point ofFlatImage(Restoration image) {
        double[] f = image.data;
        int pixels = image.height * image.width;
        double[] x = new double[f.length];
        double[] slope = new double[f.length];
        for (int start = 0; start < f.length; start += pixels) {
            double level = level(image, start);
            double ties = 0;
            double excess = 0;
            for (int p = start; p < start + pixels && image.model == Model.L1; p++) {
                ties += f[p] == level ? 1 : 0;
                excess += Math.signum(level - f[p]);
            }
            for (int p = start; p < start + pixels; p++) {
                x[p] = level;
                double ofL1 = f[p] == level ? -excess / ties : Math.signum(level - f[p]);
                slope[p] = image.model == Model.L1 ? ofL1 : Double.isNaN(f[p]) ? 0 : level - f[p];
            }
        }
        double[] y = new double[(image.model == Model.DEBLUR ? 3 : 2) * f.length];
        if (image.model == Model.DEBLUR) {
            System.arraycopy(slope, 0, y, 2 * f.length, f.length);
            image.blurring().multiplyTransposed(slope.clone(), slope);
        }
        cancel(image, slope, y);
        return new Point(x, y);
    }

    /** Returns a colour's median for l1, and otherwise its mean, which is exact if the colour is flat. */
    private static double level(Restoration image, int start) {
        int pixels = image.height * image.width;
        if (image.model == Model.L1) {
            return new Median().evaluate(image.data, start, pixels);
        }
        double mean = 0;
        int count = 0;
        for (int p = start; p < start + pixels; p++) {
            if (!Double.isNaN(image.data[p])) {
                mean += (image.data[p] - mean) * (1.0 / ++count);
            }
        }
        return mean;
    }

    static double mean(double[] values, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
        }
        return sum / count;
    }
}
