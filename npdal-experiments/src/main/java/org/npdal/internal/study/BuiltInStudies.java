package org.npdal.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.npdal.method.Names;

/** The studies that come with the program: ordinary study files, among this package's resources. */
public final class BuiltInStudies {
    private static final List<String> NAMES =
            List.of("quick", "paper-qcqp", "paper-strong", "paper-slr", "games", "ablation", "field");

    private BuiltInStudies() {}

    /** Returns them all. */
    public static List<StudyFile> all() {
        return NAMES.stream().map(BuiltInStudies::named).toList();
    }

    static StudyFile named(String name) {
        if (!NAMES.contains(name)) {
            throw Names.unknown("study", name, NAMES);
        }
        try (InputStream in = Objects.requireNonNull(BuiltInStudies.class.getResourceAsStream(name + ".yaml"))) {
            return new StudyFile(name, new String(in.readAllBytes(), StandardCharsets.UTF_8), Path.of(""));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the built-in study " + name, e);
        }
    }
}
