package org.npdal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Snapshot;
import org.npdal.method.State;
import org.npdal.monitor.Check;
import org.npdal.monitor.EnergyMonitor;
import org.npdal.monitor.EnergySample;
import org.npdal.parts.ErgodicAverage;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Measure;
import org.npdal.problem.Meter;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** The loop. */
final class Run implements Progress {
    /** The residual is measured after each of the first 200 steps, then each time their number has grown by 1%. */
    private static final int SPACING = 100;

    private static final int WIDEST_SPACING = 100;

    /** It is also measured after a step that took more than this many passes, and 1% of the run's. */
    private static final double COSTLY_STEP = 4;

    /** Squares of entries beyond this are about to overflow. */
    private static final double HUGE = 1e100;

    /** A run shorter than this many passes is not searched for a certificate. */
    private static final double FIRST_SEARCH = 256;

    /** A run that broke down has no later search, so its last may cost this many times the usual. */
    private static final double LAST_EFFORT = 64;

    private static final Accuracy UNMEASURED = new Accuracy(Double.NaN, Double.NaN, Double.NaN);

    private final Method method;
    private final Options options;
    private final Clock clock = new Clock();
    private final Limits limits;
    private final Meter meter = new Meter();
    private final Inside inside;
    private final Problem problem;
    private final Measure measure;
    private final ErgodicAverage average;
    private final CertificateWatch certificates;
    private final Retreat retreat;
    private Point last;
    private @Nullable Iteration iteration;
    private @Nullable EnergyMonitor monitor;
    private @Nullable Accuracy accuracy;

    private Result.@Nullable Ending ending;
    private Result.@Nullable Ending limit;
    private long steps;
    private long nextTest;
    private long stillSteps;
    private double passesBeforeStep;

    Run(Method method, Problem unwatched, Options options) {
        this.method = method;
        this.options = options;
        limits = new Limits(options, clock);
        inside = new Inside(method, unwatched);
        problem = meter.watch(unwatched);
        measure = problem.newMeasure();
        average = new ErgodicAverage(problem);
        last = options.start != null
                ? options.start
                : new Point(new double[problem.primalSize()], new double[problem.dualSize()]);
        certificates = new CertificateWatch(problem, method.allowsFactoring());
        retreat = new Retreat(problem, last);
    }

    Result toEnd() {
        return limits.impose(this::loop);
    }

    private Result loop() {
        long underWay = 0;
        try {
            begin();
            while (ending == null) {
                underWay = steps + 1;
                stepOrRetreat();
            }
        } catch (NumericalFailure failure) {
            clock.chargeMethod();
            ending = new Result.Ending(
                    failure.isStalled() ? Status.STALLED : Status.DIVERGED,
                    retreat.explain(failure, underWay, last, steps == 0 && options.checkpoint == null));
        }
        Accuracy reached = finalAccuracy();
        boolean ranOut = ending.status() != Status.DIVERGED && ending.status() != Status.INTERRUPTED;
        if (ranOut && isWithinTolerance(reached)) {
            ending = new Result.Ending(Status.CONVERGED, "");
        } else if (ending.status() == Status.STALLED || ending.status() == Status.DIVERGED) {
            searchForCertificate(LAST_EFFORT * Math.max(passes(), FIRST_SEARCH));
        }
        return new Result(
                method,
                ending,
                last.copy(),
                average(),
                reached,
                new Result.Work(steps, backtracks(), passes(), clock.seconds(), clock.methodSeconds()),
                Optional.ofNullable(monitor).map(EnergyMonitor::report));
    }

    private void begin() {
        last = problem.intoDomain(last);
        Snapshot checkpoint = options.checkpoint;
        if (checkpoint == null) {
            iteration = method.start(problem, last.copy());
            clock.chargeMethod();
        } else {
            meter.uncounted(() -> {
                iteration = method.start(problem, last.copy());
                checkpoint.restore(this::exchange);
                certificates.restore(checkpoint);
            });
            meter.add(checkpoint.get("passes")[0]);
            meter.addBacktracks((long) checkpoint.get("backtracks")[0]);
            last = problem.intoDomain(iteration().point());
        }
        retreat.trust(last);
        List<Point> anchors = options.anchors;
        if (anchors != null) {
            meter.uncounted(() -> monitor = new EnergyMonitor(method, iteration(), anchors));
        }
        clock.discard();
        // Neither the set-up nor the work before a checkpoint is a step.
        passesBeforeStep = passes();
        review();
    }

    private void stepOrRetreat() {
        double tau = tau();
        double beta = beta();
        try {
            step();
        } catch (NumericalFailure failure) {
            Iteration fresh = retreat.from(failure, method, last, tau, beta);
            iteration = fresh;
            accuracy = null;
            clock.chargeMethod();
            EnergyMonitor checking = monitor;
            if (checking != null) {
                meter.uncounted(() -> checking.follow(fresh));
                clock.discard();
            }
        }
    }

    private void step() {
        Iteration running = iteration();
        passesBeforeStep = passes();
        if (!limits.completes(running::advance)) {
            clock.chargeMethod();
            conclude();
            return;
        }
        keep(inside.of(running, accuracy));
        steps++;
        average.add(running.weight(), running.averaged());
        clock.chargeMethod();
        EnergyMonitor checking = monitor;
        if (checking != null) {
            meter.uncounted(checking::afterStep);
            clock.discard();
        }
        review();
    }

    private void keep(Point next) {
        if (!(isModest(next.x()) && isModest(next.y())) && !isProvedGood(next)) {
            throw NumericalFailure.diverged("the iterate overflowed or became NaN");
        }
        if (Arrays.equals(last.x(), next.x()) && Arrays.equals(last.y(), next.y())) {
            // An accelerator may show a new point only now and then: that is no stall.
            stillSteps += iteration().isCandidate() ? 1 : 0;
        } else {
            if (options.tolerance == 0) {
                // No test will vouch for a point, but a step from it has succeeded.
                retreat.trust(last);
            }
            stillSteps = 0;
            accuracy = null;
            last.set(next);
        }
    }

    /** Data in tiny units has a huge solution, which a duality gap can tell from a runaway. */
    private boolean isProvedGood(Point point) {
        Accuracy[] found = {UNMEASURED};
        if (Vectors.isFinite(point.x()) && Vectors.isFinite(point.y())) {
            meter.uncounted(() -> found[0] = measure.of(point, Meter.borrow(problem, point.x())));
        }
        return found[0].basis() == Accuracy.Basis.DUALITY_GAP && found[0].residual() < 1;
    }

    private void review() {
        double stepPasses = passes() - passesBeforeStep;
        boolean due = steps >= nextTest || stepPasses > Math.max(COSTLY_STEP, passes() / SPACING);
        if (options.tolerance > 0 && due && iteration().isCandidate()) {
            nextTest = steps + Math.min(Math.max(1, steps / SPACING), WIDEST_SPACING);
            if (mayBeWithinTolerance() && isWithinTolerance(measured())) {
                // The test stays due, so that a run resumed from here ends here too.
                nextTest = steps;
                stop(Status.CONVERGED);
            }
            retreat.trust(last);
            clock.chargeStopping();
        }
        boolean doubled = Math.getExponent(passes()) > Math.getExponent(passes() - stepPasses);
        boolean suspect = doubled && passes() >= FIRST_SEARCH && !iteration().isClosingIn();
        if (ending == null && (suspect || certificates.hasFound())) {
            searchForCertificate(passes());
        }
        conclude();
    }

    private void conclude() {
        if (Thread.currentThread().isInterrupted()) {
            stop(Status.INTERRUPTED);
        }
        limit = limits.reached(steps, stillSteps);
        if (!options.observers.isEmpty()) {
            meter.uncounted(() -> options.observers.forEach(observer -> observer.observe(this)));
            clock.discard();
        }
        // An observer's own verdict on this step comes before a limit.
        if (ending == null) {
            ending = limit;
        }
    }

    private void searchForCertificate(double effort) {
        if (options.tolerance > 0) {
            limits.completes(() ->
                    meter.uncounted(() -> certificates.search(last, effort).ifPresent(found -> ending = found)));
            clock.chargeStopping();
        }
    }

    private boolean mayBeWithinTolerance() {
        boolean[] ruledOut = {iteration().estimatedResidual() > options.tolerance};
        if (accuracy == null && !ruledOut[0]) {
            meter.uncounted(
                    () -> ruledOut[0] = measure.rulesOut(last, Meter.borrow(problem, last.x()), options.tolerance));
        }
        return !ruledOut[0];
    }

    private boolean isWithinTolerance(Accuracy measured) {
        return options.tolerance > 0 && measured.residual() <= options.tolerance;
    }

    private Accuracy finalAccuracy() {
        try {
            return measured();
        } catch (NumericalFailure failure) {
            return UNMEASURED;
        }
    }

    private void exchange(State state) {
        steps = state.count("steps", steps);
        nextTest = state.count("next-test", nextTest);
        stillSteps = state.count("still-steps", stillSteps);
        state.scalar("passes", passes());
        state.count("backtracks", backtracks());
        clock.state(state.part("nanoseconds"));
        average.state(state.part("average"));
        iteration().exchange(state.part("method"));
    }

    private Iteration iteration() {
        return Objects.requireNonNull(iteration);
    }

    static boolean isModest(double[] values) {
        return Vectors.isBelow(values, HUGE);
    }

    @Override
    public long iterations() {
        return steps;
    }

    @Override
    public long backtracks() {
        return meter.backtracks();
    }

    @Override
    public double passes() {
        return meter.passes();
    }

    @Override
    public double seconds() {
        return clock.methodSeconds();
    }

    @Override
    public double tau() {
        return iteration().tau();
    }

    @Override
    public double beta() {
        return iteration().beta();
    }

    @Override
    public Point point() {
        return last.copy();
    }

    @Override
    public Point average() {
        return average.orElse(last);
    }

    @Override
    public Accuracy accuracy() {
        try {
            return measured();
        } catch (NumericalFailure failure) {
            // An observer must not decide whether a step is taken back.
            if (failure.isOutsideDomain()) {
                return new Accuracy(Double.NaN, Double.POSITIVE_INFINITY, Double.NaN);
            }
            throw failure;
        }
    }

    private Accuracy measured() {
        if (accuracy == null) {
            meter.uncounted(() -> accuracy = measure.of(last, Meter.borrow(problem, last.x())));
        }
        return Objects.requireNonNull(accuracy);
    }

    @Override
    public List<Check> checks() {
        return monitor == null ? List.of() : monitor.latest();
    }

    @Override
    public Optional<EnergySample> energy() {
        return monitor == null ? Optional.empty() : monitor.sample();
    }

    @Override
    public Snapshot state() {
        return Snapshot.of(iteration()::exchange);
    }

    @Override
    public Snapshot checkpoint() {
        if (!iteration().declaresState()) {
            throw new IllegalArgumentException(
                    method.name() + " cannot be checkpointed: its Iteration must override state(State)");
        }
        return Snapshot.of(state -> {
            exchange(state);
            certificates.save(state);
        });
    }

    @Override
    public boolean isLast() {
        return ending != null || limit != null;
    }

    @Override
    public void stop(Status status) {
        if (ending == null) {
            ending = new Result.Ending(status, "");
        }
    }
}
