package org.npdal.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.npdal.internal.report.Drawing.Ink;
import org.npdal.internal.report.Drawing.Lettering;
import org.npdal.internal.report.Drawing.Mark;

/** Turns drawings into pixels. Letters are filled as outlines, so no font of the system is needed. */
final class Canvas {
    static final int PIXELS_A_POINT = 2;

    private final BufferedImage image;
    private final Graphics2D pen;
    private final TrueTypeFont font = Typeface.load();

    /** Takes the size in pixels. */
    Canvas(int width, int height) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, width, height);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    BufferedImage image() {
        return image;
    }

    /** Draws with the top left corner at this pixel. */
    void draw(Drawing drawing, int left, int top) {
        pen.setTransform(new AffineTransform(PIXELS_A_POINT, 0, 0, PIXELS_A_POINT, left, top));
        drawing.marks().forEach(this::draw);
        drawing.letterings().forEach(this::write);
    }

    /** Writes a line from a pixel on its baseline, with this share of its width to the left of that. */
    void write(String text, float points, int x, int y, double share) {
        pen.setTransform(new AffineTransform(PIXELS_A_POINT, 0, 0, PIXELS_A_POINT, x, y));
        Point2D start = new Point2D.Double(-share * Typeface.width(text, points), 0);
        write(new Lettering(start, false, Typeface.spans(text, points)));
    }

    private void draw(Mark mark) {
        Path2D path = new Path2D.Double();
        for (List<Point2D> line : mark.lines()) {
            path.moveTo(line.get(0).getX(), line.get(0).getY());
            line.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
        }
        Ink ink = mark.ink();
        pen.setColor(new Color(ink.rgb() | (Math.round(255 * ink.opacity()) << 24), true));
        float[] dash = ink.dash().length == 0 ? null : ink.dash();
        pen.fill(
                ink.fills()
                        ? path
                        : new BasicStroke(ink.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, 0)
                                .createStrokedShape(path));
    }

    private void write(Lettering lettering) {
        AffineTransform place = AffineTransform.getTranslateInstance(
                lettering.start().getX(), lettering.start().getY());
        place.quadrantRotate(lettering.upwards() ? -1 : 0);
        pen.setColor(Color.BLACK);
        try {
            for (Typeface.Span span : lettering.spans()) {
                double unit = (double) span.points() / font.getUnitsPerEm();
                for (int letter : Typeface.printable(span.text()).codePoints().toArray()) {
                    int glyph = font.getUnicodeCmapLookup().getGlyphId(letter);
                    GlyphData outline = font.getGlyph().getGlyph(glyph);
                    AffineTransform at = new AffineTransform(place);
                    at.concatenate(new AffineTransform(unit, 0, 0, -unit, 0, -span.rise()));
                    if (outline != null) {
                        pen.fill(at.createTransformedShape(outline.getPath()));
                    }
                    place.translate(unit * font.getAdvanceWidth(glyph), 0);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
