package org.npdal.internal.tune;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Probe;
import org.npdal.internal.console.ProgressLine;
import org.npdal.internal.memory.MemoryShare;
import org.npdal.internal.tune.Tuning.Comparison;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.method.Parameters;
import org.npdal.method.Setting;
import org.npdal.problem.Problem;
import org.npdal.solver.Observer;

/** One search from start to end: opens the problems, searches, and measures the result on those held out. */
public final class Tuner implements AutoCloseable {
    private final Options options;
    private final Function<String, Instance> opener;
    private final ProgressLine line;
    private final Runner runner;
    private final List<Instance> instances = new ArrayList<>();
    private final List<MemoryShare> shares = new ArrayList<>();
    private final Map<String, String> nameOfFingerprint = new HashMap<>();
    private String stage = "running the starting parameters";

    /**
     * The limits of a search.
     *
     * @param budget how many settings may be run
     * @param seconds after how long no further setting is run
     * @param seed of the search's random numbers
     * @param tolerance the residual that a run must reach
     * @param mostPasses where any run is cut off
     */
    public record Options(int budget, double seconds, long seed, double tolerance, double mostPasses) {}

    /** Takes what opens a spec or file, and an observer of every run, which may interrupt the search. */
    public Tuner(Options options, Function<String, Instance> opener, ProgressLine line, Observer watcher) {
        this.options = options;
        this.opener = opener;
        this.line = line;
        runner = new Runner(options.tolerance(), options.mostPasses(), progress -> {
            watcher.observe(progress);
            line.update(() -> stage);
        });
    }

    /** Searches the method's parameters, but for those that the settings hold. */
    public Tuning tune(Method defaults, Map<String, String> held, Split split) {
        Method start = defaults.with(held);
        Set<String> keys = freeKeys(start, held);
        if (!start.outsideTheorem().isEmpty()) {
            throw new IllegalArgumentException("tune searches inside the theorem, and cannot start outside it: "
                    + String.join("; ", start.outsideTheorem()));
        }
        Map<String, Problem> tunedOn = open(split.tunedOn(), start);
        Map<String, Problem> heldOut = open(split.heldOut(), start);
        Candidates candidates;
        try {
            candidates = new Candidates(start, List.copyOf(tunedOn.values()), runner, line::notice);
        } catch (Runner.Interrupted e) {
            return new Tuning(start, start, 0, 0, true, List.of(), List.of());
        }
        List<String> names = List.copyOf(tunedOn.keySet());
        if (!candidates.start().outcomes().stream().allMatch(Outcome::converged)) {
            line.notice("warning: the starting parameters do not solve every problem, which makes the search slow."
                    + " A looser --tol helps");
        }
        List<Comparison> unseen = new ArrayList<>();
        boolean interrupted = false;
        try {
            long began = System.nanoTime();
            new Search(candidates, keys, options.seed(), () -> spent(candidates, names, began)).run();
            heldOut.forEach((name, problem) ->
                    unseen.add(compare(name, problem, start, candidates.best().method())));
        } catch (Runner.Interrupted e) {
            interrupted = true;
        }
        return new Tuning(
                start,
                candidates.best().method(),
                candidates.runs(),
                candidates.inadmissible(),
                interrupted,
                comparisons(candidates, names),
                unseen);
    }

    @Override
    public void close() {
        instances.forEach(Instance::close);
        shares.forEach(MemoryShare::close);
    }

    private static Set<String> freeKeys(Method start, Map<String, String> held) {
        Set<String> fixed = new HashSet<>(held.keySet());
        held.forEach((key, value) -> {
            if (folded(key).equals("preset")) {
                fixed.addAll(start.presets().getOrDefault(value, Map.of()).keySet());
            }
        });
        Set<String> keys = Parameters.values(start).keySet();
        Set<String> free = Parameters.of(start).stream()
                .filter(Search::canMove)
                .map(Setting::key)
                .filter(key -> fixed.stream()
                        .noneMatch(given -> keys.contains(given)
                                ? given.equals(key)
                                : folded(given).equals(folded(key))))
                .collect(Collectors.toSet());
        if (free.isEmpty()) {
            throw new IllegalArgumentException(
                    start.name() + " has no parameter to tune" + (held.isEmpty() ? "" : " that --set does not hold"));
        }
        return free;
    }

    /** A key that is not spelt exactly ignores case, hyphens and underscores. */
    private static String folded(String key) {
        return key.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
    }

    /** Opens all before the search, so that a bad file loses no work. The same data count once, whatever their name. */
    private Map<String, Problem> open(List<String> names, Method method) {
        Map<String, Problem> problems = new LinkedHashMap<>();
        for (String name : names) {
            Instance instance = hold(name);
            Problem problem = instance.problem();
            Methods.mismatch(method, problem).ifPresent(reason -> {
                throw new IllegalArgumentException(name + ": " + reason);
            });
            String twin = nameOfFingerprint.putIfAbsent(
                    Probe.isNeededFor(name) ? Probe.of(instance) : instance.fingerprint(), name);
            if (twin == null) {
                problems.put(name, problem);
            } else {
                line.notice(name + " is left out: it is the same problem as " + twin + ", which is already in use");
            }
        }
        return problems;
    }

    private Instance hold(String name) {
        shares.add(MemoryShare.open());
        try {
            instances.add(opener.apply(name));
        } catch (OutOfMemoryError full) {
            throw new IllegalArgumentException(
                    name + ": tune holds all its problems in memory, and " + instances.size()
                            + " have filled it: lower --instances, give fewer problems, or raise -Xmx",
                    full);
        }
        return instances.get(instances.size() - 1);
    }

    private double spent(Candidates candidates, List<String> names, long began) {
        double share = Math.max(
                (double) candidates.runs() / options.budget(), (System.nanoTime() - began) / 1e9 / options.seconds());
        stage = String.format(
                Locale.ROOT,
                "%s %d settings run, best gain %.2f",
                ProgressLine.bar(Math.min(share, 1)),
                candidates.runs(),
                Tuning.gain(comparisons(candidates, names)).orElse(1));
        return share;
    }

    private Comparison compare(String name, Problem problem, Method start, Method best) {
        stage = "running held-out " + name;
        Outcome before = runner.run(start, problem, Double.POSITIVE_INFINITY);
        return new Comparison(
                name, before, best.equals(start) ? before : runner.run(best, problem, Double.POSITIVE_INFINITY));
    }

    private static List<Comparison> comparisons(Candidates candidates, List<String> names) {
        List<Comparison> comparisons = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            comparisons.add(new Comparison(
                    names.get(k),
                    candidates.start().outcomes().get(k),
                    candidates.best().outcomes().get(k)));
        }
        return comparisons;
    }
}
