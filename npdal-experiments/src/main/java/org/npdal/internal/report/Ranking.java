package org.npdal.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.npdal.internal.store.StoredRun;

/**
 * The methods that attempted a problem, from the fewest passes to the most.
 *
 * @param all every one of them
 * @param ranked those that may count as the best
 */
record Ranking(List<Place> all, List<Place> ranked) {
    static Ranking of(Runs runs, String problem) {
        List<Place> all = runs.methodsOn(problem).stream()
                .map(method -> Place.of(method, runs.of(problem, method)))
                .sorted(Comparator.comparingDouble(Place::passes)
                        .thenComparingLong(place -> -place.converged)
                        .thenComparingDouble(Place::residual))
                .toList();
        List<Place> ranked = all.stream()
                .filter(place -> !runs.study().lineup().unranked().contains(place.method))
                .toList();
        return new Ranking(all, ranked.isEmpty() ? all : ranked);
    }

    /** Returns the winner's passes, which are infinite if there is none. */
    double best() {
        return ranked.isEmpty() ? Double.POSITIVE_INFINITY : ranked.get(0).passes;
    }

    List<String> winners() {
        return ranked.stream()
                .filter(place -> place.solved() && place.passes == best())
                .map(Place::method)
                .toList();
    }

    Optional<Place> place(String method) {
        return all.stream().filter(place -> place.method.equals(method)).findFirst();
    }

    /**
     * One method on the problem.
     *
     * @param passes the median over seeds, where a run that did not converge is endless
     * @param residual the median at the last point
     */
    record Place(String method, double passes, long converged, int seeds, double residual, boolean crashed) {
        static Place of(String method, List<StoredRun> seeds) {
            return new Place(
                    method,
                    Statistics.median(
                            seeds.stream().mapToDouble(Cost.PASSES::toConverge).toArray()),
                    seeds.stream().filter(run -> run.outcome().converged()).count(),
                    seeds.size(),
                    Statistics.median(seeds.stream()
                            .mapToDouble(run -> run.outcome().residual())
                            .toArray()),
                    seeds.stream().anyMatch(run -> !run.outcome().ran()));
        }

        boolean solved() {
            return Double.isFinite(passes);
        }
    }
}
