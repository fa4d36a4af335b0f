package org.npdal.internal.report;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Methods by problems: each method's median passes over those of the best. */
final class HeatMap {
    static final String NOT_SOLVED = "×";
    static final String MISFIT = "·";
    private static final String CRASHED = "!";
    private static final String NOT_RUN = "?";

    private static final float POINTS = 7.5f;
    private static final float ROW = 10.5f;
    private static final float NARROWEST_COLUMN = 20;
    private static final float LEAST_WIDTH = 252;
    private static final float LONGEST_LABEL = 96;
    private static final float GAP = 3;

    /** The colours of 1, 3.2, 10, 32 and 100: blue to orange suits colour-blind readers, and all take black text. */
    private static final int[] SCALE = {0x4FA6DD, 0xBFDFF0, 0xFBF1CB, 0xF8CB8C, 0xF0A060};

    private static final int GREY = 0xC4C4C4;
    private static final int WHITE = 0xFFFFFF;

    private final Runs runs;
    private final List<Ranking> rankings;
    private final List<String> methods;

    /** Takes the runs to show, and those that order the rows, so that two maps can be read side by side. */
    HeatMap(Runs runs, Runs ordering) {
        this.runs = runs;
        rankings = rankings(runs);
        List<Ranking> order = rankings(ordering);
        methods = runs.methods().stream()
                .sorted(Comparator.comparingLong(
                                (String method) -> -logRatios(order, method).count())
                        .thenComparingDouble(method -> logRatios(order, method).sum()))
                .toList();
    }

    Table table(String name, String title) {
        Table table = new Table(
                        name,
                        title,
                        "Median passes over those of the best method. " + NOT_SOLVED + ": not solved. " + MISFIT
                                + ": does not fit. *: not on every seed. " + CRASHED + ": crashed. " + NOT_RUN
                                + ": not run." + runs.markNote())
                .words("Method")
                .numbers(runs.problems().toArray(String[]::new));
        for (List<Tile> row : rows()) {
            table.add("", Table.row(row.stream().map(Tile::text).toArray(String[]::new)));
        }
        return table;
    }

    Drawing draw(String title) {
        List<List<Tile>> rows = rows();
        List<String> heads = runs.problems().stream().map(HeatMap::shortened).toList();
        float left = widest(rows.stream().map(row -> shortened(row.get(0).text))) + 2 * GAP;
        float column = Math.max(NARROWEST_COLUMN, (LEAST_WIDTH - left) / heads.size());
        boolean upright = widest(heads.stream()) + GAP > column;
        float top = (upright ? widest(heads.stream()) : ROW) + 2 * GAP;
        float bottom = top + rows.size() * ROW + 2 * GAP;
        Drawing map = new Drawing(
                title,
                left + column * heads.size() + GAP,
                bottom + 2 * ROW + 3 * GAP,
                new ArrayList<>(),
                new ArrayList<>());
        fill(map, WHITE, 0, 0, map.width(), map.height());
        for (int j = 0; j < heads.size(); j++) {
            float middle = left + (j + 0.5f) * column;
            write(map, heads.get(j), middle + (upright ? POINTS / 3 : -width(heads.get(j)) / 2), top - GAP, upright);
        }
        for (int i = 0; i < rows.size(); i++) {
            String label = shortened(rows.get(i).get(0).text);
            write(map, label, left - GAP - width(label), top + i * ROW + POINTS, false);
            for (int j = 0; j < heads.size(); j++) {
                tile(map, rows.get(i).get(j + 1), left + j * column, top + i * ROW, column);
            }
        }
        legend(map, bottom, rows);
        return map;
    }

    /** Each row starts with its label. */
    private List<List<Tile>> rows() {
        List<List<Tile>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("passes of the best"),
                        rankings.stream()
                                .map(ranking -> Double.isFinite(ranking.best())
                                        ? brief(Math.rint(ranking.best()), 0)
                                        : Text.NONE))
                .map(text -> new Tile(text, WHITE))
                .toList());
        for (String method : methods) {
            String mark = runs.study().lineup().added().contains(method) ? "► " : "";
            String label = runs.study().lineup().unranked().contains(method)
                    ? "(" + runs.marked(method) + ")"
                    : mark + runs.marked(method);
            rows.add(Stream.concat(
                            Stream.of(new Tile(label, WHITE)),
                            IntStream.range(0, rankings.size()).mapToObj(j -> cell(j, method)))
                    .toList());
        }
        return rows;
    }

    private Tile cell(int problem, String method) {
        Ranking ranking = rankings.get(problem);
        Ranking.Place place = ranking.place(method).orElse(null);
        if (place == null) {
            return new Tile(runs.misfit(runs.problems().get(problem), method) ? MISFIT : NOT_RUN, WHITE);
        } else if (!place.solved()) {
            return new Tile(place.crashed() ? CRASHED : NOT_SOLVED, GREY);
        }
        double ratio = place.passes() / ranking.best();
        String text = ratio == 0 ? "<1" : ratio < 0.05 ? "<0.1" : brief(ratio, ratio == 1 ? 0 : 1);
        return new Tile(text + (place.converged() < place.seeds() ? "*" : ""), colour(ratio));
    }

    private static void legend(Drawing map, float top, List<List<Tile>> rows) {
        float x = GAP;
        for (double ratio : new double[] {1, 3, 10, 30, 100}) {
            tile(map, new Tile(brief(ratio, 0), colour(ratio)), x, top, NARROWEST_COLUMN);
            x += NARROWEST_COLUMN;
        }
        boolean partial = rows.stream().flatMap(row -> row.stream().skip(1)).anyMatch(tile -> tile.text.endsWith("*"));
        write(map, "passes over the best" + (partial ? "; * not on every seed" : ""), x + GAP, top + POINTS, false);
        x = GAP;
        List<Tile> keys = List.of(
                new Tile(NOT_SOLVED, GREY), new Tile(MISFIT, WHITE), new Tile(CRASHED, GREY), new Tile(NOT_RUN, WHITE));
        List<String> meanings = List.of("not solved", "does not fit", "crashed", "not run");
        for (int k = 0; k < keys.size(); k++) {
            Tile key = keys.get(k);
            if (k < 2 || rows.stream().anyMatch(row -> row.contains(key))) {
                tile(map, key, x, top + ROW + GAP, ROW);
                write(map, meanings.get(k), x + ROW + GAP, top + ROW + GAP + POINTS, false);
                x += ROW + width(meanings.get(k)) + 4 * GAP;
            }
        }
    }

    private static List<Ranking> rankings(Runs runs) {
        return runs.problems().stream()
                .map(problem -> Ranking.of(runs, problem))
                .toList();
    }

    /** For the order of the rows, a problem that is not solved counts as a ratio of 1000. */
    private static DoubleStream logRatios(List<Ranking> rankings, String method) {
        return rankings.stream()
                .flatMapToDouble(ranking -> ranking.place(method).stream()
                        .mapToDouble(place ->
                                place.solved() ? Math.log10(Math.max(place.passes() / ranking.best(), 1e-3)) : 3));
    }

    /** Returns at most four characters, with decimals only below 10. */
    private static String brief(double value, int decimals) {
        if (value >= 9999.5) {
            return value < 999_500 ? Math.round(value / 1e3) + "k" : Math.round(value / 1e6) + "M";
        }
        return String.format(Locale.ROOT, value < 9.95 ? "%." + decimals + "f" : "%.0f", value);
    }

    private static int colour(double ratio) {
        double place = Math.min(2 * Math.log10(Math.max(ratio, 1)), SCALE.length - 1.0);
        int below = Math.min((int) place, SCALE.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (SCALE[below] >> shift) & 0xFF;
            int to = (SCALE[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return rgb;
    }

    private static void tile(Drawing map, Tile tile, float x, float y, float width) {
        if (tile.rgb != WHITE) {
            fill(map, tile.rgb, x + 0.4f, y + 0.4f, width - 0.8f, ROW - 0.8f);
        }
        write(map, tile.text, x + (width - width(tile.text)) / 2, y + POINTS + 0.3f, false);
    }

    private static void fill(Drawing map, int rgb, float x, float y, float width, float height) {
        List<Point2D> corners = List.of(
                new Point2D.Float(x, y),
                new Point2D.Float(x + width, y),
                new Point2D.Float(x + width, y + height),
                new Point2D.Float(x, y + height));
        map.marks().add(new Drawing.Mark(new Drawing.Ink(rgb, 1, 0, new float[0]), List.of(corners)));
    }

    private static void write(Drawing map, String text, float x, float y, boolean upwards) {
        map.letterings().add(new Drawing.Lettering(new Point2D.Float(x, y), upwards, Typeface.spans(text, POINTS)));
    }

    /** Of a long label it keeps both ends, where labels tend to differ. */
    private static String shortened(String label) {
        int[] letters = Text.line(label).codePoints().toArray();
        String text = Text.line(label);
        for (int kept = Math.min(letters.length / 2, (int) LONGEST_LABEL); width(text) > LONGEST_LABEL; kept--) {
            text = new String(letters, 0, kept) + "…" + new String(letters, letters.length - kept, kept);
        }
        return text;
    }

    private static float widest(Stream<String> texts) {
        return (float) texts.mapToDouble(HeatMap::width).max().orElse(0);
    }

    private static float width(String text) {
        return (float) Typeface.width(text, POINTS);
    }

    private record Tile(String text, int rgb) {}
}
