package org.npdal.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.Snapshot;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;

/** Tests that a run goes on as before once its declared state is restored into a new iteration, as from a checkpoint. */
final class Resumption {
    private static final int[] SAVES = {1, 2, 5, 12, 40};

    /** Long enough to reach a restart test, which may be the first use of a part of the state. */
    private static final int STEPS = 250;

    private static final int STEPS_AFTER_EARLY_SAVE = 25;

    /** What {@code resume} recomputes may round differently. Such a difference can grow, so it is not followed far. */
    private static final int STEPS_AFTER_ROUNDING = 5;

    private static final double SAME = 1e-7;

    private final Watchdog watchdog;
    private volatile boolean tried;

    Resumption(Watchdog watchdog) {
        this.watchdog = watchdog;
    }

    /** Returns whether any iteration declared its state. One that does not cannot be saved. */
    boolean wasTried() {
        return tried;
    }

    Optional<Finding> test(Trial trial) {
        return watchdog.guard(trial, () -> {
            Iteration whole = Manners.start(trial, trial.start());
            if (!whole.declaresState()) {
                return Optional.empty();
            }
            tried = true;
            List<Shown> path = new ArrayList<>();
            List<Snapshot> saved = new ArrayList<>();
            try {
                for (int step = 0; step < STEPS; step++) {
                    if (saved.size() < SAVES.length && SAVES[saved.size()] == step) {
                        saved.add(Snapshot.of(whole::exchange));
                    }
                    watchdog.completed(trial, step);
                    whole.advance();
                    path.add(Shown.of(whole));
                }
            } catch (NumericalFailure judgedElsewhere) {
                // The steps before it can still be compared.
            }
            for (int i = 0; i < saved.size(); i++) {
                int end = i + 1 == SAVES.length ? STEPS : SAVES[i] + STEPS_AFTER_EARLY_SAVE;
                Optional<String> change =
                        change(trial, saved.get(i), SAVES[i], path.subList(0, Math.min(end, path.size())));
                if (change.isPresent()) {
                    String message = "Saving and restoring after step " + SAVES[i] + " changes the run: " + change.get()
                            + ". Declare in state(State) all that a step carries to the next, the start included if"
                            + " steps use it, and recompute the rest in resume().";
                    return Optional.of(new Finding(Finding.Kind.STATE, message, trial));
                }
            }
            return Optional.empty();
        });
    }

    /** A resumed run is not told where the first one started. */
    private Optional<String> change(Trial trial, Snapshot saved, int from, List<Shown> path) {
        int step = from;
        try {
            Iteration resumed = Manners.start(trial, trial.planted().problem().defaultStart());
            saved.restore(resumed::exchange);
            for (int end = path.size(); step < end; step++) {
                watchdog.completed(trial, step);
                resumed.advance();
                Shown expected = path.get(step);
                Shown found = Shown.of(resumed);
                double inPoint = difference(expected.point, found.point);
                double inAverage = difference(expected.averaged, found.averaged);
                if (inPoint > SAME) {
                    return differs(step, "reaches", Digits.of(found.point), Digits.of(expected.point));
                }
                if (inAverage > SAME) {
                    return differs(step, "averages", Digits.of(found.averaged), Digits.of(expected.averaged));
                }
                if (inPoint > 0) {
                    end = Math.min(end, step + STEPS_AFTER_ROUNDING);
                } else if (found.tau == expected.tau && Math.abs(found.weight / expected.weight - 1) > SAME) {
                    return differs(step, "has the weight", Digits.of(found.weight), Digits.of(expected.weight));
                }
            }
            return Optional.empty();
        } catch (NumericalFailure failure) {
            return step < path.size()
                    ? Optional.of("step " + (step + 1) + " now fails, as " + failure.getMessage())
                    : Optional.empty();
        }
    }

    private static Optional<String> differs(int step, String verb, String found, String expected) {
        return Optional.of("step " + (step + 1) + " " + verb + " " + found + " instead of " + expected);
    }

    private static double difference(Point expected, Point found) {
        double size = 1 + Vectors.norm(expected.x()) + Vectors.norm(expected.y());
        double difference = Math.sqrt(expected.distanceSquared(found, 1)) / size;
        return Double.isFinite(size) && Double.isNaN(difference) ? 1 : difference;
    }

    private record Shown(Point point, Point averaged, double tau, double weight) {
        static Shown of(Iteration run) {
            return new Shown(run.point().copy(), run.averaged().copy(), run.tau(), run.weight());
        }
    }
}
