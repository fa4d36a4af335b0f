package org.npdal.internal.study;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Probe;
import org.npdal.internal.console.Failures;
import org.npdal.internal.store.Optimum;
import org.npdal.internal.store.Platform;
import org.npdal.internal.store.Reference;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.store.StoredRun.Outcome;
import org.npdal.internal.store.Trace;
import org.npdal.internal.store.TraceRecorder;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Observer;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

/** Carries out one {@link Batch}: the instance, its optimum, the warm-up, and then the runs. */
final class BatchRun {
    private static final int MOST_REPEATS = 5;
    private static final long REPEAT_NANOSECONDS = 50_000_000;

    private final Batch batch;
    private final Batch.Listener listener;
    private StoredRun.ProblemInfo about;
    private Backend backend = Backend.JAVA;
    private @Nullable Optimum optimum;
    private @Nullable Certifier certifier;
    private Gauge gauge = new Gauge(true, false, 1, 1);
    private String whyNoOptimum = "";
    private @Nullable Point lastPoint;

    BatchRun(Batch batch, Batch.Listener listener) {
        this.batch = batch;
        this.listener = listener;
        about = new StoredRun.ProblemInfo(batch.label(), batch.seed(), "", "");
    }

    void toEnd() {
        Instance instance;
        try {
            instance = batch.problem().open(environment());
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            listener.caught(failure);
            endAll(Outcome.CRASHED, "the problem could not be built: " + describe(failure));
            return;
        }
        try (instance) {
            about = new StoredRun.ProblemInfo(batch.label(), batch.seed(), instance.describe(), fingerprint(instance));
            backend = instance.backend();
            if (batch.jobs().stream()
                    .anyMatch(job -> job.wantsReference() || job.rule().uses(Criterion.INFEASIBILITY))) {
                gauge = Gauge.of(instance.problem());
            }
            findOptimum(instance.problem());
            if (batch.machine().timedAlone()) {
                // All warm up before any is timed: a later method changes how the shared code is compiled.
                batch.jobs().forEach(job -> warmUp(job, instance));
            }
            Photographer photographer = new Photographer(
                    instance.problem(),
                    batch.pictured(),
                    failure -> listener.notice(batch.title() + ": no picture of a solution: " + describe(failure)));
            for (Batch.Job job : batch.jobs()) {
                StoredRun run = typical(job, instance.problem());
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
                listener.ended(job.key(), photographer.offer(run, lastPoint));
            }
        }
    }

    /** Ends every job without an instance. */
    void endAll(String status, String reason) {
        for (Batch.Job job : batch.jobs()) {
            listener.ended(job.key(), record(job, method(job), Outcome.without(status, reason), Trace.EMPTY, null));
        }
    }

    private String fingerprint(Instance instance) {
        if (batch.values().isEmpty()) {
            return instance.fingerprint();
        }
        String values = Probe.of(instance);
        if (!values.equals(batch.values())) {
            listener.notice(
                    "warning: " + batch.title()
                            + " has other values than when the study was planned, so its runs will not be reused. Is it random without a seed, or does it read a file that differs?");
        }
        return values;
    }

    private Environment environment() {
        return new Environment(
                batch.machine().backend(),
                batch.machine().threads(),
                line -> listener.notice(batch.title() + ": " + line),
                (task, done) -> listener.working(() -> task + " " + Math.round(100 * done) + "%, " + batch.title()));
    }

    private void findOptimum(Problem problem) {
        List<StoppingRule> rules = batch.jobs().stream()
                .filter(Batch.Job::wantsReference)
                .map(Batch.Job::rule)
                .toList();
        if (rules.isEmpty()) {
            return;
        }
        certifier = new Certifier(problem, gauge, rules);
        Optimum stored = batch.optimum();
        try {
            optimum = certifier.find(stored, showing("the optimum"));
        } catch (RuntimeException | VirtualMachineError failure) {
            listener.caught(failure);
            whyNoOptimum = "no certified optimum: " + describe(failure);
            listener.notice(batch.title() + ": " + whyNoOptimum);
            optimum = stored != null && stored.reference().voided() ? stored : null;
            return;
        }
        if (!optimum.equals(stored)) {
            listener.certified(batch.optimumKey(), optimum);
        }
    }

    private void holdAgainstOptimum(Batch.Job job, Result result) {
        Optimum held = optimum;
        if (certifier != null && held != null && job.wantsReference()) {
            certifier.voidedBy(job.label(), result, held).ifPresent(voided -> {
                if (!held.reference().voided()) {
                    listener.notice("WARNING: the optimum of " + batch.title() + " is void: "
                            + voided.reference().objection());
                }
                optimum = voided;
                listener.certified(batch.optimumKey(), voided);
            });
        }
    }

    private void warmUp(Batch.Job job, Instance instance) {
        Problem problem = instance.problem();
        try {
            Method method = job.method().load();
            if (reasonToSkip(job, method, problem).isEmpty()) {
                listener.working(() -> "warming up " + job.label());
                WarmUp.once(method, instance, () -> solver(job, method, problem, new TraceRecorder(reference(job))));
            }
        } catch (RuntimeException | Error failure) {
            // The run itself will meet the same fault, and record it.
            listener.working(() -> job.label() + " failed to warm up");
        }
    }

    /** One pause of the JVM can double a very short run: that is made several times, and the median one is kept. */
    private StoredRun typical(Batch.Job job, Problem problem) {
        List<StoredRun> runs = new ArrayList<>();
        long end = System.nanoTime() + REPEAT_NANOSECONDS;
        do {
            StoredRun run = attempt(job, problem);
            if (!run.outcome().ran() || !run.outcome().timedAlone()) {
                return run;
            }
            runs.add(run);
        } while (runs.size() < MOST_REPEATS && System.nanoTime() - end < 0);
        runs.sort(Comparator.comparingDouble(run -> run.outcome().seconds()));
        return runs.get((runs.size() - 1) / 2);
    }

    private StoredRun attempt(Batch.Job job, Problem problem) {
        TraceRecorder trace = new TraceRecorder(reference(job));
        lastPoint = null;
        try {
            Method method = job.method().load();
            Optional<String> skip = reasonToSkip(job, method, problem);
            if (skip.isPresent()) {
                return record(job, method(job), Outcome.without(Outcome.SKIPPED, skip.get()), Trace.EMPTY, null);
            }
            Result result =
                    solver(job, tuned(job, method, problem), problem, trace).solve(problem);
            lastPoint = result.point();
            holdAgainstOptimum(job, result);
            return record(
                    job,
                    StoredRun.MethodInfo.of(job.label(), result.method()),
                    job.rule().outcome(result, batch.machine().timedAlone()),
                    trace.finish(result),
                    result.energy().map(StoredRun.Energy::of).orElse(null));
        } catch (RuntimeException | Error failure) {
            listener.caught(failure);
            return record(job, method(job), Outcome.without(Outcome.CRASHED, describe(failure)), trace.soFar(), null);
        }
    }

    private Method tuned(Batch.Job job, Method method, Problem problem) {
        if (job.ratioTrials() == 0 || problem.dualSize() == 0) {
            return method;
        }
        return RatioSearch.best(
                method,
                job.ratioTrials(),
                (candidate, passes) -> gauge.applied(job.rule())
                        .within(passes)
                        .solver(candidate, problem, reference(job))
                        .threads(batch.machine().threads())
                        .observe(showing(job.label()))
                        .solve(problem));
    }

    private Optional<String> reasonToSkip(Batch.Job job, Method method, Problem problem) {
        if (job.rule().uses(Criterion.OBJECTIVE_ERROR) && !whyNoOptimum.isEmpty()) {
            return Optional.of("the rule objective-error has " + whyNoOptimum);
        }
        if (job.rule().uses(Criterion.GRADIENT_MAPPING) && !problem.has(Structure.COMPOSITE)) {
            return Optional.of("the rule gradient-mapping is for composite problems, and this one has a dual variable");
        }
        return Methods.mismatch(method, problem).or(() -> gauge.refusal(job.rule()));
    }

    private Solver solver(Batch.Job job, Method method, Problem problem, TraceRecorder trace) {
        Solver solver = gauge.applied(job.rule())
                .solver(method, problem, reference(job))
                .threads(batch.machine().threads())
                .observe(trace)
                .observe(showing(job.label()));
        if (!job.checkEnergy()) {
            return solver;
        }
        // The optimum is an anchor like any other: it is not exact enough to be called the solution.
        return solver.checkEnergy(
                job.wantsReference() && optimum != null ? new Point[] {optimum.point()} : new Point[0]);
    }

    private Observer showing(String task) {
        return progress -> {
            long step = progress.iterations();
            listener.working(() -> task + " on " + batch.title() + ", step " + step);
        };
    }

    private @Nullable Reference reference(Batch.Job job) {
        return job.wantsReference() && optimum != null ? optimum.reference() : null;
    }

    private StoredRun record(
            Batch.Job job,
            StoredRun.MethodInfo method,
            Outcome outcome,
            Trace trace,
            StoredRun.@Nullable Energy energy) {
        Platform platform = Platform.here(backend, batch.machine().threads());
        return new StoredRun(
                about, method, gauge.applied(job.rule()).words(), outcome, reference(job), trace, energy, platform);
    }

    private static StoredRun.MethodInfo method(Batch.Job job) {
        try {
            return StoredRun.MethodInfo.of(job.label(), job.method().load());
        } catch (RuntimeException notLoaded) {
            return new StoredRun.MethodInfo(job.label(), job.method().text(), Map.of(), List.of());
        }
    }

    private static String describe(Throwable failure) {
        boolean explained = failure instanceof IllegalArgumentException || failure instanceof UncheckedIOException;
        return explained && failure.getMessage() != null ? failure.getMessage() : failure + Failures.place(failure);
    }
}
