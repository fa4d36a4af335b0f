package org.npdal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.npdal.auto.Auto;
import org.npdal.instance.Instance;
import org.npdal.internal.console.Text;
import org.npdal.method.Method;
import org.npdal.method.Parameters;
import org.npdal.monitor.Check;
import org.npdal.monitor.EnergyReport;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Certificate;
import org.npdal.solver.Result;

/**
 * What the solve command prints, for a person or as JSON.
 *
 * @param seconds the median over the solves
 * @param solves how many there were
 */
record SolveSummary(Instance instance, Result result, double seconds, int solves) {
    private static final int RAY_ENTRIES = 6;

    ObjectNode json() {
        ObjectNode json = Json.object().put("status", result.status().key());
        json.put("message", result.message());
        json.set("objective", Json.number(result.objective()));
        json.set("residual", Json.number(result.residual()));
        Accuracy accuracy = result.accuracy();
        json.set("primal_residual", Json.number(accuracy.primalResidual()));
        json.set("dual_residual", Json.number(accuracy.dualResidual()));
        json.set("gap", Json.number(accuracy.gap()));
        json.put("basis", accuracy.basis().key());
        json.put("iterations", result.iterations()).put("backtracks", result.backtracks());
        json.put("passes", result.passes()).put("seconds", seconds);
        put(json, result.method());
        choice().ifPresent(choice -> put(json.putObject("chosen").put("reason", choice.reason()), choice.method()));
        json.set("outside_theorem", Json.of(result.outsideTheorem()));
        json.put("problem", instance.describe()).put("backend", backend());
        result.certificate().ifPresent(found -> json.set("certificate", SolutionFile.certificate(found)));
        result.energy().ifPresent(report -> {
            ObjectNode energy = json.putObject("energy").put("steps", report.steps());
            energy.put("violations", report.violations());
            energy.set("worst", Json.number(report.worst().map(Check::excess).orElse(Double.NaN)));
            report.firstViolation().ifPresent(check -> energy.put("first_violation", check.describe()));
        });
        return json;
    }

    String text() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("problem", instance.describe()));
        String chosen = choice().map(choice -> ": " + choice.method().name() + ", for " + choice.reason())
                .orElse("");
        rows.add(List.of("method", result.method().name() + chosen));
        result.outsideTheorem().forEach(failure -> rows.add(List.of("", "outside the theorem: " + failure)));
        rows.add(
                List.of("status", result.status().key() + (result.message().isEmpty() ? "" : ": " + result.message())));
        result.certificate().ifPresent(found -> rows.addAll(certificate(found)));
        rows.add(row("objective", "%.12g", result.objective()));
        rows.addAll(residual(result.accuracy()));
        rows.add(row(
                "work",
                "%d iterations, %d backtracks, %.1f passes",
                result.iterations(),
                result.backtracks(),
                result.passes()));
        rows.add(row("time", "%.3g s on %s%s", seconds, backend(), solves > 1 ? ", the median of " + solves : ""));
        result.energy().ifPresent(report -> rows.add(energy(report)));
        return Text.columns("", rows)
                + result.energy()
                        .flatMap(EnergyReport::firstViolation)
                        .map(check -> "\n" + check.describe() + "\n")
                        .orElse("");
    }

    private List<List<String>> certificate(Certificate found) {
        boolean ofRows = found.kind() == Certificate.Kind.INFEASIBLE;
        List<String> names = ofRows ? instance.rowNames() : instance.variableNames();
        double[] ray = found.ray();
        List<String> entries = IntStream.range(0, ray.length)
                .filter(i -> ray[i] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(ray[i])))
                .map(i -> String.format(
                        Locale.ROOT,
                        "%s %+.6g",
                        names.isEmpty() ? (ofRows ? "row " : "variable ") + i : names.get(i),
                        ray[i]))
                .toList();
        int shown = Math.min(entries.size(), RAY_ENTRIES);
        String rest = shown < entries.size() ? ", and " + (entries.size() - shown) + " more (see --solution)" : "";
        String claim = ofRows
                ? "with these weights, the rows miss their bounds by at least %.3g wherever x is"
                : "from a feasible point, the objective gains %.3g for each step in this direction";
        return List.of(
                row("certificate", claim, found.margin()),
                List.of("", String.join(", ", entries.subList(0, shown)) + rest));
    }

    private static List<List<String>> residual(Accuracy accuracy) {
        if (accuracy.basis() == Accuracy.Basis.UNSTATED) {
            return List.of(row("residual", "%.2e", accuracy.residual()));
        }
        String basis = accuracy.basis() == Accuracy.Basis.DUALITY_GAP
                ? "a duality gap, which bounds the error in the objective"
                : "residuals alone: the gap is an estimate";
        return List.of(
                row(
                        "residual",
                        "%.2e (primal %.1e, dual %.1e, gap %.1e)",
                        accuracy.residual(),
                        accuracy.primalResidual(),
                        accuracy.dualResidual(),
                        accuracy.gap()),
                List.of("rests on", basis));
    }

    private static List<String> energy(EnergyReport report) {
        return report.worst()
                .map(worst -> row(
                        "energy",
                        "%d steps checked, %s; worst relative excess %.1e (rounding explains up to %.0e)",
                        report.steps(),
                        report.violations() == 0 ? "no violation" : report.violations() + " violations",
                        worst.excess(),
                        Check.TOLERANCE))
                .orElse(List.of("energy", "unchecked: no step of this run was under a declared theorem"));
    }

    private Optional<Auto.Choice> choice() {
        return result.method() instanceof Auto auto ? Optional.of(auto.choice(instance.problem())) : Optional.empty();
    }

    private String backend() {
        return instance.backend().name().toLowerCase(Locale.ROOT);
    }

    private static void put(ObjectNode json, Method method) {
        json.put("method", method.name()).set("parameters", Json.of(Parameters.values(method)));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is in a library that we do not ship
    private static List<String> row(String label, String format, Object... values) {
        return List.of(label, String.format(Locale.ROOT, format, values));
    }
}
