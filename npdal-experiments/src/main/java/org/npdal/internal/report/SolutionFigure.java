package org.npdal.internal.report;

import static org.npdal.internal.report.Page.element;

import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.npdal.internal.store.StoredRun;

/** A family's picture of a solution, as a run stored it. */
record SolutionFigure(String path, String caption, byte[] png) {
    /** Writes the picture of the best of these runs that has one. */
    static Optional<SolutionFigure> write(List<StoredRun> runs, String path, ReportFolder files) {
        Optional<SolutionFigure> best = runs.stream()
                .filter(run -> run.picture() != null)
                .min(Comparator.comparing((StoredRun run) -> !run.outcome().converged())
                        .thenComparingDouble(run -> run.outcome().residual()))
                .map(run -> new SolutionFigure(path, caption(run), Objects.requireNonNull(run.picture())));
        best.ifPresent(figure -> files.write(path, figure.png));
        return best;
    }

    String html() {
        String image = "<img alt=\"The family's picture of this point\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png) + "\">";
        return element(
                "figure class=\"solution\"",
                element("figcaption", Text.markup(caption) + " " + Page.link(path, "PNG")) + element("div", image));
    }

    private static String caption(StoredRun run) {
        return (run.outcome().converged() ? "The solution of " : "Not converged: the last point of ")
                + run.method().label() + (Runs.seed(run).isEmpty() ? "" : ", seed " + Runs.seed(run))
                + ", at a residual of " + Text.scientific(run.outcome().residual());
    }
}
