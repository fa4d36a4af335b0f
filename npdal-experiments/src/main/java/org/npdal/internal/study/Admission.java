package org.npdal.internal.study;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.npdal.internal.memory.MemoryShare;
import org.npdal.internal.store.Optimum;
import org.npdal.internal.store.StoredRun;

/**
 * Lets the batches of one process share its memory, be they jobs or Spark's tasks. A batch that runs out of memory
 * beside others has not crashed: what is left of it runs again alone.
 */
final class Admission implements Batch.Listener {
    private static final ReentrantReadWriteLock ROOM = new ReentrantReadWriteLock(true);
    private static final AtomicLong ENTERED = new AtomicLong();

    private final Batch.Listener listener;
    private final Set<String> ended = new HashSet<>();
    private final long ticket = ENTERED.incrementAndGet();
    private final boolean foundOthers = ROOM.getReadLockCount() > 1;

    private Admission(Batch.Listener listener) {
        this.listener = listener;
    }

    static void run(Batch batch, Batch.Listener listener) {
        List<Batch.Job> left = besideOthers(batch, listener);
        if (!left.isEmpty()) {
            listener.notice(batch.title()
                    + " ran out of memory beside other runs, and will run alone: lower --jobs, or raise -Xmx");
            ROOM.writeLock().lock();
            try {
                inShare(batch.with(left), listener);
            } finally {
                ROOM.writeLock().unlock();
            }
        }
    }

    /** Returns the jobs that were crowded out. */
    private static List<Batch.Job> besideOthers(Batch batch, Batch.Listener listener) {
        ROOM.readLock().lock();
        try {
            return new Admission(listener).crowdedOut(batch);
        } finally {
            ROOM.readLock().unlock();
        }
    }

    private List<Batch.Job> crowdedOut(Batch batch) {
        try {
            inShare(batch, this);
            return List.of();
        } catch (OutOfMemoryError full) {
            if (!hadCompany()) {
                throw full;
            }
            return batch.jobs().stream()
                    .filter(job -> !ended.contains(job.key()))
                    .toList();
        }
    }

    private static void inShare(Batch batch, Batch.Listener listener) {
        MemoryShare share = MemoryShare.open();
        try (share) {
            new BatchRun(batch, listener).toEnd();
        }
    }

    private boolean hadCompany() {
        return foundOthers || ENTERED.get() > ticket;
    }

    @Override
    public void caught(Throwable failure) {
        for (Throwable cause = failure; cause != null && hadCompany(); cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError full) {
                throw full;
            }
        }
    }

    @Override
    public void ended(String key, StoredRun run) {
        listener.ended(key, run);
        ended.add(key);
    }

    @Override
    public void certified(String problemKey, Optimum optimum) {
        listener.certified(problemKey, optimum);
    }

    @Override
    public void notice(String line) {
        listener.notice(line);
    }

    @Override
    public void working(Supplier<String> words) {
        listener.working(words);
    }
}
