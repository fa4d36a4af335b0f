package org.npdal.internal.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.npdal.internal.report.Ranking.Place;
import org.npdal.internal.store.StudyResults;

/** Says who won, by how much and how surely. It judges by passes, which every machine counts alike. */
record Answer(Runs runs) {
    private static final int MOST_WINNERS = 3;

    /** Returns the verdict on the whole study. */
    Verdict overall() {
        List<String> problems = runs.problems().stream()
                .filter(problem -> !runs.of(problem).isEmpty())
                .toList();
        if (problems.size() < 2) {
            return problems.isEmpty() ? new Verdict("There is no result.", "") : on(problems.get(0));
        }
        Map<String, Long> wins = problems.stream()
                .flatMap(problem -> Ranking.of(runs, problem).winners().stream())
                .collect(Collectors.groupingBy(method -> method, LinkedHashMap::new, Collectors.counting()));
        if (wins.isEmpty()) {
            return new Verdict("No method meets the stopping rule on any of the " + problems.size() + " problems.", "");
        }
        List<String> order = runs.methods().stream()
                .filter(method -> wins.containsKey(method)
                        || !runs.study().lineup().unranked().contains(method))
                .sorted(Comparator.comparingInt((String method) -> -ratios(method).length)
                        .thenComparingDouble(method -> Statistics.shiftedGeometricMean(ratios(method), 0)))
                .toList();
        List<String> winners = order.stream()
                .filter(wins::containsKey)
                .sorted(Comparator.comparingLong(method -> -wins.getOrDefault(method, 0L)))
                .toList();
        String claim = runs.marked(winners.get(0))
                + (runs.methods().size() == 1 ? " converges on " : " needs the fewest passes on ")
                + wins.get(winners.get(0)) + " of " + problems.size() + " problems"
                + winners.stream()
                        .limit(MOST_WINNERS)
                        .skip(1)
                        .map(method -> ", " + runs.marked(method) + " on " + wins.get(method))
                        .collect(Collectors.joining())
                + (winners.size() > MOST_WINNERS
                        ? ", and " + Text.count(winners.size() - MOST_WINNERS, "other") + " on at least one."
                        : ".");
        // A method for one kind of problem may win there, but only those that solve the most compare over all.
        boolean swap = order.size() > 1
                && ratios(order.get(1)).length == ratios(order.get(0)).length
                && paired(runs.instances(), order.get(1), order.get(0)) < 1;
        String first = order.get(swap ? 1 : 0);
        String margin = order.size() < 2 ? "" : margin(runs.instances(), order.get(swap ? 0 : 1), first);
        return new Verdict(
                claim,
                margin.isEmpty()
                        ? ""
                        : "The best all-rounder is " + runs.marked(first) + ", which solves " + ratios(first).length
                                + " of them; " + margin);
    }

    /** Returns the verdict on a problem that some method attempted. */
    Verdict on(String problem) {
        List<Place> places = Ranking.of(runs, problem).ranked();
        Place first = places.get(0);
        String name = runs.marked(first.method());
        if (!first.solved()) {
            String nearest = first.converged() > 0
                    ? name + " does on " + first.converged() + " of " + first.seeds() + " seeds."
                    : Double.isFinite(first.residual())
                            ? name + " ends at " + (places.size() > 1 ? "the least residual, " : "a residual of ")
                                    + Text.scientific(first.residual()) + "."
                            : "";
            return new Verdict(
                    "No method meets the stopping rule" + (first.converged() > 0 ? " on most seeds." : "."), nearest);
        }
        String seeds = first.converged() < first.seeds()
                ? ". " + name + " converges on only " + first.converged() + " of " + first.seeds() + " seeds."
                : ".";
        String passes = Text.number(first.passes());
        if (places.size() == 1) {
            return new Verdict(name + " converges in " + passes + " passes" + seeds, "");
        }
        Place second = places.get(1);
        double paired = paired(runs.instances(problem), second.method(), first.method());
        // The medians may favour one method, and the pairs of runs the other.
        boolean level = second.solved() && (second.passes() == first.passes() || paired <= 1);
        String lead = level
                ? " and " + runs.marked(second.method()) + " are level, at " + passes + " and "
                        + Text.number(second.passes()) + " passes"
                : " needs the fewest passes, " + passes;
        String margin = second.solved()
                ? margin(runs.instances(problem), second.method(), first.method())
                : "No other method meets the stopping rule" + (first.seeds() > 1 ? " on most seeds." : ".");
        return new Verdict(name + lead + seeds, margin);
    }

    /** Returns a sentence on each method that was added, or is not ranked. */
    List<String> asides() {
        StudyResults.Lineup lineup = runs.study().lineup();
        return Stream.concat(lineup.added().stream(), lineup.unranked().stream())
                .map(method -> runs.marked(method)
                        + (lineup.unranked().contains(method) ? ", which is not ranked," : "")
                        + record(method))
                .toList();
    }

    private String record(String method) {
        List<Place> places = runs.problems().stream()
                .flatMap(problem -> Ranking.of(runs, problem).place(method).stream())
                .toList();
        if (places.isEmpty()) {
            return " ran on no problem.";
        }
        double[] ratios = ratios(method);
        return " solves " + places.stream().filter(Place::solved).count() + " of the "
                + Text.count(places.size(), "problem") + " that it ran on"
                + (ratios.length == 0
                        ? "."
                        : ", in " + Text.number(Statistics.shiftedGeometricMean(ratios, 0))
                                + " times the passes of the best.");
    }

    /** Returns the method's passes over the best, on the problems that it and some ranked method solve. */
    private double[] ratios(String method) {
        return runs.problems().stream()
                .mapToDouble(problem -> {
                    Ranking ranking = Ranking.of(runs, problem);
                    return ranking.place(method)
                            .map(place -> place.passes() / ranking.best())
                            .orElse(0.0);
                })
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .toArray();
    }

    private static double paired(List<Runs.Instance> instances, String second, String first) {
        return Statistics.shiftedGeometricMean(
                Pairs.of(instances, second, first).ratios(Cost.PASSES), 0);
    }

    private String margin(List<Runs.Instance> instances, String second, String first) {
        Pairs pairs = Pairs.of(instances, second, first);
        double[] ratios = pairs.ratios(Cost.PASSES);
        if (ratios.length == 0) {
            return "";
        }
        String text = runs.marked(second) + " needs " + Text.number(Statistics.shiftedGeometricMean(ratios, 0))
                + " times the passes" + sureness(ratios, pairs.count(true, false) > 0);
        for (boolean secondAlone : new boolean[] {false, true}) {
            long alone = pairs.count(secondAlone, !secondAlone);
            text += alone == 0
                    ? ""
                    : " " + runs.marked(secondAlone ? second : first) + " alone solves "
                            + Text.count(alone, "more instance") + ".";
        }
        boolean sameRule = pairs.pairs().stream()
                .allMatch(
                        pair -> pair.run().stoppingRule().equals(pair.baseline().stoppingRule()));
        return text + (sameRule ? "" : " They stop by different rules.");
    }

    private static String sureness(double[] ratios, boolean winnerFailedAlone) {
        int count = ratios.length;
        if (count == 1) {
            return ", on one instance: no telling how surely.";
        } else if (count < Pairs.FEWEST_FOR_INTERVAL) {
            return " (" + Text.number(ratios[0]) + " to " + Text.number(ratios[count - 1]) + " on " + count
                    + " instances): " + (ratios[0] > 1 ? "too few to be sure." : "no clear lead.");
        }
        Statistics.Interval interval = Statistics.bootstrap(ratios);
        return " (95% interval " + Text.number(interval.low()) + " to " + Text.number(interval.high()) + ", " + count
                + " instances): " + (interval.low() > 1 && !winnerFailedAlone ? "a clear lead." : "no clear lead.");
    }

    /** Who won, and the evidence, which may be empty. */
    record Verdict(String claim, String evidence) {
        String text() {
            return (claim + " " + evidence).strip();
        }
    }
}
