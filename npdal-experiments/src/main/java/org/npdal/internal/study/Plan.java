package org.npdal.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.npdal.family.Families;
import org.npdal.family.Family;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Probe;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.datasets.LibsvmSets;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.Manifest;
import org.npdal.internal.store.StudyResults;
import org.npdal.internal.store.TraceRecorder;
import org.npdal.method.Names;
import org.npdal.solver.Solver;

/** Every run of a study, with its key. Planning reads and downloads files, and builds only the problems that are Java files. */
public final class Plan {
    /** Enough digits to tell what has changed. */
    private static final int BRIEF = 6;

    private final Study study;
    private final List<Manifest.Entry> entries = new ArrayList<>();
    private final List<Batch> batches = new ArrayList<>();
    private final Map<Batch, String> unavailable = new LinkedHashMap<>();
    private final Map<String, String> codeKeys = new HashMap<>();
    private final Map<MethodSource, String> parameterKeys = new HashMap<>();
    private final Map<String, String> problemCodes = new HashMap<>();
    private final String loopCode =
            Code.around(List.of(Solver.class, StoppingRule.class, Gauge.class, RatioSearch.class, TraceRecorder.class));
    private final Set<String> runKeys = new HashSet<>();

    /** Plans a study, and gets its named data sets. */
    public Plan(Study study, LibsvmSets sets, Batch.Machine machine) {
        this.study = study;
        for (Study.ProblemEntry problem : study.problems()) {
            if (study.methods().stream().noneMatch(method -> method.runsOn(problem))) {
                continue;
            }
            try {
                Optional<String> file = Study.ProblemEntry.namedSet(problem.text())
                        .map(name -> sets.find(name).toString());
                batches.add(batch(problem, ProblemSource.of(file.orElse(problem.text()), problem.options()), machine));
            } catch (LibsvmSets.Unavailable missing) {
                ProblemSource nameOnly = new ProblemSource(problem.text(), "", problem.options());
                unavailable.put(batch(problem, nameOnly, machine), String.valueOf(missing.getMessage()));
            }
        }
        if (entries.isEmpty()) {
            throw new IllegalArgumentException("the study runs none of these methods on any of its problems");
        }
    }

    /** Returns what the store keeps of the study. */
    public Manifest manifest() {
        Set<List<String>> planned = entries.stream()
                .map(entry -> List.of(entry.problem(), entry.method()))
                .collect(Collectors.toSet());
        Set<String> used = entries.stream().map(Manifest.Entry::method).collect(Collectors.toSet());
        List<String> methods = study.methods().stream()
                .flatMap(method -> Stream.of(method.label(), method.label() + StudyResults.Lineup.TUNED))
                .filter(used::contains)
                .toList();
        return new Manifest(
                study.title(),
                study.notes(),
                entries,
                study.published().stream()
                        .filter(figure -> planned.contains(List.of(figure.problem(), figure.method())))
                        .toList(),
                methods.contains(study.baseline()) ? study.baseline() : methods.get(0),
                methods,
                study.errors().stream().map(Column::key).toList(),
                study.warnings(),
                study.lineup());
    }

    List<Batch> batches() {
        return batches;
    }

    /** Returns the batches whose data cannot be had, with the reasons. */
    Map<Batch, String> unavailable() {
        return unavailable;
    }

    private Batch batch(Study.ProblemEntry problem, ProblemSource source, Batch.Machine machine) {
        List<Study.MethodEntry> methods = study.methods().stream()
                .filter(method -> method.runsOn(problem))
                .toList();
        String values = Probe.isNeededFor(source.text()) ? probe(problem, source, methods, machine) : "";
        String sourceKey = source.key();
        String problemCode = problemCodes.computeIfAbsent(
                source.isFile() ? "" : source.text().split(":", 2)[0].strip(), Plan::problemCode);
        List<Batch.Job> jobs = new ArrayList<>();
        for (Study.MethodEntry method : methods) {
            StoppingRule rule = method.rule(problem.rule());
            boolean wantsReference =
                    rule.uses(Criterion.OBJECTIVE_ERROR) || study.errors().contains(Column.OBJECTIVE_ERROR);
            MethodSource code = method.source();
            for (int trials : new TreeSet<>(List.of(0, study.ratioTrials()))) {
                // The names are shown to the user, as what has changed.
                Map<String, String> basis = new TreeMap<>(Map.of(
                        "the problem's spec or file", sourceKey,
                        "the problem's values", Keys.of(values),
                        "the code that builds problems", problemCode,
                        "the code of the loop", loopCode,
                        "the method's code", codeKeys.computeIfAbsent(code.text(), text -> code.codeKey()),
                        "the parameters", parameterKeys.computeIfAbsent(code, MethodSource::parametersKey),
                        "the rule or what is measured",
                                Keys.of(rule.words(), study.checkEnergy(), wantsReference, trials)));
                String key = Keys.of(basis);
                String label = trials == 0 ? method.label() : method.label() + StudyResults.Lineup.TUNED;
                basis.replaceAll((name, hash) -> hash.substring(0, BRIEF));
                entries.add(new Manifest.Entry(problem.label(), problem.seed(), label, key, basis));
                if (runKeys.add(key)) {
                    jobs.add(new Batch.Job(key, label, code, rule, study.checkEnergy(), wantsReference, trials));
                }
            }
        }
        return new Batch(problem.label(), problem.seed(), source, values, problem.position() == 0, jobs, null, machine);
    }

    /** Returns a key of the code behind a spec of this family, or behind a file, which any family may read. */
    private static String problemCode(String family) {
        List<Family> all = Families.all();
        List<Family> named =
                all.stream().filter(each -> Names.same(each.name(), family)).toList();
        List<Class<?>> roots = new ArrayList<>(List.of(Problems.class));
        (named.isEmpty() ? all : named).forEach(each -> roots.add(each.getClass()));
        return Code.around(roots);
    }

    /** Returns the problem's values, and refuses a rule that it cannot measure. */
    private static String probe(
            Study.ProblemEntry problem, ProblemSource source, List<Study.MethodEntry> methods, Batch.Machine machine) {
        String values;
        Gauge gauge;
        try (Instance instance =
                source.open(new Environment(machine.backend(), machine.threads(), line -> {}, (task, done) -> {}))) {
            values = Probe.of(instance);
            gauge = Gauge.of(instance.problem());
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            // Its runs will meet the same fault, and record it.
            return "unknown";
        }
        for (Study.MethodEntry method : methods) {
            gauge.refusal(method.rule(problem.rule())).ifPresent(reason -> {
                throw new IllegalArgumentException(problem.label() + ": " + reason);
            });
        }
        return values;
    }
}
