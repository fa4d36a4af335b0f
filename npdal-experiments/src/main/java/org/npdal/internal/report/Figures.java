package org.npdal.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.npdal.internal.report.Figure.Curve;
import org.npdal.internal.report.Figure.Point;
import org.npdal.internal.report.Figure.Role;
import org.npdal.internal.report.Figure.Scale;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.StoredRun;
import org.npdal.solver.Status;

/** Decides which figures a study gets, and what is in them. */
record Figures(Runs runs) {
    /** How far above the other curves a diverging one is followed, before it would flatten them. */
    private static final double HEADROOM = 1e4;

    /** A figure with more methods than this names only the best few, the baseline and those that were added. */
    private static final int MOST_NAMED = 10;

    private static final int BEST_FEW = 5;

    /** Returns the figures of one problem, whose file names start with the stem. */
    List<Figure> of(String problem, String stem) {
        List<Figure> figures = new ArrayList<>();
        for (Column error : runs.study().errors()) {
            runs.costs().forEach(cost -> figures.add(convergence(problem, stem, error, cost)));
        }
        // These show one instance: one with a violation, if any has.
        runs.instances(problem).stream()
                .min(Comparator.comparing(
                        instance -> instance.byMethod().values().stream().noneMatch(Findings::isViolated)))
                .ifPresent(instance -> {
                    figures.add(history(instance, stem, Column.TAU, "primal step size τ"));
                    figures.add(history(instance, stem, Column.BETA, "step ratio β"));
                    figures.add(history(instance, stem, Column.ENERGY, "energy"));
                    figures.add(history(instance, stem, Column.SLACK, "slack of the inequality"));
                });
        return figures.stream().filter(Figure::hasPoints).toList();
    }

    /** Returns the name of the figure that leads for a problem: its main error against passes. */
    String leading(String stem) {
        return name(stem, runs.study().errors().get(0), Cost.PASSES);
    }

    private static String name(String stem, Column error, Cost cost) {
        return stem + "_" + error.key() + "-" + cost.key();
    }

    /** Returns the Dolan–Moré profiles, one for each cost and each comparison of several instances. */
    List<Figure> profiles() {
        List<Comparison> comparisons = Comparison.of(runs).stream()
                .filter(comparison -> comparison.instances().size() > 1)
                .toList();
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < comparisons.size(); i++) {
            for (Cost cost : runs.costs()) {
                figures.add(
                        profile(comparisons.get(i), cost, "profile-" + cost.key() + (i == 0 ? "" : "-set-" + (i + 1))));
            }
        }
        return figures.stream().filter(Figure::hasPoints).toList();
    }

    Figure convergence(String problem, String stem, Column error, Cost cost) {
        List<Curve> curves = new ArrayList<>();
        double highest = 0;
        for (String method : runs.methodsOn(problem)) {
            List<Course> courses = new ArrayList<>();
            List<Course> lost = new ArrayList<>();
            int converged = 0;
            for (StoredRun run : cost.covered(runs.of(problem, method))) {
                Course course = Course.of(run.trace(), cost.column(), error);
                if (!course.isEmpty()) {
                    courses.add(course);
                    converged += run.outcome().converged() ? 1 : 0;
                    highest = Math.max(highest, ordinaryHeight(run, error));
                    if (!run.outcome().ran() || run.outcome().status().equals(Status.DIVERGED.key())) {
                        lost.add(course);
                    }
                }
            }
            if (!courses.isEmpty()) {
                curves.add(curve(
                        method, 2 * converged > courses.size() ? Role.MAIN : Role.FAILED, Course.median(courses)));
            }
            if (courses.size() > 1) {
                lost.forEach(course -> curves.add(curve(method, Role.STRAY, course.points())));
            }
        }
        return new Figure(
                name(stem, error, cost),
                Text.capitalised(error.title()) + " against " + cost.title(),
                cost.title(),
                error.title(),
                Scale.LOGARITHMIC,
                highest > 0 ? HEADROOM * highest : Double.POSITIVE_INFINITY,
                focused(curves, named(problem)));
    }

    /** Returns the largest error of a run that converged, and the first positive error of any other. */
    private static double ordinaryHeight(StoredRun run, Column error) {
        return Arrays.stream(run.trace().get(error))
                .filter(value -> value > 0 && Double.isFinite(value))
                .limit(run.outcome().converged() ? Long.MAX_VALUE : 1)
                .max()
                .orElse(0);
    }

    private Figure history(Runs.Instance instance, String stem, Column quantity, String title) {
        // Steps swing so fast that the plain lines of two methods would hide each other.
        boolean swings = quantity == Column.TAU || quantity == Column.SLACK;
        boolean summarised = swings && instance.byMethod().size() > 1;
        List<Curve> curves = new ArrayList<>();
        for (StoredRun run : shown(instance)) {
            Course course = Course.of(run.trace(), Column.ITERATIONS, quantity);
            if (!course.isEmpty()) {
                curves.add(
                        curve(run.method().label(), Role.MAIN, summarised ? course.envelope() : course.positivePart()));
            }
            if (quantity == Column.SLACK && Findings.isViolated(run)) {
                curves.add(curve(run.method().label(), Role.CROSSES, course.negativePart()));
            }
        }
        if (curves.stream().allMatch(Figures::isLevel) && quantity == Column.BETA) {
            // The table of methods has a ratio that never moves.
            curves.clear();
        }
        return new Figure(
                stem + "_" + quantity.key(),
                Text.capitalised(title)
                        + (summarised ? " (local mean and range)" : "")
                        + (instance.seed().isEmpty() ? "" : ", seed " + instance.seed()),
                "iterations",
                title,
                Scale.LOGARITHMIC,
                Double.POSITIVE_INFINITY,
                curves);
    }

    private Figure profile(Comparison comparison, Cost cost, String name) {
        List<List<Double>> ratios = IntStream.range(0, comparison.methods().size())
                .mapToObj(method -> comparison.ratiosToBest(method, cost))
                .toList();
        double worst =
                ratios.stream().flatMap(List::stream).max(Double::compare).orElse(1.0);
        double end = Math.max(2, Math.pow(worst, 1.1));
        int instances = comparison.measured(cost).size();
        List<Curve> curves = new ArrayList<>();
        for (int method = 0; method < ratios.size(); method++) {
            List<Double> own = ratios.get(method);
            double solved = (double) own.stream().filter(ratio -> ratio <= 1).count();
            List<Point> steps = new ArrayList<>(List.of(new Point(1, solved / instances)));
            for (double ratio : own.subList((int) solved, own.size())) {
                steps.add(new Point(ratio, solved / instances));
                steps.add(new Point(ratio, ++solved / instances));
            }
            steps.add(new Point(end, solved / instances));
            curves.add(curve(comparison.methods().get(method), Role.MAIN, steps));
        }
        String partial = instances < comparison.instances().size() ? instances + " of " : "";
        return new Figure(
                name,
                "Profile of " + cost.title() + " on " + partial + comparison.title(),
                cost.title() + " relative to the best method",
                "share of instances",
                Scale.SHARE,
                1,
                focused(
                        curves,
                        named(IntStream.range(0, ratios.size())
                                .boxed()
                                .sorted(Comparator.comparingLong((Integer method) -> -comparison.converged(method))
                                        .thenComparingDouble(method -> comparison.mean(method, cost)))
                                .map(comparison.methods()::get)
                                .toList())));
    }

    private static boolean isLevel(Curve curve) {
        return curve.points().stream().map(Point::y).distinct().count() <= 1;
    }

    private List<StoredRun> shown(Runs.Instance instance) {
        List<String> named = named(instance.problem());
        return instance.runs(runs.methods()).stream()
                .filter(run -> named.contains(runs.marked(run.method().label())) || Findings.isViolated(run))
                .toList();
    }

    private List<String> named(String problem) {
        return named(Ranking.of(runs, problem).all().stream()
                .map(Ranking.Place::method)
                .toList());
    }

    /** Returns the legend's labels, given the methods from the best to the worst. */
    private List<String> named(List<String> ranked) {
        return ranked.stream()
                .filter(method -> ranked.size() <= MOST_NAMED
                        || ranked.indexOf(method) < BEST_FEW
                        || method.equals(runs.study().baseline())
                        || runs.study().lineup().added().contains(method))
                .map(runs::marked)
                .toList();
    }

    /** Puts the curves that are not named behind the others, faint and without their bands. */
    private static List<Curve> focused(List<Curve> curves, List<String> named) {
        Stream<Curve> faint = curves.stream()
                .filter(curve -> !named.contains(curve.label()) && curve.role() != Role.STRAY)
                .map(curve -> new Curve(
                        curve.label(),
                        Pen.FAINT,
                        Role.BACKGROUND,
                        curve.points().stream()
                                .map(point -> new Point(point.x(), point.y()))
                                .toList()));
        return Stream.concat(faint, curves.stream().filter(curve -> named.contains(curve.label())))
                .toList();
    }

    private Curve curve(String method, Role role, List<Point> points) {
        int added = runs.study().lineup().added().indexOf(method);
        return new Curve(
                runs.marked(method),
                added < 0 ? Pen.of(runs.methods().indexOf(method)) : Pen.added(added),
                role,
                points);
    }
}
