package org.npdal.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.npdal.contract.Ledger.Entry;

/**
 * Adds up one chain of descents along a run, as a proof would. The sum bounds the gaps and the dissipated terms only
 * if the claims cover the run, each starts from the energy that the last one left, and the energy has a lower bound.
 */
final class Chain {
    /** Fewer steps than this show no trend. */
    private static final int FEWEST_STEPS = 8;

    private final Ledger run;
    private final List<Entry> entries;
    private final List<Entry> atRest;
    private final boolean hasFloor;

    /** The run at rest starts at the solution. What it shows is there whatever the iterates do. */
    Chain(Ledger run, Ledger atRest, int index) {
        this.run = run;
        this.atRest = atRest.chain(index);
        entries = run.chain(index);
        hasFloor = entries.stream().anyMatch(entry -> entry.floor() >= 0);
    }

    /** Returns why the sum bounds nothing, if this run shows it. */
    Optional<String> flaw() {
        return entries.isEmpty()
                ? Optional.empty()
                : uncovered().or(this::driftAtRest).or(this::leak).or(this::negativeEnergy);
    }

    boolean isZero() {
        return entries.stream()
                .allMatch(e -> e.weight() == 0
                        && e.next().value() == 0
                        && e.dissipated().value() == 0);
    }

    /** An identity says something only together with a condition on its dissipated term. */
    boolean isIdentity() {
        return !hasFloor && entries.stream().allMatch(entry -> Math.abs(entry.slack()) <= entry.noise());
    }

    boolean ignoresIterates() {
        return entries.stream().allMatch(entry -> entry.weight() == 0)
                && IntStream.range(0, Math.min(entries.size(), atRest.size()))
                        .allMatch(i -> entries.get(i).next().value()
                                        == atRest.get(i).next().value()
                                && entries.get(i).dissipated().value()
                                        == atRest.get(i).dissipated().value());
    }

    /** One claim may span several steps, and none is owed while β moves. */
    private Optional<String> uncovered() {
        int missed = owedSteps(1, entries.get(0).step());
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            boolean last = i + 1 == entries.size();
            if (last
                    || Math.abs(entries.get(i + 1).current().value()
                                    - entry.next().value())
                            > entry.noise()) {
                missed += owedSteps(
                        entry.step() + 1,
                        last ? run.steps() + 1 : entries.get(i + 1).step());
            }
        }
        // A theorem may fall silent once the run has converged, which leaves nothing but rounding to claim.
        Entry first = entries.get(0);
        Entry last = entries.get(entries.size() - 1);
        boolean converged =
                entries.size() >= FEWEST_STEPS && Math.abs(last.next().value()) < first.noise();
        return 3 * missed > run.steps() && run.steps() >= FEWEST_STEPS && !converged
                ? Optional.of("it claims a descent at only " + entries.size() + " of a run's " + run.steps() + " steps")
                : Optional.empty();
    }

    private int owedSteps(int from, int end) {
        return (int) IntStream.range(from, end)
                .filter(step -> run.betaMove(step, step) == 1)
                .count();
    }

    /** Over stretches that double in length, the sums of a summable sequence shrink, and those of 1/n stay level. */
    private Optional<String> driftAtRest() {
        int n = atRest.size() - 1;
        if (n < FEWEST_STEPS) {
            return Optional.empty();
        }
        Entry last = atRest.get(n);
        double earlyFall =
                atRest.get(n / 4).next().value() - atRest.get(n / 2).next().value();
        double lateFall = atRest.get(n / 2).next().value() - last.next().value();
        if (lateFall > last.noise() && lateFall >= 0.9 * earlyFall) {
            return Optional.of("its energy has no lower bound: it keeps falling while the run rests at the solution");
        }
        double[] owed = IntStream.range(0, n).mapToDouble(this::owedAtRest).toArray();
        double late = sum(owed, n / 2, n);
        return late > 0 && late >= 1.5 * sum(owed, n / 4, n / 2)
                ? Optional.of(blame(
                        atRest,
                        IntStream.range(n / 2, n).filter(i -> owed[i] > 0).max().orElseThrow()))
                : Optional.empty();
    }

    private double owedAtRest(int i) {
        if (i + 1 >= atRest.size()) {
            return 0;
        }
        double owed = -net(atRest, i);
        return owed > atRest.get(i).noise() + atRest.get(i + 1).noise() ? owed : 0;
    }

    /** A step may borrow from others, as under a non-monotone linesearch. A debt that keeps growing is a leak. */
    private Optional<String> leak() {
        double[] nets = new double[entries.size() - 1];
        int n = 0;
        for (int i = 0; i < nets.length; i++) {
            double net = net(entries, i) + owedAtRest(i) + excused(i);
            if (Math.abs(net) > entries.get(i).noise() + entries.get(i + 1).noise()) {
                nets[i] = net;
                n = i + 1;
            }
        }
        boolean growing = n >= FEWEST_STEPS;
        for (int quarter = 1; quarter < 4; quarter++) {
            growing &= sum(nets, quarter * n / 4, (quarter + 1) * n / 4) < 0;
        }
        boolean unpaid = sum(nets, 0, n) < 0 || Arrays.stream(nets, n / 4, n).allMatch(net -> net <= 0);
        return growing && unpaid
                ? IntStream.range(n / 4, n)
                        .filter(i -> nets[i] < 0)
                        .mapToObj(i -> blame(entries, i))
                        .findFirst()
                : Optional.empty();
    }

    /** Returns by how much a claim makes the next one's energy smaller than its own. */
    private double net(List<Entry> chain, int i) {
        Entry entry = chain.get(i);
        double dissipated = entry.dissipated().value();
        boolean bounded = hasFloor && Double.isFinite(entry.floor());
        return entry.gap().value()
                + (bounded ? Math.max(dissipated, 0) : dissipated)
                + entry.next().value()
                - chain.get(i + 1).current().value();
    }

    /**
     * Returns the rise of the energy between two claims that a proof can afford. A move of β changes the norm. A norm
     * that grows like a power of n is paid for by a weight that grows, in the gap or in the energy, or by shorter steps.
     */
    private double excused(int i) {
        Entry entry = entries.get(i);
        Entry following = entries.get(i + 1);
        boolean reweighted = entry.weight() == 0
                || following.weight() > (1 + Examiner.CLEAR) * entry.weight()
                || run.tauMove(entry.step(), following.step()) > 1;
        double share = run.betaMove(entry.step(), following.step()) - 1 + (reweighted ? 2.0 / entry.step() : 0);
        double rise = following.current().value() - entry.next().value();
        return rise > 0 ? Math.min(rise, share * Slacks.size(entry.next())) : 0;
    }

    private static String blame(List<Entry> chain, int i) {
        Entry entry = chain.get(i);
        double taken = chain.get(i + 1).current().value();
        double dissipated = entry.dissipated().value();
        double gap = entry.gap().value();
        if (entry.next().value() - taken <= Math.min(dissipated, gap)) {
            return "its energies do not telescope: step " + entry.step() + " of a run leaves the energy at "
                    + Digits.of(entry.next().value()) + ", the next claim starts from " + Digits.of(taken)
                    + ", and so on";
        }
        return gap < dissipated
                ? "it gives the gap a negative weight"
                : "what it dissipates stays negative (" + Digits.of(dissipated) + " at step " + entry.step()
                        + " of a run), so the energy may grow for ever";
    }

    /**
     * An energy may be shifted by a constant. One that ignores the anchor, as in Halpern's iteration, may be negative
     * and still bound its positive part.
     */
    private Optional<String> negativeEnergy() {
        List<double[]> leaves =
                entries.stream().map(e -> Ledger.leaves(e.next()).toArray()).toList();
        double shift = 0;
        boolean boundsAPart = false;
        for (int k = 0; k < leaves.get(0).length; k++) {
            int leaf = k;
            double first = leaves.get(0)[leaf];
            if (leaves.stream().allMatch(all -> leaf < all.length && all[leaf] == first)) {
                shift += Math.min(first, 0);
            } else {
                boundsAPart |= leaves.stream().allMatch(all -> leaf < all.length && all[leaf] >= 0);
            }
        }
        if (boundsAPart && entries.stream().allMatch(entry -> entry.ignoresAnchor() && entry.weight() == 0)) {
            return Optional.empty();
        }
        double least = atRest.stream().mapToDouble(e -> e.next().value()).reduce(shift, Math::min);
        return entries.stream()
                .filter(entry -> entry.next().value() < least - entry.noise())
                .findFirst()
                .map(entry -> "its energy has no lower bound: it is "
                        + Digits.of(entry.next().value()) + " at step " + entry.step()
                        + " of a run, which is less than at the solution");
    }

    private static double sum(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum();
    }
}
