package org.npdal.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.npdal.internal.report.Page.Gallery;
import org.npdal.internal.report.Page.Picture;
import org.npdal.internal.store.StudyResults;

/** Reports a study: in full to a folder, or in brief for a terminal. */
public final class Report {
    /** The page's name in the folder. */
    public static final String PAGE = "report.html";

    /** The name of the file with a row for each run. */
    public static final String RUNS = "runs.csv";

    static final String ALL_TABLES = "tables/all-tables.tex";

    private static final String FIGURES = "figures/";
    private static final String TUNED = "tuned";

    /** A study with more pairs of a method and a problem leads with its map, and prints that in place of its medians. */
    private static final int MOST_CELLS_UNMAPPED = 40;

    private Report() {}

    /**
     * Writes report.html, runs.csv and the folders figures, tables and traces, and returns the page's path. Files of an
     * earlier report there are replaced or removed; no other file is touched.
     */
    public static Path write(StudyResults study, Path folder) {
        // Nothing here needs a display, but the first use of a colour would load the libraries for one.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        Runs all = new Runs(study);
        Runs runs = all.variant(false);
        Optional<Runs> tuned = tuned(all);
        ReportFolder files = new ReportFolder(folder);

        ResultTables tables = ResultTables.of(runs);
        List<Table> more = tuned
                .map(those -> ResultTables.medians(those, "medians-" + TUNED, "Median work with the step ratio tuned"))
                .stream()
                .toList();
        List<Table> filled =
                Stream.concat(tables.filled().stream(), more.stream()).toList();
        files.write(RUNS, Csv.runs(all.all()));
        filled.forEach(table -> files.write(file(table), Latex.table(table)));
        files.write(ALL_TABLES, Latex.document(study.title(), filled));

        Map<String, String> stems = ReportFolder.stems(runs.problems());
        List<Gallery> galleries = runs.problems().parallelStream()
                .filter(problem -> !runs.of(problem).isEmpty())
                .map(problem -> gallery(all, runs, tuned, problem, Objects.requireNonNull(stems.get(problem)), files))
                .toList();
        List<Picture> profiles = pictures(new Figures(runs).profiles(), files);
        List<Picture> maps = new ArrayList<>();
        if (leadsWithMap(runs) || (runs.problems().size() > 1 && runs.methods().size() > 1)) {
            maps.add(picture("map", new HeatMap(runs, runs).draw(mapTitle(runs, false)), files));
            tuned.ifPresent(those ->
                    maps.add(picture("map-" + TUNED, new HeatMap(those, runs).draw(mapTitle(runs, true)), files)));
        }

        Answer answer = new Answer(runs);
        List<Lead.Card> cards = new ArrayList<>();
        for (Gallery gallery : galleries.subList(0, Math.min(galleries.size(), Lead.MOST_CARDS))) {
            String path = FIGURES + new Figures(runs).leading(Objects.requireNonNull(stems.get(gallery.problem())));
            gallery.pictures().stream()
                    .filter(picture -> picture.path().equals(path))
                    .forEach(curves ->
                            cards.add(new Lead.Card(gallery.problem(), answer.on(gallery.problem()), curves)));
        }
        Lead lead = new Lead(verdicts(runs, tuned), answer.asides(), leadsWithMap(runs) ? maps : List.of(), cards);
        files.write(
                PAGE,
                Page.of(
                        runs,
                        lead,
                        Findings.of(all),
                        tables,
                        more,
                        leadsWithMap(runs) ? List.of() : maps,
                        profiles,
                        galleries));
        files.finish();
        return folder.resolve(PAGE);
    }

    /** Returns the medians or the maps, the published figures, the answer, the findings and the warnings as text. */
    public static String summary(StudyResults study) {
        Runs all = new Runs(study);
        Runs runs = all.variant(false);
        Optional<Runs> tuned = tuned(all);
        Findings findings = Findings.of(all);
        List<Table> tables = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        if (leadsWithMap(runs) && runs.problems().size() <= Lead.MOST_CARDS) {
            tables.add(new HeatMap(runs, runs).table("map", mapTitle(runs, false)));
            tuned.ifPresent(those -> tables.add(new HeatMap(those, runs).table("map-" + TUNED, mapTitle(runs, true))));
            lines.add(tables.get(0).note());
        } else {
            tables.add(ResultTables.medians(all));
        }
        tables.add(ResultTables.published(runs));
        verdicts(runs, tuned).forEach(verdict -> lines.add(verdict.text()));
        Stream.of(new Answer(runs).asides(), findings.facts(), findings.warnings())
                .forEach(lines::addAll);
        String text = tables.stream()
                .filter(table -> !table.isEmpty())
                .map(table -> table.title() + "\n" + Terminal.table(table) + "\n")
                .collect(Collectors.joining());
        return lines.stream().map(Text::line).collect(Collectors.joining("\n", text, "\n"));
    }

    private static Optional<Runs> tuned(Runs all) {
        return all.study().lineup().ratioTrials() == 0 ? Optional.empty() : Optional.of(all.variant(true));
    }

    private static boolean leadsWithMap(Runs runs) {
        int problems = runs.problems().size();
        int methods = runs.methods().size();
        return runs.study().lineup().ratioTrials() > 0
                || (problems > 1 && methods > 1 && problems * methods > MOST_CELLS_UNMAPPED);
    }

    private static String mapTitle(Runs runs, boolean tuned) {
        int trials = runs.study().lineup().ratioTrials();
        if (trials == 0) {
            return "Passes over the best";
        }
        return tuned ? "With the best of " + trials + " step ratios" : "Without tuning";
    }

    private static List<Answer.Verdict> verdicts(Runs runs, Optional<Runs> tuned) {
        Stream<Answer.Verdict> afterTuning = tuned.stream()
                .map(those -> new Answer(those).overall())
                .map(verdict -> new Answer.Verdict("Tuned: " + verdict.claim(), verdict.evidence()));
        return Stream.concat(Stream.of(new Answer(runs).overall()), afterTuning).toList();
    }

    static String file(Table table) {
        return "tables/" + table.name() + ".tex";
    }

    private static Gallery gallery(
            Runs all, Runs runs, Optional<Runs> tuned, String problem, String stem, ReportFolder files) {
        String traces = "traces/" + stem + "_traces.csv";
        files.write(traces, Csv.traces(all.of(problem)));
        Stream<Figure> afterTuning = tuned.stream()
                .map(those -> new Figures(those)
                        .convergence(
                                problem,
                                stem + "_" + TUNED,
                                runs.study().errors().get(0),
                                Cost.PASSES)
                        .captioned(", with the step ratio tuned"))
                .filter(Figure::hasPoints);
        return new Gallery(
                problem,
                SolutionFigure.write(all.of(problem), FIGURES + stem + "_solution.png", files),
                pictures(
                        Stream.concat(afterTuning, new Figures(runs).of(problem, stem).stream())
                                .toList(),
                        files),
                traces);
    }

    private static List<Picture> pictures(List<Figure> figures, ReportFolder files) {
        return figures.parallelStream()
                .map(figure -> picture(figure.name(), Chart.draw(figure), files))
                .toList();
    }

    private static Picture picture(String name, Drawing drawing, ReportFolder files) {
        Picture picture = new Picture(FIGURES + name, drawing.title(), Svg.of(drawing));
        files.write(picture.path() + ".svg", picture.svg());
        files.write(picture.path() + ".pdf", Pdf.of(drawing));
        return picture;
    }
}
