package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;

/**
 * Where the data of a table are, judged by its first rows.
 *
 * @param skipped how many rows of titles and names come before the data
 * @param margin how many empty columns come before the data
 * @param width how many cells a row of data has, the margin included
 * @param names the header's cells, as many as the width, or none if there is no header
 */
record CsvLayout(int skipped, int margin, int width, List<String> names) {
    static CsvLayout detect(Lines lines, CsvDialect dialect, Reading reading) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        List<Long> numbers = new ArrayList<>();
        for (List<String> row = dialect.next(lines);
                !row.isEmpty() && rows.size() < CsvDialect.SAMPLE_ROWS;
                row = dialect.next(lines)) {
            rows.add(row);
            numbers.add(lines.number());
        }
        List<Integer> widths =
                rows.stream().filter(CsvLayout::isData).map(List::size).toList();
        if (widths.isEmpty()) {
            throw new BadFile(
                    "the format is not recognised: this is not LIBSVM, MPS, QPLIB, Matrix Market, NumPy or"
                            + " MATLAB, nor a table with a row of numbers",
                    numbers.isEmpty() ? 0 : numbers.get(0));
        }
        int width = Collections.max(widths, Comparator.comparingInt(size -> Collections.frequency(widths, size)));
        int first = 0;
        while (!isData(rows.get(first)) || isTitle(rows, first, width)) {
            first++;
        }
        boolean named = first > 0 && isHeader(rows.get(first - 1), rows.subList(first, rows.size()), width);
        if (named && rows.get(first - 1).size() > width) {
            // Where blanks part the cells, a long title is likelier than a lost column.
            if (dialect.delimiter() != ' ') {
                throw new BadFile(
                        "the header has " + rows.get(first - 1).size() + " cells, but the rows below it have " + width,
                        numbers.get(first - 1));
            }
            named = false;
        }
        List<String> commented = named || first > 0 || reading.is(ReadOption.HEADER, "false")
                ? List.of()
                : reading.parse(again -> dialect.commentedHeader(again, width));
        if (!named
                && (reading.is(ReadOption.HEADER, "auto")
                        ? isNumericHeader(rows, first, numbers.get(first), reading)
                        : reading.is(ReadOption.HEADER, "true")
                                && commented.stream().noneMatch(CsvColumns::hasRole))) {
            reading.notice("line " + numbers.get(first++) + " has numbers, but was read as the header");
            named = true;
        }
        if (first > (named ? 1 : 0)) {
            reading.notice("the text from line " + numbers.get(0) + " was skipped as a title: "
                    + quote(String.join(" ", rows.get(0)).strip()));
        }
        int margin = rows.stream().skip(first).mapToInt(CsvLayout::indent).min().orElse(0);
        return new CsvLayout(first, margin, width, named ? aligned(rows.get(first - 1), width) : commented);
    }

    /** A row of data may have a name and a word for its label; the rest are numbers, or stand for missing ones. */
    private static boolean isData(List<String> row) {
        return words(row) < filled(row);
    }

    /** A title may hold a number, such as a year. It is not as wide as the table, and has words where data have none. */
    private static boolean isTitle(List<List<String>> rows, int at, int width) {
        List<String> row = rows.get(at);
        return row.size() != width
                && isWord(row.get(indent(row)))
                && (!isData(rows.get(at + 1)) || words(row) > words(rows.get(rows.size() - 1)));
    }

    /** A header is one cell short only above the names of rows, which R writes as words or as 1, 2, 3. */
    private static boolean isHeader(List<String> row, List<List<String>> data, int width) {
        if (row.size() != width - 1) {
            return row.size() >= width;
        }
        return width > 2
                && IntStream.range(0, data.size())
                        .allMatch(k ->
                                isWord(data.get(k).get(0)) || data.get(k).get(0).equals(Integer.toString(k + 1)));
    }

    /** Columns may be named by numbers: by years, or from 0 where Pandas has no names. */
    private static boolean isNumericHeader(List<List<String>> rows, int at, long line, Reading reading) {
        List<String> row = rows.get(at);
        if (at + 1 == rows.size()) {
            return false;
        }
        List<String> below = rows.get(at + 1);
        List<String> counted = row.stream().filter(CsvNumbers::isNumber).toList();
        int start = !counted.isEmpty() && counted.get(0).equals("1") ? 1 : 0;
        boolean counts =
                IntStream.range(0, counted.size()).allMatch(k -> counted.get(k).equals(Integer.toString(start + k)));
        if (indent(row) > indent(below) || words(row) > words(below)) {
            boolean corner = !CsvNumbers.isNumber(row.get(0));
            return (counts && !counted.isEmpty() && (start == 0 || corner))
                    || (indent(row) > indent(below) && isNamed(rows.subList(at + 1, rows.size())))
                    || 2 * words(row) > row.size() + words(below);
        }
        double[] rising = evenlyRising(row);
        double[] others =
                rows.stream().skip(at + 1).flatMapToDouble(CsvLayout::numbers).toArray();
        boolean likeIndices = rising.length > 2 && (rising[0] == 0 || isWord(row.get(indent(row))));
        boolean likeYears =
                rising.length > 1 && Arrays.stream(others).allMatch(value -> rising[0] > 10 * (1 + Math.abs(value)));
        if (likeIndices || likeYears) {
            String doubt = "the row " + Decimals.format(rising[0]) + ", " + Decimals.format(rising[1])
                    + ", ... may name the columns";
            if (likeYears || !Arrays.stream(others).allMatch(value -> value == Math.rint(value))) {
                throw new BadFile(doubt + "; give the read option header=true, or header=false if it is data", line);
            }
            reading.notice(doubt + ", but was read as data; the read option header=true skips it");
        }
        return false;
    }

    /** Returns whether each row begins with a word of its own, as two labels would not. */
    private static boolean isNamed(List<List<String>> rows) {
        return rows.stream()
                        .map(row -> row.get(indent(row)))
                        .filter(CsvLayout::isWord)
                        .distinct()
                        .count()
                == rows.size();
    }

    /** Returns the row's numbers if they are plain whole numbers that rise in equal steps, and otherwise none. */
    private static double[] evenlyRising(List<String> row) {
        double[] values = numbers(row).toArray();
        boolean even = row.stream().filter(CsvNumbers::isNumber).allMatch(cell -> cell.matches("\\d+"))
                && IntStream.range(1, values.length)
                        .allMatch(k -> values[k] > values[k - 1] && values[k] - values[k - 1] == values[1] - values[0]);
        return even ? values : new double[0];
    }

    private static DoubleStream numbers(List<String> row) {
        return row.stream().mapToDouble(CsvNumbers::guess).filter(Double::isFinite);
    }

    /** R writes no cell above the names of the rows. */
    private static List<String> aligned(List<String> header, int width) {
        List<String> names = new ArrayList<>(header.size() == width - 1 ? List.of("") : List.of());
        names.addAll(header);
        names.set(0, names.get(0).replaceFirst("^[#%]+(?=.)", ""));
        names.addAll(Collections.nCopies(Math.max(0, width - names.size()), ""));
        return names;
    }

    private static int indent(List<String> row) {
        return (int) row.stream().takeWhile(String::isEmpty).count();
    }

    private static long filled(List<String> row) {
        return row.stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static long words(List<String> row) {
        return row.stream().filter(CsvLayout::isWord).count();
    }

    static boolean isWord(String cell) {
        return !CsvNumbers.isNumber(cell) && !Labels.isMissing(cell);
    }
}
