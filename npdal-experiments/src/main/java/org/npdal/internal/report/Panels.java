package org.npdal.internal.report;

import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.npdal.family.Panel;
import org.npdal.family.Raster;
import org.npdal.internal.io.pictures.PngWriter;

/** Draws the panels of a solution side by side, as PNG. Sizes are in pixels. */
public final class Panels {
    private static final int SIDE = 384;
    private static final int PLOT_WIDTH = 540;
    private static final int MARGIN = 14;
    private static final int TITLE = 34;
    private static final int SCALE_ROOM = 42;
    private static final int SCALE_HEIGHT = 10;

    /** From the most negative entry through 0 to the most positive. Blue and orange suit colour-blind readers. */
    private static final int[] COLOURS = {0x7F2704, 0xF5923E, 0xFFFFFF, 0x5BA3D0, 0x08306B};

    private static final int UNKNOWN = 0xB4B4B4;
    private static final int FRAME = 0x606060;

    private final Canvas canvas;
    private final BufferedImage pixels;
    private int left = MARGIN;

    private Panels(List<Panel> panels) {
        boolean scales = panels.stream().anyMatch(Panel.Matrix.class::isInstance);
        canvas = new Canvas(
                panels.stream().mapToInt(panel -> width(panel) + MARGIN).sum() + MARGIN,
                TITLE + panels.stream().mapToInt(Panels::height).max().orElse(0) + (scales ? SCALE_ROOM : MARGIN));
        pixels = canvas.image();
    }

    public static byte[] png(List<Panel> panels) {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        Panels picture = new Panels(panels);
        panels.forEach(picture::add);
        return PngWriter.bytes(picture.pixels);
    }

    private static int width(Panel panel) {
        return panel instanceof Panel.Plot ? PLOT_WIDTH : SIDE;
    }

    private static int height(Panel panel) {
        if (panel instanceof Panel.Image image) {
            return fitted(image.raster().height(), image.raster().width());
        }
        return panel instanceof Panel.Matrix matrix ? fitted(matrix.rows(), matrix.columns()) : SIDE;
    }

    /** Returns the length of a side when the longer one fills the panel. A sliver is widened. */
    private static int fitted(int side, int other) {
        return (int) Math.max(SIDE / 8, (long) SIDE * side / Math.max(side, other));
    }

    private void add(Panel panel) {
        String title = Text.line(panel.title());
        double room = (double) width(panel) / Canvas.PIXELS_A_POINT;
        float points = (float) Math.min(9.5, room / Typeface.width(title, 1));
        canvas.write(title, points, left + width(panel) / 2, TITLE - 10, 0.5);
        if (panel instanceof Panel.Plot plot) {
            canvas.draw(PlotPanel.draw(plot, (float) room, (float) SIDE / Canvas.PIXELS_A_POINT), left, TITLE);
        } else if (panel instanceof Panel.Image image) {
            Raster raster = image.raster();
            paint(raster.height(), raster.width(), covered -> meanColour(raster, covered));
        } else if (panel instanceof Panel.Matrix matrix) {
            add(matrix);
        }
        left += width(panel) + MARGIN;
    }

    private void add(Panel.Matrix matrix) {
        double[] values = matrix.values();
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double high = Math.max(known.getMax(), 0);
        double low = Math.min(known.getMin(), 0);
        double reach = Math.max(Math.max(high, -low), Double.MIN_NORMAL);
        // Of the entries under one pixel the largest shows, so that a sparse matrix does not fade.
        paint(matrix.rows(), matrix.columns(), covered -> {
            double largest = Double.NaN;
            for (int k : covered) {
                largest =
                        Double.isFinite(values[k]) && !(Math.abs(values[k]) <= Math.abs(largest)) ? values[k] : largest;
            }
            return Double.isNaN(largest) ? UNKNOWN : colour(largest / reach);
        });
        int top = TITLE + height(matrix) + 8;
        for (int x = 0; x < SIDE; x++) {
            for (int y = 0; y < SCALE_HEIGHT; y++) {
                pixels.setRGB(left + x, top + y, colour((low + (high - low) * x / (SIDE - 1)) / reach));
            }
        }
        frame(left, top, SIDE, SCALE_HEIGHT);
        canvas.write(brief(low), 8, left, top + SCALE_HEIGHT + 17, 0);
        canvas.write(brief(high), 8, left + SIDE, top + SCALE_HEIGHT + 17, 1);
    }

    private interface Shade {
        /** Returns the colour of a pixel that covers these entries. */
        int of(int[] covered);
    }

    private void paint(int rows, int columns, Shade shade) {
        int height = fitted(rows, columns);
        int width = fitted(columns, rows);
        int start = left + (SIDE - width) / 2;
        IntUnaryOperator row = y -> (int) ((long) y * rows / height);
        IntUnaryOperator column = x -> (int) ((long) x * columns / width);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int corner = row.applyAsInt(y) * columns + column.applyAsInt(x);
                int wide = Math.max(1, column.applyAsInt(x + 1) - column.applyAsInt(x));
                int[] covered = new int[wide * Math.max(1, row.applyAsInt(y + 1) - row.applyAsInt(y))];
                Arrays.setAll(covered, k -> corner + k / wide * columns + k % wide);
                pixels.setRGB(start + x, TITLE + y, shade.of(covered));
            }
        }
        frame(start, TITLE, width, height);
    }

    private void frame(int x, int y, int width, int height) {
        for (int k = -1; k <= Math.max(width, height); k++) {
            pixels.setRGB(x + Math.min(k, width), y - 1, FRAME);
            pixels.setRGB(x + Math.min(k, width), y + height, FRAME);
            pixels.setRGB(x - 1, y + Math.min(k, height), FRAME);
            pixels.setRGB(x + width, y + Math.min(k, height), FRAME);
        }
    }

    /** What is transparent shows pink, which no grey can be taken for. */
    private static int meanColour(Raster raster, int[] covered) {
        int plane = raster.channels() == 1 ? 0 : raster.height() * raster.width();
        int rgb = 0;
        for (int channel = 0; channel < 3; channel++) {
            double behind = channel == 0 ? 0.95 : 0.7;
            double sum = 0;
            for (int k : covered) {
                double alpha = raster.alpha().length == 0 ? 1 : raster.alpha()[k];
                sum += alpha * Math.max(0, Math.min(raster.values()[channel * plane + k], 1)) + (1 - alpha) * behind;
            }
            rgb = (rgb << 8) | (int) Math.round(255 * sum / covered.length);
        }
        return rgb;
    }

    /** Takes a share from −1 to 1. */
    private static int colour(double share) {
        double place = (share + 1) / 2 * (COLOURS.length - 1);
        int below = Math.min((int) place, COLOURS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (COLOURS[below] >> shift) & 0xFF;
            int to = (COLOURS[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return rgb;
    }

    private static String brief(double value) {
        return TickedAxis.label(new BigDecimal(value, new MathContext(2)));
    }
}
