package org.npdal.contract;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.npdal.accelerate.Accelerator;
import org.npdal.method.Method;

/** Judges whether a theorem that holds says anything, from its claims along a few fixed runs of each kind. */
final class Implication {
    static final String NOTHING = "This theorem implies nothing, because ";

    private final Method method;
    private final Examiner examiner;
    private final Map<Family, List<Runs>> runs = new LinkedHashMap<>();

    private boolean obeyedByImpostors;

    /** An accelerator's own steps are heuristics, and its theorem is that of the method inside. */
    Implication(Method given, Examiner examiner) {
        Method plain = given;
        while (plain instanceof Accelerator accelerator) {
            plain = accelerator.inner();
        }
        method = plain;
        this.examiner = examiner;
    }

    /** Records the runs. One of them may break the theorem. */
    Optional<Finding> run(List<Family> families) {
        List<Trial> claiming = new ArrayList<>();
        for (Family family : families) {
            for (Trial trial : family.ledgerTrials(method)) {
                Runs pair = new Runs(new Ledger(), new Ledger());
                Trial resting = trial.with(trial.planted(), trial.planted().solution(), trial.anchor());
                Optional<Finding> finding =
                        examiner.examine(trial, pair.moving).or(() -> examiner.examine(resting, pair.resting));
                if (finding.isPresent()) {
                    runs.clear();
                    return finding;
                }
                if (method.theorem(trial.planted().problem()).isPresent()) {
                    runs.computeIfAbsent(family, key -> new ArrayList<>()).add(pair);
                }
                if (pair.moving.chains() > 0) {
                    claiming.add(trial);
                }
            }
        }
        obeyedByImpostors = claiming.stream().anyMatch(Impostor::escapes)
                && claiming.stream().allMatch(this::isObeyedByImpostor);
        return Optional.empty();
    }

    /** A theorem that falls silent on such a run has noticed it. */
    private boolean isObeyedByImpostor(Trial real) {
        Trial trial = Impostor.of(real);
        Ledger ledger = new Ledger();
        return examiner.passes(trial, ledger) && 2L * ledger.chain(0).size() > trial.steps();
    }

    /** Returns the sentence that says why the theorem implies nothing, if it does not. */
    Optional<String> notice() {
        return reason().map(reason -> NOTHING + reason + ".");
    }

    /** Returns the families on which a theorem that speaks of others claims no descent. */
    List<Family> silent(List<Family> families) {
        List<Family> silent = families.stream()
                .filter(family -> claiming(runs.getOrDefault(family, List.of())).isEmpty())
                .toList();
        return silent.size() == families.size() ? List.of() : silent;
    }

    private Optional<String> reason() {
        List<Runs> all = runs.values().stream().flatMap(List::stream).toList();
        List<Runs> claiming = claiming(all);
        if (all.isEmpty()) {
            return Optional.empty();
        }
        if (claiming.isEmpty()) {
            return Optional.of("it claims no descent in any of " + all.size()
                    + " runs: its hypotheses never hold, or it states only conditions");
        }
        if (runs.values().stream().allMatch(family -> 2 * claiming(family).size() < family.size())) {
            return Optional.of("it claims a descent in only " + claiming.size() + " of " + all.size() + " runs");
        }
        // One chain that adds up is enough.
        int count =
                claiming.stream().mapToInt(pair -> pair.moving.chains()).max().orElseThrow();
        List<Optional<String>> flaws = IntStream.range(0, count)
                .mapToObj(index -> flaw(claiming, index))
                .toList();
        if (flaws.stream().allMatch(Optional::isPresent)) {
            return flaws.get(0);
        }
        return obeyedByImpostors
                ? Optional.of("all that it claims also holds of iterates that run away from the solution")
                : Optional.empty();
    }

    private static Optional<String> flaw(List<Runs> all, int index) {
        List<Chain> chains = all.stream()
                .map(pair -> new Chain(pair.moving, pair.resting, index))
                .toList();
        Optional<String> flaw =
                chains.stream().flatMap(chain -> chain.flaw().stream()).findFirst();
        if (flaw.isPresent()) {
            return flaw;
        }
        if (chains.stream().allMatch(Chain::isZero)) {
            return Optional.of("its energy, the weight of its gap and what it dissipates are all 0");
        }
        if (chains.stream().allMatch(Chain::ignoresIterates)) {
            return Optional.of("its terms do not depend on the iterates, and its gap has the weight 0");
        }
        return chains.stream().allMatch(Chain::isIdentity)
                ? Optional.of("its two sides never differ by more than rounding: it is an identity, or a huge term"
                        + " hides the others")
                : Optional.empty();
    }

    private static List<Runs> claiming(List<Runs> all) {
        return all.stream().filter(pair -> pair.moving.chains() > 0).toList();
    }

    /** Two runs on one problem: from afar, and from its solution. */
    private record Runs(Ledger moving, Ledger resting) {}
}
