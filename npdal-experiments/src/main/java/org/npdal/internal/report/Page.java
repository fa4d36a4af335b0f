package org.npdal.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.npdal.internal.report.Table.Cell;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.StoredRun;

/** Builds report.html: one file with its figures and style inside, and no script. */
final class Page {
    /** With more problems their figures start folded away, and a longer table scrolls in its own box. */
    private static final int MOST_UNFOLDED = 6;

    private static final int MOST_ROWS_UNBOXED = 60;

    private final Runs runs;
    private final StringBuilder contents = new StringBuilder();
    private final StringBuilder body = new StringBuilder();

    private Page(Runs runs) {
        this.runs = runs;
    }

    /** Takes the tables and maps that follow the medians. */
    static String of(
            Runs runs,
            Lead lead,
            Findings findings,
            ResultTables tables,
            List<Table> more,
            List<Picture> maps,
            List<Picture> profiles,
            List<Gallery> galleries) {
        Page page = new Page(runs);
        page.results(tables, more, maps);
        page.comparison(tables, profiles);
        page.convergence(galleries, lead);
        page.energy(tables.energy());
        page.setup();
        String title = Text.markup(runs.study().title());
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                """
                + element("title", title) + element("style", style()) + "</head>\n<body>\n"
                + element(
                        "header",
                        element("h1", title)
                                + lead.html(findings.warnings(), runs.problems().size())
                                + each("p", runs.study().notes())
                                + element("ul", each("li", findings.facts())))
                + element("nav", page.contents.toString())
                + element("main", page.body.toString())
                + "</body>\n</html>\n";
    }

    private void results(ResultTables tables, List<Table> more, List<Picture> maps) {
        if (!tables.medians().isEmpty() || !tables.published().isEmpty()) {
            section("results", "Results");
            table(tables.medians(), true);
            more.forEach(table -> table(table, true));
            if (!maps.isEmpty()) {
                pictures(maps);
            }
            table(SetupTables.rules(runs), false);
            table(tables.published(), true);
        }
    }

    private void comparison(ResultTables tables, List<Picture> profiles) {
        if (tables.ratios().isEmpty() && tables.means().isEmpty()) {
            return;
        }
        section("comparison", "Comparison");
        table(tables.ratios(), true);
        table(tables.means(), true);
        if (!profiles.isEmpty()) {
            body.append(profiles.size() <= MOST_UNFOLDED ? "<details open>" : "<details>")
                    .append(element("summary", "Performance profiles"));
            note(
                    "Dolan–Moré profiles: the share of instances on which a method converged within a factor of the best"
                            + " method's work. Higher is better. The left end is how often it was best, the right end how often it converged.");
            pictures(profiles);
            body.append("</details>\n");
        }
    }

    private void convergence(List<Gallery> galleries, Lead lead) {
        if (galleries.isEmpty()) {
            return;
        }
        section("figures", "Figures");
        note(
                "An error curve is the median over seeds, and its band spans the middle half of them. A cross ends a curve that"
                        + " did not converge; a seed that diverged also has a thin line of its own. Zero lies on the bottom edge, and"
                        + " a value beyond the axis on the top edge. Of many methods only the best, the baseline and any added are named.");
        if (runs.study().runs().stream().anyMatch(run -> run.trace().has(Column.ENERGY))) {
            note(
                    "The energy is measured from the solution or the reference optimum. Without one it is measured from the start,"
                            + " and may rise: the theorem then claims only that the slack is not negative. Values that are not positive are"
                            + " left out; in a run with violations, crosses give the size of a negative slack.");
        }
        for (Gallery gallery : galleries) {
            body.append(galleries.size() <= MOST_UNFOLDED ? "<details open>" : "<details>");
            body.append(element("summary", Text.markup(gallery.problem())));
            gallery.solution().ifPresent(solution -> body.append(solution.html()));
            pictures(gallery.pictures().stream()
                    .filter(picture -> !lead.shows(picture))
                    .toList());
            body.append(element("p class=\"note\"", link(gallery.traces(), "Traces as CSV")))
                    .append("</details>\n");
        }
    }

    private void energy(Table table) {
        if (table.isEmpty()) {
            return;
        }
        section("energy", "Energy");
        table(table, true);
        for (StoredRun run : runs.all()) {
            StoredRun.Energy energy = run.energy();
            if (energy != null && energy.violations() > 0) {
                String seed = Runs.seed(run).isEmpty() ? "" : ", seed " + Runs.seed(run);
                String where = "First violation of " + runs.marked(run.method().label()) + " on "
                        + run.problem().label() + seed;
                String terms = energy.firstViolation().lines().map(Text::markup).collect(Collectors.joining("\n"));
                body.append(element("details", element("summary", Text.markup(where)) + element("pre", terms)));
            }
        }
    }

    private void setup() {
        Table unfinished = SetupTables.unfinished(runs);
        Table misfits = SetupTables.misfits(runs);
        if (!unfinished.isEmpty() || !misfits.isEmpty()) {
            section("unfinished", "Skips and failures");
            table(unfinished, false);
            table(misfits, false);
        }
        section("setup", "What was run");
        SetupTables.of(runs).forEach(table -> table(table, false));
        body.append(element(
                "p class=\"note\"",
                "A pass is the work of one evaluation of all the data. Seconds are the method's own, without stopping tests"
                        + " and checks. Beside this page: " + link(Report.RUNS, "every run as CSV") + " and "
                        + link(Report.ALL_TABLES, "the tables as one LaTeX document") + "."));
    }

    private void section(String id, String title) {
        contents.append(link("#" + id, title)).append('\n');
        body.append(element("h2 id=\"" + id + "\"", title));
    }

    private void note(String text) {
        body.append(element("p class=\"note\"", Text.markup(text)));
    }

    private void table(Table table, boolean hasLatex) {
        if (table.isEmpty()) {
            return;
        }
        List<Cell> headings = table.headings().stream()
                .map(heading -> Cell.of(heading.text()))
                .toList();
        List<List<Cell>> rows = table.rows();
        List<Integer> columns = IntStream.range(0, headings.size())
                .filter(i -> rows.stream().anyMatch(row -> !row.get(i).text().isEmpty()))
                .boxed()
                .toList();
        StringBuilder html = new StringBuilder(element("thead", row(table, columns, "th", headings)));
        for (Table.Group group : table.groups()) {
            html.append("<tbody>");
            if (!group.title().isEmpty()) {
                html.append(
                        element("tr", element("th colspan=\"" + columns.size() + "\"", Text.markup(group.title()))));
            }
            group.rows().forEach(row -> html.append(row(table, columns, "td", row)));
            html.append("</tbody>\n");
        }
        String box = rows.size() > MOST_ROWS_UNBOXED ? "table long" : "table";
        body.append(element("h3", Text.markup(table.title())));
        body.append(element(
                "div tabindex=\"0\" class=\"" + box + "\"",
                element("table id=\"" + table.name() + "-table\"", html.toString())));
        if (!table.note().isEmpty()) {
            String source = hasLatex ? " " + link(Report.file(table), "LaTeX") : "";
            body.append(element("p class=\"note\"", Text.markup(table.note()) + source));
        }
    }

    private static String row(Table table, List<Integer> columns, String tag, List<Cell> cells) {
        StringBuilder html = new StringBuilder();
        for (int i : columns) {
            String text = Text.markup(cells.get(i).text());
            String opening = table.headings().get(i).numeric() ? tag + " class=\"n\"" : tag;
            html.append(element(opening, cells.get(i).strong() ? "<b>" + text + "</b>" : text));
        }
        return element("tr", html.toString());
    }

    private void pictures(List<Picture> pictures) {
        body.append("<div class=\"figures\">\n");
        for (Picture picture : pictures) {
            body.append(element(
                    "figure",
                    element("figcaption", Text.markup(picture.caption()) + " " + picture.links()) + picture.svg()));
        }
        body.append("</div>\n");
    }

    static String each(String tag, List<String> texts) {
        return texts.stream().map(text -> element(tag, Text.markup(text))).collect(Collectors.joining());
    }

    static String link(String target, String text) {
        return "<a href=\"" + target + "\">" + text + "</a>";
    }

    /** Wraps markup in a tag, which may be followed by its attributes. */
    static String element(String opening, String markup) {
        return "<" + opening + ">" + markup + "</" + opening.split(" ", 2)[0] + ">\n";
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A figure that was written, to files whose path from the page is given without the extension. */
    record Picture(String path, String caption, String svg) {
        String links() {
            return link(path + ".svg", "SVG") + " " + link(path + ".pdf", "PDF");
        }
    }

    /** The figures of one problem, and the path of its traces. */
    record Gallery(String problem, Optional<SolutionFigure> solution, List<Picture> pictures, String traces) {}
}
