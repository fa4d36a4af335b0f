package org.npdal.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.npdal.linalg.Vectors;
import org.npdal.monitor.Check;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.solver.Observer;
import org.npdal.solver.Progress;
import org.npdal.solver.Result;
import org.npdal.solver.Status;

/** Runs one trial under the monitor, and says what it breaks. */
final class Examiner {
    /** The excess that a violation must reach to count. */
    static final double CLEAR = 1000 * Check.TOLERANCE;

    /** Far more than rounding, so that every rounding error changes; far less than a clear violation. */
    private static final double JIGGLE = 1e-13;

    /** A rounding error has few possible values, so it repeats now and then by chance. */
    private static final int JIGGLES = 24;

    /** From beyond this size, a steep problem can overflow in one step of a sound method. */
    private static final double ORDINARY = 1e4;

    private final Watchdog watchdog;
    private final boolean conditionsOnly;

    Examiner(Watchdog watchdog, boolean conditionsOnly) {
        this.watchdog = watchdog;
        this.conditionsOnly = conditionsOnly;
    }

    /** Returns those of a step's checks that count. */
    List<Check> judged(Progress progress) {
        List<Check> all = progress.checks();
        return conditionsOnly
                ? all.stream()
                        .filter(check -> check.kind() == Check.Kind.CONDITION)
                        .toList()
                : all;
    }

    /** Shows each step's checks to the listener, and returns a finding only if it is more than rounding. */
    Optional<Finding> examine(Trial trial, Observer listener) {
        return run(trial, listener).filter(this::isConfirmed);
    }

    /** Returns whether the run shows nothing, confirmed or not. */
    boolean passes(Trial trial, Observer listener) {
        return run(trial, listener).isEmpty();
    }

    /** Returns the finding for a run that lost its numbers in one step, as opposed to one that drifted away. */
    static Optional<Finding> notANumber(Trial trial, Result result) {
        double size = Math.max(
                Vectors.normInf(result.point().x()),
                Vectors.normInf(result.point().y()));
        if (result.status() != Status.DIVERGED || size > ORDINARY) {
            return Optional.empty();
        }
        String message = "The numbers are lost: " + result.message() + ", from " + Digits.of(result.point()) + ".";
        return Optional.of(new Finding(Finding.Kind.NOT_A_NUMBER, message, trial));
    }

    /** Rounding error changes when the data change in their last digits. A real violation keeps its size. */
    private boolean isConfirmed(Finding finding) {
        Check check = finding.check().orElse(null);
        Random random = new Random(1);
        for (int i = 0; check != null && i < JIGGLES; i++) {
            Trial jiggled = Edits.mapNumbers(finding.trial(), number -> number * (1 + JIGGLE * random.nextDouble()));
            boolean repeats = run(jiggled, progress -> {})
                    .flatMap(Finding::check)
                    .filter(again -> again.name().equals(check.name()) && again.step() == check.step())
                    .filter(again -> !(Math.abs(amount(again) - amount(check)) > 0.01 * Math.abs(amount(check))))
                    .isPresent();
            if (!repeats) {
                return false;
            }
        }
        return true;
    }

    private Optional<Finding> run(Trial trial, Observer listener) {
        return watchdog.guard(trial, () -> {
            Problem problem = trial.planted().problem();
            List<Finding> found = new ArrayList<>();
            Result result = trial.solver()
                    .checkEnergy(trial.anchor())
                    .observe(progress -> {
                        watchdog.completed(trial, progress.iterations());
                        listener.observe(progress);
                        outsideDomain(trial, problem, progress)
                                .or(() -> violation(trial, progress))
                                .ifPresent(found::add);
                        if (!found.isEmpty()) {
                            progress.stop(Status.INTERRUPTED);
                        }
                    })
                    .solve(problem);
            return found.stream().findFirst().or(() -> notANumber(trial.withSteps(result.iterations() + 1), result));
        });
    }

    private static Optional<Finding> outsideDomain(Trial trial, Problem problem, Progress progress) {
        Point point = progress.point();
        if (!trial.method().staysInDomain()
                || Double.isFinite(
                        problem.g().value(point.x()) + problem.fStar().value(point.y()))) {
            return Optional.empty();
        }
        String message = "Step " + progress.iterations() + " leaves the domain: " + Digits.of(point)
                + ". If that is meant, override staysInDomain().";
        return Optional.of(new Finding(Finding.Kind.DOMAIN, message, trial.withSteps(progress.iterations())));
    }

    private Optional<Finding> violation(Trial trial, Progress progress) {
        for (Check check : judged(progress)) {
            if (check.excess() > CLEAR) {
                boolean finite = Double.isFinite(
                        amount(check) + check.left().magnitude() + check.right().magnitude());
                String message = !finite
                        ? "Step " + check.step() + " breaks " + check.name() + ": a term is infinite or NaN."
                        : String.format(
                                Locale.ROOT,
                                "Step %d breaks %s by %.3g. That is %.0e times what rounding explains, and it stays"
                                        + " when the last digits of the data change.",
                                check.step(),
                                check.name(),
                                amount(check),
                                check.excess() / Check.TOLERANCE);
                Trial cut = trial.withSteps(progress.iterations());
                return Optional.of(new Finding(Finding.Kind.INEQUALITY, message, cut, Optional.of(check)));
            }
        }
        return Optional.empty();
    }

    private static double amount(Check check) {
        return check.left().value() - check.right().value();
    }
}
