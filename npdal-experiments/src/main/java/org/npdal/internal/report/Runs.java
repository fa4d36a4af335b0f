package org.npdal.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.store.StudyResults;
import org.npdal.internal.store.StudyResults.Lineup;

/** A study's runs, arranged by problem, method and instance. A skipped or void run is no attempt, but a crash is one. */
final class Runs {
    /** Follows the label of a method whose parameters are outside its theorem. */
    static final String OUTSIDE_MARK = "†";

    private final StudyResults study;
    private final List<String> problems;
    private final List<String> methods;
    private final List<Cost> costs;
    private final Set<String> outsideTheorem;
    private final Set<List<String>> misfits = new HashSet<>();
    private final Map<List<String>, List<StoredRun>> cells = new HashMap<>();
    private final Map<String, List<Instance>> instances = new HashMap<>();

    Runs(StudyResults study) {
        this.study = study;
        problems = union(
                study.problems(), study.runs().stream().map(run -> run.problem().label()));
        methods = union(
                study.methods(), study.runs().stream().map(run -> run.method().label()));
        costs = Cost.of(study.runs());
        outsideTheorem = study.runs().stream()
                .filter(run -> !run.method().outsideTheorem().isEmpty())
                .map(run -> run.method().label())
                .collect(Collectors.toSet());
        Map<List<String>, Instance> bySeed = new LinkedHashMap<>();
        for (StoredRun run : study.runs()) {
            if (run.outcome().misfit()) {
                misfits.add(List.of(run.problem().label(), run.method().label()));
            } else if (!isSkipped(run)) {
                String problem = run.problem().label();
                String method = run.method().label();
                cells.computeIfAbsent(List.of(problem, method), key -> new ArrayList<>())
                        .add(run);
                bySeed.computeIfAbsent(
                                List.of(problem, seed(run)), key -> new Instance(problem, seed(run), new HashMap<>()))
                        .byMethod()
                        .put(method, run);
            }
        }
        instances.putAll(bySeed.values().stream().collect(Collectors.groupingBy(Instance::problem)));
    }

    static boolean isSkipped(StoredRun run) {
        return List.of(StoredRun.Outcome.SKIPPED, StoredRun.Outcome.VOID)
                .contains(run.outcome().status());
    }

    /** Returns the seed in digits, or an empty string if there is none. */
    static String seed(StoredRun run) {
        Long seed = run.problem().seed();
        return seed == null ? "" : seed.toString();
    }

    /** Returns the runs at the methods' own step ratios, or the tuned ones under the same labels. */
    Runs variant(boolean tuned) {
        if (study.lineup().ratioTrials() == 0) {
            return this;
        }
        Map<String, String> labels = new LinkedHashMap<>();
        for (String method : methods) {
            if (methods.contains(method + Lineup.TUNED)) {
                labels.put(tuned ? method + Lineup.TUNED : method, method);
            }
        }
        List<StoredRun> chosen = new ArrayList<>();
        for (StoredRun run : study.runs()) {
            String label = labels.get(run.method().label());
            if (label != null) {
                chosen.add(run.labelled(run.problem().label(), run.problem().seed(), label));
            }
        }
        return new Runs(new StudyResults(
                study.title(),
                study.notes(),
                List.copyOf(labels.values()),
                study.problems(),
                chosen,
                study.published(),
                study.baseline(),
                study.errors(),
                study.warnings(),
                study.lineup()));
    }

    /** Returns whether the method was left out of the problem because it does not apply. */
    boolean misfit(String problem, String method) {
        return misfits.contains(List.of(problem, method));
    }

    StudyResults study() {
        return study;
    }

    List<String> problems() {
        return problems;
    }

    List<String> methods() {
        return methods;
    }

    List<Cost> costs() {
        return costs;
    }

    /** Returns every run, skips included, in the order of the tables. */
    List<StoredRun> all() {
        return study.runs().stream()
                .sorted(Comparator.comparingInt((StoredRun run) ->
                                problems.indexOf(run.problem().label()))
                        .thenComparingInt(run -> methods.indexOf(run.method().label())))
                .toList();
    }

    /** Returns a method's attempts at a problem, one for each seed. */
    List<StoredRun> of(String problem, String method) {
        return cells.getOrDefault(List.of(problem, method), List.of());
    }

    /** Returns all attempts at a problem. */
    List<StoredRun> of(String problem) {
        return methods.stream().flatMap(method -> of(problem, method).stream()).toList();
    }

    /** Returns the methods that attempted a problem. */
    List<String> methodsOn(String problem) {
        return methods.stream().filter(method -> !of(problem, method).isEmpty()).toList();
    }

    List<Instance> instances(String problem) {
        return instances.getOrDefault(problem, List.of());
    }

    List<Instance> instances() {
        return problems.stream().flatMap(problem -> instances(problem).stream()).toList();
    }

    /** Returns a method's label as tables and legends show it. */
    String marked(String method) {
        return outsideTheorem.contains(method) ? method + OUTSIDE_MARK : method;
    }

    /** Returns the sentence that explains the mark, after a space, if some method has it. */
    String markNote() {
        return outsideTheorem.isEmpty() ? "" : " " + OUTSIDE_MARK + " marks parameters outside the method's theorem.";
    }

    private static List<String> union(List<String> named, Stream<String> seen) {
        return Stream.concat(named.stream(), seen).distinct().toList();
    }

    /** One problem with one seed, and the attempts at it. */
    record Instance(String problem, String seed, Map<String, StoredRun> byMethod) {
        /** Returns the attempts of those of the methods that made one, in their order. */
        List<StoredRun> runs(List<String> methods) {
            return methods.stream()
                    .flatMap(method -> Stream.ofNullable(byMethod.get(method)))
                    .toList();
        }
    }
}
