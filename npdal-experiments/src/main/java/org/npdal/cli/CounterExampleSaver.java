package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds a counter-example a file, and tells how to replay it. */
final class CounterExampleSaver {
    private CounterExampleSaver() {}

    /** Saves the content, which depends on its file. One that cannot be saved is still to be shown. */
    static Optional<Path> save(@Nullable Path out, String method, Function<Path, JsonNode> content, PrintWriter err) {
        try {
            Path file = out != null ? out : newFile(method, content);
            Json.write(file, content.apply(file));
            return Optional.of(file);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            err.println("warning: the counter-example was not saved: " + e.getMessage());
            return Optional.empty();
        }
    }

    static String advice(Path file) {
        return "\n\nSaved. Replay it with:\n  " + replay(file);
    }

    /** The launcher says how it was called, so that the command can be pasted as it stands. */
    static String replay(Path file) {
        String launcher = Objects.requireNonNullElse(System.getenv("NPDAL_COMMAND"), "npdal");
        String path = file.toString().startsWith("-") ? "./" + file : file.toString();
        return quoted(launcher) + " solve " + quoted(path) + " --check-energy";
    }

    /** Returns a file in this folder that is new, or holds this very content already. */
    private static Path newFile(String method, Function<Path, JsonNode> content) throws IOException {
        String stem = "counter-example-" + method.replaceAll("[^\\w+-]", "_");
        Path file = Path.of(stem + ".json");
        byte[] bytes = content.apply(file).toPrettyString().getBytes(StandardCharsets.UTF_8);
        for (int copy = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !holds(file, bytes); copy++) {
            file = Path.of(stem + "-" + copy + ".json");
        }
        return file;
    }

    private static boolean holds(Path file, byte[] content) throws IOException {
        return Files.isRegularFile(file)
                && Files.size(file) == content.length
                && Arrays.equals(Files.readAllBytes(file), content);
    }

    private static String quoted(String word) {
        return word.matches("[\\w./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
