package org.npdal.internal.io.pictures;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.npdal.family.Raster;

/** Writes PNG. */
public final class PngWriter {
    private PngWriter() {}

    /** Returns the file, with the raster's channels, alpha and bits. A value outside 0 to 1 is clipped. */
    public static byte[] bytes(Raster raster) {
        boolean alpha = raster.alpha().length > 0;
        int channels = raster.channels();
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                alpha,
                false,
                alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
                raster.bits() == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
        int width = raster.width();
        int pixels = raster.height() * width;
        WritableRaster samples = model.createCompatibleWritableRaster(width, raster.height());
        int white = (1 << raster.bits()) - 1;
        for (int band = 0; band < samples.getNumBands(); band++) {
            for (int p = 0; p < pixels; p++) {
                double value = band < channels ? raster.values()[band * pixels + p] : raster.alpha()[p];
                samples.setSample(p % width, p / width, band, (int)
                        Math.round(white * Math.max(0, Math.min(value, 1))));
            }
        }
        return bytes(new BufferedImage(model, samples, false, null));
    }

    public static byte[] bytes(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
