package org.npdal.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.npdal.family.Data;
import org.npdal.family.Families;
import org.npdal.family.Family;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.catalog.Seeds;
import org.npdal.io.Instances;
import org.npdal.io.Option;
import org.npdal.method.Names;

/** Reads the key {@code problems}, and writes out its globs and seeds. */
final class ProblemReader {
    private static final List<String> KEYS =
            List.of("problem", "label", "options", "seeds", "methods", "stop", "limits");
    private static final List<String> OPTIONS =
            Instances.readOptions().stream().map(Option::key).toList();

    private static final int MOST_SEEDS = 100_000;

    /** A plan is held in memory, and each run is a file. */
    static final int MOST_RUNS = 250_000;

    private final Yaml.Fields study;
    private final List<Study.MethodEntry> methods;
    private final List<Path> folders;
    private final List<Study.ProblemEntry> entries = new ArrayList<>();
    private final Map<String, Set<Optional<Long>>> seedsByLabel = new HashMap<>();
    private final List<String> unseeded = new ArrayList<>();
    private long runs;

    ProblemReader(Yaml.Fields study, List<Study.MethodEntry> methods, List<Path> folders) {
        this.study = study;
        this.methods = methods;
        this.folders = folders;
    }

    List<Study.ProblemEntry> read() {
        StoppingRule rule = RuleReader.read(study, RuleReader.DEFAULT);
        List<Long> seeds = study.get("seeds").map(ProblemReader::seeds).orElse(List.of(1L));
        for (Yaml item : study.require("problems").items()) {
            Yaml.Fields fields = item.fieldsOrFirst(KEYS);
            add(fields, instances(fields, seeds), RuleReader.read(fields, rule));
        }
        return entries;
    }

    /** Returns what the reader of the report should know of the problems that were read. */
    List<String> warnings() {
        return unseeded.isEmpty()
                ? List.of()
                : List.of("A problem that takes no seed is one instance, whatever 'seeds' says: "
                        + String.join(", ", unseeded) + ".");
    }

    private void add(Yaml.Fields fields, List<Found> instances, StoppingRule rule) {
        Map<String, String> options = options(fields);
        List<String> labels = methodLabels(fields, rule);
        runs += (long) instances.size() * labels.size();
        if (runs > MOST_RUNS) {
            throw fields.owner()
                    .error("with " + instances.size() + " instances and " + labels.size()
                            + " methods here, the study has " + runs + " runs, and the most is " + MOST_RUNS
                            + ": use fewer seeds or a smaller grid");
        }
        for (Found found : instances) {
            fields.get("options").orElse(fields.require("problem")).check(() -> check(found.text, options));
            Set<Optional<Long>> seeds = seedsByLabel.computeIfAbsent(found.label, label -> new HashSet<>());
            entries.add(
                    new Study.ProblemEntry(found.label, found.seed, seeds.size(), found.text, options, labels, rule));
            if (!seeds.add(Optional.ofNullable(found.seed))) {
                throw fields.owner()
                        .error("two problems have the label '" + found.label + "'"
                                + (found.seed == null ? "" : " and the seed " + found.seed)
                                + ": give one its own label");
            }
        }
    }

    /** A family in a Java file has keys of its own, and is found as a problem's file is. */
    private Map<String, String> options(Yaml.Fields fields) {
        Map<String, String> options = new LinkedHashMap<>();
        Map<Yaml, Yaml> pairs = fields.get("options").map(Yaml::pairs).orElse(Map.of());
        boolean ownKeys = pairs.values().stream().anyMatch(value -> Catalog.isJava(value.text()));
        pairs.forEach((key, value) -> {
            if (ownKeys && Names.same(key.text(), Problems.FAMILY)) {
                Path file = value.blaming(() ->
                        Globs.find(value.text(), folders).values().iterator().next());
                options.put(Problems.FAMILY, file.toAbsolutePath().toString());
            } else {
                options.put(ownKeys ? key.text() : key.oneOf("read option", OPTIONS), value.text());
            }
        });
        return options;
    }

    private static void check(String text, Map<String, String> options) {
        if (Study.ProblemEntry.namedSet(text).isEmpty()) {
            Problems.check(text, options);
            return;
        }
        // A named set is not at hand yet, and holds samples.
        Map<String, String> keys = new LinkedHashMap<>(options);
        String name = String.valueOf(keys.remove(Problems.FAMILY));
        boolean named = options.containsKey(Problems.FAMILY) && !name.equalsIgnoreCase("auto");
        Family family = named ? Problems.generator(name).orElseGet(() -> Families.named(name)) : Families.named("slr");
        if (!family.reads().contains(Data.Kind.SAMPLES)) {
            throw new IllegalArgumentException(
                    text + " holds samples, which the family " + family.name() + " does not read");
        }
        family.with(keys);
    }

    private List<Found> instances(Yaml.Fields fields, List<Long> studySeeds) {
        Yaml problem = fields.require("problem");
        String text = problem.text();
        Optional<String> label = fields.get("label").map(Yaml::text);
        Optional<String> namedSet = Study.ProblemEntry.namedSet(text);
        List<Found> unnumbered = namedSet.isPresent()
                ? List.of(new Found(label.orElse(namedSet.get()), null, text))
                : Instances.isSpec(text)
                        ? List.of(new Found(label.orElse(Seeds.without(text)), null, text))
                        : files(problem, label);
        List<Found> found = new ArrayList<>();
        for (Found each : unnumbered) {
            boolean seeded = namedSet.isEmpty() && problem.blaming(() -> Problems.takesSeed(each.text));
            Optional<Long> own = seeded ? problem.blaming(() -> Seeds.of(each.text)) : Optional.empty();
            if (own.isPresent() || !seeded) {
                fields.get("seeds").ifPresent(seeds -> {
                    throw seeds.error("seeds are for a spec without a seed of its own, and '" + text + "' is not one");
                });
            }
            if (seeded) {
                problem.check(() -> Problems.check(each.text, Map.of()));
                own.map(List::of)
                        .or(() -> fields.get("seeds").map(ProblemReader::seeds))
                        .orElse(studySeeds)
                        .forEach(seed -> found.add(new Found(each.label, seed, Seeds.with(each.text, seed))));
            } else {
                found.add(each);
                if (studySeeds.size() > 1 && !unseeded.contains(text)) {
                    unseeded.add(text);
                }
            }
        }
        return found;
    }

    private List<Found> files(Yaml problem, Optional<String> label) {
        String keys = Problems.keys(problem.text());
        String pattern = problem.text().substring(0, problem.text().length() - keys.length());
        Map<String, Path> files = problem.blaming(() -> Globs.find(pattern, folders));
        List<Found> found = new ArrayList<>();
        files.forEach((name, file) -> found.add(new Found(
                label.map(given -> name.equals(pattern) ? given : given + " " + file.getFileName())
                        .orElse(name + Seeds.without(keys)),
                null,
                file.toAbsolutePath() + keys)));
        return found;
    }

    private List<String> methodLabels(Yaml.Fields fields, StoppingRule rule) {
        List<String> named = fields.items("methods").stream()
                .map(label -> label.oneOf("method label", Study.MethodEntry.names(methods)))
                .toList();
        List<Study.MethodEntry> chosen = methods.stream()
                .filter(method -> named.isEmpty() || method.isAmong(named))
                .toList();
        for (Study.MethodEntry method : chosen) {
            if (method.rule(rule).uses(Criterion.PINF_DINF) && !method.balancesRatio()) {
                throw fields.owner()
                        .error("'" + method.label() + "' cannot stop on pinf-dinf here: set its ratio to"
                                + " balance or balance-anchor, or give it a 'stop' without pinf-dinf");
            }
        }
        return chosen.stream().map(Study.MethodEntry::label).toList();
    }

    private static List<Long> seeds(Yaml yaml) {
        if (!yaml.isList()) {
            return LongStream.rangeClosed(1, yaml.integer(1, MOST_SEEDS))
                    .boxed()
                    .toList();
        }
        List<Long> seeds = yaml.items().stream()
                .map(seed -> seed.integer(0, Long.MAX_VALUE))
                .toList();
        if (Set.copyOf(seeds).size() < seeds.size()) {
            throw yaml.error("a seed is given twice");
        }
        return seeds;
    }

    private record Found(String label, @Nullable Long seed, String text) {}
}
