package org.npdal.internal.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.npdal.instance.Backend;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.store.Optimum;
import org.npdal.internal.store.StoredRun;

/**
 * Runs that share one instance, as plain data that can be sent to another process. It knows nothing of the store.
 *
 * @param label the instance's name, without its seed
 * @param values what a probe found when the study was planned; empty where it is not needed
 * @param pictured whether to picture a solution, if the instance can
 * @param optimum the instance's optimum, if it is known already
 */
public record Batch(
        String label,
        @Nullable Long seed,
        ProblemSource problem,
        String values,
        boolean pictured,
        List<Job> jobs,
        @Nullable Optimum optimum,
        Machine machine)
        implements Serializable {

    /** Builds the instance, and hands back each run as it ends. What a method or a reader throws ends as a crash. */
    public void run(Listener listener) {
        Admission.run(this, listener);
    }

    /** Returns this batch with other jobs. */
    public Batch with(List<Job> others) {
        return new Batch(label, seed, problem, values, pictured, List.copyOf(others), optimum, machine);
    }

    Batch knowing(@Nullable Optimum stored) {
        return new Batch(label, seed, problem, values, pictured, jobs, stored, machine);
    }

    /** Returns what its optimum is stored under. */
    String optimumKey() {
        return values.isEmpty() ? problem.key() : Keys.of(problem.key(), values);
    }

    /** Ends every job as a crash, for a batch that could not be run at all. */
    public void crash(String reason, Listener listener) {
        new BatchRun(this, listener).endAll(StoredRun.Outcome.CRASHED, reason);
    }

    /** Returns the files that it reads, by their digests. */
    public Map<String, Path> files() {
        Map<String, Path> files = new HashMap<>(problem.files());
        for (Job job : jobs) {
            Catalog.source(job.method().text())
                    .ifPresent(file -> files.put(job.method().digest(), file));
        }
        return files;
    }

    /** Returns this batch for another machine, given where a file with a digest and a path is there. */
    public Batch withFiles(BiFunction<String, Path, Path> place) {
        List<Job> moved = jobs.stream()
                .map(job -> new Job(
                        job.key(),
                        job.label(),
                        job.method().movedBy(place),
                        job.rule(),
                        job.checkEnergy(),
                        job.wantsReference(),
                        job.ratioTrials()))
                .toList();
        return new Batch(label, seed, problem.movedBy(place), values, pictured, moved, optimum, machine);
    }

    String title() {
        return seed == null ? label : label + ", seed " + seed;
    }

    /**
     * One run to make.
     *
     * @param key what it is stored under
     * @param label the method's name in the study
     * @param wantsReference whether to measure the objective's error, for the rule or for a plot
     * @param ratioTrials how many step ratios to try before the run; 0 for none
     */
    public record Job(
            String key,
            String label,
            MethodSource method,
            StoppingRule rule,
            boolean checkEnergy,
            boolean wantsReference,
            int ratioTrials)
            implements Serializable {}

    /**
     * How to compute. None of it enters a key.
     *
     * @param threads how many threads a pass may use
     * @param timedAlone whether nothing else runs on the cores
     */
    public record Machine(Backend backend, int threads, boolean timedAlone) implements Serializable {}

    /** Takes what a batch produces. Several batches may call it at once. */
    public interface Listener {
        /** Takes a run that has ended, in whatever way. */
        void ended(String key, StoredRun run);

        /** Takes an optimum that is newly certified or voided, with the key to store it under. */
        void certified(String problemKey, Optimum optimum);

        /** Sees what was thrown before it is recorded, and may end the batch by throwing. */
        default void caught(Throwable failure) {}

        /** Takes a warning. */
        default void notice(String line) {}

        /** Takes a few words on the work in hand. Called at every step, so they are computed only on demand. */
        default void working(Supplier<String> words) {}
    }
}
