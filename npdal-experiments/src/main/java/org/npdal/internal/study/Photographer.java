package org.npdal.internal.study;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.npdal.family.Pictured;
import org.npdal.internal.report.Panels;
import org.npdal.internal.store.StoredRun;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** Pictures few of an instance's runs: each that ends nearer a solution than those before, until one converges. */
final class Photographer {
    private final Consumer<RuntimeException> failures;
    private @Nullable Pictured subject;
    private double least = Double.POSITIVE_INFINITY;

    Photographer(Problem problem, boolean wanted, Consumer<RuntimeException> failures) {
        this.failures = failures;
        subject = wanted ? problem.data(Pictured.class).orElse(null) : null;
    }

    /** Returns the run, with a picture of its last point if it is worth one. A picture that fails costs no run. */
    StoredRun offer(StoredRun run, @Nullable Point last) {
        Pictured pictured = subject;
        StoredRun.Outcome outcome = run.outcome();
        if (pictured == null || last == null || !(outcome.converged() || outcome.residual() < least)) {
            return run;
        }
        least = outcome.residual();
        subject = outcome.converged() ? null : pictured;
        try {
            return run.with(Panels.png(pictured.picture(last)));
        } catch (RuntimeException failure) {
            subject = null;
            failures.accept(failure);
            return run;
        }
    }
}
