package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.npdal.internal.certificate.Fact;
import org.npdal.internal.trace.Specimen;

/**
 * What was proved.
 *
 * @param classes a specimen of each class of problems, the widest first
 * @param silent the same for those that the method fits, and on which it claims no descent
 * @param proofs the proofs
 * @param claims the claims of descent in all traces
 * @param covered how many of them were proved, or repeat one that was
 * @param longest the steps of the longest trace
 * @param skipped whether steps were traced with the step counter put far forward
 * @param adapts whether the steps depend on more of the problem than its constants
 * @param asksForm whether the method asks g or f* for its form, and so may do otherwise on some
 * @param conditions the theorem's conditions
 * @param rate whether the theorem claims a rate
 */
public record Coverage(
        List<Specimen> classes,
        List<Specimen> silent,
        List<Proved> proofs,
        int claims,
        int covered,
        int longest,
        boolean skipped,
        boolean adapts,
        boolean asksForm,
        List<String> conditions,
        boolean rate) {
    /** Returns the largest residual. */
    public double residual() {
        return proofs.stream().mapToDouble(Proved::residual).max().orElse(0);
    }

    /** Returns the proofs of descent. */
    public List<Proved> descents() {
        return proofs.stream().filter(proof -> proof.place().condition() < 0).toList();
    }

    /** Returns the conditions that have proofs of their own. */
    public List<String> provedConditions() {
        return conditions.stream()
                .filter(name -> proofs.stream().anyMatch(proof -> proof.goal().equals(name)))
                .toList();
    }

    /** Returns the other conditions that some proof uses. */
    public List<String> assumedConditions() {
        List<String> assumed = new ArrayList<>(conditions);
        assumed.removeAll(provedConditions());
        assumed.removeIf(name -> proofs.stream().noneMatch(proof -> uses(proof, name)));
        return assumed;
    }

    /** Returns a proof to print for each claim of a step: of the widest class, and past the first steps. */
    public List<Proved> shown() {
        Map<List<String>, Proved> shown = new LinkedHashMap<>();
        descents().stream()
                .sorted(Comparator.<Proved>comparingInt(proof ->
                                classes.indexOf(proof.place().specimen().variant(0)))
                        .thenComparing(proof -> proof.place().step() < 3)
                        .thenComparingLong(proof -> proof.circumstances().backtracks())
                        .thenComparing(proof -> proof.place().specimen().variant() > 0)
                        .thenComparingInt(proof -> proof.argument().facts().size()))
                .forEach(proof -> shown.putIfAbsent(proof.circumstances().terms(), proof));
        return shown.values().stream().limit(2).toList();
    }

    private static boolean uses(Proved proof, String condition) {
        return proof.argument().facts().stream()
                .map(weighted -> weighted.fact())
                .filter(fact -> fact.rule() == Fact.Rule.HYPOTHESIS)
                .anyMatch(fact ->
                        proof.statement().hypotheses().get(fact.from()).name().equals(condition));
    }
}
