package org.npdal.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.console.ProgressLine;
import org.npdal.internal.store.Optimum;
import org.npdal.internal.store.Reference;
import org.npdal.internal.store.Store;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.store.StoredRun.Outcome;

/** Makes those runs of a plan that the store lacks, and stores each as it ends. */
public final class StudyRun {
    private final Plan plan;
    private final Shard shard;
    private final Changes changes;
    private final Store store;
    private final ProgressLine line;
    private final List<Batch> pending = new ArrayList<>();
    private int stored;
    private int notTimedAlone;
    private int failures;
    private boolean voided;

    /**
     * Finds what is left to do of one shard.
     *
     * @param retime whether runs that were not timed alone count as missing
     */
    public StudyRun(Plan plan, Shard shard, boolean retime, Store store, ProgressLine line) {
        this.plan = plan;
        this.shard = shard;
        changes = new Changes(plan.manifest(), store);
        this.store = store;
        this.line = line;
        for (Batch batch : shard.of(plan.batches())) {
            List<Batch.Job> jobs = new ArrayList<>();
            Optimum known = store.optimum(batch.optimumKey()).orElse(null);
            for (Batch.Job job : batch.jobs()) {
                StoredRun run = store.run(job.key()).orElse(null);
                if (run == null) {
                    changes.missing(job.key());
                    jobs.add(job);
                } else {
                    whyAgain(batch, job, run, known)
                            .or(() -> Optional.of("they were not timed alone")
                                    .filter(reason -> retime && !run.outcome().timedAlone()))
                            .ifPresentOrElse(
                                    reason -> {
                                        changes.repeated(job.key(), reason);
                                        jobs.add(job);
                                    },
                                    () -> count(run, batch));
                }
            }
            if (!jobs.isEmpty()) {
                pending.add(batch.with(jobs).knowing(known));
            }
        }
    }

    /** Returns whether the run crashed, broke a theorem that covers its parameters, or has a void optimum. */
    public static boolean isFailure(StoredRun run) {
        return isFaulty(run) || (run.reference() != null && run.reference().voided());
    }

    private static boolean isFaulty(StoredRun run) {
        return run.outcome().status().equals(Outcome.CRASHED)
                || (run.energy() != null
                        && run.energy().violations() > 0
                        && run.method().outsideTheorem().isEmpty());
    }

    /** Makes the runs, and returns how many of the shard's runs are failures, the earlier ones included. */
    public int on(Workers workers) {
        store.save(plan.manifest());
        plan.manifest().warnings().forEach(line::notice);
        runPending(workers);
        // Once, an optimum that was beaten is sought again from the better point.
        return voided ? new StudyRun(plan, shard, false, store, line).runPending(workers) : failures;
    }

    private int runPending(Workers workers) {
        changes.lines().forEach(line::notice);
        TimeLeft timeLeft = new TimeLeft(pending, System::nanoTime);
        line.notice(timeLeft.total() + " to run, " + stored + " already stored");
        if (notTimedAlone > 0) {
            line.notice(notTimedAlone + " of the stored runs were not timed alone: --retime repeats those");
        }
        Batch.Listener listener = new Storing(timeLeft);
        plan.unavailable().forEach((batch, reason) -> {
            line.notice("skipping " + batch.title() + ": " + reason);
            new BatchRun(batch, listener).endAll(Outcome.SKIPPED, reason);
        });
        workers.run(pending, listener);
        return failures;
    }

    private static Optional<String> whyAgain(Batch batch, Batch.Job job, StoredRun run, @Nullable Optimum known) {
        Reference used = run.reference();
        if (run.outcome().status().equals(Outcome.CRASHED)) {
            return Optional.of("they crashed");
        } else if (!batch.values().isEmpty()
                && !batch.values().equals(run.problem().fingerprint())) {
            return Optional.of("the problem had other values than planned");
        } else if (used == null) {
            return Optional.of("they had no optimum")
                    .filter(reason -> job.rule().uses(Criterion.OBJECTIVE_ERROR));
        }
        Reference now = known == null ? used : known.reference();
        boolean beaten = used.voided() || now.voided() || !now.objection().equals(used.objection());
        return Optional.of("a run has beaten their optimum").filter(reason -> beaten);
    }

    private void count(StoredRun run, Batch batch) {
        stored++;
        failures += isFailure(run) ? 1 : 0;
        notTimedAlone += batch.machine().timedAlone() && !run.outcome().timedAlone() ? 1 : 0;
    }

    private final class Storing implements Batch.Listener {
        private final TimeLeft timeLeft;

        Storing(TimeLeft timeLeft) {
            this.timeLeft = timeLeft;
        }

        @Override
        public synchronized void ended(String key, StoredRun run) {
            store.save(key, run);
            timeLeft.ended(key);
            failures += isFailure(run) ? 1 : 0;
            if (isFaulty(run)) {
                String seed = run.problem().seed() == null
                        ? ""
                        : ", seed " + run.problem().seed();
                String fault =
                        run.energy() == null ? "crashed: " + run.outcome().message() : "broke its theorem";
                line.notice(run.method().label() + " on " + run.problem().label() + seed + " " + fault);
            }
            working(() -> "");
        }

        @Override
        public synchronized void certified(String problemKey, Optimum optimum) {
            voided |= optimum.reference().voided();
            store.save(problemKey, optimum);
        }

        @Override
        public void notice(String text) {
            line.notice(text);
        }

        @Override
        public void working(Supplier<String> words) {
            line.update(() -> timeLeft.bar() + " " + words.get());
        }
    }
}
