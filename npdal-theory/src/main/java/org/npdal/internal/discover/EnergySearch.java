package org.npdal.internal.discover;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.prove.ProofText;
import org.npdal.internal.prove.Unknowns;
import org.npdal.internal.sdp.Sdp;

/** Looks for an energy of one step: any quadratic form in its memory's vectors, plus a sum of its heights. */
final class EnergySearch {
    /** The least margin, for weights of at most 1. It is over 1000 times what the checker may overlook. */
    static final double LEAST_MARGIN = 1e-6;

    private static final double[] MARGINS = {1e-2, 1e-3, 1e-4, 1e-5};

    private final int memory;
    private final Calls calls;
    private final Form distance;
    private final Form progress;
    private final List<Candidate> candidates = new ArrayList<>();

    /** A possible term, before and after the step, of unit size: so many times what its name says. It is made of the parts with these numbers. */
    private record Candidate(String name, double factor, Form before, Form after, int first, int second) {}

    EnergySearch(Step step) {
        memory = step.memory;
        calls = step.calls();
        distance = step.distance();
        progress = step.progress();
        List<Feature> old = step.before.vectors;
        List<Feature> next = step.after.vectors;
        List<Integer> independent = step.before.independent();
        for (int j : independent) {
            for (int i : independent) {
                Feature a = old.get(i);
                Feature b = old.get(j);
                if (i <= j && a.side() == b.side()) {
                    int count = i == j ? 1 : 2;
                    double factor = count / (a.unit() * b.unit());
                    candidates.add(new Candidate(
                            (i == j ? "|" + a.name() + "|^2" : "<" + a.name() + ", " + b.name() + ">")
                                    + a.side().pick("", "/beta"),
                            count,
                            calls.zero().addInner(a.side(), factor, a.formula(), b.formula()),
                            calls.zero()
                                    .addInner(
                                            a.side(),
                                            factor,
                                            next.get(i).formula(),
                                            next.get(j).formula()),
                            i,
                            j));
                }
            }
        }
        for (int k = 0; k < step.before.heights.size(); k++) {
            double factor = step.window.step();
            candidates.add(new Candidate(
                    "tau " + step.before.heights.get(k).name(),
                    1,
                    step.before.heights.get(k).form().times(factor),
                    step.after.heights.get(k).form().times(factor),
                    old.size() + k,
                    old.size() + k));
        }
    }

    /** Returns any energy. */
    Optional<Energy> any() {
        return find(candidates, LEAST_MARGIN);
    }

    /** Returns one that a person can read: with a wide margin, and then with no part or term that it can do without. */
    Energy tidied(Energy found) {
        Energy best = found;
        for (double margin : MARGINS) {
            if (find(candidates, 3 * margin).isPresent()) {
                best = find(candidates, margin).orElse(found);
                break;
            }
        }
        List<Predicate<Candidate>> cuts = new ArrayList<>();
        candidates.stream()
                .filter(square -> square.first == square.second)
                .forEach(square -> cuts.add(0, term -> term.first == square.first || term.second == square.first));
        for (int k = candidates.size() - 1; k >= 0; k--) {
            cuts.add(candidates.get(k)::equals);
        }
        List<Candidate> kept = termsOf(best);
        for (Predicate<Candidate> cut : cuts) {
            List<Candidate> fewer = kept.stream().filter(cut.negate()).toList();
            Optional<Energy> simpler = fewer.size() < kept.size() ? find(fewer, best.margin()) : Optional.empty();
            if (simpler.isPresent()) {
                best = simpler.get();
                kept = termsOf(best);
            }
        }
        return best;
    }

    private List<Candidate> termsOf(Energy energy) {
        List<String> names = energy.terms().stream().map(Energy.Term::name).toList();
        return candidates.stream().filter(term -> names.contains(term.name)).toList();
    }

    /** Returns the program of the search for any energy. */
    Sdp program() {
        return new Unknowns(claims(candidates, LEAST_MARGIN)).program();
    }

    private List<Unknowns.Claim> claims(List<Candidate> terms, double margin) {
        Unknowns.Claim falls = new Unknowns.Claim(
                new Statement(calls, List.of(), progress.times(margin), 1),
                terms.stream()
                        .map(term -> term.after.times(1).add(-1, term.before))
                        .toList());
        Unknowns.Claim bounds = new Unknowns.Claim(
                new Statement(calls, List.of(), distance.times(margin), 1),
                terms.stream().map(term -> term.after.times(-1)).toList());
        return List.of(falls, bounds);
    }

    private Optional<Energy> find(List<Candidate> terms, double margin) {
        return new Unknowns(claims(terms, margin)).choose().map(choice -> {
            double[] weights = choice.weights();
            List<Energy.Term> named = IntStream.range(0, weights.length)
                    .filter(k -> weights[k] != 0)
                    .mapToObj(k -> new Energy.Term(weights[k] * terms.get(k).factor, terms.get(k).name))
                    .toList();
            return new Energy(
                    memory,
                    named,
                    margin,
                    choice.arguments().get(0),
                    choice.arguments().get(1));
        });
    }

    /** Gives an energy's two claims to the checker, and refuses it unless both are accepted. */
    List<Checked> check(Energy energy) {
        if (!(energy.margin() >= LEAST_MARGIN)) {
            throw Refusal.ofCertificate("a margin below " + LEAST_MARGIN + " implies nothing");
        }
        List<String> names = candidates.stream().map(Candidate::name).toList();
        double[] weights = new double[names.size()];
        for (Energy.Term term : energy.terms()) {
            int k = names.indexOf(term.name());
            if (k < 0) {
                throw Refusal.ofCertificate("the method has no " + term.name());
            }
            weights[k] += term.weight() / candidates.get(k).factor;
        }
        List<Unknowns.Claim> claims = claims(candidates, energy.margin());
        String margin = ProofText.number(energy.margin(), 6);
        return List.of(
                new Checked(
                        "V[n+1] <= V[n] - " + margin + " progress",
                        claims.get(0).at(weights),
                        energy.falls()),
                new Checked("V[n+1] >= " + margin + " distance", claims.get(1).at(weights), energy.bounds()));
    }
}
