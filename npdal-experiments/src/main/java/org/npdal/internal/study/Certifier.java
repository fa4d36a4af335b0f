package org.npdal.internal.study;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.npdal.auto.Auto;
import org.npdal.internal.store.Optimum;
import org.npdal.internal.store.Reference;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.solver.Observer;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

/**
 * Finds a problem's optimum. Of the method that finds it only the point is used: the objective and the duality gap or
 * KKT residual are computed from the data afresh.
 */
final class Certifier {
    /** A certificate is this much finer than the finest tolerance of the runs, within the two bounds below. */
    private static final double MARGIN = 100;

    private static final double COARSEST = 1e-8;
    private static final double FINEST = 1e-12;

    /** Tried for after the certificate, with as much work again, so that plots of the error do not level off. */
    private static final double POLISH = 1e-13;

    private static final long LEAST_POLISH_STEPS = 100;
    private static final double LEAST_SECONDS = 60;
    private static final double SECONDS_WITHOUT_LIMIT = 600;

    private final Problem problem;
    private final Gauge gauge;
    private final double needed;
    private final double seconds;

    Certifier(Problem problem, Gauge gauge, List<StoppingRule> rules) {
        this.problem = problem;
        this.gauge = gauge;
        needed = rules.stream()
                .flatMap(rule -> rule.tolerances().values().stream())
                .mapToDouble(tolerance -> Math.max(tolerance / MARGIN, FINEST))
                .reduce(COARSEST, Math::min);
        seconds = rules.stream()
                .mapToDouble(rule -> Double.isFinite(rule.seconds()) ? 10 * rule.seconds() : SECONDS_WITHOUT_LIMIT)
                .reduce(LEAST_SECONDS, Math::max);
    }

    /**
     * Returns a certified optimum, or refuses with how far the search came. Of a stored one too only the point is used.
     * If that is the point which voided an optimum, the search goes on from it.
     */
    Optimum find(@Nullable Optimum stored, Observer observer) {
        Solver solver = Solver.of(new Auto());
        if (stored == null
                || stored.x().size() != problem.primalSize()
                || stored.y().size() != problem.dualSize()) {
            return search(solver, observer);
        }
        String objection = stored.reference().objection();
        Optimum again = certify(stored.point());
        if (!stored.reference().voided()) {
            return accepts(again)
                    ? Optimum.of(again.reference().with(objection, false), again.point())
                    : search(solver, observer);
        }
        Optimum found = search(solver.start(stored.point()), observer);
        if (beats(measure(stored.point()), found)) {
            throw new IllegalArgumentException("auto found nothing as good as that point");
        }
        return Optimum.of(found.reference().with(objection, false), found.point());
    }

    /** Returns the optimum voided, with the better point in place of its own, if the run's last point beats it. */
    Optional<Optimum> voidedBy(String method, Result run, Optimum optimum) {
        if (!beats(run.accuracy(), optimum)) {
            return Optional.empty();
        }
        Reference beaten = optimum.reference();
        String objection = beaten.voided()
                ? beaten.objection()
                : method + " reached " + run.objective() + " at a feasible point, against a certified optimum of "
                        + beaten.optimum();
        return Optional.of(Optimum.of(certify(run.point()).reference().with(objection, true), run.point()));
    }

    private boolean beats(Accuracy run, Optimum optimum) {
        Reference reference = optimum.reference();
        double doubt = MARGIN * needed;
        if (!gauge.primal()) {
            // L(x,y) has no better side, but all solutions share its value.
            return run.residual() <= needed
                    && Math.abs(run.objective() - reference.optimum()) > doubt * (1 + Math.abs(reference.optimum()));
        }
        // What a point that is feasible only up to rounding may gain: the multipliers times the violations.
        double price = optimum.y().stream().mapToDouble(Math::abs).max().orElse(0) * problem.dualSize();
        double gain = gauge.sense() * (reference.optimum() - run.objective());
        return run.infeasibility() <= doubt && gain > doubt * reference.unit() + 2 * price * run.infeasibility();
    }

    private boolean accepts(Optimum optimum) {
        return optimum.reference().residual() <= needed;
    }

    private Optimum search(Solver auto, Observer observer) {
        Solver solver = auto.maxIterations(Solver.DEFAULT_MAX_ITERATIONS)
                .timeLimit(Duration.ofSeconds((long) seconds))
                .observe(observer);
        Result result = solver.tolerance(needed).solve(problem);
        Optimum found = certify(result.point());
        if (!accepts(found)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "auto ended as %s at a residual of %.1e, and %.0e is needed",
                    result.status().key(),
                    found.reference().residual(),
                    needed));
        }
        Optimum polished = certify(solver.tolerance(POLISH)
                .start(result.point())
                .maxIterations(Math.max(result.iterations(), LEAST_POLISH_STEPS))
                .solve(problem)
                .point());
        return polished.reference().residual() < found.reference().residual() ? polished : found;
    }

    private Accuracy measure(Point point) {
        return problem.newMeasure().of(point, problem.coupling().at(point.x()));
    }

    private Optimum certify(Point point) {
        Accuracy accuracy = measure(point);
        String words = "found by auto; its relative duality gap or KKT residual was recomputed from the data";
        return Optimum.of(Reference.of(accuracy.objective(), accuracy.residual(), words, gauge.spread()), point);
    }
}
