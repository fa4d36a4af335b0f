package org.npdal.internal.io.pictures;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.npdal.family.Raster;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Reading;

/** A PNG or JPEG file, with its values as they are stored: no gamma or colour profile is applied. */
public final class PictureData extends FileData {
    private static final String PNG = "\u0089PNG\r\n\u001a\n";
    private static final String JPEG = "\u00ff\u00d8\u00ff";

    private final boolean png;

    public PictureData(Reading reading) throws IOException {
        super(reading, "a picture", List.of(Kind.PICTURE));
        png = reading.source().head(PNG.length()).equals(PNG);
    }

    public static boolean begins(String head) {
        return head.startsWith(PNG) || head.startsWith(JPEG);
    }

    @Override
    protected Raster readContent() throws IOException {
        Envelope file;
        try (InputStream in = reading.source().open()) {
            file = png ? Envelope.ofPng(in, reading) : Envelope.ofJpeg(in);
        }
        return raster(decode(file.content()), file.orientation());
    }

    private BufferedImage decode(byte[] content) {
        ImageReader reader =
                ImageIO.getImageReadersByFormatName(png ? "png" : "jpeg").next();
        // The JPEG decoder only warns of damage, and paints what is missing grey.
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        BufferedImage image;
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(content))) {
            reader.setInput(in, true, true);
            image = reader.read(0);
        } catch (IOException | RuntimeException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw undecodable(cause.getMessage() == null ? "its data end early" : cause.getMessage());
        } finally {
            reader.dispose();
        }
        if (!png && !warnings.isEmpty()) {
            throw undecodable(warnings.get(0));
        }
        return image;
    }

    private static BadFile undecodable(String cause) {
        return new BadFile("the picture is damaged, or of a kind that cannot be decoded: " + BadFile.quote(cause));
    }

    /** Refuses a size that could not be solved, before anything of that size is made. */
    static void requireSize(long width, long height) {
        if (width < 1 || height < 1) {
            throw new BadFile("the picture has no pixels: it is " + width + " x " + height);
        }
        long pixels = Math.min(width, Integer.MAX_VALUE) * Math.min(height, Integer.MAX_VALUE);
        Limits.dimension(pixels, "pixels (" + width + " x " + height + ")");
    }

    private static Raster raster(BufferedImage image, int orientation) {
        IndexColorModel palette = image.getColorModel() instanceof IndexColorModel indexed ? indexed : null;
        int channels = palette == null ? image.getColorModel().getNumColorComponents() : isGrey(palette) ? 1 : 3;
        int bits = palette == null ? image.getColorModel().getComponentSize(0) : 8;
        double white = (1 << bits) - 1;
        // Exif's orientations 5 to 8 swap the axes, and the others mirror one, both or none.
        boolean swapped = orientation > 4;
        boolean mirrorsX = List.of(2, 3, 7, 8).contains(orientation);
        boolean mirrorsY = List.of(3, 4, 6, 7).contains(orientation);
        int width = swapped ? image.getHeight() : image.getWidth();
        int pixels = image.getWidth() * image.getHeight();
        double[] values = new double[Limits.dimension((long) channels * pixels, "values")];
        double[] alpha = new double[image.getColorModel().hasAlpha() ? pixels : 0];
        int[] samples = new int[4];
        for (int p = 0; p < pixels; p++) {
            int x = swapped ? p / width : p % width;
            int y = swapped ? p % width : p / width;
            image.getRaster()
                    .getPixel(
                            mirrorsX ? image.getWidth() - 1 - x : x, mirrorsY ? image.getHeight() - 1 - y : y, samples);
            if (palette != null) {
                int index = samples[0];
                samples[0] = palette.getRed(index);
                samples[1] = palette.getGreen(index);
                samples[2] = palette.getBlue(index);
                samples[channels] = palette.getAlpha(index);
            }
            for (int c = 0; c < channels; c++) {
                values[c * pixels + p] = samples[c] / white;
            }
            if (alpha.length > 0) {
                alpha[p] = samples[channels] / white;
            }
        }
        return new Raster(pixels / width, width, values, alpha, bits);
    }

    private static boolean isGrey(IndexColorModel palette) {
        return IntStream.range(0, palette.getMapSize())
                .allMatch(k -> palette.getRed(k) == palette.getGreen(k) && palette.getRed(k) == palette.getBlue(k));
    }
}
