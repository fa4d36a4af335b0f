package org.npdal.contract;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.npdal.method.Method;
import org.npdal.method.Parameters;

/**
 * What every method must do, on every kind of problem that it fits. In a test: {@code Contract.of(new
 * MyMethod()).assertHolds()}.
 *
 * <ul>
 *   <li>It is deterministic, leaves its inputs untouched, and stays in the domains if it says so.
 *   <li>Saving and restoring the state that it declares does not change a run.
 *   <li>The inequalities of its theorem survive a search over tiny planted problems, starts, anchors and parameters.
 *   <li>It converges on planted problems, degenerate ones included.
 * </ul>
 *
 * <p>A theorem may hold and say nothing. That is no counter-example: see {@link Verdict#impliesNothing}.
 *
 * <p>The same seed and budget give the same verdict. Immutable: each setter returns a new contract.
 */
public final class Contract {
    /** The budget unless one is set: a few seconds of one core. */
    public static final long DEFAULT_BUDGET = 80_000;

    private final Method method;
    private final Set<String> held;
    private final long seed;
    private final long budget;

    private Contract(Method method, Set<String> held, long seed, long budget) {
        this.method = method;
        this.held = held;
        this.seed = seed;
        this.budget = budget;
    }

    /**
     * Returns the contract of a method. Half the search keeps its parameters. The other half takes as admissible
     * whatever lies in their declared ranges, is accepted by its constructor, and adds nothing to {@link
     * Method#outsideTheorem}.
     */
    public static Contract of(Method method) {
        Parameters.requireInRange(method);
        return new Contract(method, Set.of(), 1, DEFAULT_BUDGET);
    }

    /** Sets parameters, or a preset, and holds them throughout the search. */
    public Contract set(Map<String, ?> settings) {
        Method changed = method.with(settings);
        Set<String> keys = new HashSet<>(held);
        settings.forEach((key, value) -> {
            keys.add(key);
            if (Knobs.folded(key).equals("preset")) {
                keys.addAll(method.presets()
                        .getOrDefault(value.toString(), Map.of())
                        .keySet());
            }
        });
        return new Contract(changed, keys, seed, budget);
    }

    /** Sets the seed of the search, which is 1 otherwise. */
    public Contract seed(long newSeed) {
        return new Contract(method, held, newSeed, budget);
    }

    /** Sets how many checked steps the search may take. The other parts of the contract always run in full. */
    public Contract budget(long steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("the budget must be at least 1 step, not " + steps);
        }
        return new Contract(method, held, seed, steps);
    }

    /**
     * Runs the contract. The method runs on a daemon thread, which is interrupted and abandoned if a step hangs.
     *
     * @throws IllegalArgumentException if the method fits no planted problem
     */
    public Verdict verify() {
        return verify(done -> {});
    }

    /** Runs the contract, and reports now and then, from its own thread, the share of the budget that is spent. */
    public Verdict verify(DoubleConsumer progress) {
        return verify(progress, false);
    }

    /**
     * Runs the search alone, and judges only the theorem's conditions, which a proof of its descent takes as given. An
     * exception, a hang, a NaN or an iterate outside the domain is still a finding.
     */
    public Verdict verifyConditions() {
        return verify(done -> {}, true);
    }

    /**
     * Returns {@link Verdict#impliesNothing} without a search. It is empty, too, if the theorem is absent, or fails in
     * the few runs that this takes.
     */
    public Optional<String> impliesNothing() {
        List<Family> families = families();
        Watchdog watchdog = new Watchdog();
        Implication implication = new Implication(method, new Examiner(watchdog, false));
        return watchdog.watch(() -> implication.run(families)).isPresent() ? Optional.empty() : implication.notice();
    }

    private List<Family> families() {
        List<Family> families = Family.fitting(method);
        if (families.isEmpty()) {
            throw new IllegalArgumentException(method.name()
                    + " fits none of the planted problems, so it cannot be verified. Check its runs on problems that"
                    + " it fits with --check-energy");
        }
        return families;
    }

    private Verdict verify(DoubleConsumer progress, boolean conditionsOnly) {
        List<Family> families = families();
        // Random's first draws barely differ between neighbouring seeds.
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Knobs knobs = new Knobs(method, held, random);
        Watchdog watchdog = new Watchdog();
        Slacks slacks = new Slacks();
        Shrinker shrinker = new Shrinker(knobs, random);
        Examiner examiner = new Examiner(watchdog, conditionsOnly);
        Search search = new Search(new Draws(families, knobs, random), knobs, examiner, slacks, random);
        Resumption resumption = new Resumption(watchdog);
        Implication implication = new Implication(method, examiner);
        Convergence convergence = new Convergence(watchdog);
        List<Trial> standard = new ArrayList<>();
        families.forEach(family -> standard.addAll(family.standardTrials(method)));

        Supplier<Optional<Finding>> hunt =
                () -> search.run(budget, progress).map(found -> shrinker.shrink(found, search::test));
        Supplier<Optional<Finding>> whole = () -> shrinker.firstOf(standard, new Manners(watchdog)::test)
                .or(hunt)
                .or(() -> convergence.run(standard, shrinker))
                .or(() -> shrinker.firstOf(
                        withVariants(standard),
                        trial -> resumption.test(trial).filter(found -> !search.isRefusal(found))))
                .or(() -> implication.run(families).map(found -> shrinker.shrink(found, search::test)));
        Optional<Finding> finding = watchdog.watch(conditionsOnly ? hunt::get : whole::get);
        List<String> notices = new ArrayList<>(notices(standard));
        List<String> notTried = new ArrayList<>(Family.notTried(method, families));
        if (conditionsOnly) {
            notTried.add(Verdict.ALL_BUT_CONDITIONS);
        } else if (finding.isEmpty()) {
            convergence.notice().ifPresent(notices::add);
            implication.notice().ifPresent(notices::add);
            Family.names(implication.silent(families))
                    .forEach(name -> notTried.add("the theorem on " + name + " problems, where it claims no descent"));
            if (!resumption.wasTried()) {
                notTried.add("saving and restoring, as the method declares no state");
            }
        }
        return new Verdict(
                method,
                seed,
                Family.names(families),
                List.copyOf(notices),
                knobs.keys(),
                search.runs(),
                search.steps(),
                convergence.solved(),
                slacks.claims(),
                finding,
                List.copyOf(notTried));
    }

    /** Runs the contract, and throws an {@link AssertionError} that shows the counter-example if there is one. */
    public void assertHolds() {
        Verdict verdict = verify();
        if (!verdict.passed()) {
            throw new AssertionError(verdict.describe());
        }
    }

    /** A part of the state may be used only under other parameters. */
    private List<Trial> withVariants(List<Trial> trials) {
        Knobs knobs = new Knobs(method, held, new Random(seed));
        Stream<Trial> variants = trials.stream()
                .map(trial -> trial.with(knobs.draw()))
                .filter(trial -> !trial.method().equals(method)
                        && trial.method().fits(trial.planted().problem()));
        return Stream.concat(trials.stream(), variants).toList();
    }

    private List<String> notices(List<Trial> trials) {
        List<String> common =
                new ArrayList<>(method.notices(trials.get(0).planted().problem()));
        trials.forEach(trial -> common.retainAll(method.notices(trial.planted().problem())));
        return List.copyOf(common);
    }
}
