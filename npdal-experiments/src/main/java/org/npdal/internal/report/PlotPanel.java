package org.npdal.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.npdal.family.Panel;
import org.npdal.family.Panel.Series;
import org.npdal.family.Panel.Style;

/** Draws a panel of series with JFreeChart. */
final class PlotPanel {
    /** A series with more points than this gets small marks. */
    private static final int CROWD = 150;

    static {
        // As in Chart: the workaround would use Java's font system.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private PlotPanel() {}

    static Drawing draw(Panel.Plot panel, float width, float height) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setLegendItemLabelGenerator(
                (dataset, k) -> Text.line(panel.series().get(k).label()));
        for (Series series : panel.series()) {
            int k = data.getSeriesCount();
            data.addSeries(points(k, series));
            boolean lines = series.style() == Style.LINE || series.style() == Style.STEMS;
            float radius = (series.style() == Style.RINGS ? 2.6f : 1.4f) * (series.x().length > CROWD ? 0.7f : 1);
            renderer.setSeriesPaint(k, new Color(Pen.of(k).rgb()));
            renderer.setSeriesStroke(k, new BasicStroke(series.style() == Style.LINE ? 1.2f : 0.8f));
            renderer.setSeriesOutlineStroke(k, new BasicStroke(0.6f));
            renderer.setSeriesLinesVisible(k, lines);
            renderer.setSeriesShapesVisible(k, !lines);
            renderer.setSeriesShapesFilled(k, series.style() == Style.DOTS);
            renderer.setSeriesShape(k, new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius));
        }
        DoubleStream heights = panel.series().stream()
                .flatMapToDouble(series -> DoubleStream.concat(
                        Arrays.stream(series.y()), DoubleStream.of(series.style() == Style.STEMS ? 0 : Double.NaN)));
        XYPlot plot = new XYPlot(
                data,
                axis(panel.xTitle(), panel.series().stream().flatMapToDouble(series -> Arrays.stream(series.x()))),
                axis(panel.yTitle(), heights),
                renderer);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setInsets(new RectangleInsets(1, 1, 1, 9));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setBackgroundPaint(null);
        plot.setOutlinePaint(Color.DARK_GRAY);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        chart.setBackgroundPaint(null);
        if (panel.series().size() > 1) {
            LegendTitle legend = new LegendTitle(plot);
            legend.setPosition(RectangleEdge.BOTTOM);
            legend.setItemFont(Typeface.font(8));
            legend.setItemLabelPadding(new RectangleInsets(0.5, 1, 0.5, 6));
            chart.addLegend(legend);
        }
        Sketch sketch = new Sketch();
        chart.draw(sketch, new Rectangle2D.Float(0, 0, width, height));
        return sketch.finish(panel.title(), width, height);
    }

    /** A height of NaN breaks the line, which is how stems are parted. */
    private static XYSeries points(int key, Series series) {
        XYSeries points = new XYSeries(key, false, true);
        for (int i = 0; i < series.x().length; i++) {
            double x = series.x()[i];
            double y = series.y()[i];
            if (!Double.isFinite(x)) {
                continue;
            }
            points.add(x, Double.isFinite(y) ? y : Double.NaN, false);
            if (series.style() == Style.STEMS && Double.isFinite(y)) {
                points.add(x, 0, false);
                points.add(x, Double.NaN, false);
            }
        }
        return points;
    }

    private static TickedAxis axis(String title, DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        double low = all.getCount() == 0 ? 0 : all.getMin();
        double high = all.getCount() == 0 ? 0 : all.getMax();
        double margin = Math.max(0.04 * (high - low), 1e-4 * Math.abs(high));
        margin = margin > 1e-300 ? margin : 1;
        return TickedAxis.linear(Text.line(title), low - margin, high + margin);
    }
}
