package org.npdal.internal.discover;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.prove.ProofLatex;
import org.npdal.internal.prove.ProofText;
import org.npdal.method.Method;
import org.npdal.method.Parameters;

/** An energy or a bound, for a person: what holds, and what that covers. */
public final class Account {
    private static final int DIGITS = 6;

    private final Method method;
    private final String where;
    private final List<Energy.Term> terms;
    private final List<Checked> shown;
    private final double residual;
    private final Map<String, String> scope = new LinkedHashMap<>();

    private Account(Method method, String where, List<Energy.Term> terms, List<Checked> shown, List<Checked> all) {
        this.method = method;
        this.where = where;
        this.terms = terms;
        this.shown = shown;
        residual = all.stream().mapToDouble(Checked::residual).max().orElseThrow();
    }

    static Account of(Method method, List<Discovery.Case> cases, int steps) {
        Discovery.Case first = cases.get(0);
        Account account = new Account(
                method,
                "At every solution (u,v) of a " + first.specimen().kind().word() + " problem, for n >= "
                        + Fixedness.FIRST,
                first.energy().terms(),
                first.proofs(),
                cases.stream().flatMap(each -> each.proofs().stream()).toList());
        Map<String, String> rows = account.scope;
        rows.put("notation", account.notation());
        rows.put(
                "so",
                "the iterates are bounded, each of their limit points is a solution, and the least progress of N steps is"
                        + " O(1/N)");
        rows.put(
                "problems",
                "of any size, with a solution: "
                        + cases.stream().map(Account::problems).distinct().collect(Collectors.joining("; "))
                        + (cases.size() > 1 ? ". Each has an energy of its own" : ""));
        boolean varies = cases.stream().anyMatch(each -> each.specimen().variant() > 0);
        rows.put("not covered", varies ? "other sizes of the step, which here vary with the problem's constants" : "");
        return account.closed("on " + Fixedness.SIBLINGS + " problems, over " + steps + " steps, and with the count of"
                + " steps put forward");
    }

    static Account of(Method method, Checked proof, String problems, double attained) {
        Account account = new Account(method, "At every solution (u,v)", List.of(), List.of(proof), List.of(proof));
        account.scope.put(
                "tight",
                Double.isNaN(attained)
                        ? ""
                        : "the program's dual solution, a problem that obeys every fact, attains "
                                + ProofText.number(attained, 7));
        account.scope.put("problems", "of any size: " + problems);
        return account.closed("on " + Fixedness.SIBLINGS + " problems");
    }

    private static String problems(Discovery.Case each) {
        return each.specimen().kind().word() + " with " + each.sizes().words()
                + (each.unscaled() ? ", so only where |K| and L are at most 1" : "");
    }

    private Account closed(String tested) {
        scope.put(
                "parameters",
                Parameters.values(method).entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining(" ")));
        scope.put("only tested", "that the code takes the same steps on every problem: " + tested);
        scope.put("residual", String.format(Locale.ROOT, "%.0e, in floating point", residual));
        scope.values().removeIf(String::isEmpty);
        return this;
    }

    private String notation() {
        Calls calls = shown.get(0).statement().calls();
        boolean saddle = calls.kind().hasMatrix();
        String names = terms.stream().map(Energy.Term::name).collect(Collectors.joining(" "));
        List<String> parts = new ArrayList<>(List.of(
                "distance = |x[n+1] - u|^2" + (saddle ? " + |y[n+1] - v|^2/beta" : ""),
                "progress = the squares of the step and of the error in the conditions for a solution",
                saddle ? "tau and sigma = beta tau are the steps" : "tau is the step"));
        if (names.matches(".*\\bd[gf].*")) {
            parts.add("dg and df* are the subgradients that the proxes give");
        }
        if (names.contains("tau D")) {
            parts.add("Dg, Dh and Df* are the functions' heights above their tangents at the solution");
        }
        if (names.matches(".*\\b[st]\\d.*")) {
            parts.add("s1, t1 and so on are other points at which the last steps called the problem");
        }
        return String.join("; ", parts);
    }

    /** Returns the largest residual of the checker. */
    public double residual() {
        return residual;
    }

    /** Returns what the result covers, each part under a label. */
    public Map<String, String> scope() {
        return scope;
    }

    /** Returns the result and its scope. */
    public String text() {
        StringBuilder text = new StringBuilder(where + ":\n");
        for (int k = 0; k < terms.size(); k++) {
            text.append(k == 0 ? "  V[n] = " : " ".repeat(9)).append(term(k)).append('\n');
        }
        shown.forEach(proof -> text.append("  ").append(proof.claim()).append('\n'));
        text.append('\n');
        scope.forEach((label, row) -> text.append(ProofText.wrap("  %-12s %s".formatted(label, row), 15)));
        return text.toString().stripTrailing();
    }

    /** Returns the same with the proofs, as a document. */
    public String latex() {
        StringBuilder energy = new StringBuilder(terms.isEmpty() ? "" : ", where V[n] =");
        for (int k = 0; k < terms.size(); k++) {
            energy.append(' ').append(term(k));
        }
        List<ProofLatex.Part> parts = shown.stream()
                .map(proof -> {
                    double tau = 1 / proof.statement().calls().values().units()[0];
                    return new ProofLatex.Part(
                            where,
                            proof.claim() + energy,
                            "in units with |K| = L = 1 and tau = " + ProofText.number(tau, DIGITS)
                                    + (terms.isEmpty() ? ", from n = 0" : ""),
                            new ProofText(proof.statement(), proof.argument(), tau, ProofLatex.DIGITS));
                })
                .toList();
        String title = (terms.isEmpty() ? "The worst case of " : "An energy of ") + method.name();
        return ProofLatex.of(title, "$(u,v)$ is a solution", parts, scope);
    }

    private String term(int k) {
        double weight = terms.get(k).weight();
        return (weight < 0 ? "- " : k == 0 ? "  " : "+ ") + ProofText.number(Math.abs(weight), DIGITS) + " "
                + terms.get(k).name();
    }
}
