package org.npdal.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.npdal.internal.report.Figure.Curve;
import org.npdal.internal.report.Figure.Point;
import org.npdal.internal.report.Figure.Role;
import org.npdal.internal.report.Figure.Scale;

/** Draws a figure with JFreeChart, at the size at which it is to be printed. */
final class Chart {
    /** One column of a two-column journal: 3.5 inches. */
    private static final float WIDTH = 252;

    private static final float PLOT_HEIGHT = 176;
    private static final float LEGEND_POINTS = 8;
    private static final float LEGEND_LINE_WIDTH = 190;
    private static final int MOST_LEGEND_LINES = 4;
    private static final float LINE_WIDTH = 1.2f;

    static {
        // The workaround, for old JDKs, turns rotated text into outlines with Java's font system.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private Chart() {}

    static Drawing draw(Figure figure) {
        XYPlot plot = plot(figure);
        LegendTitle legend = new LegendTitle(() -> legendItems(figure));
        legend.setPosition(RectangleEdge.BOTTOM);
        legend.setItemFont(Typeface.font(LEGEND_POINTS));
        legend.setItemLabelPadding(new RectangleInsets(0.5, 1, 0.5, 6));
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.addLegend(legend);
        Sketch sketch = new Sketch();
        // The legend adds to the height, so that a dozen methods leave the plot as large as two do.
        RectangleConstraint room = new RectangleConstraint(new Range(0, WIDTH), new Range(0, Float.MAX_VALUE));
        float height = PLOT_HEIGHT + (float) Math.ceil(legend.arrange(sketch, room).height);
        chart.draw(sketch, new Rectangle2D.Float(0, 0, WIDTH, height));
        return sketch.finish(figure.caption(), WIDTH, height);
    }

    private static XYPlot plot(Figure figure) {
        boolean share = figure.yScale() == Scale.SHARE;
        TickedAxis xAxis = logAxis(figure.xTitle(), points(figure).mapToDouble(Point::x), share ? 0 : 0.02);
        DoubleStream heights = points(figure).flatMapToDouble(point -> DoubleStream.of(point.low(), point.high()));
        TickedAxis yAxis = share
                ? TickedAxis.share(figure.yTitle())
                : logAxis(figure.yTitle(), heights.map(y -> Math.min(y, figure.ceiling())), 0.04);
        Range yRange = yAxis.getRange();
        DoubleUnaryOperator height = y -> share || Double.isNaN(y) ? y : yRange.constrain(Math.log10(Math.max(y, 0)));

        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        Lines renderer = new Lines(figure.curves());
        for (Curve curve : figure.curves()) {
            YIntervalSeries series = new YIntervalSeries(data.getSeriesCount(), false, true);
            for (Point point : curve.points()) {
                series.add(
                        Math.log10(point.x()),
                        height.applyAsDouble(point.y()),
                        height.applyAsDouble(point.low()),
                        height.applyAsDouble(point.high()));
            }
            data.addSeries(series);
        }
        XYPlot plot = new XYPlot(data, xAxis, yAxis, renderer);
        // Later methods are dashed, so where lines coincide the earlier ones show through.
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setInsets(new RectangleInsets(5, 1, 1, 9));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setBackgroundPaint(null);
        plot.setOutlinePaint(Color.DARK_GRAY);
        plot.setOutlineStroke(new BasicStroke(0.5f));
        plot.setDomainGridlinePaint(new Color(0xE4E4E4));
        plot.setRangeGridlinePaint(new Color(0xE4E4E4));
        plot.setDomainGridlineStroke(new BasicStroke(0.4f));
        plot.setRangeGridlineStroke(new BasicStroke(0.4f));
        return plot;
    }

    private static Stream<Point> points(Figure figure) {
        return figure.curves().stream().flatMap(curve -> curve.points().stream());
    }

    /** Returns an axis around the positive values, with a margin as a share of their span. */
    private static TickedAxis logAxis(String title, DoubleStream values, double margin) {
        DoubleSummaryStatistics logs =
                values.map(Math::log10).filter(Double::isFinite).summaryStatistics();
        double low = logs.getCount() == 0 ? 0 : logs.getMin();
        double high = logs.getCount() == 0 ? 0 : logs.getMax();
        double extra = margin == 0 ? 0 : Math.max(margin * (high - low), (0.8 - (high - low)) / 2);
        return TickedAxis.decades(title, low - extra, high + extra);
    }

    private static LegendItemCollection legendItems(Figure figure) {
        LegendItemCollection items = new LegendItemCollection();
        for (Curve curve : figure.curves()) {
            if (curve.role() == Role.MAIN || curve.role() == Role.FAILED) {
                Shape sample = new Line2D.Float(-10, 0, 10, 0);
                items.add(new LegendItem(
                        wrapped(curve.label()),
                        null,
                        null,
                        null,
                        sample,
                        stroke(curve),
                        new Color(curve.pen().rgb())));
            }
        }
        List<Curve> faint = figure.curves().stream()
                .filter(curve -> curve.role() == Role.BACKGROUND)
                .toList();
        if (!faint.isEmpty()) {
            items.add(new LegendItem(
                    Text.count(faint.size(), "other"),
                    null,
                    null,
                    null,
                    new Line2D.Float(-10, 0, 10, 0),
                    stroke(faint.get(0)),
                    new Color(faint.get(0).pen().rgb())));
        }
        return items;
    }

    /** Breaks a long label into lines. Of a very long one it keeps both ends, where labels tend to differ. */
    private static String wrapped(String label) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        Text.line(label).codePoints().forEach(c -> {
            if (Typeface.width(line + Character.toString(c), LEGEND_POINTS) > LEGEND_LINE_WIDTH) {
                int space = line.lastIndexOf(" ");
                int cut = space > line.length() / 2 ? space + 1 : line.length();
                lines.add(line.substring(0, cut));
                line.delete(0, cut);
            }
            line.appendCodePoint(c);
        });
        lines.add(line.toString());
        if (lines.size() > MOST_LEGEND_LINES) {
            lines.subList(1, lines.size() - 2).clear();
            lines.set(0, lines.get(0) + "…");
        }
        return String.join("\n", lines);
    }

    private static BasicStroke stroke(Curve curve) {
        float[] dash = curve.pen().dash();
        float width = curve.role() == Role.STRAY || curve.role() == Role.BACKGROUND ? LINE_WIDTH / 2 : LINE_WIDTH;
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash.length == 0 ? null : dash, 0);
    }

    /** Draws the curves with their bands, a cross where one failed, and a dot for a point that no line reaches. */
    @SuppressWarnings("serial")
    private static final class Lines extends DeviationRenderer {
        private final List<Curve> curves;

        Lines(List<Curve> curves) {
            this.curves = curves;
            setAlpha(1);
            setUseOutlinePaint(false);
            setDefaultShapesFilled(false);
            for (int i = 0; i < curves.size(); i++) {
                Curve curve = curves.get(i);
                boolean banded = curve.points().stream().anyMatch(point -> point.low() < point.high());
                setSeriesPaint(i, new Color(curve.pen().rgb()));
                setSeriesFillPaint(i, new Color(curve.pen().rgb() | (banded ? 0x28000000 : 0), true));
                setSeriesStroke(i, stroke(curve));
                setSeriesOutlineStroke(i, new BasicStroke(1));
                setSeriesLinesVisible(i, curve.role() != Role.CROSSES);
                setSeriesShape(i, curve.role() == Role.MAIN ? new Rectangle2D.Float(-0.5f, -0.5f, 1, 1) : cross());
            }
        }

        @Override
        public boolean getItemShapeVisible(int series, int item) {
            List<Point> points = curves.get(series).points();
            boolean last = item == points.size() - 1;
            return switch (curves.get(series).role()) {
                case CROSSES -> true;
                case BACKGROUND -> false;
                case FAILED, STRAY -> last;
                case MAIN ->
                    points.get(0).x() == points.get(points.size() - 1).x()
                            ? last
                            : (item == 0 || Double.isNaN(points.get(item - 1).y()))
                                    && (last
                                            || Double.isNaN(points.get(item + 1).y()));
            };
        }

        private static Shape cross() {
            Path2D cross = new Path2D.Float(new Line2D.Float(-2.4f, -2.4f, 2.4f, 2.4f));
            cross.append(new Line2D.Float(-2.4f, 2.4f, 2.4f, -2.4f), false);
            return cross;
        }
    }
}
