package org.npdal.internal.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Problems;

/**
 * An instance as plain data.
 *
 * @param text a spec with its seed, or a file's path, which for a family in Java its keys follow
 * @param digest of the file when the study was planned; empty for a spec
 * @param options how the file is read
 * @param familyDigest of the Java file that the option {@code family} names; empty if there is none
 */
public record ProblemSource(String text, String digest, Map<String, String> options, String familyDigest)
        implements Serializable {
    /** A source that no family in a Java file reads. */
    public ProblemSource(String text, String digest, Map<String, String> options) {
        this(text, digest, options, "");
    }

    static ProblemSource of(String text, Map<String, String> options) {
        return new ProblemSource(
                text, digest(Problems.file(text)), Map.copyOf(options), digest(Problems.familySource(options)));
    }

    /** Returns whether the text begins with a path. */
    public boolean isFile() {
        return !digest.isEmpty();
    }

    /** Returns a key of the data without building them: a spec always gives the same data, and a file may move. */
    public String key() {
        String keys = isFile() ? Problems.keys(text) : text;
        List<String> sorted = Arrays.stream(keys.split("\\s*[:,]\\s*")).sorted().toList();
        Object data = !isFile() ? sorted : keys.isEmpty() ? digest : List.of(digest, sorted);
        Map<String, String> reading = new TreeMap<>(familyDigest.isEmpty() ? options : withFamily(familyDigest));
        Map<String, Integer> revisions = Problems.revisions(text, options);
        return revisions.isEmpty() ? Keys.of(data, reading) : Keys.of(data, reading, revisions);
    }

    /** Returns the files that it reads, by their digests. */
    Map<String, Path> files() {
        Map<String, Path> files = new HashMap<>();
        if (isFile()) {
            files.put(digest, Problems.file(text).orElseThrow());
        }
        Problems.familySource(options).ifPresent(file -> files.put(familyDigest, file));
        return files;
    }

    ProblemSource movedBy(BiFunction<String, Path, Path> place) {
        Map<String, Path> files = files();
        files.replaceAll(place);
        return new ProblemSource(
                isFile() ? files.get(digest) + Problems.keys(text) : text,
                digest,
                familyDigest.isEmpty() ? options : withFamily(String.valueOf(files.get(familyDigest))),
                familyDigest);
    }

    Instance open(Environment environment) {
        files().forEach((planned, file) -> {
            if (!Keys.ofFile(file).equals(planned)) {
                throw new IllegalArgumentException(file + " has changed since the study started");
            }
        });
        return Problems.open(text, options, environment);
    }

    private Map<String, String> withFamily(String family) {
        Map<String, String> changed = new HashMap<>(options);
        changed.put(Problems.FAMILY, family);
        return Map.copyOf(changed);
    }

    private static String digest(Optional<Path> file) {
        return file.map(Keys::ofFile).orElse("");
    }
}
