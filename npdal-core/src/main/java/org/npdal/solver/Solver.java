package org.npdal.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.method.Parameters;
import org.npdal.method.Snapshot;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Runs a method: {@code Solver.of(new NpdalN()).checkEnergy().solve(problem)}. Immutable, so it can be kept, varied and
 * shared. Bad input is an {@link IllegalArgumentException}; a numerical outcome is a {@link Status}. Interrupting the
 * thread ends a run with the point reached, and leaves the thread's flag set.
 */
public final class Solver {
    /** The tolerance unless one is set. */
    public static final double DEFAULT_TOLERANCE = 1e-8;

    /** The iteration limit of a run that was given neither limit. */
    public static final long DEFAULT_MAX_ITERATIONS = 1_000_000;

    private final Method method;
    private final Options options;

    private Solver(Method method, Options options) {
        this.method = method;
        this.options = options;
    }

    /** Returns a solver with the default options. */
    public static Solver of(Method method) {
        Parameters.requireInRange(method);
        return new Solver(method, new Options());
    }

    /** Stops at this residual. With 0 the stopping test is off, and only limits and observers end the run. */
    public Solver tolerance(double tolerance) {
        require(tolerance >= 0 && tolerance < 1, "the tolerance must be in [0,1), not " + tolerance);
        return with(copy -> copy.tolerance = tolerance);
    }

    /** Stops after this many steps. */
    public Solver maxIterations(long limit) {
        require(limit >= 0, "the iteration limit must be at least 0, not " + limit);
        return with(copy -> copy.maxIterations = limit);
    }

    /** Stops once {@link Result#seconds} reaches this. */
    public Solver timeLimit(Duration limit) {
        double seconds = limit.getSeconds() + limit.getNano() / 1e9;
        require(seconds > 0, "the time limit must be above 0 seconds, not " + seconds);
        return with(copy -> copy.maxSeconds = seconds);
    }

    /** Shares large sparse products and factorizations among this many threads. The default is all cores. */
    public Solver threads(int threads) {
        require(threads >= 1, "threads must be at least 1, not " + threads);
        return with(copy -> copy.threads = threads);
    }

    /** Starts from this point. A vector outside its domain is first projected on it. */
    public Solver start(Point start) {
        return with(copy -> copy.start = start.copy());
    }

    /** Goes on from a {@link Progress#checkpoint} of the same method on the same problem. Limits count both parts. */
    public Solver resume(Snapshot checkpoint) {
        return with(copy -> copy.checkpoint = checkpoint);
    }

    /** Adds an observer. */
    public Solver observe(Observer observer) {
        return with(copy -> {
            copy.observers = new ArrayList<>(copy.observers);
            copy.observers.add(observer);
        });
    }

    /** Checks every step against the method's theorem, at the monitor's own anchors and at any given here. */
    public Solver checkEnergy(Point... anchors) {
        return with(copy -> copy.anchors = List.of(anchors));
    }

    /** Runs the method. */
    public Result solve(Problem problem) {
        Methods.mismatch(method, problem).ifPresent(reason -> require(false, reason));
        if (options.start != null) {
            problem.requireFits(options.start, "the start");
        }
        if (options.anchors != null) {
            options.anchors.forEach(anchor -> problem.requireFits(anchor, "an anchor"));
            require(
                    options.checkpoint == null,
                    "a resumed run cannot be checked against its theorem: the monitor needs every step from the start");
        }
        return new Run(method, problem, options).toEnd();
    }

    private Solver with(Consumer<Options> change) {
        Options copy = options.copy();
        change.accept(copy);
        return new Solver(method, copy);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
