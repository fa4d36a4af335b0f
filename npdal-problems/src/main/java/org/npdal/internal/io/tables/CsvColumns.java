package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;

/** Watches a table's cells, and tells which columns name the rows and which, if any, holds labels. */
final class CsvColumns {
    static final int NONE = -1;

    /** With fewer rows, a column of two values is as likely to be chance. */
    private static final int ROWS_TO_BE_SURE = 10;

    private static final String LABEL_NAMES = "(?i)labels?|class|target|outcome|response";
    static final String ROW_NAMES = "(?i)|id|index|unnamed: 0";

    private final CsvLayout layout;
    private final List<Set<String>> values = new ArrayList<>();
    private final BitSet numeric = new BitSet();
    private final Map<Integer, Set<String>> texts = new HashMap<>();
    private int rows;

    CsvColumns(CsvLayout layout) {
        this.layout = layout;
        for (int column = 0; column < layout.width(); column++) {
            values.add(new HashSet<>(4));
        }
    }

    /** Returns whether a header's word says that its column is no feature. */
    static boolean hasRole(String name) {
        return !name.isEmpty() && name.matches(LABEL_NAMES + "|y|" + ROW_NAMES);
    }

    void observe(List<String> row) {
        rows++;
        for (int column = layout.margin(); column < row.size(); column++) {
            Set<String> seen = values.get(column);
            if (seen.size() < 3 || !numeric.get(column)) {
                String cell = row.get(column);
                double number = CsvNumbers.guess(cell);
                numeric.set(column, numeric.get(column) || CsvNumbers.isNumber(cell));
                if (!numeric.get(column)) {
                    texts.computeIfAbsent(column, key -> new HashSet<>()).add(cell);
                }
                if (seen.size() < 3) {
                    seen.add(Double.isNaN(number) ? cell.toLowerCase(Locale.ROOT) : Decimals.format(number));
                }
            }
        }
    }

    /** Returns the columns that are no data: the margin, and those that name the rows and were not chosen as labels. */
    BitSet names(Reading reading, boolean wantsSamples) {
        BitSet names = new BitSet();
        names.set(0, layout.margin());
        String choice = reading.option(ReadOption.LABEL);
        for (int column = layout.margin(); column < layout.width(); column++) {
            boolean first = column == layout.margin();
            boolean called = !layout.names().isEmpty() && name(column).matches(first ? ROW_NAMES : "(?i)id");
            boolean words = !numeric.get(column) && values.get(column).size() == Math.min(rows, 3);
            // Away from the first column, a few words that recur are classes or a feature, and must not vanish.
            boolean naming = first
                    ? words && rows > (wantsSamples ? 2 : 1)
                    : words
                            && rows > 2
                            && 4L * texts.getOrDefault(column, Set.of()).size() > 3L * rows;
            boolean chosen = choice.equals("auto")
                    ? name(column).matches(LABEL_NAMES)
                    : isEnd(choice)
                            ? first && !called && choice.equalsIgnoreCase("first")
                            : chosen(reading, names) == column;
            names.set(column, (called || naming) && !chosen && names.cardinality() + 1 < layout.width());
        }
        return names;
    }

    /** Returns the column of real targets: the one that is chosen or named so, or else that of two classes, or the last. */
    int targets(Reading reading, BitSet names) {
        int first = names.nextClearBit(0);
        if (!reading.is(ReadOption.LABEL, "auto")) {
            return chosen(reading, names);
        }
        int[] named = data(names)
                .filter(column -> name(column).matches(LABEL_NAMES + "|y|b"))
                .toArray();
        if (named.length > 1) {
            throw new BadFile(describe(named[0]) + " and " + describe(named[1])
                    + " may both hold the targets; choose with the read option label");
        }
        // A first column of 0 and 1 may well be a feature, and one of +1 and -1 hardly.
        return IntStream.concat(
                        IntStream.of(named),
                        data(names)
                                .filter(column -> (!numeric.get(column) && isBinary(column))
                                        || (column == first && values.get(first).equals(Set.of("1", "-1")))))
                .findFirst()
                .orElse(last(names));
    }

    /** Returns the column of two classes, or none for a matrix. */
    int labels(Reading reading, BitSet names, boolean wantsSamples) {
        if (!reading.is(ReadOption.LABEL, "auto")) {
            return chosen(reading, names);
        }
        int first = names.nextClearBit(0);
        int width = layout.width() - names.cardinality();
        int[] found = data(names)
                .filter(column ->
                        name(column).matches(LABEL_NAMES) || (name(column).equalsIgnoreCase("y") && isBinary(column)))
                .toArray();
        if (found.length == 0) {
            found = data(names)
                    .filter(column -> !numeric.get(column) && values.get(column).size() > 1)
                    .limit(1)
                    .toArray();
        }
        if (found.length == 0 && (wantsSamples || rows >= ROWS_TO_BE_SURE || rows > Math.max(3, width))) {
            found = IntStream.of(first, last(names))
                    .distinct()
                    .filter(this::isBinary)
                    .toArray();
            boolean allAlike = data(names).allMatch(column -> values.get(first).containsAll(values.get(column)));
            if (allAlike && !wantsSamples && rows <= 2 * width) {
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
        if (found.length == 0 && rows >= ROWS_TO_BE_SURE && rows > 2 * width) {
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

    private IntStream data(BitSet names) {
        return IntStream.range(0, layout.width()).filter(column -> !names.get(column));
    }

    private int last(BitSet names) {
        return names.previousClearBit(layout.width() - 1);
    }

    /** Returns whether the choice means an outer column, as no column has that name. */
    private boolean isEnd(String choice) {
        return choice.matches("(?i)first|last") && layout.names().stream().noneMatch(choice::equalsIgnoreCase);
    }

    private int chosen(Reading reading, BitSet names) {
        String choice = reading.option(ReadOption.LABEL);
        for (int column = 0; column < layout.width(); column++) {
            if (!choice.isEmpty() && name(column).equalsIgnoreCase(choice)) {
                return column;
            }
        }
        double number = Decimals.parse(choice);
        if (isEnd(choice)) {
            return choice.equalsIgnoreCase("last") ? last(names) : names.nextClearBit(0);
        } else if (number == Math.rint(number) && number > layout.margin() && number <= layout.width()) {
            return (int) number - 1;
        }
        throw new BadFile("label=" + quote(choice) + " is not first, last, the name of a column, or a number up to "
                + layout.width());
    }
}
