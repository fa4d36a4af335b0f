package org.npdal.contract;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.npdal.monitor.Check;
import org.npdal.theorem.Term;

/**
 * Measures how nearly each claim fails. A step's slack is the least right − left at any anchor, against the terms at
 * the anchor where they are smallest: a far anchor swells them, and would make every inequality look tight.
 */
final class Slacks {
    /** Terms that are smaller than this share of the numbers behind them come from a run that has converged. */
    private static final double RESOLVED = 1e-6;

    private final Map<String, Tally> tallies = new LinkedHashMap<>();

    /** Tallies one step's checks, and gives the listener the slack of each claim that has one. */
    synchronized void add(List<Check> checks, ObjDoubleConsumer<Check> listener) {
        for (Check check : checks) {
            tallies.computeIfAbsent(check.name(), name -> new Tally(check.kind()))
                    .add(check);
        }
        tallies.values().forEach(tally -> tally.endStep(listener));
    }

    synchronized List<Verdict.Claim> claims() {
        return tallies.entrySet().stream()
                .map(entry -> entry.getValue().claim(entry.getKey()))
                .toList();
    }

    /** Returns what the term would be if none of its parts cancelled. */
    static double size(Term term) {
        List<Term> parts = term.parts();
        if (parts.size() == 1 && parts.get(0).value() != 0) {
            return size(parts.get(0)) * Math.abs(term.value() / parts.get(0).value());
        }
        double sum = 0;
        for (int i = 0; parts.size() > 1 && i < parts.size(); i++) {
            sum += size(parts.get(i));
        }
        return Math.max(sum, Math.abs(term.value()));
    }

    private static final class Tally {
        private final Check.Kind kind;
        private long checks;
        private long equalities;
        private double largestExcess = -1;
        private double tightest = Double.POSITIVE_INFINITY;
        private double leastSlack = Double.POSITIVE_INFINITY;
        private double leastSize = Double.POSITIVE_INFINITY;
        private @Nullable Check smallest;

        Tally(Check.Kind kind) {
            this.kind = kind;
        }

        void add(Check check) {
            checks++;
            double excess = check.excess();
            largestExcess = Math.max(largestExcess, excess);
            if (Math.abs(excess) <= Examiner.CLEAR) {
                equalities++;
            } else if (excess < 0) {
                leastSlack = Math.min(
                        leastSlack, check.right().value() - check.left().value());
            }
            double size = size(check.left()) + size(check.right());
            if (size < leastSize) {
                leastSize = size;
                smallest = check;
            }
        }

        void endStep(ObjDoubleConsumer<Check> listener) {
            if (smallest != null
                    && Double.isFinite(leastSlack)
                    && leastSize
                            > RESOLVED
                                    * (smallest.left().magnitude()
                                            + smallest.right().magnitude())) {
                tightest = Math.min(tightest, leastSlack / leastSize);
                listener.accept(smallest, leastSlack / leastSize);
            }
            leastSlack = Double.POSITIVE_INFINITY;
            leastSize = Double.POSITIVE_INFINITY;
            smallest = null;
        }

        Verdict.Claim claim(String name) {
            OptionalDouble slack = Double.isFinite(tightest) ? OptionalDouble.of(tightest) : OptionalDouble.empty();
            return new Verdict.Claim(name, kind, checks, equalities, slack, largestExcess);
        }
    }
}
