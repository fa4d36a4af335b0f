package org.npdal.internal.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Method;
import org.npdal.method.Parameters;
import org.npdal.monitor.Check;
import org.npdal.monitor.EnergyReport;
import org.npdal.solver.Result;
import org.npdal.solver.Status;

/**
 * One method on one instance, as it is stored and reported. A number that is not known is NaN.
 *
 * @param stoppingRule the rule and its limits, in words
 * @param reference the instance's certified optimum, if the study needed one and it could be had
 * @param energy what the monitor found, if the energy was checked
 * @param picture of the last point as PNG, for few runs of a problem that has one
 */
public record StoredRun(
        ProblemInfo problem,
        MethodInfo method,
        String stoppingRule,
        Outcome outcome,
        @Nullable Reference reference,
        Trace trace,
        @Nullable Energy energy,
        Platform platform,
        byte @Nullable [] picture) {

    /** Makes a run without a picture. */
    public StoredRun(
            ProblemInfo problem,
            MethodInfo method,
            String stoppingRule,
            Outcome outcome,
            @Nullable Reference reference,
            Trace trace,
            @Nullable Energy energy,
            Platform platform) {
        this(problem, method, stoppingRule, outcome, reference, trace, energy, platform, null);
    }

    /** Returns the same run with a picture. */
    public StoredRun with(byte[] png) {
        return new StoredRun(problem, method, stoppingRule, outcome, reference, trace, energy, platform, png);
    }

    /** Returns the same run under the names that a study gives it. */
    public StoredRun labelled(String problemLabel, @Nullable Long seed, String methodLabel) {
        return new StoredRun(
                new ProblemInfo(problemLabel, seed, problem.description(), problem.fingerprint()),
                new MethodInfo(methodLabel, method.name(), method.parameters(), method.outsideTheorem()),
                stoppingRule,
                outcome,
                reference,
                trace,
                energy,
                platform,
                picture);
    }

    /** Returns what is left of the run once its instance's optimum is void: nothing that was measured against that. */
    StoredRun without(Reference voided) {
        Map<String, double[]> columns = new LinkedHashMap<>(trace.columns());
        columns.remove(Column.OBJECTIVE_ERROR.key());
        boolean stoppedOnIt = outcome.ran() && stoppingRule.contains(Column.OBJECTIVE_ERROR.title());
        Outcome left = stoppedOnIt ? outcome.as(Outcome.VOID, "its rule needs the optimum, which is void") : outcome;
        return new StoredRun(problem, method, stoppingRule, left, voided, new Trace(columns), energy, platform);
    }

    /**
     * The instance. Two runs are a pair if their labels and seeds are equal.
     *
     * @param label the same for every seed
     * @param seed null for a file
     * @param fingerprint of the data; empty, like the description, if they could not be had
     */
    public record ProblemInfo(String label, @Nullable Long seed, String description, String fingerprint) {}

    /**
     * The method.
     *
     * @param label unique within a study
     * @param parameters all of them, defaults included
     * @param outsideTheorem the theorem's conditions that the parameters fail
     */
    public record MethodInfo(String label, String name, Map<String, Object> parameters, List<String> outsideTheorem) {
        /** Describes a method. */
        public static MethodInfo of(String label, Method method) {
            Map<String, Object> parameters = Parameters.values(method);
            // A user's record may hold anything, and only plain values can be stored and compared.
            parameters
                    .values()
                    .removeIf(
                            value -> !(value instanceof Number || value instanceof Boolean || value instanceof String));
            return new MethodInfo(label, method.name(), parameters, method.outsideTheorem());
        }
    }

    /**
     * How the run ended, and what it cost.
     *
     * @param status a {@link Status#key}, or one of the constants here
     * @param message the reason, or empty where the status says it all
     * @param seconds the method's own time, without stopping tests and metrics
     * @param timedAlone false if other runs shared the cores, so that only the counts can be compared
     */
    public record Outcome(
            String status,
            String message,
            long iterations,
            long backtracks,
            double passes,
            double seconds,
            boolean timedAlone,
            double objective,
            double residual) {
        /** The method, or the reading of the problem, threw an exception. */
        public static final String CRASHED = "crashed";

        /** The method does not fit the problem, or the data could not be had. */
        public static final String SKIPPED = "skipped";

        /** The run stopped on the error from an optimum that another run has beaten. */
        public static final String VOID = "void";

        /** The run used up its passes. */
        public static final String PASS_LIMIT = "pass_limit";

        /** Returns the same counts with another ending. */
        public Outcome as(String otherStatus, String reason) {
            return new Outcome(
                    otherStatus, reason, iterations, backtracks, passes, seconds, timedAlone, objective, residual);
        }

        /** Returns whether the run was skipped because its method does not apply to the problem. */
        public boolean misfit() {
            return status.equals(SKIPPED) && message.contains("Methods that fit");
        }

        /** Returns the outcome of a run that ended with a result. */
        public static Outcome of(Result result, boolean timedAlone) {
            return new Outcome(
                    result.status().key(),
                    result.message(),
                    result.iterations(),
                    result.backtracks(),
                    result.passes(),
                    result.methodSeconds(),
                    timedAlone,
                    result.objective(),
                    result.residual());
        }

        /** Returns the outcome of a crash or a skip. */
        public static Outcome without(String status, String reason) {
            return new Outcome(status, reason, 0, 0, Double.NaN, Double.NaN, true, Double.NaN, Double.NaN);
        }

        /** Returns whether the run met its stopping rule. */
        public boolean converged() {
            return status.equals(Status.CONVERGED.key());
        }

        /** Returns whether there are counts: false after a crash or a skip, and for a void run. */
        public boolean ran() {
            return !status.equals(CRASHED) && !status.equals(SKIPPED) && !status.equals(VOID);
        }
    }

    /**
     * The energy monitor's findings.
     *
     * @param steps how many steps were checked; with none, as for a method without a theorem, nothing is known
     * @param worst the largest excess of a left side over its right, relative to their terms; negative for slack
     * @param firstViolation the first check that failed with its terms, on several lines, or empty
     */
    public record Energy(long steps, long violations, double worst, String firstViolation) {
        /** Sums up a report. */
        public static Energy of(EnergyReport report) {
            return new Energy(
                    report.steps(),
                    report.violations(),
                    report.worst().map(Check::excess).orElse(Double.NaN),
                    report.firstViolation().map(Check::describe).orElse(""));
        }
    }
}
