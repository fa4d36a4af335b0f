package org.npdal.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.npdal.internal.store.Platform;
import org.npdal.internal.store.StoredRun;

/** The tables of what was run, how and where, and of the runs that did not converge. */
final class SetupTables {
    private SetupTables() {}

    static List<Table> of(Runs runs) {
        return List.of(methods(runs), problems(runs), platforms(runs));
    }

    /** Returns the skips, crashes and other endings short of the stopping rule, with like ones on one row. */
    static Table unfinished(Runs runs) {
        Table table =
                new Table("unfinished", "Runs that did not converge", "").words("Method", "Status", "Seeds", "Reason");
        Stream<StoredRun> unfinished = runs.all().stream()
                .filter(run -> !run.outcome().converged() && !run.outcome().misfit());
        Function<StoredRun, List<String>> ending = run -> List.of(
                run.problem().label(),
                run.method().label(),
                run.outcome().status(),
                run.outcome().message());
        grouped(unfinished, ending)
                .forEach((key, alike) -> table.add(
                        key.get(0),
                        Table.row(
                                runs.marked(key.get(1)),
                                key.get(2).replace('_', ' '),
                                listed(alike, Runs::seed),
                                key.get(3))));
        return table;
    }

    /** Returns the methods that do not apply to each problem, by what they lack. */
    static Table misfits(Runs runs) {
        Table table = new Table("misfits", "Methods that do not fit", "").words("Methods", "Reason");
        Function<StoredRun, List<String>> reason = run -> List.of(
                run.problem().label(),
                run.outcome().message().replaceFirst("^\\S+ ", "").replaceFirst("\\. Methods that fit.*", ""));
        grouped(runs.all().stream().filter(run -> run.outcome().misfit()), reason)
                .forEach((key, alike) -> table.add(
                        key.get(0), Table.row(listed(alike, run -> run.method().label()), key.get(1))));
        return table;
    }

    static Table rules(Runs runs) {
        Table table = new Table("rules", "Stopping rule", "").words("Rule", "Methods", "Problems");
        Map<String, List<StoredRun>> rules = grouped(attempts(runs), StoredRun::stoppingRule);
        rules.forEach((rule, users) -> table.add(
                "",
                Table.row(
                        rule,
                        rules.size() == 1
                                ? "all"
                                : listed(users, run -> run.method().label()),
                        rules.size() == 1
                                ? "all"
                                : listed(users, run -> run.problem().label()))));
        return table;
    }

    private static Table methods(Runs runs) {
        Table table = new Table("methods", "Methods", "").words("Label", "Method", "Parameters", "Outside the theorem");
        List<StoredRun.MethodInfo> used =
                attempts(runs).map(StoredRun::method).distinct().toList();
        for (String label : runs.methods()) {
            used.stream()
                    .filter(method -> method.label().equals(label))
                    .forEach(method -> table.add(
                            "",
                            Table.row(
                                    runs.marked(label),
                                    method.name(),
                                    parameters(method),
                                    String.join("; ", method.outsideTheorem()))));
        }
        return table;
    }

    /** Returns the parameters as {@code key=value} words. */
    static String parameters(StoredRun.MethodInfo method) {
        return method.parameters().entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
    }

    private static Table problems(Runs runs) {
        Table table = new Table(
                        "problems", "Problems", "Each instance's optimum, certificate and fingerprint are in runs.csv.")
                .words("Problem", "Seeds", "First instance", "Its reference optimum");
        grouped(attempts(runs), run -> run.problem().label()).forEach((problem, attempts) -> {
            StoredRun first = attempts.get(0);
            String optimum = Stream.ofNullable(first.reference())
                    .map(reference -> reference.optimum() + " (" + reference.certificate() + ")")
                    .collect(Collectors.joining());
            table.add(
                    "",
                    Table.row(
                            problem,
                            listed(attempts, Runs::seed),
                            first.problem().description(),
                            optimum));
        });
        return table;
    }

    private static Table platforms(Runs runs) {
        Table table = new Table("platforms", "Hardware and versions", "")
                .words("Hardware", "System", "Java", "NPDAL", "Back end")
                .numbers("Threads", "Runs");
        Map<Platform, List<StoredRun>> platforms = grouped(attempts(runs), StoredRun::platform);
        platforms.forEach((platform, made) -> table.add(
                "",
                Table.row(
                        platform.hardware(),
                        platform.system(),
                        platform.java(),
                        platform.npdal(),
                        platform.backend(),
                        Integer.toString(platform.threads()),
                        Integer.toString(made.size()))));
        return table;
    }

    private static Stream<StoredRun> attempts(Runs runs) {
        return runs.all().stream().filter(run -> !Runs.isSkipped(run));
    }

    private static <K> Map<K, List<StoredRun>> grouped(Stream<StoredRun> runs, Function<StoredRun, K> key) {
        return runs.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static String listed(List<StoredRun> runs, Function<StoredRun, String> part) {
        return runs.stream().map(part).distinct().collect(Collectors.joining(", "));
    }
}
