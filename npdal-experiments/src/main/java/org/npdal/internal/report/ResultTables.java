package org.npdal.internal.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.report.Table.Cell;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.store.StudyResults.Published;
import org.npdal.monitor.Check;
import org.npdal.solver.Status;

/** The tables of what a study measured. */
record ResultTables(Table medians, Table means, Table ratios, Table published, Table energy) {
    private static final Set<String> LIMITS =
            Set.of(Status.ITERATION_LIMIT.key(), Status.TIME_LIMIT.key(), StoredRun.Outcome.PASS_LIMIT);

    static ResultTables of(Runs runs) {
        return new ResultTables(medians(runs), means(runs), ratios(runs), published(runs), energy(runs));
    }

    /** Returns those that have rows. */
    List<Table> filled() {
        return List.of(medians, means, ratios, published, energy).stream()
                .filter(table -> !table.isEmpty())
                .toList();
    }

    static Table medians(Runs runs) {
        return medians(runs, "medians", "Median work to meet the stopping rule");
    }

    static Table medians(Runs runs, String name, String title) {
        Table table = new Table(
                        name,
                        title,
                        "Medians over seeds, the least in bold. A run that did not converge counts as endless. Where half did"
                                + " not, > gives the median spent up to a limit, and a dash means that they failed in another way."
                                + " The residual is that of the last point." + runs.markNote())
                .words("Method")
                .numbers("Converged")
                .numbers(runs.costs())
                .numbers("Backtracks", "Residual");
        for (String problem : runs.problems()) {
            List<String> methods = runs.methodsOn(problem);
            double[] least = runs.costs().stream()
                    .mapToDouble(cost -> leastMedian(runs, problem, cost))
                    .toArray();
            for (String method : methods) {
                List<StoredRun> seeds = runs.of(problem, method);
                long converged =
                        seeds.stream().filter(run -> run.outcome().converged()).count();
                List<Cell> row = Table.row(runs.marked(method), converged + "/" + seeds.size());
                for (int i = 0; i < least.length; i++) {
                    Cost cost = runs.costs().get(i);
                    boolean best = median(cost.covered(seeds), cost::spent) == least[i];
                    row.add(new Cell(medianText(cost.covered(seeds), cost::spent), best));
                }
                double[] residuals = seeds.stream()
                        .filter(run -> run.outcome().ran())
                        .mapToDouble(run -> run.outcome().residual())
                        .toArray();
                row.addAll(Table.row(backtracks(seeds), Text.scientific(Statistics.median(residuals))));
                table.add(problem, row);
            }
        }
        return table;
    }

    private static Table means(Runs runs) {
        Table table = new Table(
                        "geometric-means",
                        "Shifted geometric means",
                        "Each block covers the instances that all of its methods attempted. The shift is 10 for counts and 0.01"
                                + " for seconds. A run that did not converge is charged the most that any method spent on its"
                                + " instance, and a mean with such a charge is in brackets." + runs.markNote())
                .words("Method")
                .numbers("Converged")
                .numbers(runs.costs());
        for (Comparison comparison : Comparison.of(runs)) {
            int methods = comparison.methods().size();
            List<List<Cell>> columns =
                    runs.costs().stream().map(cost -> means(comparison, cost)).toList();
            for (int i = 0; i < methods; i++) {
                List<Cell> row = Table.row(
                        runs.marked(comparison.methods().get(i)),
                        comparison.converged(i) + "/" + comparison.instances().size());
                for (List<Cell> column : columns) {
                    row.add(column.get(i));
                }
                table.add(comparison.title(), row);
            }
        }
        return table;
    }

    private static List<Cell> means(Comparison comparison, Cost cost) {
        double[] means = IntStream.range(0, comparison.methods().size())
                .mapToDouble(i -> comparison.mean(i, cost))
                .toArray();
        List<List<StoredRun>> measured = comparison.measured(cost);
        String partial =
                !measured.isEmpty() && measured.size() < comparison.instances().size() ? ", n=" + measured.size() : "";
        return IntStream.range(0, means.length)
                .mapToObj(i -> {
                    boolean exact = measured.stream()
                            .allMatch(runs -> runs.get(i).outcome().converged());
                    boolean least = IntStream.range(0, means.length).allMatch(other -> means[i] <= means[other]);
                    String mean = Text.number(means[i]);
                    return new Cell((exact ? mean : "(" + mean + ")") + partial, exact && least);
                })
                .toList();
    }

    private static Table ratios(Runs runs) {
        Table table = new Table(
                        "paired-ratios",
                        "Paired ratios",
                        "The geometric mean of the method's work over the baseline's, on the pairs of runs where both converged:"
                                + " below 1 the method needs less. Pairs where only one of them converged are counted, but have"
                                + " no ratio. Square brackets hold a 95% bootstrap interval; with fewer than "
                                + Pairs.FEWEST_FOR_INTERVAL
                                + " pairs there is none, and round brackets hold the range. Bold:"
                                + " the interval excludes 1, and the side that it favours never failed alone."
                                + runs.markNote())
                .words("Method")
                .numbers("Both converged", "Only method", "Only baseline")
                .numbers(runs.costs());
        String baseline = runs.study().baseline();
        boolean pooled = runs.problems().stream()
                        .filter(problem -> !runs.of(problem, baseline).isEmpty())
                        .count()
                > 1;
        if (pooled) {
            addRatios(table, runs, "All problems", runs.instances(), baseline);
        }
        for (String problem : runs.problems()) {
            List<String> methods = runs.methodsOn(problem);
            // A single pair is the quotient of two medians: worth a row only where there is no pooled block.
            if (!methods.isEmpty()
                    && (!pooled
                            || runs.instances(problem).size() > 1
                            || runs.problems().size() < Pairs.FEWEST_FOR_INTERVAL
                            || !methods.contains(baseline))) {
                addRatios(
                        table,
                        runs,
                        problem,
                        runs.instances(problem),
                        methods.contains(baseline) ? baseline : methods.get(0));
            }
        }
        return table;
    }

    private static void addRatios(
            Table table, Runs runs, String scope, List<Runs.Instance> instances, String baseline) {
        for (String method : runs.methods()) {
            Pairs pairs = Pairs.of(instances, method, baseline);
            if (!method.equals(baseline) && !pairs.pairs().isEmpty()) {
                List<Cell> row = Table.row(
                        runs.marked(method),
                        pairs.count(true, true) + "/" + pairs.pairs().size(),
                        Long.toString(pairs.count(true, false)),
                        Long.toString(pairs.count(false, true)));
                runs.costs().forEach(cost -> row.add(pairs.ratio(cost)));
                table.add(scope + ", against " + runs.marked(baseline), row);
            }
        }
    }

    static Table published(Runs runs) {
        List<Published> published = runs.study().published();
        String sources = published.stream().map(Published::source).distinct().collect(Collectors.joining("; "));
        List<Cost> times = runs.costs().stream().filter(Cost::isTime).toList();
        Table table = new Table(
                        "published",
                        "Published figures beside ours",
                        "Published figures are quoted, not measured here. Source: " + sources
                                + ". Ours are medians over our"
                                + " own instances. Published seconds come from other hardware, and do not compare with ours."
                                + runs.markNote())
                .words("Method")
                .numbers("Iterations", "Published iterations", "Backtracks", "Published backtracks")
                .numbers(times)
                .numbers("Published seconds");
        for (String problem :
                published.stream().map(Published::problem).distinct().toList()) {
            published.stream().filter(entry -> entry.problem().equals(problem)).forEach(entry -> {
                List<StoredRun> ours = runs.of(problem, entry.method());
                List<Cell> row = Table.row(
                        runs.marked(entry.method()),
                        medianText(ours, Cost.ITERATIONS::spent),
                        quoted(entry.iterations()),
                        backtracks(ours),
                        quoted(entry.backtracks()));
                times.forEach(time -> row.add(Cell.of(medianText(time.covered(ours), time::spent))));
                row.add(Cell.of(quoted(entry.seconds())));
                table.add(problem, row);
            });
        }
        return table;
    }

    private static Table energy(Runs runs) {
        Table table = new Table(
                        "energy",
                        "Steps checked against the theorem",
                        "The excess is the left side of an inequality minus the right, relative to the size of their terms:"
                                + " negative where there is slack, and a violation above "
                                + Text.scientific(Check.TOLERANCE) + ", which is what rounding explains."
                                + runs.markNote())
                .words("Method", "Finding")
                .numbers("Steps checked", "Violations", "Worst excess");
        for (String problem : runs.problems()) {
            for (String method : runs.methodsOn(problem)) {
                List<StoredRun.Energy> found = runs.of(problem, method).stream()
                        .map(StoredRun::energy)
                        .filter(Objects::nonNull)
                        .toList();
                long steps = found.stream().mapToLong(StoredRun.Energy::steps).sum();
                long violations =
                        found.stream().mapToLong(StoredRun.Energy::violations).sum();
                double worst = found.stream()
                        .mapToDouble(StoredRun.Energy::worst)
                        .filter(excess -> !Double.isNaN(excess))
                        .max()
                        .orElse(Double.NaN);
                if (!found.isEmpty()) {
                    List<Cell> row = Table.row(runs.marked(method));
                    row.add(
                            violations > 0
                                    ? new Cell("violated", true)
                                    : Cell.of(steps > 0 ? "held" : "nothing checked"));
                    row.addAll(Table.row(
                            Long.toString(steps),
                            steps > 0 ? Long.toString(violations) : Text.NONE,
                            Text.scientific(worst)));
                    table.add(problem, row);
                }
            }
        }
        return table;
    }

    /** Returns NaN unless some method converged, and had another to be compared with. */
    private static double leastMedian(Runs runs, String problem, Cost cost) {
        DoubleSummaryStatistics medians = runs.methodsOn(problem).stream()
                .mapToDouble(method -> median(cost.covered(runs.of(problem, method)), cost::spent))
                .filter(median -> !Double.isNaN(median))
                .summaryStatistics();
        return medians.getCount() > 1 && Double.isFinite(medians.getMin()) ? medians.getMin() : Double.NaN;
    }

    private static double median(List<StoredRun> seeds, ToDoubleFunction<StoredRun> spent) {
        return Statistics.median(seeds.stream()
                .mapToDouble(run -> run.outcome().converged() ? spent.applyAsDouble(run) : Double.POSITIVE_INFINITY)
                .toArray());
    }

    private static String medianText(List<StoredRun> seeds, ToDoubleFunction<StoredRun> spent) {
        double median = median(seeds, spent);
        if (!Double.isInfinite(median)) {
            return Text.number(median);
        }
        boolean cutShort = seeds.stream()
                .allMatch(run -> run.outcome().converged()
                        || LIMITS.contains(run.outcome().status()));
        return cutShort
                ? "> "
                        + Text.number(Statistics.median(
                                seeds.stream().mapToDouble(spent).toArray()))
                : Text.NONE;
    }

    private static String backtracks(List<StoredRun> seeds) {
        String text = medianText(seeds, run -> (double) run.outcome().backtracks());
        return text.equals("> 0") ? "0" : text;
    }

    private static String quoted(@Nullable Number published) {
        return published == null ? Text.NONE : published.toString();
    }
}
