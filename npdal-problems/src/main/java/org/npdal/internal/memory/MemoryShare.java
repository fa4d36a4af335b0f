package org.npdal.internal.memory;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One instance's part of the memory that all those in a process have together: as much as the heap, whether the data
 * lie on it or off it. Nothing else limits memory off the heap. A share belongs to the thread that opened it.
 */
public final class MemoryShare implements AutoCloseable {
    private static final ThreadLocal<@Nullable MemoryShare> CURRENT = new ThreadLocal<>();
    private static final Set<MemoryShare> OPEN = new HashSet<>();

    private final Thread owner = Thread.currentThread();
    private double bytes;

    private MemoryShare() {}

    /** Opens the share that this thread's claims go to, until it opens another. */
    public static MemoryShare open() {
        MemoryShare share = new MemoryShare();
        CURRENT.set(share);
        synchronized (OPEN) {
            OPEN.add(share);
        }
        return share;
    }

    /**
     * Raises this thread's share, if it has one, to this many bytes before they are allocated. A first claim waits for
     * other threads to make room. Where waiting could last for ever, it throws an {@link OutOfMemoryError}.
     */
    public static void claim(double needed) {
        MemoryShare share = CURRENT.get();
        if (share != null) {
            share.growTo(needed);
        }
    }

    @Override
    public void close() {
        CURRENT.remove();
        synchronized (OPEN) {
            OPEN.remove(this);
            OPEN.notifyAll();
        }
    }

    private void growTo(double needed) {
        double limit = (double) Runtime.getRuntime().maxMemory();
        synchronized (OPEN) {
            while (needed > bytes && held(share -> true) - bytes + needed > limit) {
                if (needed > limit || held(share -> share.owner.equals(owner)) > 0) {
                    throw new OutOfMemoryError(String.format(
                            Locale.ROOT,
                            "%.2f GB do not fit beside the %.2f GB of other problems, in %.2f GB",
                            needed / 1e9,
                            (held(share -> true) - bytes) / 1e9,
                            limit / 1e9));
                }
                try {
                    OPEN.wait();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new IllegalStateException("interrupted while waiting for memory", e);
                }
            }
            bytes = Math.max(bytes, needed);
        }
    }

    private static double held(Predicate<MemoryShare> which) {
        return OPEN.stream().filter(which).mapToDouble(share -> share.bytes).sum();
    }
}
