package org.npdal.internal.study;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.store.Reference;
import org.npdal.internal.store.StoredRun.Outcome;
import org.npdal.method.Method;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/**
 * When a run ends.
 *
 * @param tolerances all must be met at one step; with none, only the limits end a run
 * @param iterations {@link Long#MAX_VALUE} for no limit
 * @param passes infinite for no limit
 * @param seconds infinite for no limit
 */
public record StoppingRule(Map<Criterion, Double> tolerances, long iterations, double passes, double seconds)
        implements Serializable {
    /** Puts the tolerances in a fixed order. */
    public StoppingRule {
        tolerances = new TreeMap<>(tolerances);
    }

    boolean uses(Criterion criterion) {
        return tolerances.containsKey(criterion);
    }

    StoppingRule with(Map<Criterion, Double> others) {
        return new StoppingRule(others, iterations, passes, seconds);
    }

    StoppingRule within(double mostPasses) {
        return new StoppingRule(tolerances, iterations, Math.min(passes, mostPasses), seconds);
    }

    /** Returns how a run under this rule ended. */
    Outcome outcome(Result result, boolean timedAlone) {
        Outcome outcome = Outcome.of(result, timedAlone);
        return result.status() == Status.ITERATION_LIMIT && result.passes() >= passes
                ? outcome.as(Outcome.PASS_LIMIT, "")
                : outcome;
    }

    /** Returns a solver for one run under this rule. */
    Solver solver(Method method, Problem problem, @Nullable Reference reference) {
        Solver solver = Solver.of(method).maxIterations(iterations).tolerance(0);
        if (Double.isFinite(seconds)) {
            solver = solver.timeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
        }
        Double residual = tolerances.get(Criterion.RESIDUAL);
        if (residual != null && tolerances.size() == 1) {
            // The solver's own test, so that the counts are those of `npdal solve`.
            solver = solver.tolerance(residual);
        } else if (!tolerances.isEmpty()) {
            solver = solver.observe(new StoppingTest(tolerances, problem, reference));
        }
        return solver.observe(progress -> {
            if (progress.passes() >= passes) {
                progress.stop(Status.ITERATION_LIMIT);
            }
        });
    }

    /** Returns all of the rule, in words. */
    String words() {
        List<String> limits = new ArrayList<>();
        if (iterations < Long.MAX_VALUE) {
            limits.add(iterations + " iterations");
        }
        if (Double.isFinite(passes)) {
            limits.add((long) passes + " passes");
        }
        if (Double.isFinite(seconds)) {
            limits.add(BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString() + " s");
        }
        String test = tolerances.entrySet().stream()
                .map(entry -> entry.getKey().words() + " <= " + scientific(entry.getValue()))
                .collect(Collectors.joining(" and "));
        return (test.isEmpty() ? "no tolerance" : test) + "; at most " + String.join(" and ", limits);
    }

    /** Returns the shortest form that reads back as the same number, such as 1e-8. */
    static String scientific(double number) {
        int decimals = BigDecimal.valueOf(number).stripTrailingZeros().precision() - 1;
        return String.format(Locale.ROOT, "%." + decimals + "e", number).replaceFirst("e(?:\\+|(-))0?", "e$1");
    }
}
