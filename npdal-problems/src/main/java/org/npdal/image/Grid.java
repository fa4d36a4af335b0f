package org.npdal.image;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;

import java.util.Arrays;
import org.npdal.image.ImageFamily.Model;
import org.npdal.internal.run.Pace;
import org.npdal.internal.run.Workers;
import org.npdal.operator.Operator;
import org.npdal.operator.Operators;

/**
 * Steps of relaxed PDHG, each in one sweep down the image. Every row is an array and every loop is short, because only
 * then does the compiler vectorise. Threads take bands of rows; the result does not depend on how many they are.
 */
final class Grid {
    /** A pixel's work, in the entries that {@link Workers} counts. */
    private static final int WORK_A_PIXEL = 3;

    private static final int PIXELS_A_BAND = 8192;

    private final Restoration image;
    private final int width;
    private final double[][] u;
    private final double[][] down;
    private final double[][] across;
    private final double[][] f;
    /** For inpainting: 1 where a pixel is known, and 0 in a hole. */
    private final double[][] known;

    private final double[] zeros;
    private final Band[] bands;

    // For deblurring: the blur B, its multipliers q, Bᵀq, and the extrapolated image.
    private final Operator blur;
    private final double[] q;
    private final double[] product;
    private final double[] extrapolated;

    private double tau;
    private double sigma;
    private double rho;

    Grid(Restoration image) {
        this.image = image;
        width = image.width;
        int rows = image.channels * image.height;
        boolean blurred = image.model == Model.DEBLUR;
        u = new double[rows][width];
        down = new double[rows][width];
        across = new double[rows][width];
        f = new double[rows][width];
        known = new double[image.model == Model.INPAINT ? rows : 0][width];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < width; j++) {
                double value = image.data[i * width + j];
                f[i][j] = Double.isNaN(value) ? 0 : value;
                if (known.length > 0) {
                    known[i][j] = Double.isNaN(value) ? 0 : 1;
                }
            }
        }
        zeros = new double[width];
        blur = blurred ? image.blurring() : Operators.identity(0);
        q = new double[blur.rows()];
        product = q.clone();
        extrapolated = q.clone();
        bands = new Band[Math.min((int) Math.sqrt(rows), 1 + rows * width / PIXELS_A_BAND)];
        Arrays.setAll(bands, b -> new Band(rows * (long) b / bands.length, rows * (b + 1L) / bands.length));
    }

    void load(double[] x, double[] y) {
        for (int i = 0; i < u.length; i++) {
            System.arraycopy(x, i * width, u[i], 0, width);
            System.arraycopy(y, place(i), down[i], 0, width);
            System.arraycopy(y, place(i) + image.height * width, across[i], 0, width);
        }
        System.arraycopy(y, 2 * x.length, q, 0, q.length);
    }

    void store(double[] x, double[] y) {
        for (int i = 0; i < u.length; i++) {
            System.arraycopy(u[i], 0, x, i * width, width);
            System.arraycopy(down[i], 0, y, place(i), width);
            System.arraycopy(across[i], 0, y, place(i) + image.height * width, width);
        }
        System.arraycopy(q, 0, y, 2 * x.length, q.length);
    }

    private int place(int row) {
        return (row + row / image.height * image.height) * width;
    }

    /** Moves the point by the relaxation times the step of PDHG. */
    void sweep(double primalStep, double dualStep, double relaxation) {
        Pace.current().heed();
        tau = primalStep;
        sigma = dualStep;
        rho = relaxation;
        blur.multiplyTransposed(q, product);
        // A band's first row reads the multipliers of the band above, so it moves before they do.
        for (Band band : bands) {
            band.movePrimal(band.from, band.first);
        }
        Pace.current()
                .workers()
                .run(
                        bands.length,
                        (long) WORK_A_PIXEL * width * u.length / bands.length,
                        b -> bands[b].sweep(bands[(b + 1) % bands.length].first));
        blur.multiply(extrapolated, product);
        double share = rho * sigma / (1 + sigma);
        double[] data = image.data;
        for (int k = 0; k < q.length; k++) {
            q[k] += share * (product[k] - data[k] - q[k]);
        }
    }

    private final class Band {
        private final int from;
        private final int to;
        private final double[] first = new double[width];
        private final double[][] turns = new double[2][width];
        private final double[] a = new double[width];
        private final double[] b = new double[width];
        private final double[] c = new double[width];

        Band(long from, long to) {
            this.from = (int) from;
            this.to = (int) to;
        }

        void sweep(double[] afterLast) {
            double[] here = first;
            for (int i = from; i < to; i++) {
                double[] next = i + 1 == to ? afterLast : turns[i % 2];
                if (i + 1 < to) {
                    movePrimal(i + 1, next);
                }
                moveDual(i, here, isLast(i) ? here : next);
                here = next;
            }
        }

        private boolean isLast(int row) {
            return (row + 1) % image.height == 0;
        }

        /** Moves a row of the image, and writes its extrapolation 2x⁺ − x. */
        void movePrimal(int i, double[] out) {
            a[0] = 0;
            System.arraycopy(across[i], 0, a, 1, width - 1);
            a[width - 1] += across[i][width - 1];
            inflow(a, across[i], i % image.height == 0 ? zeros : down[i - 1], isLast(i) ? zeros : down[i]);
            if (image.model == Model.ROF) {
                towardData(a, u[i], f[i], tau / (1 + tau));
            } else if (image.model == Model.L1) {
                shrinkTowardData(a, u[i], f[i], tau);
            } else if (image.model == Model.INPAINT) {
                towardKnown(a, u[i], f[i], known[i], tau);
            } else {
                System.arraycopy(product, i * width, b, 0, width);
                combine(a, -tau, a, -tau, b);
            }
            add(out, u[i], 2, a);
            add(u[i], u[i], rho, a);
            if (image.model == Model.DEBLUR) {
                System.arraycopy(out, 0, extrapolated, i * width, width);
            }
        }

        private void moveDual(int i, double[] here, double[] below) {
            System.arraycopy(here, 1, b, 0, width - 1);
            b[width - 1] = here[width - 1];
            ascend(a, down[i], sigma, below, here);
            ascend(b, across[i], sigma, b, here);
            shrinkage(c, a, b, image.weight);
            relax(down[i], rho, a, c);
            relax(across[i], rho, b, c);
        }
    }

    private static void inflow(double[] left, double[] right, double[] above, double[] below) {
        for (int j = 0; j < left.length; j++) {
            left[j] = (left[j] - right[j]) + (above[j] - below[j]);
        }
    }

    // The next three turn the slope Kᵀy into the move x⁺ − x.

    private static void towardData(double[] slope, double[] x, double[] data, double share) {
        for (int j = 0; j < slope.length; j++) {
            slope[j] = share * (data[j] - x[j] - slope[j]);
        }
    }

    private static void towardKnown(double[] slope, double[] x, double[] data, double[] known, double step) {
        for (int j = 0; j < slope.length; j++) {
            slope[j] = (known[j] * (data[j] - x[j]) - slope[j]) / (1 / step + known[j]);
        }
    }

    private static void shrinkTowardData(double[] slope, double[] x, double[] data, double step) {
        for (int j = 0; j < slope.length; j++) {
            slope[j] = Math.min(step * (1 - slope[j]), Math.max(step * (-1 - slope[j]), data[j] - x[j]));
        }
    }

    private static void ascend(double[] out, double[] y, double step, double[] next, double[] here) {
        for (int j = 0; j < out.length; j++) {
            out[j] = y[j] + step * (next[j] - here[j]);
        }
    }

    private static void shrinkage(double[] out, double[] a, double[] b, double radius) {
        for (int j = 0; j < out.length; j++) {
            out[j] = radius / Math.max(radius, Math.sqrt(a[j] * a[j] + b[j] * b[j]));
        }
    }

    private static void relax(double[] y, double share, double[] ascended, double[] shrinkage) {
        for (int j = 0; j < y.length; j++) {
            y[j] += share * (ascended[j] * shrinkage[j] - y[j]);
        }
    }
}
