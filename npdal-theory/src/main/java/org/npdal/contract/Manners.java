package org.npdal.contract;

import java.util.Arrays;
import java.util.Optional;
import org.npdal.method.Iteration;
import org.npdal.problem.Meter;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;

/** Tests that a method is deterministic and leaves its inputs alone. It steps the method itself: the solver copies. */
final class Manners {
    private static final int STEPS = 25;

    private final Watchdog watchdog;

    Manners(Watchdog watchdog) {
        this.watchdog = watchdog;
    }

    Optional<Finding> test(Trial trial) {
        return watchdog.guard(trial, () -> {
            try {
                // A method that writes into the problem must not spoil the trial for its replay.
                return compare(trial, Edits.mapNumbers(trial, number -> number));
            } catch (NumericalFailure judgedElsewhere) {
                return Optional.empty();
            }
        });
    }

    private Optional<Finding> compare(Trial trial, Trial copy) {
        Iteration alone = start(copy, copy.start());
        Point[] path = new Point[STEPS];
        for (int step = 0; step < STEPS; step++) {
            watchdog.completed(trial, step);
            alone.advance();
            path[step] = alone.point().copy();
        }
        if (!same(copy.start(), trial.start())) {
            return Optional.of(
                    new Finding(Finding.Kind.INPUTS, "The method wrote into the start it was given.", trial));
        }
        if (!copy.planted().fingerprint().equals(trial.planted().fingerprint())) {
            return Optional.of(new Finding(Finding.Kind.INPUTS, "The method wrote into the problem's data.", trial));
        }
        // A run from elsewhere steps in between, which shows state that runs share.
        Iteration again = start(copy, copy.start());
        Iteration other = start(copy, copy.planted().solution());
        for (int step = 0; step < STEPS; step++) {
            watchdog.completed(trial, step);
            other.advance();
            again.advance();
            if (!same(again.point(), path[step])) {
                String message = "Two runs from the same start differ at step " + (step + 1) + ": "
                        + Digits.of(path[step]) + ", then " + Digits.of(again.point())
                        + ". Look for an unseeded random number, the clock, or a field that runs share.";
                return Optional.of(new Finding(Finding.Kind.DETERMINISM, message, trial));
            }
        }
        return Optional.empty();
    }

    static Iteration start(Trial trial, Point start) {
        return trial.method().start(new Meter().watch(trial.planted().problem()), start);
    }

    private static boolean same(Point one, Point other) {
        return Arrays.equals(one.x(), other.x()) && Arrays.equals(one.y(), other.y());
    }
}
