package org.npdal.cli;

import java.nio.file.Path;
import org.npdal.family.Pictured;
import org.npdal.instance.Instance;
import org.npdal.internal.files.AtomicFile;
import org.npdal.internal.io.pictures.PngWriter;
import org.npdal.internal.report.Panels;
import org.npdal.problem.Point;

/** What {@code --picture} writes: the solution itself if it is an image, and otherwise its panels. */
final class PictureFile {
    private final Path file;
    private final Pictured pictured;

    /** Refuses an instance that has no picture, before any work is spent on it. */
    PictureFile(Path file, Instance instance) {
        this.file = file;
        pictured = instance.problem()
                .data(Pictured.class)
                .orElseThrow(() -> new IllegalArgumentException("--picture: this problem has no picture of a solution ("
                        + instance.describe() + "); --plots draws the course of any run"));
    }

    void write(Point point) {
        byte[] png = pictured.result(point).map(PngWriter::bytes).orElseGet(() -> Panels.png(pictured.picture(point)));
        AtomicFile.write(file, out -> out.write(png));
    }
}
