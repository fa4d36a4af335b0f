package org.npdal.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.npdal.family.Exportable;
import org.npdal.family.Families;
import org.npdal.family.Family;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.files.AtomicFile;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.io.input.Source;

/**
 * Opens a problem from a spec such as {@code qcqp:n=500,m=10,seed=1} or from a file, and writes one to a file. A
 * file's format and compression are recognised by its content. Bad input is an {@link IllegalArgumentException} that
 * names the file, the line where there is one, and the cause. Safe to call on several threads.
 */
public final class Instances {
    private Instances() {}

    /**
     * Returns the instance, which the caller closes. Warnings, and choices made for the user, go to the environment's
     * notices. The keys of the options are those of {@link #readOptions}.
     */
    public static Instance open(String specOrPath, Map<String, String> readOptions, Environment environment) {
        ReadOptions options = new ReadOptions(readOptions, null);
        return isSpec(specOrPath)
                ? naming(specOrPath, () -> Spec.parse(specOrPath, options).generate(environment))
                : read(specOrPath, options, environment);
    }

    /** Returns what this family, which need not be listed as a service, makes of a file. The caller closes it. */
    public static Instance read(Family family, Path file, Map<String, String> readOptions, Environment environment) {
        return read(file.toString(), new ReadOptions(readOptions, family), environment);
    }

    /** Returns this family with keys as a spec has them after its colon. Read options count as further keys. */
    public static Family withKeys(Family family, String keys, Map<String, String> readOptions) {
        return Spec.bind(family, keys, new ReadOptions(readOptions, family));
    }

    /** Returns whether the text has the form of a spec, valid or not, and no file has that name. */
    public static boolean isSpec(String text) {
        boolean form = text.matches("\\s*\\w[\\w-]+:[^/\\\\]*")
                || Families.all().stream().anyMatch(family -> family.name().equalsIgnoreCase(text));
        return form && !new File(text).isFile();
    }

    /**
     * Refuses, without building anything, a bad spec, bad options, and a file that is missing or of no known format.
     * Faults further into a file are found only by {@link #open}.
     */
    public static void check(String specOrPath, Map<String, String> readOptions) {
        ReadOptions options = new ReadOptions(readOptions, null);
        if (isSpec(specOrPath)) {
            naming(specOrPath, () -> Spec.parse(specOrPath, options));
        } else {
            checkFile(specOrPath, options);
        }
    }

    /** Refuses what {@link #read} would refuse at a glance. */
    public static void check(Family family, Path file, Map<String, String> readOptions) {
        checkFile(file.toString(), new ReadOptions(readOptions, family));
    }

    /**
     * Writes the instance whole or not at all, in the format of the file's extension, which {@code .gz}, {@code .bz2}
     * or {@code .xz} may follow.
     *
     * @return a line for the user on each thing that the file does not keep, such as a logistic regression's weight
     * @throws IllegalArgumentException if that format cannot hold this instance
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static List<String> write(Instance instance, Path file) {
        String name = String.valueOf(file.getFileName());
        Exportable.Export export = naming(
                file.toString(),
                () -> instance.problem()
                        .data(Exportable.class)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "no file format holds this problem: " + instance.describe()))
                        .export());
        AtomicFile.write(file, naming(file.toString(), () -> Writers.of(export.content(), name)));
        return List.copyOf(Writers.losses(export, name));
    }

    /** Returns the keys of each family of specs: {@code qcqp}, {@code slr} and {@code game}, and then the others. */
    public static Map<String, List<Option>> families() {
        Map<String, List<Option>> families = new LinkedHashMap<>();
        Families.all().forEach(family -> families.put(family.name(), keys(family)));
        return Collections.unmodifiableMap(families);
    }

    /** Returns the keys that a spec of this family takes. */
    public static List<Option> keys(Family family) {
        return Families.keys(family).stream()
                .map(key -> ReadOptions.describe(key, ""))
                .toList();
    }

    /** Returns the keys of this family that are read options. */
    public static List<Option> fileKeys(Family family) {
        return Families.fileKeys(family).stream()
                .map(key -> ReadOptions.describe(key, ""))
                .toList();
    }

    /** Returns the options that say how a file is read. */
    public static List<Option> readOptions() {
        return ReadOptions.describe(Families.all());
    }

    private static Instance read(String name, ReadOptions options, Environment environment) {
        return naming(
                name,
                () -> withFile(name, options, environment, reading -> {
                    FileData data = Format.open(reading);
                    Instance instance = options.familyFor(data).read(data);
                    try {
                        Limits.together(
                                instance.problem().dualSize(),
                                instance.problem().primalSize());
                    } catch (BadFile tooLarge) {
                        instance.close();
                        throw tooLarge;
                    }
                    data.finish();
                    return instance;
                }));
    }

    private static void checkFile(String name, ReadOptions options) {
        if (!isPipe(new File(name))) {
            naming(name, () -> withFile(name, options, Environment.quiet(), reading -> Format.check(reading, options)));
        }
    }

    /** A look into a pipe would use up its bytes. */
    private static boolean isPipe(File file) {
        return file.exists() && !file.isFile() && !file.isDirectory();
    }

    private interface Use<T> {
        T apply(Reading reading) throws IOException;
    }

    private static <T> T withFile(String name, ReadOptions options, Environment environment, Use<T> use) {
        Path file = Path.of(name);
        if (Files.isDirectory(file)) {
            throw new BadFile("it is a folder, not a file");
        }
        Source source = new Source(done -> environment.progress().accept("reading " + file.getFileName(), done));
        Reading reading = new Reading(name, source, options.ofFormat(), environment);
        try (source) {
            source.unwrap(file, Limits::expansion);
            return use.apply(reading);
        } catch (FileSystemException e) {
            throw new IllegalArgumentException(AtomicFile.reason(e), e);
        } catch (IOException e) {
            throw reading.damaged(e);
        } catch (OutOfMemoryError e) {
            // The estimates cannot know what else the heap holds. What was read is garbage by now.
            throw new IllegalArgumentException(Limits.exhausted(source.share()), e);
        }
    }

    private static <T> T naming(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            String place = e instanceof BadFile bad && bad.line() > 0 ? ", line " + bad.line() : "";
            throw new IllegalArgumentException(name + place + ": " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new IllegalArgumentException(name + ": " + Limits.exhausted(1), e);
        }
    }
}
