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
    private int passed;
    private int slow;

    Convergence(Watchdog watchdog) {
        this.watchdog = watchdog;
    }

    Optional<Finding> run(List<Trial> trials, Shrinker shrinker) {
        for (Trial trial : trials) {
            Optional<Finding> finding = test(trial, () -> slow++);
            if (finding.isPresent()) {
                return finding.map(found -> shrinker.simplify(found, this::testIfEasy));
            }
            passed++;
        }
        return Optional.empty();
    }

    int solved() {
        return passed - slow;
    }

    /** Slow progress is no counter-example, and no evidence of convergence either. */
    Optional<String> notice() {
        return slow == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the method is too slow to tell whether it converges: in %d of %d runs it is still on its way"
                                + " after %,d steps",
                        slow,
                        passed,
                        STEPS));
    }

    /** Shrinking must not drift to a problem that is merely hard, so NPDAL-n has to solve it with steps to spare. */
    private Optional<Finding> testIfEasy(Trial trial) {
        long steps = trial.tolerance() == 0 ? 0 : STEPS / 10;
        Result reference = trial.with(new NpdalN())
                .withSteps(steps)
                .solver()
                .solve(trial.planted().problem());
        return reference.residual() <= Math.max(trial.tolerance(), Check.TOLERANCE)
                ? test(trial, () -> {})
                : Optional.empty();
    }

    private Optional<Finding> test(Trial trial, Runnable tooSlow) {
        return watchdog.guard(trial, () -> {
            double[] bestOfHalf = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
            double[] worstOfQuarter = new double[4];
            Result result = trial.solver()
                    .observe(progress -> observe(trial, progress, bestOfHalf, worstOfQuarter))
                    .solve(trial.planted().problem());
            boolean ranOut = trial.tolerance() > 0 && result.status() == Status.ITERATION_LIMIT;
            // A residual that oscillates has lucky lows, and shows its trend in its peaks.
            boolean falling =
                    ranOut && (fell(bestOfHalf[0], bestOfHalf[1]) || fell(worstOfQuarter[1], worstOfQuarter[3]));
            if (result.status() != Status.DIVERGED && (result.residual() <= TOLERANCE || falling)) {
                return Optional.empty();
            }
            Optional<String> failure = ranOut ? longRun(trial, bestOfHalf) : Optional.of(ending(trial, result));
            if (failure.isEmpty()) {
                tooSlow.run();
            }
            return Examiner.notANumber(trial, result)
                    .or(() -> failure.map(how -> new Finding(Finding.Kind.CONVERGENCE, message(how, result), trial)));
        });
    }

    private static boolean fell(double from, double to) {
        return to <= Math.min(NEAR, FALL * from);
    }

    private void observe(Trial trial, Progress progress, double[] bestOfHalf, double[] worstOfQuarter) {
        watchdog.completed(trial, progress.iterations());
        if (progress.iterations() % SPACING == 0) {
            int half = 2 * progress.iterations() <= trial.steps() ? 0 : 1;
            int quarter = (int) (4 * progress.iterations() / (trial.steps() + 1));
            double residual = progress.accuracy().residual();
            bestOfHalf[half] = Math.min(bestOfHalf[half], residual);
            worstOfQuarter[quarter] = Math.max(worstOfQuarter[quarter], residual);
        }
    }

    /** Repeats a run that did not get near, to see where it goes. */
    private Optional<String> longRun(Trial trial, double[] bestOfHalf) {
        Orbit orbit = new Orbit(trial);
        trial.solver()
                .observe(progress -> {
                    watchdog.completed(trial, progress.iterations());
                    orbit.add(progress.iterations(), progress.point());
                })
                .solve(trial.planted().problem());
        boolean settles = orbit.settles() && bestOfHalf[1] > 0.99 * bestOfHalf[0];
        return orbit.failure()
                .or(() -> Optional.of("settles away from the solution").filter(how -> settles));
    }

    private static String ending(Trial trial, Result result) {
        if (trial.tolerance() == 0) {
            return "does not stay at the solution";
        }
        return result.status() == Status.DIVERGED
                ? "does not converge: it diverges"
                : "does not converge: it stands still";
    }

    private static String message(String how, Result result) {
        return String.format(
                Locale.ROOT,
                "The method %s. After %,d steps it is at %s, with a residual of %.2g (%s).",
                how,
                result.iterations(),
                Digits.of(result.point()),
                result.residual(),
                result.message().isEmpty() ? result.status().key() : result.message());
    }
}
