package org.npdal.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.Reference;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.store.StudyResults;

/**
 * What a reader must know before reading a number.
 *
 * @param facts how the runs ended, and what the energy checks found
 * @param warnings what went wrong, and what may not be compared
 */
record Findings(List<String> facts, List<String> warnings) {
    static Findings of(Runs runs) {
        Findings findings = new Findings(new ArrayList<>(), new ArrayList<>());
        findings.addOptima(runs);
        findings.warnings.addAll(runs.study().warnings());
        findings.addEndings(runs);
        findings.addEnergy(runs);
        findings.addFairness(runs);
        findings.addTuning(runs);
        return findings;
    }

    static boolean isViolated(StoredRun run) {
        StoredRun.Energy energy = run.energy();
        return energy != null && energy.violations() > 0;
    }

    private void addOptima(Runs runs) {
        Set<String> lines = new LinkedHashSet<>();
        for (StoredRun run : runs.study().runs()) {
            Reference reference = run.reference();
            if (reference != null && !reference.objection().isEmpty()) {
                String instance =
                        run.problem().label() + (Runs.seed(run).isEmpty() ? "" : ", seed " + Runs.seed(run) + ",");
                lines.add(
                        reference.voided()
                                ? "The optimum of " + instance + " is VOID, and nothing measured against it is shown: "
                                        + reference.objection() + ". Check the problem's measure."
                                : "The first optimum of " + instance + " was VOID: " + reference.objection()
                                        + ". The runs were made again with " + reference.optimum()
                                        + ". Check the problem's measure.");
            }
        }
        warnings.addAll(lines);
    }

    private void addEndings(Runs runs) {
        List<StoredRun> all = runs.study().runs();
        Map<String, Long> endings = all.stream()
                .collect(Collectors.groupingBy(run -> run.outcome().status(), TreeMap::new, Collectors.counting()));
        facts.add(
                all.isEmpty()
                        ? "There are no runs."
                        : endings.entrySet().stream()
                                .map(entry -> entry.getValue() + " "
                                        + entry.getKey().replaceAll("(.+)_limit", "at the $1 limit"))
                                .collect(Collectors.joining(", ", Text.count(all.size(), "run") + ": ", ".")));
        List<StoredRun> crashed = those(runs, run -> run.outcome().status().equals(StoredRun.Outcome.CRASHED));
        if (!crashed.isEmpty()) {
            warnings.add(Text.count(crashed.size(), "run") + " crashed (" + methods(crashed)
                    + "). A crash counts as a failure to converge. The first: "
                    + crashed.get(0).outcome().message());
        }
        List<String> untried = runs.problems().stream()
                .filter(problem -> runs.instances(problem).isEmpty())
                .toList();
        if (!untried.isEmpty()) {
            warnings.add("No method ran on " + Text.some(untried) + ".");
        }
    }

    private void addEnergy(Runs runs) {
        List<StoredRun.Energy> checked = runs.study().runs().stream()
                .map(StoredRun::energy)
                .filter(Objects::nonNull)
                .filter(energy -> energy.steps() > 0)
                .toList();
        List<StoredRun> violated = those(runs, Findings::isViolated);
        if (!checked.isEmpty()) {
            facts.add(Text.count(
                            checked.stream().mapToLong(StoredRun.Energy::steps).sum(), "step") + " of "
                    + Text.count(checked.size(), "run") + " checked against the theorem: "
                    + Text.count(
                            checked.stream()
                                    .mapToLong(StoredRun.Energy::violations)
                                    .sum(),
                            "violation") + ".");
        }
        if (!violated.isEmpty()) {
            warnings.add("A theorem's inequality failed in " + Text.count(violated.size(), "run") + " ("
                    + methods(violated) + ").");
        }
        List<StoredRun> outside =
                those(runs, run -> !run.method().outsideTheorem().isEmpty());
        if (!outside.isEmpty()) {
            facts.add(Runs.OUTSIDE_MARK + " marks parameters outside the method's theorem: " + methods(outside) + ".");
        }
    }

    private void addFairness(Runs runs) {
        List<StoredRun> shared =
                those(runs, run -> run.outcome().ran() && !run.outcome().timedAlone());
        if (!shared.isEmpty() && runs.study().lineup().timed()) {
            warnings.add(
                    Text.count(shared.size(), "run") + " shared cores with other runs, so their seconds do not compare"
                            + " and are left out of the tables and figures. Iterations and passes are not affected.");
        }
        List<Cost> times = runs.costs().stream().filter(Cost::isTime).toList();
        if (times.size() > 1) {
            warnings.add(times.stream()
                    .map(time -> time.title() + " are from " + time.hardware())
                    .collect(Collectors.joining("; ", "Timings from different hardware are kept apart: ", ".")));
        }
        List<String> mixedRules = mixed(runs, StoredRun::stoppingRule);
        if (!mixedRules.isEmpty()) {
            warnings.add("The methods stop by different rules on " + Text.some(mixedRules)
                    + ", so their work there is not for the same accuracy.");
        }
        List<String> mixedData = mixed(runs, run -> run.problem().fingerprint());
        if (!mixedData.isEmpty()) {
            warnings.add("The methods met different data under one name on " + Text.some(mixedData)
                    + ", so their runs there do not compare.");
        }
        List<String> mixedSoftware = mixed(
                runs,
                run -> List.of(
                        run.platform().backend(),
                        run.platform().threads(),
                        run.platform().java(),
                        run.platform().npdal()));
        if (!times.isEmpty() && !mixedSoftware.isEmpty()) {
            warnings.add("The methods ran with different back ends, threads or versions on " + Text.some(mixedSoftware)
                    + ", which affects their seconds.");
        }
    }

    private void addTuning(Runs runs) {
        StudyResults.Lineup lineup = runs.study().lineup();
        List<StoredRun> untuned = those(
                runs.variant(false),
                run -> run.trace().has(Column.BETA)
                        && !run.method().parameters().containsKey("beta")
                        && !lineup.unranked().contains(run.method().label()));
        if (lineup.ratioTrials() > 0 && !untuned.isEmpty()) {
            warnings.add("Not tuned, for want of a parameter named beta: " + methods(untuned) + ".");
        }
    }

    /** Returns the problems with an instance whose runs differ in some respect. */
    private static List<String> mixed(Runs runs, Function<StoredRun, Object> respect) {
        return runs.instances().stream()
                .filter(instance -> instance.byMethod().values().stream()
                                .filter(run -> run.outcome().ran())
                                .map(respect)
                                .distinct()
                                .count()
                        > 1)
                .map(Runs.Instance::problem)
                .toList();
    }

    private static List<StoredRun> those(Runs runs, Predicate<StoredRun> condition) {
        return runs.study().runs().stream().filter(condition).toList();
    }

    private static String methods(List<StoredRun> runs) {
        return Text.some(runs.stream().map(run -> run.method().label()).toList());
    }
}
