package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.npdal.internal.certificate.Calls.Constants;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.trace.Specimen;
import org.npdal.method.Parameters;
import org.npdal.planted.Planted;

/** Says what the prover found, and how far that goes. */
public final class OutcomeText {
    private OutcomeText() {}

    /** Returns what a proof covers, what it rests on and what it leaves out, each under a label. */
    public static Map<String, String> scope(Outcome.Holds holds) {
        Coverage coverage = holds.coverage();
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("problems", "of any size: " + classes(coverage.classes()));
        rows.put(
                "parameters",
                Parameters.values(holds.method()).entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining(" ")));
        rows.put("steps", steps(coverage));
        rows.put("assumed", assumed(holds));
        rows.put("also proved", String.join("; ", coverage.provedConditions()));
        rows.put("only tested", tested(coverage));
        rows.put("not covered", notCovered(coverage));
        rows.put("residual", String.format(Locale.ROOT, "%.0e of the energy, in floating point", coverage.residual()));
        rows.values().removeIf(String::isEmpty);
        return rows;
    }

    static String of(Outcome outcome) {
        StringBuilder text = new StringBuilder(outcome.method().name() + ": " + outcome.verdict() + ".\n");
        if (outcome instanceof Outcome.Holds holds) {
            for (Proved proof : holds.coverage().shown()) {
                text.append('\n').append(ProofText.wrap(where(proof) + ":  " + ProofText.claim(proof), 2));
                text.append(ProofText.wrap("Proof, " + setting(proof) + ". Add up:", 2));
                text.append(new ProofText(proof, 4).text());
            }
            text.append('\n');
            scope(holds).forEach((label, row) -> text.append(ProofText.wrap("  %-12s %s".formatted(label, row), 15)));
        } else if (outcome instanceof Outcome.Fails fails) {
            text.append(fails.refutation().description()).append('\n');
            if (fails.refutation().instance() instanceof Planted
                    && !Parameters.values(fails.refutation().method()).equals(Parameters.values(fails.method()))) {
                text.append("\nThose are other parameters than the given ones, which the method admits too. To decide"
                        + " the given ones alone, hold them with --set.\n");
            }
            if (fails.onlyACondition()) {
                text.append("\nOnly a hypothesis is broken: in the steps that were traced, the descent follows from the"
                        + " conditions.\n");
            }
        } else if (outcome instanceof Outcome.Open open) {
            text.append(ProofText.wrap(open.reason(), 0));
        }
        outcome.method()
                .outsideTheorem()
                .forEach(failure -> text.append("\nOutside the theorem: ").append(failure));
        return text.toString().stripTrailing();
    }

    static String where(Proved proof) {
        return proof.circumstances().atSaddle() ? "At every saddle point (u,v)" : "At every anchor (u,v)";
    }

    static String setting(Proved proof) {
        Proved.Circumstances step = proof.circumstances();
        Kind kind = proof.place().specimen().kind();
        return "for " + kind.word() + " problems and a step n with tau = tau_n = " + number(step.growth())
                + " tau_(n-1)" + (kind == Kind.COMPOSITE ? "" : " and beta = " + number(step.beta()));
    }

    /** Names each kind, and what it must have if not all of that kind are listed. */
    private static String classes(List<Specimen> classes) {
        List<String> names = new ArrayList<>();
        boolean allStrong = classes.stream().allMatch(Specimen::strong);
        for (Kind kind : Kind.values()) {
            List<Specimen> some =
                    classes.stream().filter(each -> each.kind() == kind).toList();
            if (!some.isEmpty()) {
                boolean strong = some.stream().allMatch(Specimen::strong);
                names.add((some.stream().anyMatch(Specimen::unconstrained) ? "unconstrained " : "")
                        + kind.word()
                        + (some.stream().allMatch(Specimen::lipschitz) ? " with a known L" : "")
                        + (kind.hasSmoothTerm() && some.stream().noneMatch(Specimen::lipschitz) ? " with no L" : "")
                        + (strong && !allStrong ? " (g strongly convex)" : "")
                        + (some.stream().noneMatch(Specimen::strong) ? " (g with no modulus)" : ""));
            }
        }
        return String.join(", ", names) + (allStrong ? "; g strongly convex" : "");
    }

    private static String steps(Coverage coverage) {
        List<Proved> proofs = coverage.descents();
        String counts = String.format(
                Locale.ROOT,
                "%s %,d traced steps, by %,d proofs, in runs of up to %,d steps%s",
                coverage.covered() == coverage.claims()
                        ? "all"
                        : String.format(Locale.ROOT, "%,d of", coverage.covered()),
                coverage.claims(),
                proofs.size(),
                coverage.longest(),
                coverage.skipped() ? " and around step 10^9" : "");
        String growth = "tau_n/tau_(n-1) "
                + range(proofs, proof -> proof.circumstances().growth());
        boolean backtracks =
                proofs.stream().anyMatch(proof -> proof.circumstances().backtracks() > 0);
        return counts + ": " + growth
                + (backtracks
                        ? ", backtracks "
                                + range(proofs, proof ->
                                        (double) proof.circumstances().backtracks())
                        : "");
    }

    private static String assumed(Outcome.Holds holds) {
        List<String> parts = new ArrayList<>(holds.coverage().assumedConditions());
        if (!parts.isEmpty() && holds.searched() > 0) {
            parts.set(
                    parts.size() - 1,
                    parts.get(parts.size() - 1)
                            + String.format(Locale.ROOT, " (verify found no breach in %,d steps)", holds.searched()));
        }
        List<Proved> proofs = holds.coverage().proofs();
        bound(
                parts,
                proofs,
                "the method's bound on |K|: sqrt(tau sigma) |K|",
                proof -> constants(proof).norm() * proof.circumstances().meanStep());
        bound(
                parts,
                proofs,
                "the declared L: tau L",
                proof -> constants(proof).lipschitz() * proof.circumstances().tau());
        bound(
                parts,
                proofs,
                "g's modulus: tau mu",
                proof -> constants(proof).modulus() * proof.circumstances().tau());
        bound(
                parts,
                proofs,
                "that of f*: sigma mu*",
                proof -> constants(proof).dualModulus()
                        * proof.circumstances().tau()
                        * proof.circumstances().beta());
        return String.join("; ", parts);
    }

    private static void bound(List<String> parts, List<Proved> proofs, String name, ToDoubleFunction<Proved> value) {
        List<Proved> bounded = proofs.stream()
                .filter(proof -> Double.isFinite(value.applyAsDouble(proof)) && value.applyAsDouble(proof) > 0)
                .toList();
        if (!bounded.isEmpty()) {
            parts.add(name + " " + range(bounded, value));
        }
    }

    private static String tested(Coverage coverage) {
        List<String> parts = new ArrayList<>(coverage.conditions());
        parts.removeAll(coverage.provedConditions());
        parts.removeAll(coverage.assumedConditions());
        parts.add(coverage.rate() ? "that the steps add up, and the rate" : "that the steps add up");
        return String.join("; ", parts);
    }

    private static String notCovered(Coverage coverage) {
        List<String> parts = new ArrayList<>();
        parts.add("steps with other coefficients or constants than the proved ones"
                + (coverage.skipped() ? "" : String.format(Locale.ROOT, ", as after step %,d", coverage.longest())));
        parts.add("any branch of the code that no trace took");
        if (coverage.asksForm()) {
            parts.add("a g or f* that declares a form, which the method asks for");
        }
        if (!coverage.silent().isEmpty()) {
            parts.add("where it claims no descent: " + classes(coverage.silent()));
        }
        return String.join("; ", parts);
    }

    private static Constants constants(Proved proof) {
        return proof.statement().calls().constants();
    }

    private static String range(List<Proved> proofs, ToDoubleFunction<Proved> value) {
        DoubleSummaryStatistics all = proofs.stream().mapToDouble(value).summaryStatistics();
        String least = number(all.getMin());
        String most = number(all.getMax());
        return least.equals(most) ? "= " + most : "from " + least + " to " + most;
    }

    private static String number(double value) {
        return ProofText.number(value, 4);
    }
}
