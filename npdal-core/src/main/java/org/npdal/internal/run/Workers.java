package org.npdal.internal.run;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares tasks between the calling thread and a few more. Tasks are claimed one at a time, so a thread that wakes late,
 * or never gets a core, delays nothing. Idle threads end by themselves, so closing is optional.
 */
public final class Workers implements AutoCloseable {
    /** With fewer entries to read than this, waking a thread costs more than it saves. */
    private static final long WORTH_SHARING = 150_000;

    private static final long SPIN_NANOS = 300_000;
    private static final long LINGER_NANOS = 100_000;

    private final int helpers;
    private final AtomicReference<@Nullable Batch> offered = new AtomicReference<>();
    private final AtomicInteger lingering = new AtomicInteger();
    private @Nullable ForkJoinPool pool;

    public Workers(int threads) {
        helpers = Math.min(threads, 1024) - 1;
    }

    /** Runs tasks 0 to count − 1, each of which reads about so many entries. Returns when none is running. */
    public void run(int count, long entriesEach, IntConsumer task) {
        Batch batch = new Batch(count, task);
        if (count * entriesEach >= WORTH_SHARING) {
            offered.set(batch);
            for (int i = lingering.get(); i < Math.min(helpers, count - 1); i++) {
                pool().execute(() -> help(batch));
            }
        }
        batch.run();
        batch.await();
        offered.compareAndSet(batch, null);
    }

    /** Stays a little for the next batch, since waking a thread takes about as long as a loop over a vector. */
    private void help(Batch first) {
        for (Batch batch = first; batch != null; batch = unclaimed()) {
            batch.run();
            lingering.incrementAndGet();
            long start = System.nanoTime();
            while (unclaimed() == null && System.nanoTime() - start < LINGER_NANOS) {
                Thread.onSpinWait();
            }
            lingering.decrementAndGet();
        }
    }

    private @Nullable Batch unclaimed() {
        Batch batch = offered.get();
        return batch != null && batch.claimed.get() < batch.count ? batch : null;
    }

    @Override
    public synchronized void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }

    private synchronized ForkJoinPool pool() {
        if (pool == null) {
            pool = new ForkJoinPool(helpers);
        }
        return pool;
    }

    private static final class Batch {
        private final int count;
        private final IntConsumer task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Batch(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        void run() {
            for (int next = claimed.getAndIncrement(); next < count; next = claimed.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.accept(next);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                }
                if (finished.incrementAndGet() == count && !caller.equals(Thread.currentThread())) {
                    LockSupport.unpark(caller);
                }
            }
        }

        void await() {
            long start = System.nanoTime();
            while (finished.get() < count) {
                if (System.nanoTime() - start < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            } else if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}
