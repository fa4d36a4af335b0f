package org.npdal.internal.study;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.npdal.solver.Solver;

/** Reads the keys {@code stop} and {@code limits}. */
final class RuleReader {
    static final StoppingRule DEFAULT = new StoppingRule(
            Map.of(Criterion.RESIDUAL, Solver.DEFAULT_TOLERANCE),
            Solver.DEFAULT_MAX_ITERATIONS,
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY);

    private static final double MOST_SECONDS = 1e9;
    private static final double STEPS_A_PASS = 100;

    private RuleReader() {}

    /** Returns the inherited rule, with whichever of its two parts is given here replaced. */
    static StoppingRule read(Yaml.Fields owner, StoppingRule inherited) {
        Map<Criterion, Double> tolerances = tolerances(owner).orElse(inherited.tolerances());
        Yaml.Fields limits = owner.get("limits")
                .map(yaml -> yaml.fields(List.of("iterations", "passes", "seconds")))
                .orElse(null);
        if (limits == null || limits.values().isEmpty()) {
            return inherited.with(tolerances);
        }
        double passes = limits.get("passes")
                .map(count -> (double) count.integer(1, Long.MAX_VALUE))
                .orElse(Double.POSITIVE_INFINITY);
        // A step may cost no pass, so passes alone need not end a run.
        long steps = limits.get("seconds").isPresent()
                ? Long.MAX_VALUE
                : (long) Math.max(Solver.DEFAULT_MAX_ITERATIONS, STEPS_A_PASS * passes);
        return new StoppingRule(
                tolerances,
                limits.get("iterations")
                        .map(count -> count.integer(1, Long.MAX_VALUE))
                        .orElse(steps),
                passes,
                limits.get("seconds").map(time -> time.positive(MOST_SECONDS)).orElse(Double.POSITIVE_INFINITY));
    }

    static Optional<Map<Criterion, Double>> tolerances(Yaml.Fields owner) {
        return owner.get("stop").map(stop -> {
            Yaml.Fields given = stop.fields(
                    Arrays.stream(Criterion.values()).map(Criterion::key).toList());
            Map<Criterion, Double> tolerances = new EnumMap<>(Criterion.class);
            for (Criterion criterion : Criterion.values()) {
                given.get(criterion.key()).ifPresent(value -> tolerances.put(criterion, value.positive(1)));
            }
            if (given.values().size() == 1 && tolerances.containsKey(Criterion.INFEASIBILITY)) {
                throw stop.error("any feasible point meets infeasibility: add residual or objective-error");
            }
            return tolerances;
        });
    }
}
