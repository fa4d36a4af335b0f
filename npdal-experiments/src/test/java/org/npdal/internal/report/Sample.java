package org.npdal.internal.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.Platform;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.store.StudyResults;
import org.npdal.internal.store.Trace;

/** A made-up run. Each iteration takes two passes and a millisecond, and the residual moves geometrically from 1. */
final class Sample {
    private final String problem;
    private final long seed;
    private final String method;
    private final long iterations;
    private String status = "converged";
    private String message = "";
    private double residual = 1e-8;
    private String hardware = "a processor";
    private String rule = "residual at most 1e-8";
    private boolean alone = true;
    private boolean fixedRatio;
    private List<String> outside = List.of();
    private StoredRun.Energy energy;

    Sample(String problem, long seed, String method, long iterations) {
        this.problem = problem;
        this.seed = seed;
        this.method = method;
        this.iterations = iterations;
    }

    static StudyResults study(Sample... samples) {
        return study(List.of(samples));
    }

    /** The first run's method is the baseline. */
    static StudyResults study(List<Sample> samples) {
        return new StudyResults(
                "A study",
                List.of(),
                samples.stream().map(sample -> sample.method).distinct().toList(),
                samples.stream().map(sample -> sample.problem).distinct().toList(),
                samples.stream().map(Sample::run).toList(),
                List.of(),
                samples.isEmpty() ? "" : samples.get(0).method,
                List.of(Column.RESIDUAL));
    }

    Sample ended(String newStatus, double lastResidual) {
        status = newStatus;
        residual = lastResidual;
        return this;
    }

    Sample without(String newStatus, String reason) {
        status = newStatus;
        message = reason;
        return this;
    }

    Sample on(String otherHardware) {
        hardware = otherHardware;
        return this;
    }

    Sample until(String otherRule) {
        rule = otherRule;
        return this;
    }

    Sample withFixedRatio() {
        fixedRatio = true;
        return this;
    }

    Sample sharingCores() {
        alone = false;
        return this;
    }

    Sample outside(String condition) {
        outside = List.of(condition);
        return this;
    }

    Sample checked(long violations, String first) {
        energy = new StoredRun.Energy(iterations, violations, violations > 0 ? 0.01 : -1e-9, first);
        return this;
    }

    StoredRun run() {
        StoredRun.Outcome outcome = new StoredRun.Outcome(
                status,
                message,
                iterations,
                iterations / 2,
                2.0 * iterations,
                iterations / 1000.0,
                alone,
                -1.5,
                residual);
        return new StoredRun(
                new StoredRun.ProblemInfo(problem, seed, "made up: " + problem, "f00d"),
                new StoredRun.MethodInfo(method, "made-up", Map.of("name", method), outside),
                rule,
                outcome.ran() ? outcome : StoredRun.Outcome.without(status, message),
                null,
                outcome.ran() ? trace() : Trace.EMPTY,
                energy,
                new Platform("0.1.0", "17", "Linux", "java", 1, hardware));
    }

    private Trace trace() {
        double[] steps = DoubleStream.concat(
                        DoubleStream.iterate(0, n -> n < iterations, n -> Math.floor(1.02 * n) + 1),
                        DoubleStream.of(iterations))
                .toArray();
        DoubleUnaryOperator error = n -> n == 0 ? 1 : Math.pow(residual, n / iterations);
        Map<Column, DoubleUnaryOperator> courses = new HashMap<>(Map.of(
                Column.ITERATIONS, n -> n,
                Column.PASSES, n -> 2 * n,
                Column.SECONDS, n -> n / 1000,
                Column.RESIDUAL, error,
                Column.TAU, n -> (2 + Math.sin(n)) / (1 + iterations),
                Column.BETA, n -> fixedRatio ? 1 : 1 + n));
        if (energy != null) {
            courses.put(Column.ENERGY, error);
            courses.put(
                    Column.SLACK, n -> error.applyAsDouble(n) * (energy.violations() > 0 && n % 7 == 3 ? -0.01 : 0.1));
        }
        Map<String, double[]> columns = new HashMap<>();
        courses.forEach((column, course) ->
                columns.put(column.key(), Arrays.stream(steps).map(course).toArray()));
        return new Trace(columns);
    }
}
