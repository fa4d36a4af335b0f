package org.npdal.image;

import java.util.Arrays;
import org.npdal.image.ImageFamily.Model;
import org.npdal.linalg.Vectors;
import org.npdal.operator.Operators;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;

/**
 * The duality gap, summed as each pixel's miss of the Fenchel–Young equality, so that an offset in the data cancels
 * nothing. Clipping an image to the range of the data worsens neither term of l1 or inpaint, so their bound is taken
 * over that range, where it is finite for any y. For deblur, y is first moved to where Kᵀy = 0.
 */
final class ImageGap implements Measure {
    private final Restoration image;
    private final int pixels;
    private final double scale;
    private final double[] slope;
    private double[] product = {};
    private double[] repaired = {};
    private double shareOfVariation;

    ImageGap(Restoration image) {
        this.image = image;
        pixels = image.height * image.width;
        slope = new double[image.data.length];
        scale = scale();
    }

    /** Returns about the lesser objective of a flat image and of the data; if the data are flat, that of 0. */
    private double scale() {
        double[] filled = image.filled();
        double[] differences = new double[2 * pixels];
        double variation = 0;
        for (int c = 0; c < image.channels; c++) {
            Operators.gradient(image.height, image.width)
                    .multiply(Arrays.copyOfRange(filled, c * pixels, (c + 1) * pixels), differences);
            variation += image.weight * Vectors.norm1(differences);
        }
        double flat = variation > 0 ? image.known.getAverage() : 0;
        double misfit = 0;
        for (double value : filled) {
            misfit += image.model == Model.L1 ? Math.abs(value - flat) : (value - flat) * (value - flat) / 2;
        }
        return variation > 0 ? Math.min(variation, misfit) : misfit;
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        product = product.length == 0 ? point.y().clone() : product;
        at.gradientY(point.y(), product);
        at.gradientX(point.y(), slope);
        double[] y = image.model == Model.DEBLUR ? repair(point.y()) : point.y();
        double variation = 0;
        double inner = 0;
        for (int c = 0; c < image.channels; c++) {
            for (int down = 2 * c * pixels, across = down + pixels; across < 2 * (c + 1) * pixels; down++, across++) {
                variation += Math.sqrt(product[down] * product[down] + product[across] * product[across]);
                inner += product[down] * y[down] + product[across] * y[across];
            }
        }
        double shrink = image.weight / Math.max(image.weight, Flows.longest(image, y));
        double objective = image.weight * variation;
        double gap = objective - shrink * inner;
        double ofVariation = gap;
        double[] x = point.x();
        double[] f = image.data;
        double low = image.known.getMin();
        double high = image.known.getMax();
        for (int i = 0; i < x.length; i++) {
            double s = shrink * slope[i];
            double error = x[i] - f[i];
            if (image.model == Model.DEBLUR) {
                error = product[2 * x.length + i] - f[i];
                s = -shrink * y[2 * x.length + i];
            }
            if (Double.isNaN(f[i])) {
                gap += s * (x[i] - (s > 0 ? low : high));
            } else if (image.model == Model.L1) {
                objective += Math.abs(error);
                gap += Math.abs(error)
                        + s * error
                        + (s > 1 ? (f[i] - low) * (s - 1) : s < -1 ? (f[i] - high) * (s + 1) : 0);
            } else {
                objective += error * error / 2;
                gap += (error + s) * (error + s) / 2;
            }
        }
        shareOfVariation = ofVariation / gap;
        return Accuracy.ofGap(objective, gap, scale);
    }

    /** Returns the share of the last gap that was the total variation's, and not the data term's. */
    double shareOfVariation() {
        return shareOfVariation;
    }

    /** Takes the mean out of the blur's multipliers, which takes it out of Kᵀy, and cancels the rest. */
    private double[] repair(double[] y) {
        repaired = repaired.length == 0 ? y.clone() : repaired;
        Vectors.copy(repaired, y);
        for (int start = 2 * slope.length; start < y.length; start += pixels) {
            double mean = Flows.mean(y, start, pixels);
            for (int p = start; p < start + pixels; p++) {
                repaired[p] -= mean;
            }
        }
        Flows.cancel(image, slope, repaired);
        return repaired;
    }
}
