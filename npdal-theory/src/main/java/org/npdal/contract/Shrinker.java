package org.npdal.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;

/** Makes a counter-example small enough to follow by hand: fewest variables, then earliest step, then round numbers. */
final class Shrinker {
    private static final int ROUNDS = 4;

    /** A cut often loses the violation by a little, so this many random neighbours of it are tried too. */
    private static final int NEIGHBOURS = 60;

    private static final int TRIES_FOR_AN_EARLIER_STEP = 200;

    /** A smaller problem may need a few more steps to fail. */
    private static final int SPARE_STEPS = 10;

    private final Knobs knobs;
    private final Random random;

    Shrinker(Knobs knobs, Random random) {
        this.knobs = knobs;
        this.random = random;
    }

    /** Returns the finding of the first trial that has one, simplified. */
    Optional<Finding> firstOf(List<Trial> trials, Function<Trial, Optional<Finding>> test) {
        return trials.stream()
                .flatMap(trial -> test.apply(trial).stream())
                .findFirst()
                .map(finding -> simplify(finding, test));
    }

    /** Shrinks a finding whose test is cheap, and ends its trial at the step that fails. */
    Finding shrink(Finding finding, Function<Trial, Optional<Finding>> test) {
        Progress progress = new Progress(finding, test);
        boolean changed = true;
        while (changed) {
            changed = progress.cutWithNeighbours(Cuts.ofVariables(progress.trial()));
        }
        progress.cutWithNeighbours(List.of(progress.trial().with(knobs.given())));
        progress.cutTerms();
        for (int i = 0; i < TRIES_FOR_AN_EARLIER_STEP && progress.trial().steps() > 1; i++) {
            Trial earlier = progress.trial().withSteps(progress.trial().steps() - 1);
            // A cautious first step takes many steps to grow to where a linesearch acts.
            earlier = i % 2 == 0 ? earlier : earlier.with(knobs.otherFirstStep(earlier.method()));
            progress.accept(Edits.nudge(earlier, 2 * random.nextDouble(), random));
        }
        return simplify(progress.best, test);
    }

    /** Drops and rounds whatever the finding can do without. */
    Finding simplify(Finding finding, Function<Trial, Optional<Finding>> test) {
        Progress progress = new Progress(finding, test);
        boolean changed = true;
        for (int round = 0; round < ROUNDS && changed; round++) {
            changed = progress.repeat(Cuts::ofVariables);
            changed |= progress.cutTerms();
            changed |= progress.repeat(trial ->
                    knobs.simpler(trial.method()).stream().map(trial::with).toList());
            changed |= progress.roundNumbers();
        }
        return progress.best;
    }

    private final class Progress {
        private final Function<Trial, Optional<Finding>> test;
        private Finding best;

        Progress(Finding finding, Function<Trial, Optional<Finding>> test) {
            this.best = finding;
            this.test = test;
        }

        Trial trial() {
            return best.trial();
        }

        boolean accept(Trial candidate) {
            if (!candidate.method().fits(candidate.planted().problem())) {
                return false;
            }
            Optional<Finding> finding = test.apply(candidate).filter(found -> found.kind() == best.kind());
            best = finding.orElse(best);
            return finding.isPresent();
        }

        boolean cutTerms() {
            return repeat(Cuts::ofTerms);
        }

        /** Takes the first candidate that still fails, until none does. */
        boolean repeat(Function<Trial, List<Trial>> candidates) {
            boolean changed = false;
            while (acceptAny(candidates.apply(trial()))) {
                changed = true;
            }
            return changed;
        }

        boolean cutWithNeighbours(List<Trial> cuts) {
            List<Trial> longer = cuts.stream()
                    .map(cut -> cut.withSteps(cut.steps() + SPARE_STEPS))
                    .toList();
            boolean changed = acceptAny(longer);
            for (int i = 0; i < NEIGHBOURS && !changed; i++) {
                changed = acceptAny(longer.stream()
                        .map(cut -> Edits.nudge(cut, 2 * random.nextDouble(), random))
                        .toList());
            }
            return changed;
        }

        boolean roundNumbers() {
            double[] before = Edits.numbers(trial());
            for (int i = 0; i < Edits.numbers(trial()).length; i++) {
                int index = i;
                acceptAny(Edits.rounder(Edits.numbers(trial())[i]).stream()
                        .map(value -> Edits.withNumber(trial(), index, value))
                        .toList());
            }
            return !Arrays.equals(before, Edits.numbers(trial()));
        }

        private boolean acceptAny(List<Trial> candidates) {
            for (Trial candidate : candidates) {
                if (accept(candidate)) {
                    return true;
                }
            }
            return false;
        }
    }
}
