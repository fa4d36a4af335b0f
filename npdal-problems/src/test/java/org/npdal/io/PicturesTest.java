package org.npdal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.family.Raster;
import org.npdal.instance.Environment;
import org.npdal.internal.io.pictures.PngWriter;
import org.npdal.problem.Problem;

class PicturesTest {
    @TempDir
    Path folder;

    private Raster read(byte[] file, String model) throws IOException {
        Path path = Files.write(folder.resolve("picture"), file);
        Problem problem = Instances.open(path.toString(), Map.of("model", model), Environment.quiet())
                .problem();
        return ((Panel.Image) problem.data(Pictured.class)
                        .orElseThrow()
                        .picture(problem.defaultStart())
                        .get(0))
                .raster();
    }

    private void assertRefused(byte[] file, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(file, "rof")).withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 8", "1, 6, 8", "1, 0, 16", "1, 6, 16", "3, 0, 8", "3, 6, 8", "3, 0, 16", "3, 6, 16"})
    void everyKindOfPngKeepsItsValues(int channels, int alphas, int bits) throws IOException {
        int white = (1 << bits) - 1;
        double[] values = new Random(1)
                .ints(24, 0, white + 1)
                .mapToDouble(level -> (double) level / white)
                .toArray();
        Raster given = new Raster(
                2, 3, Arrays.copyOf(values, 6 * channels), Arrays.copyOfRange(values, 18, 18 + alphas), bits);
        assertThat(read(PngWriter.bytes(given), "rof"))
                .usingRecursiveComparison()
                .isEqualTo(given);
    }

    @Test
    void aPaletteGivesItsColoursAndItsTransparentPixelsAreHoles() throws IOException {
        IndexColorModel palette =
                new IndexColorModel(2, 3, new byte[] {0, -1, 0}, new byte[] {0, 51, 0}, new byte[] {0, 0, -1}, 0);
        BufferedImage image = new BufferedImage(3, 1, BufferedImage.TYPE_BYTE_BINARY, palette);
        image.getRaster().setSamples(0, 0, 3, 1, 0, new int[] {1, 2, 0});
        Raster read = read(PngWriter.bytes(image), "inpaint");
        assertThat(read.values()).containsExactly(1, 0, 0, 0.2, 0, 0, 0, 1, 0);
        assertThat(read.alpha()).containsExactly(1, 1, 0);
    }

    /** Returns a grey JPEG, 16 wide and 8 high, whose left half is 51 and right half 204. */
    private static byte[] jpeg() throws IOException {
        BufferedImage image = new BufferedImage(16, 8, BufferedImage.TYPE_BYTE_GRAY);
        for (int p = 0; p < 128; p++) {
            image.getRaster().setSample(p % 16, p / 16, 0, p % 16 < 8 ? 51 : 204);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "jpeg", out);
        return out.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"1, 16, 0.2", "3, 16, 0.8", "6, 8, 0.2", "8, 8, 0.8"})
    void aJpegStandsAsItsCameraSays(int orientation, int width, double corner) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(HexFormat.of()
                .parseHex("ffd8ffe1001e4578696600004d4d002a0000000800010112000300000001000" + orientation + "0000"));
        file.write(jpeg(), 2, jpeg().length - 2);
        Raster read = read(file.toByteArray(), "rof");
        assertThat(read.width()).isEqualTo(width);
        assertThat(read.values()[0]).isCloseTo(corner, within(0.01));
    }

    @Test
    void damageIsRefused() throws IOException {
        byte[] png = PngWriter.bytes(new Raster(2, 2, new double[] {0, 1, 1, 0}));
        assertRefused(Arrays.copyOf(png, png.length - 15), "truncated");
        png[45] ^= 1;
        assertRefused(png, "wrong checksum");
        assertRefused(Arrays.copyOf(jpeg(), jpeg().length - 5), "damaged");
        assertRefused(new byte[] {'G', 'I', 'F', '8', '9', 'a', 1}, "save it as PNG");
    }

    @ParameterizedTest
    @CsvSource({"2000000000, above the limit", "-1, above the limit", "2000, bytes cannot hold", "0, no pixels"})
    void aClaimedSizeIsRefusedBeforeItIsAllocated(int side, String cause) {
        ByteBuffer png = ByteBuffer.wrap(PngWriter.bytes(new Raster(1, 1, new double[1])));
        png.putInt(16, side).putInt(20, side);
        CRC32 checksum = new CRC32();
        checksum.update(png.array(), 12, 17);
        assertRefused(png.putInt(29, (int) checksum.getValue()).array(), cause);
    }
}
