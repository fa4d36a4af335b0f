package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;

/** Watches a table's cells, and tells which column names the rows and which, if any, holds labels. */
final class CsvColumns {
    static final int NONE = -1;

    /** With fewer rows, a column of two values is as likely to be chance. */
    private static final int ROWS_TO_BE_SURE = 10;

    private static final String LABEL_NAMES = "(?i)labels?|class|target|outcome|response";
    static final String ROW_NAMES = "(?i)|id|index|unnamed: 0";

    private final CsvLayout layout;
    private final List<Set<String>> values = new ArrayList<>();
    private final BitSet numeric = new BitSet();
    private int rows;

    CsvColumns(CsvLayout layout) {
        this.layout = layout;
        for (int column = 0; column < layout.width(); column++) {
            values.add(new HashSet<>(4));
        }
    }

    void observe(List<String> row) {
        rows++;
        for (int column = layout.margin(); column < row.size(); column++) {
            Set<String> seen = values.get(column);
            if (seen.size() < 3 || !numeric.get(column)) {
                String cell = row.get(column);
                double number = CsvNumbers.guess(cell);
                numeric.set(column, numeric.get(column) || CsvNumbers.isNumber(cell));
                if (seen.size() < 3) {
                    seen.add(Double.isNaN(number) ? cell.toLowerCase(Locale.ROOT) : Decimals.format(number));
                }
            }
        }
    }

    /** Returns the first column if it names the rows, unless it was chosen for the labels. */
    int names(Reading reading, boolean wantsSamples) {
        int first = layout.margin();
        boolean unique = rows > 1 && !numeric.get(first) && values.get(first).size() == Math.min(rows, 3);
        boolean called = !layout.names().isEmpty() && name(first).matches(ROW_NAMES);
        boolean chosen = reading.is(ReadOption.LABEL, "auto")
                ? name(first).matches(LABEL_NAMES)
                : chosen(reading, first) == first;
        return (called || (unique && (rows > 2 || !wantsSamples))) && !chosen && layout.width() > first + 1
                ? first
                : NONE;
    }

    /** Returns the column of real targets: the one that is chosen or named so, or else that of two classes, or the last. */
    int targets(Reading reading, int first) {
        int last = layout.width() - 1;
        if (!reading.is(ReadOption.LABEL, "auto")) {
            return chosen(reading, first);
        }
        int[] named = IntStream.rangeClosed(first, last)
                .filter(column -> name(column).matches(LABEL_NAMES + "|y|b"))
                .toArray();
        if (named.length > 1) {
            throw new BadFile(describe(named[0]) + " and " + describe(named[1])
                    + " may both hold the targets; choose with the read option label");
        }
        // A first column of 0 and 1 may well be a feature, and one of +1 and -1 hardly.
        return IntStream.concat(
                        IntStream.of(named),
                        IntStream.rangeClosed(first, last)
                                .filter(column -> (!numeric.get(column) && isBinary(column))
                                        || (column == first && values.get(first).equals(Set.of("1", "-1")))))
                .findFirst()
                .orElse(last);
    }

    /** Returns the column of two classes, or none for a matrix. */
    int labels(Reading reading, int first, boolean wantsSamples) {
        if (!reading.is(ReadOption.LABEL, "auto")) {
            return chosen(reading, first);
        }
        int last = layout.width() - 1;
        int[] found = IntStream.rangeClosed(first, last)
                .filter(column ->
                        name(column).matches(LABEL_NAMES) || (name(column).equalsIgnoreCase("y") && isBinary(column)))
                .toArray();
        if (found.length == 0) {
            found = IntStream.rangeClosed(first, last)
                    .filter(column -> !numeric.get(column) && values.get(column).size() > 1)
                    .limit(1)
                    .toArray();
        }
        if (found.length == 0 && (wantsSamples || rows >= ROWS_TO_BE_SURE || rows > Math.max(3, last + 1 - first))) {
            found = IntStream.of(first, last).distinct().filter(this::isBinary).toArray();
            boolean allAlike = IntStream.rangeClosed(first, last)
                    .allMatch(column -> values.get(first).containsAll(values.get(column)));
            if (allAlike && !wantsSamples && rows <= 2 * (last + 1 - first)) {
                return NONE;
            }
        }
        if (found.length > 1 || (found.length == 0 && wantsSamples)) {
            throw new BadFile(
                    (found.length == 0
                                    ? "neither the first nor the last column holds two labels"
                                    : describe(found[0]) + " and " + describe(found[1]) + " may both hold labels")
                            + "; choose with the read option label=first, last, a name or a number, or give format=game-csv for a game");
        }
        if (found.length == 0 && rows >= ROWS_TO_BE_SURE && rows > 2 * (last + 1 - first)) {
            reading.notice(
                    "no column was found with two labels, so this is a matrix; for samples with real targets, give the read option family");
        }
        return found.length == 0 ? NONE : found[0];
    }

    String describe(int column) {
        return "column " + (column + 1) + (name(column).isEmpty() ? "" : " (" + quote(name(column)) + ")");
    }

    private boolean isBinary(int column) {
        Set<String> seen = values.get(column);
        return seen.size() == 2 && (!numeric.get(column) || seen.stream().allMatch(value -> value.matches("-?\\d+")));
    }

    private String name(int column) {
        return layout.names().isEmpty() ? "" : layout.names().get(column);
    }

    private int chosen(Reading reading, int first) {
        String choice = reading.option(ReadOption.LABEL);
        for (int column = 0; column < layout.width(); column++) {
            if (!choice.isEmpty() && name(column).equalsIgnoreCase(choice)) {
                return column;
            }
        }
        double number = Decimals.parse(choice);
        if (choice.matches("(?i)first|last")) {
            boolean indexed = first == layout.margin()
                    && !layout.names().isEmpty()
                    && name(first).matches(ROW_NAMES);
            return choice.equalsIgnoreCase("last") ? layout.width() - 1 : indexed ? first + 1 : first;
        } else if (number == Math.rint(number) && number > layout.margin() && number <= layout.width()) {
            return (int) number - 1;
        }
        throw new BadFile("label=" + quote(choice) + " is not first, last, the name of a column, or a number up to "
                + layout.width());
    }
}
