package org.npdal.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** An axis whose ticks stay legible on a small figure, from a fraction of a decade to hundreds of them. */
@SuppressWarnings("serial")
final class TickedAxis extends NumberAxis {
    private static final int MOST_LABELS = 7;

    /** Up to this many decades, 2 and 5 get labels as well. */
    private static final double NARROW = 1.8;

    private final List<Tick> ticks;

    private TickedAxis(String title, double low, double high, List<Tick> ticks) {
        super(title);
        this.ticks = ticks;
        setRange(low, high);
        setLabelFont(Typeface.font(8.5f));
        setLabelPaint(Color.BLACK);
        setLabelInsets(new RectangleInsets(1, 1, 1, 1));
        setTickLabelFont(Typeface.font(8));
        setTickLabelPaint(Color.BLACK);
        setTickLabelInsets(new RectangleInsets(4, 2, 0, 4));
        setAxisLineVisible(false);
        setTickMarkPaint(Color.DARK_GRAY);
        setTickMarkStroke(new BasicStroke(0.5f));
        setTickMarkOutsideLength(2.5f);
        setMinorTickMarksVisible(true);
        setMinorTickMarkOutsideLength(1.3f);
    }

    /** Returns an axis from 0 to 1. */
    static TickedAxis share(String title) {
        List<Tick> ticks = IntStream.rangeClosed(0, 5)
                .mapToObj(i -> new Tick(i / 5.0, Double.toString(i / 5.0)))
                .toList();
        return new TickedAxis(title, -0.03, 1.03, ticks);
    }

    /** Returns a linear axis, with ticks at the multiples of 1, 2 or 5 times a power of ten. */
    static TickedAxis linear(String title, double low, double high) {
        int power = (int) Math.floor(Math.log10((high - low) / MOST_LABELS));
        int digit = IntStream.of(1, 2, 5)
                .filter(d -> (high - low) / (d * Math.pow(10, power)) < MOST_LABELS)
                .findFirst()
                .orElse(10);
        double step = digit * Math.pow(10, power);
        List<Tick> ticks = new ArrayList<>();
        for (long k = (long) Math.ceil(low / step); k <= (long) Math.floor(high / step); k++) {
            BigDecimal value = BigDecimal.valueOf(k * digit, -power);
            ticks.add(new Tick(value.doubleValue(), label(value)));
        }
        return new TickedAxis(title, low, high, ticks);
    }

    /** Returns all the digits of a number, with a power of ten if it is far from 1. */
    static String label(BigDecimal number) {
        BigDecimal value = number.stripTrailingZeros();
        int power = value.precision() - value.scale() - 1;
        return power > -4 && power < 5
                ? value.toPlainString().replace('-', '−')
                : label(value.movePointLeft(power)) + "×10" + Typeface.superscript(power);
    }

    /** Returns an axis whose coordinate is a value's decimal logarithm, and that spans at least a factor of 2. */
    static TickedAxis decades(String title, double low, double high) {
        double span = high - low;
        int stride = IntStream.of(1, 2, 3, 4, 5, 10, 20, 50)
                .filter(step -> span / step < MOST_LABELS)
                .findFirst()
                .orElse(100);
        boolean plain = span <= NARROW ? low > -4 && high < 5 : low > -1 && high < 4;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(low); power <= high; power++) {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
                double position = power + Math.log10(digit);
                boolean labelled = span <= NARROW ? span < 0.7 || 10 % digit == 0 : digit == 1 && power % stride == 0;
                if (position >= low && position <= high && (labelled || stride <= 5)) {
                    ticks.add(new Tick(position, labelled ? label(digit, power, plain) : ""));
                }
            }
        }
        return new TickedAxis(title, low, high, ticks);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return ticks.stream()
                .map(tick -> new NumberTick(
                        tick.label().isEmpty() ? TickType.MINOR : TickType.MAJOR,
                        tick.position(),
                        tick.label(),
                        anchor,
                        anchor,
                        0))
                .toList();
    }

    private static String label(int digit, int power, boolean plain) {
        return plain
                ? BigDecimal.valueOf(digit, -power).toPlainString()
                : (digit == 1 ? "10" : digit + "×10") + Typeface.superscript(power);
    }

    private record Tick(double position, String label) {}
}
