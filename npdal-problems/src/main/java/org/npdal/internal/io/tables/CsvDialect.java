package org.npdal.internal.io.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Lines;

/** How the lines of a table are cut into cells. A blank as the delimiter stands for any run of blanks. */
record CsvDialect(char delimiter) {
    static final int SAMPLE_ROWS = 50;

    /** A blank must follow the mark, as #DIV/0! and #1 are cells. */
    private static final Pattern COMMENT = Pattern.compile("\\s*[#%]+(\\s|$)");

    private static final List<Character> CANDIDATES = List.of(';', '|', ',', '\t');
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.?)\"?");
    private static final int MOST_LINES_IN_A_CELL = 100;

    /** Takes the delimiter that a spreadsheet declares, or else the likeliest one that most lines have. */
    static CsvDialect detect(Lines lines) throws IOException {
        List<String> sample = new ArrayList<>();
        while (sample.size() < SAMPLE_ROWS && lines.next()) {
            String line = lines.text();
            if (COMMENT.matcher(line).lookingAt()) {
                continue;
            }
            Matcher declared = DECLARATION.matcher(line);
            if (sample.isEmpty() && declared.matches()) {
                return new CsvDialect(
                        declared.group(1).isEmpty() ? '\t' : declared.group(1).charAt(0));
            }
            sample.add(line.substring(0, Math.min(line.length(), 1000)).replaceAll("\"[^\"]*\"", "q"));
        }
        // Tabs part the cells if they stand between numbers, and not if they only pad another delimiter.
        if (isUsual(sample, "[^;|,\\s]\t+[^;|,\\s]")) {
            return new CsvDialect('\t');
        }
        for (char candidate : CANDIDATES) {
            if (isUsual(sample, "[" + candidate + "]")) {
                return new CsvDialect(candidate);
            }
        }
        return new CsvDialect(' ');
    }

    /** Returns the next row that has a cell, without the empty cells at its end. At the end of the file it is empty. */
    List<String> next(Lines lines) throws IOException {
        for (List<String> cells = nextWhole(lines); !cells.isEmpty(); cells = nextWhole(lines)) {
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            if (!cells.isEmpty()) {
                return cells;
            }
        }
        return List.of();
    }

    /** Returns the next row with all its cells, though they be empty. At the end of the file it has none. */
    List<String> nextWhole(Lines lines) throws IOException {
        while (lines.next(delimiter == '\t')) {
            String line = lines.text();
            if (!COMMENT.matcher(line).lookingAt() && !DECLARATION.matcher(line).matches()) {
                return cells(line, lines);
            }
        }
        return List.of();
    }

    /** Returns the names in a comment above the table, as numpy.savetxt writes its header, or none if none fits. */
    List<String> commentedHeader(Lines lines, int width) throws IOException {
        List<String> found = List.of();
        while (lines.next()) {
            Matcher mark = COMMENT.matcher(lines.text());
            if (!mark.lookingAt()) {
                break;
            }
            String text = lines.text().substring(mark.end()).strip().replace("\"", "");
            // The header is free text, which need not share the rows' delimiter.
            List<String> names = plain(text).size() == width ? plain(text) : List.of(text.split("[,;|\\s]+"));
            if (names.size() == width
                    && names.stream().noneMatch(CsvNumbers::isNumber)
                    && found.stream().noneMatch(CsvColumns::hasRole)) {
                found = names;
            }
        }
        return found;
    }

    private List<String> cells(String line, Lines lines) throws IOException {
        return line.indexOf('"') >= 0 ? quoted(line, lines) : delimiter == ' ' ? lines.words() : plain(line);
    }

    private static boolean isUsual(List<String> sample, String regex) {
        return 2 * sample.stream().filter(Pattern.compile(regex).asPredicate()).count() >= Math.max(1, sample.size());
    }

    private List<String> plain(String line) {
        List<String> cells = new ArrayList<>();
        int from = 0;
        for (int to = line.indexOf(delimiter); to >= 0; to = line.indexOf(delimiter, from)) {
            cells.add(line.substring(from, to).strip());
            from = to + 1;
        }
        cells.add(line.substring(from).strip());
        return cells;
    }

    private List<String> quoted(String first, Lines lines) throws IOException {
        long begun = lines.number();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
        StringBuilder record =
                new StringBuilder(delimiter == ' ' ? first.strip().replaceAll("\\s+", " ") : first);
        for (int joined = 0; ; joined++) {
            try (CSVParser parser = CSVParser.parse(record.toString(), format)) {
                return new ArrayList<>(parser.iterator().next().toList());
            } catch (UncheckedIOException stillOpen) {
                if (joined == MOST_LINES_IN_A_CELL || !lines.next()) {
                    throw new BadFile("a quoted cell is not closed, or goes on after its quotes", begun);
                }
                record.append(' ').append(lines.text());
            }
        }
    }
}
