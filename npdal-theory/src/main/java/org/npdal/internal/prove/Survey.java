package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Calls.Constants;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.trace.Claim;
import org.npdal.internal.trace.Obligation;
import org.npdal.internal.trace.Transcript;

/** Goes through the claims of some traces. It proves some, and finds which of the others merely repeat those. */
final class Survey {
    private final Reach reach;
    private final Arguer arguer;
    private final Predicate<String> enforced;
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private final List<Proved> proofs = new ArrayList<>();
    private final Map<Group, List<Step>> open = new LinkedHashMap<>();
    private int claims;
    private int covered;

    Survey(Reach reach, Arguer arguer, Predicate<String> enforced) {
        this.enforced = enforced;
        this.reach = reach;
        this.arguer = arguer;
    }

    /** Takes in more runs. It throws {@link Unproved} at the first chosen step that has no proof. */
    void add(List<Run> runs, int most) {
        open.clear();
        for (Run run : runs) {
            int last = 0;
            for (Claim claim : run.transcript.descents()) {
                int fresh = Math.max(1, claim.step() - last);
                last = claim.step();
                if (claim.step() > run.after) {
                    Obligation obligation = obligation(run, claim);
                    Step step = new Step(run, claim, fresh, Shape.of(obligation));
                    Group group = groups.computeIfAbsent(step.shape.pattern(), pattern -> new Group());
                    claims++;
                    if (group.covers(step, () -> obligation)) {
                        covered++;
                    } else {
                        open.computeIfAbsent(group, key -> new ArrayList<>()).add(step);
                    }
                }
            }
        }
        open.forEach((group, steps) -> settle(group, steps, most));
    }

    /** Proves the earliest of the steps that were left, while there are fewer proofs than this. */
    void fill(int most) {
        List<Map.Entry<Group, Step>> left = new ArrayList<>();
        open.forEach((group, steps) -> steps.forEach(step -> left.add(Map.entry(group, step))));
        left.sort(Comparator.comparingInt(entry -> entry.getValue().claim.step()));
        left.forEach(entry -> cover(entry.getKey(), entry.getValue(), proofs.size() < most));
        open.clear();
    }

    /** Refuses a proof that assumes what is false at its own step. */
    void requireConditions() {
        groups.values().forEach(group -> group.models.forEach(model -> model.obligation.requireConditions()));
    }

    List<Proved> proofs() {
        return proofs;
    }

    int claims() {
        return claims;
    }

    int covered() {
        return covered;
    }

    private void settle(Group group, List<Step> steps, int most) {
        steps.sort(Comparator.comparingInt(step -> step.claim.step()));
        Set<Step> picks = new LinkedHashSet<>();
        group.sampler
                .choose(steps.stream().map(step -> step.shape.numbers()).toList(), most)
                .forEach(position -> picks.add(steps.get(position)));
        // A lasting change need not be an outlier, nor show in the calls if it is the theorem's.
        picks.add(steps.get(steps.size() - 1));
        picks.forEach(step -> cover(group, step, true));
        steps.removeAll(picks);
        steps.removeIf(step -> cover(group, step, false));
        // What is left is either the continuum of a linesearch, or a few more shapes of a fixed step.
        for (int count = 0; count < most && !steps.isEmpty(); count++) {
            Step next = steps.stream().filter(group::resembles).findFirst().orElse(steps.get(0));
            if (steps.size() > most - count
                    && steps.stream().filter(next::isLike).count() < 2
                    && !group.resembles(next)) {
                return;
            }
            steps.remove(next);
            cover(group, next, true);
            steps.removeIf(step -> step.isLike(next) && cover(group, step, false));
        }
    }

    private boolean cover(Group group, Step step, boolean byProof) {
        if (!group.covers(step, () -> obligation(step.run, step.claim))) {
            if (!byProof) {
                return false;
            }
            Obligation obligation = obligation(step.run, step.claim);
            Goal.of(obligation.statement(), step.fresh, enforced).forEach(goal -> prove(step, obligation, goal));
            group.models.add(new Model(step, obligation));
        }
        covered++;
        return true;
    }

    /** A proof that needs no constant covers more problems, so that is tried first. */
    private void prove(Step step, Obligation obligation, Goal goal) {
        Statement statement = goal.statement();
        int condition = goal.condition();
        Place place = new Place(
                obligation.trace().specimen(), step.run.skipped, step.claim.about(), step.claim.index(), condition);
        Statement plain = statement.with(Constants.NONE);
        List<Statement> versions = plain.equals(statement) ? List.of(plain) : List.of(plain, statement);
        for (boolean searches : List.of(false, true)) {
            for (int v = 0; v < versions.size(); v++) {
                Statement version = versions.get(v);
                String pattern = step.shape.pattern() + " " + condition + " " + v;
                Optional<Argument> argument =
                        searches ? arguer.search(pattern, version) : arguer.recall(place, pattern, version);
                if (argument.isPresent() && Checker.accepts(version, argument.get())) {
                    proofs.add(new Proved(
                            place, goal.name(), Proved.Circumstances.of(obligation), version, argument.get()));
                    return;
                }
            }
        }
        throw new Unproved(place, goal);
    }

    private Obligation obligation(Run run, Claim claim) {
        return new Obligation(run.transcript, claim, Math.max(0, claim.step() + 1 - reach.steps), reach.generous);
    }

    /**
     * How much a proof may draw on.
     *
     * @param steps how many steps
     * @param generous whether on slopes that nobody computed
     */
    record Reach(int steps, boolean generous) {}

    /**
     * A traced run.
     *
     * @param skipped whether its step counter was put forward
     * @param after the step up to which its claims are known from another run
     */
    record Run(Transcript transcript, boolean skipped, int after) {}

    private record Step(Run run, Claim claim, int fresh, Shape shape) {
        boolean isLike(Step other) {
            return fresh == other.fresh && shape.isSameAs(other.shape);
        }
    }

    private record Model(Step step, Obligation obligation) {}

    /** The steps of one pattern. */
    private static final class Group {
        private final Sampler sampler = new Sampler();
        private final List<Model> models = new ArrayList<>();

        boolean resembles(Step step) {
            return models.stream().anyMatch(model -> model.step.isLike(step));
        }

        boolean covers(Step step, Supplier<Obligation> obligation) {
            return models.stream()
                    .anyMatch(
                            model -> model.step.isLike(step) && obligation.get().repeats(model.obligation));
        }
    }
}
