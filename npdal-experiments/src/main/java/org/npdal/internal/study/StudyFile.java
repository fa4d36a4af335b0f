package org.npdal.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.npdal.internal.console.Failures;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.StudyResults.Published;

/**
 * The text of a study.
 *
 * @param name what messages call it
 * @param folder what its paths are relative to
 */
public record StudyFile(String name, String text, Path folder) {
    private static final List<String> KEYS = List.of(
            "title",
            "notes",
            "problems",
            "seeds",
            "methods",
            "stop",
            "limits",
            "check-energy",
            "tune-ratio",
            "timed",
            "errors",
            "baseline",
            "published");
    private static final int MOST_TRIALS = 100;
    private static final List<String> ERRORS = Stream.of(Column.RESIDUAL, Column.OBJECTIVE_ERROR, Column.INFEASIBILITY)
            .map(Column::key)
            .toList();

    /** Returns the file at this path, or else the built-in study of this name. */
    public static StudyFile find(String nameOrPath) {
        Path file = Path.of(nameOrPath);
        boolean isName = nameOrPath.matches("[\\w-]+") && !Files.isRegularFile(file);
        if (isName) {
            return BuiltInStudies.named(nameOrPath);
        }
        try {
            return new StudyFile(
                    nameOrPath, Yaml.decoded(file), Objects.requireNonNullElse(file.getParent(), Path.of("")));
        } catch (IOException e) {
            throw Failures.unreadable(file, e);
        }
    }

    /** Returns the name without folders and ending. */
    public String stem() {
        return String.valueOf(Path.of(name).getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Returns the study's title. */
    public String title() {
        return root().get("title").map(Yaml::text).orElse(stem());
    }

    /** Checks all of the study, and compiles its methods. A file that is not beside it is looked for in the data. */
    public Study read(Optional<Path> data) {
        Yaml.Fields root = root();
        List<Study.MethodEntry> methods = MethodReader.read(root.require("methods"), folder);
        List<Path> folders = Stream.concat(Stream.of(folder), data.stream()).toList();
        ProblemReader reader = new ProblemReader(root, methods, folders);
        List<Study.ProblemEntry> problems = reader.read();
        List<String> methodLabels =
                methods.stream().map(Study.MethodEntry::label).toList();
        List<String> problemLabels =
                problems.stream().map(Study.ProblemEntry::label).distinct().toList();
        List<Column> errors = root.items("errors").stream()
                .map(error -> Column.withKey(error.oneOf("error", ERRORS)))
                .distinct()
                .toList();
        return new Study(
                title(),
                root.items("notes").stream().map(Yaml::text).toList(),
                problems,
                methods,
                root.get("check-energy").map(Yaml::flag).orElse(false),
                root.get("published")
                        .map(all -> published(all, problemLabels, methodLabels))
                        .orElse(List.of()),
                root.get("baseline")
                        .map(label -> label.oneOf("method label", methodLabels))
                        .orElse(methodLabels.get(0)),
                errors.isEmpty() ? List.of(defaultError(problems)) : errors,
                reader.warnings(),
                root.get("tune-ratio")
                        .map(trials -> (int) trials.integer(2, MOST_TRIALS))
                        .orElse(0),
                root.get("timed").map(Yaml::flag).orElse(true));
    }

    private Yaml.Fields root() {
        return Yaml.parse(name, text).fields(KEYS);
    }

    private static Column defaultError(List<Study.ProblemEntry> problems) {
        boolean stopsOnObjective =
                problems.stream().allMatch(problem -> problem.rule().uses(Criterion.OBJECTIVE_ERROR));
        return stopsOnObjective ? Column.OBJECTIVE_ERROR : Column.RESIDUAL;
    }

    private static List<Published> published(Yaml yaml, List<String> problems, List<String> methods) {
        Yaml.Fields fields = yaml.fields(List.of("source", "figures"));
        String source = fields.require("source").text();
        List<Published> all = new ArrayList<>();
        fields.require("figures")
                .pairs()
                .forEach((problem, row) -> row.pairs().forEach((method, cell) -> {
                    Yaml.Fields figures = cell.fields(List.of("iterations", "backtracks", "seconds"));
                    all.add(new Published(
                            source,
                            problem.oneOf("problem label", problems),
                            method.oneOf("method label", methods),
                            figures.get("iterations")
                                    .map(count -> count.integer(0, Long.MAX_VALUE))
                                    .orElse(null),
                            figures.get("backtracks")
                                    .map(count -> count.integer(0, Long.MAX_VALUE))
                                    .orElse(null),
                            figures.get("seconds")
                                    .map(time -> time.positive(Double.POSITIVE_INFINITY))
                                    .orElse(null)));
                }));
        return all;
    }
}
