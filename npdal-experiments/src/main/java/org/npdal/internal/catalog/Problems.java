package org.npdal.internal.catalog;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.npdal.family.Families;
import org.npdal.family.Family;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.method.Names;
import org.npdal.method.Parameters;
import org.npdal.problem.Problem;

/**
 * Finds the problem that a text names: a spec, a data file, a Java file with a {@code Supplier<Problem>}, or one with a
 * {@link Family}, whose keys follow as in a spec. The read option {@code family} may name such a file too.
 */
public final class Problems {
    /** The read option that names a family. */
    public static final String FAMILY = "family";

    private static final Pattern WITH_KEYS = Pattern.compile("(?s)(.*\\.java):([^/\\\\]*)");

    /** By the file's name and text: a study asks once for each seed, and compiling is slow. */
    private static final Map<String, Optional<Family>> COMPILED = new ConcurrentHashMap<>();

    private Problems() {}

    /** Returns the instance, which the caller closes. */
    public static Instance open(String text, Map<String, String> readOptions, Environment environment) {
        Optional<Path> source = source(text);
        if (source.isPresent()) {
            Path file = source.get();
            return family(text, readOptions)
                    .<Instance>map(family -> new FromSource(naming(text, () -> family.generate(environment)), file))
                    .orElseGet(() -> supplied(text, file, readOptions));
        }
        return reader(text, readOptions)
                .<Instance>map(file -> new FromSource(
                        Instances.read(requireFamily(file), Path.of(text), readOptions, environment), file))
                .orElseGet(() -> Instances.open(text, readOptions, environment));
    }

    /** Refuses what {@link #open} would refuse at a glance, without reading data. */
    public static void check(String text, Map<String, String> readOptions) {
        Optional<Path> source = source(text);
        if (source.isEmpty()) {
            reader(text, readOptions)
                    .ifPresentOrElse(
                            file -> Instances.check(requireFamily(file), Path.of(text), readOptions),
                            () -> Instances.check(text, readOptions));
        } else if (family(text, readOptions).isEmpty()) {
            supplied(text, source.get(), readOptions).close();
        }
    }

    /** Returns the data file or Java file that the text names. A spec names none. */
    public static Optional<Path> file(String text) {
        return source(text).or(() -> Instances.isSpec(text) ? Optional.empty() : Optional.of(Path.of(text)));
    }

    /** Returns the Java file in the text, if it names one. */
    public static Optional<Path> source(String text) {
        String name = text.substring(0, text.length() - keys(text).length());
        return Catalog.isJava(name) ? Optional.of(Path.of(name)) : Optional.empty();
    }

    /** Returns what follows the name of a Java file, with its colon, or an empty text. */
    public static String keys(String text) {
        Matcher parts = WITH_KEYS.matcher(text);
        return parts.matches() && !new File(text).exists() ? ":" + parts.group(2) : "";
    }

    /** Returns the Java file that the read option {@code family} names, if it names one. */
    public static Optional<Path> familySource(Map<String, String> readOptions) {
        return familyOption(readOptions).filter(Catalog::isJava).map(Path::of);
    }

    /** Returns whether the text, which must be valid, names a family with a key {@code seed}. */
    public static boolean takesSeed(String text) {
        return generator(text).stream()
                .flatMap(family -> Families.keys(family).stream())
                .anyMatch(key -> key.key().equals("seed"));
    }

    /** Returns the seed of a text that takes one: its own, or else its family's default. */
    public static long seed(String text) {
        return Seeds.of(text)
                .orElseGet(() -> generator(text).stream()
                        .flatMap(family -> Families.keys(family).stream())
                        .filter(key -> key.key().equals("seed"))
                        .mapToLong(key -> key.value() instanceof Number seed ? seed.longValue() : 1)
                        .findFirst()
                        .orElse(1));
    }

    /** Returns the revision of each listed family that the text may mean, if it is above the first. */
    public static Map<String, Integer> revisions(String text, Map<String, String> readOptions) {
        Optional<String> named = Instances.isSpec(text) ? Optional.of(name(text)) : familyOption(readOptions);
        Map<String, Integer> revisions = new TreeMap<>();
        for (Family family : source(text).isPresent() ? List.<Family>of() : Families.all()) {
            boolean meant = named.map(name -> Names.same(name, family.name()))
                    .orElse(!family.reads().isEmpty());
            if (meant && family.revision() != 1) {
                revisions.put(family.name(), family.revision());
            }
        }
        return revisions;
    }

    /** Returns the family that generates the text's problem, with its defaults. */
    public static Optional<Family> generator(String text) {
        Optional<Path> source = source(text);
        if (source.isPresent()) {
            return compiled(source.get());
        }
        return Instances.isSpec(text) ? Optional.of(naming(text, () -> Families.named(name(text)))) : Optional.empty();
    }

    private static String name(String spec) {
        return spec.split(":", 2)[0].strip();
    }

    private static Optional<String> familyOption(Map<String, String> readOptions) {
        return readOptions.entrySet().stream()
                .filter(option -> Names.same(option.getKey().strip(), FAMILY))
                .map(option -> option.getValue().strip())
                .filter(value -> !value.equalsIgnoreCase("auto"))
                .findFirst();
    }

    private static Optional<Path> reader(String text, Map<String, String> readOptions) {
        Optional<Path> file = familySource(readOptions);
        if (file.isPresent() && Instances.isSpec(text)) {
            throw new IllegalArgumentException(text + ": the read option family does not apply to this spec");
        }
        return file;
    }

    /** Returns the family of a Java file, with the text's keys. */
    private static Optional<Family> family(String text, Map<String, String> readOptions) {
        return generator(text)
                .map(family ->
                        naming(text, () -> Instances.withKeys(family, keys(text).replaceFirst(":", ""), readOptions)));
    }

    private static Family requireFamily(Path file) {
        return compiled(file)
                .orElseThrow(() ->
                        new IllegalArgumentException(file + " has no class that implements " + Family.class.getName()));
    }

    private static Optional<Family> compiled(Path file) {
        return COMPILED.computeIfAbsent(file.getFileName() + " " + SourceFile.fingerprint(file), unused -> {
            if (!SourceFile.declares(file, Family.class)) {
                return Optional.empty();
            }
            Family family = SourceFile.load(file, Family.class);
            // A key of a type that no text can give, or a default out of its range, shows before any work is done.
            Map<String, Object> defaults = new LinkedHashMap<>();
            return Optional.of(naming(file + ": in its keys and their defaults", () -> {
                Parameters.ofRecord(family).forEach(key -> defaults.put(key.key(), key.value()));
                return family.with(defaults);
            }));
        });
    }

    private static Instance supplied(String text, Path file, Map<String, String> readOptions) {
        if (!readOptions.isEmpty()) {
            throw new IllegalArgumentException(file + " is a Java file, which takes no read options");
        }
        Supplier<?> supplier;
        try {
            supplier = SourceFile.load(file, Supplier.class);
        } catch (IllegalArgumentException e) {
            throw SourceFile.declares(file, Supplier.class)
                    ? e
                    : new IllegalArgumentException(e.getMessage() + " or " + Family.class.getName(), e);
        }
        if (!keys(text).isEmpty()) {
            throw new IllegalArgumentException(
                    file + " holds one problem, which takes no keys; make it a record that implements Family");
        } else if (!(supplier.get() instanceof Problem problem)) {
            throw new IllegalArgumentException(file + ": get() must return a " + Problem.class.getName());
        } else {
            return new Written(problem, file.getFileName().toString(), SourceFile.fingerprint(file));
        }
    }

    private static <T> T naming(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
    }

    private record Written(Problem problem, String name, String fingerprint) implements Instance {
        @Override
        public String describe() {
            return name + ", " + problem.primalSize() + " primal and " + problem.dualSize() + " dual variables";
        }
    }
}
