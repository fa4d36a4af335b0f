package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PictureTest {
    @TempDir
    Path folder;

    @Test
    void anImageGoesInAndItsResultComesOut() throws IOException {
        BufferedImage edge = new BufferedImage(2, 1, BufferedImage.TYPE_USHORT_GRAY);
        edge.getRaster().setSample(1, 0, 0, 65535);
        Path in = folder.resolve("in.png");
        Path out = folder.resolve("out.png");
        ImageIO.write(edge, "png", in.toFile());
        assertThat(Cli.run("solve", in, "--read", "weight=0.2", "--tol", "1e-13", "--picture", out)
                        .code())
                .isZero();
        // Each pixel moves toward the other by the weight.
        assertThat(ImageIO.read(out.toFile()).getRaster().getSamples(0, 0, 2, 1, 0, new int[2]))
                .containsExactly(13107, 52428);
        assertThat(Cli.run("solve", in, "--picture", in).err()).contains("would overwrite the problem");
    }

    @Test
    void otherFamiliesGivePanelsOrAreRefused() throws IOException {
        Path out = folder.resolve("out.png");
        assertThat(Cli.run("solve", "game", "--picture", out).err()).contains("has no picture");
        assertThat(Cli.run("solve", "transport", "--picture", "out.jpg").err()).contains("must end in .png");
        assertThat(out).doesNotExist();
        assertThat(Cli.run("solve", "transport:rows=1,cols=1", "--picture", out).code())
                .isZero();
        BufferedImage panels = ImageIO.read(out.toFile());
        // The one route fills the plan's panel with the darkest blue.
        assertThat(panels.getRGB(panels.getWidth() - 100, 200) & 0xFFFFFF).isEqualTo(0x08306B);
    }
}
