package org.npdal.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Snapshot;
import org.npdal.problem.Point;

/** What a {@link Solver} was told. Changed only on a fresh copy. */
final class Options {
    double tolerance = Solver.DEFAULT_TOLERANCE;
    double maxSeconds = Double.POSITIVE_INFINITY;
    int threads = Runtime.getRuntime().availableProcessors();
    List<Observer> observers = List.of();

    @Nullable
    Long maxIterations;

    @Nullable
    Point start;

    @Nullable
    Snapshot checkpoint;

    /** Null unless the energy is checked. */
    @Nullable
    List<Point> anchors;

    long iterationLimit() {
        if (maxIterations != null) {
            return maxIterations;
        }
        return Double.isFinite(maxSeconds) ? Long.MAX_VALUE : Solver.DEFAULT_MAX_ITERATIONS;
    }

    Options copy() {
        Options copy = new Options();
        copy.tolerance = tolerance;
        copy.maxSeconds = maxSeconds;
        copy.threads = threads;
        copy.observers = observers;
        copy.maxIterations = maxIterations;
        copy.start = start;
        copy.checkpoint = checkpoint;
        copy.anchors = anchors;
        return copy;
    }
}
