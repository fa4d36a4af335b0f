package org.npdal.internal.report;

import java.util.List;
import java.util.function.Predicate;
import org.npdal.internal.report.Table.Cell;
import org.npdal.internal.store.StoredRun;

/** The runs of a method and of a baseline on the instances that both attempted. */
record Pairs(List<Pair> pairs) {
    /** With fewer pairs a bootstrap interval covers far less than it claims. */
    static final int FEWEST_FOR_INTERVAL = 5;

    static Pairs of(List<Runs.Instance> instances, String method, String baseline) {
        return new Pairs(instances.stream()
                .map(instance -> instance.runs(List.of(method, baseline)))
                .filter(both -> both.size() == 2)
                .map(both -> new Pair(both.get(0), both.get(1)))
                .toList());
    }

    /** Counts the pairs with the given convergence of the method and of the baseline. */
    long count(boolean method, boolean baseline) {
        return pairs.stream().filter(converged(method, baseline)).count();
    }

    /**
     * Returns the geometric mean of the ratios where both converged. It is strong if its interval excludes 1, and the
     * side that it favours never failed where the other converged.
     */
    Cell ratio(Cost cost) {
        double[] ratios = ratios(cost);
        String mean = Text.number(Statistics.shiftedGeometricMean(ratios, 0));
        String partial = ratios.length > 0 && ratios.length < count(true, true) ? ", n=" + ratios.length : "";
        if (ratios.length < 2) {
            return Cell.of(mean + partial);
        } else if (ratios.length < FEWEST_FOR_INTERVAL) {
            return Cell.of(mean + " (" + Text.number(ratios[0]) + " to " + Text.number(ratios[ratios.length - 1]) + ")"
                    + partial);
        }
        Statistics.Interval interval = Statistics.bootstrap(ratios);
        boolean clear =
                (interval.high() < 1 && count(false, true) == 0) || (interval.low() > 1 && count(true, false) == 0);
        return new Cell(
                mean + " [" + Text.number(interval.low()) + ", " + Text.number(interval.high()) + "]" + partial, clear);
    }

    /** Returns the method's work over the baseline's, sorted, where both converged. */
    double[] ratios(Cost cost) {
        return pairs.stream()
                .filter(converged(true, true))
                .filter(pair -> cost.covers(pair.run()) && cost.covers(pair.baseline()))
                .mapToDouble(pair -> cost.toConverge(pair.run()) / cost.toConverge(pair.baseline()))
                .sorted()
                .toArray();
    }

    private static Predicate<Pair> converged(boolean method, boolean baseline) {
        return pair -> pair.run().outcome().converged() == method
                && pair.baseline().outcome().converged() == baseline;
    }

    record Pair(StoredRun run, StoredRun baseline) {}
}
