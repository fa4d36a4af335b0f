package org.npdal.contract;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.npdal.monitor.Check;
import org.npdal.paper.NpdalN;
import org.npdal.solver.Progress;
import org.npdal.solver.Result;
import org.npdal.solver.Status;

/** Tests that a method reaches planted solutions, and stays at one where it starts there. */
final class Convergence {
    static final long STEPS = 20_000;
    static final double TOLERANCE = 1e-6;

    /** A sublinear method passes if its residual is below this, and fell by a quarter in the second half of the run. */
    private static final double NEAR = 1e-2;

    private static final double FALL = 0.75;
    private static final int SPACING = 37;

    private final Watchdog watchdog;
    private int solved;

    Convergence(Watchdog watchdog) {
        this.watchdog = watchdog;
    }

    Optional<Finding> run(List<Trial> trials, Shrinker shrinker) {
        for (Trial trial : trials) {
            Optional<Finding> finding = test(trial);
            if (finding.isPresent()) {
                return finding.map(found -> shrinker.simplify(found, this::testIfEasy));
            }
            solved++;
        }
        return Optional.empty();
    }

    int solved() {
        return solved;
    }

    /** Shrinking must not drift to a problem that is merely hard, so NPDAL-n has to solve it with steps to spare. */
    private Optional<Finding> testIfEasy(Trial trial) {
        long steps = trial.tolerance() == 0 ? 0 : STEPS / 10;
        Result reference = trial.with(new NpdalN())
                .withSteps(steps)
                .solver()
                .solve(trial.planted().problem());
        return reference.residual() <= Math.max(trial.tolerance(), Check.TOLERANCE) ? test(trial) : Optional.empty();
    }

    private Optional<Finding> test(Trial trial) {
        return watchdog.guard(trial, () -> {
            double[] bestOfHalf = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
            Result result = trial.solver()
                    .observe(progress -> observe(trial, progress, bestOfHalf))
                    .solve(trial.planted().problem());
            boolean falling = trial.tolerance() > 0
                    && result.status() == Status.ITERATION_LIMIT
                    && bestOfHalf[1] <= Math.min(NEAR, FALL * bestOfHalf[0]);
            if (result.status() != Status.DIVERGED && (result.residual() <= TOLERANCE || falling)) {
                return Optional.empty();
            }
            return Examiner.notANumber(trial, result)
                    .or(() -> Optional.of(new Finding(Finding.Kind.CONVERGENCE, message(trial, result), trial)));
        });
    }

    private void observe(Trial trial, Progress progress, double[] bestOfHalf) {
        watchdog.completed(trial, progress.iterations());
        if (progress.iterations() % SPACING == 0) {
            int half = 2 * progress.iterations() <= trial.steps() ? 0 : 1;
            bestOfHalf[half] = Math.min(bestOfHalf[half], progress.accuracy().residual());
        }
    }

    private static String message(Trial trial, Result result) {
        return String.format(
                Locale.ROOT,
                "The method does not %s: after %,d steps it is at %s, with a residual of %.2g (%s).",
                trial.tolerance() == 0 ? "stay at the solution" : "converge",
                result.iterations(),
                Digits.of(result.point()),
                result.residual(),
                result.message().isEmpty() ? result.status().key() : result.message());
    }
}
