package org.npdal.internal.program;

import static org.npdal.linalg.Vectors.minus;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.run.Pace;
import org.npdal.method.Snapshot;
import org.npdal.method.State;
import org.npdal.problem.Certificate;
import org.npdal.problem.Certifier;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;

/**
 * Looks for a proof that a program is infeasible or unbounded. Its guesses are a run's iterates and their drift and,
 * once the run has cost as much as solving them would, the solutions of two auxiliary programs. Whatever its source, a
 * guess counts only if {@link Conflict} or {@link Recession} confirms it.
 */
public final class CertificateSearch implements Certifier {
    private static final double[] ROUGHNESS = {1e-12, 1e-9, 1e-6, 1e-3};

    /** A point is feasible if no row is violated by more than this share of its bound and its size. */
    private static final double FEASIBLE = 1e-8;

    /** A bound may be an offset, so it counts by this share only. No smaller conflict can be proved. */
    private static final double OFFSET = Polish.NONZERO / FEASIBLE;

    private static final double ROUNDING = 1e-16;

    /** With fewer passes to spend, the search only takes note of the point. */
    private static final double LEAST_EFFORT = 512;

    /** An auxiliary program is solved once the run has cost this many of its steps. */
    private static final double AUXILIARY_STEPS = 64;

    /** An auxiliary program whose gap has fallen to this share has no more to tell. */
    private static final double SOLVED = 1e-20;

    /** The search for a feasible point takes one gradient step for so many passes of the run. */
    private static final double PASSES_PER_APPROACH = 8;

    private static final int LEAST_POLISH = 100;

    private final Program program;
    private final Coupling rows;
    private final double[] rowSizes;
    private final Equilibration units;
    private final Recession recession;
    private final Auxiliary steepestRay;
    private final Auxiliary leastViolation;
    private @Nullable Point earlier;
    private double earlierViolation;
    private boolean mayFactor = true;
    private double @Nullable [] feasible;
    private Optional<Certificate> ray = Optional.empty();
    private Optional<Certificate> conflict = Optional.empty();

    /** Starts a search of the program. Its rows' values are the coupling's gradient in y; its data suggests their sizes. */
    public CertificateSearch(Program program, Coupling rows, double[] rowSizes) {
        this.program = program;
        this.rows = rows;
        this.rowSizes = rowSizes;
        units = Equilibration.ruiz(program, true);
        recession = new Recession(program, units);
        steepestRay = new Auxiliary(recession::asProgram);
        leastViolation = new Auxiliary(() -> Elastic.of(program, units.rows()));
    }

    @Override
    public Optional<Certificate> search(Point point, double passes) {
        if (verdict().isPresent()) {
            return verdict();
        }
        double violation = feasible == null ? noteViolation(point.x(), !hasRunAway(point.x())) : 0;
        // A violation that keeps halving is no reason to suspect the rows.
        boolean stubborn = feasible == null && violation >= earlierViolation / 2;
        Point drift = earlier == null ? point : new Point(minus(point.x(), earlier.x()), minus(point.y(), earlier.y()));
        earlier = point;
        earlierViolation = violation;
        if (passes < LEAST_EFFORT) {
            return Optional.empty();
        }
        int steps = (int) Math.max(LEAST_POLISH, Math.min(passes / 100, 1e4));
        if (stubborn && (findsConflict(new Point(point.x(), drift.y()), steps) || findsConflict(point, steps))) {
            return conflict;
        }
        if (recession.isPossible() && ray.isEmpty() && !findsRay(drift.x(), steps) && !findsRay(point.x(), steps)) {
            steepestRay.solve(passes, found -> findsRay(found.x(), steps));
        }
        if (feasible == null && (stubborn || ray.isPresent())) {
            leastViolation.solve(passes, found -> {
                double[] x = Arrays.copyOf(found.x(), program.variables());
                return noteViolation(x, true) <= FEASIBLE || findsConflict(new Point(x, found.y()), steps);
            });
        }
        // A run can leave along the ray before any of its points is feasible.
        if (feasible == null && conflict.isEmpty() && ray.isPresent()) {
            noteViolation(new Feasibility(program, rows, units).approach(passes / PASSES_PER_APPROACH), true);
        }
        return verdict();
    }

    @Override
    public void forgoFactoring() {
        mayFactor = false;
    }

    @Override
    public Map<String, double[]> memory() {
        return Snapshot.of(this::state).entries();
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        new Snapshot(memory).restore(this::state);
    }

    private void state(State state) {
        if (state.flag("has-earlier", earlier != null)) {
            earlier =
                    earlier == null ? new Point(new double[program.variables()], new double[program.rows()]) : earlier;
            state.vector("earlier-x", earlier.x());
            state.vector("earlier-y", earlier.y());
        }
        earlierViolation = state.scalar("earlier-violation", earlierViolation);
        double[] point = state.array("feasible", feasible == null ? new double[0] : feasible);
        feasible = point.length == 0 ? null : point;
        ray = exchange(state.part("ray"), Certificate.Kind.UNBOUNDED, ray);
        conflict = exchange(state.part("conflict"), Certificate.Kind.INFEASIBLE, conflict);
        steepestRay.state(state.part("steepest-ray"));
        leastViolation.state(state.part("least-violation"));
    }

    private static Optional<Certificate> exchange(State state, Certificate.Kind kind, Optional<Certificate> held) {
        if (!state.flag("found", held.isPresent())) {
            return Optional.empty();
        }
        Certificate known = held.orElse(new Certificate(kind, new double[0], new double[0], 0, 0));
        return Optional.of(new Certificate(
                kind,
                state.array("x", known.x()),
                state.array("ray", known.ray()),
                state.scalar("margin", known.margin()),
                state.scalar("error", known.error())));
    }

    private Optional<Certificate> verdict() {
        double[] start = feasible;
        return start == null
                ? conflict
                : ray.map(found -> new Certificate(found.kind(), start, found.ray(), found.margin(), found.error()));
    }

    private boolean findsConflict(Point guess, int steps) {
        conflict = first(roughness -> Conflict.certify(program, guess, units.rows(), roughness, steps));
        return conflict.isPresent();
    }

    private boolean findsRay(double[] guess, int steps) {
        ray = first(roughness -> recession.certify(guess, roughness, steps));
        return ray.isPresent();
    }

    private static Optional<Certificate> first(DoubleFunction<Optional<Certificate>> attempt) {
        return Arrays.stream(ROUGHNESS)
                .mapToObj(attempt)
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** At an iterate that has gone far along a ray, the objective's gain would be lost to rounding. */
    private boolean hasRunAway(double[] x) {
        return IntStream.range(0, x.length)
                .anyMatch(i -> Math.abs(x[i] - program.clamp(i, 0)) > units.columns()[i] / FEASIBLE);
    }

    /** Returns the worst relative violation, with what rounding may hide, and keeps a point that is feasible. */
    private double noteViolation(double[] near, boolean mayKeep) {
        double[] x = new double[near.length];
        Arrays.setAll(x, i -> program.clamp(i, near[i]));
        double[] values = new double[program.rows()];
        rows.at(x).gradientY(new double[values.length], values);
        double worst = 0;
        for (int j = 0; j < values.length; j++) {
            double[] largest = {0};
            double[] terms = {0};
            program.coefficients().linear(j, (i, entry) -> {
                largest[0] = Math.max(largest[0], Math.abs(entry));
                terms[0] += Math.abs(entry * x[i]);
            });
            program.coefficients().diagonal(j, (i, entry) -> {
                largest[0] = Math.max(largest[0], Math.abs(entry));
                terms[0] += Math.abs(entry * x[i] * x[i]);
            });
            double above = values[j] - program.rowUpper()[j];
            double below = program.rowLower()[j] - values[j];
            double violation = Math.max(above, below) + ROUNDING * terms[0];
            if (!(violation <= 0)) {
                double bound = (above > below ? program.rowUpper() : program.rowLower())[j];
                double size = Math.min(rowSizes[j], Math.min(1, largest[0]));
                worst = Math.max(worst, violation / (OFFSET * Math.abs(bound) + size));
            }
        }
        if (worst <= FEASIBLE && mayKeep) {
            feasible = x;
        }
        return worst;
    }

    /** A program that is planned when first wanted, and solved in instalments of half the run's work. */
    private final class Auxiliary {
        private final Supplier<Program> definition;
        private boolean planned;
        private @Nullable Barrier barrier;

        Auxiliary(Supplier<Program> definition) {
            this.definition = definition;
        }

        void state(State state) {
            planned = state.flag("planned", planned);
            if (state.flag("running", barrier != null)) {
                barrier = barrier == null
                        ? Barrier.plan(definition.get(), Double.POSITIVE_INFINITY)
                                .orElseThrow()
                        : barrier;
                barrier.state(state);
            }
        }

        void solve(double passes, Predicate<Point> isEnough) {
            if (!planned && mayFactor && Barrier.canCopy(program)) {
                Optional<Barrier> made = Barrier.plan(definition.get(), passes);
                if (made.filter(Barrier::wasHurried).isPresent()) {
                    return;
                }
                barrier = made.filter(Barrier::isAffordable).orElse(null);
            }
            planned = true;
            Barrier running = barrier;
            if (running == null || passes < AUXILIARY_STEPS * running.stepPasses()) {
                return;
            }
            double limit = running.passes() + passes / 2;
            while (running.passes() < limit) {
                Pace.current().heed();
                running.step();
                if (isEnough.test(running.point()) || running.isSpent() || running.gapShare() < SOLVED) {
                    barrier = null;
                    return;
                }
            }
        }
    }
}
