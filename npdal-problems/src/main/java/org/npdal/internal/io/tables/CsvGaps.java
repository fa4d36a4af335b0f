package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.family.KnownEntries;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Known;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;

/** A table whose empty cells are unknown entries. So no empty cell, column or row of cells is taken for a margin. */
final class CsvGaps {
    private static final int HEAD_ROWS = CsvDialect.SAMPLE_ROWS;

    private final Reading reading;
    private final CsvDialect dialect;
    private final List<List<String>> head = new ArrayList<>();
    private final CsvNumbers numbers = new CsvNumbers();

    private CsvGaps(Reading reading, CsvDialect dialect) {
        this.reading = reading;
        this.dialect = dialect;
    }

    static KnownEntries read(Reading reading, CsvDialect dialect) throws IOException {
        CsvGaps table = new CsvGaps(reading, dialect);
        reading.parse(table::survey);
        return reading.parse(table::read);
    }

    private int survey(Lines lines) throws IOException {
        for (List<String> row = dialect.nextWhole(lines); !row.isEmpty(); row = dialect.nextWhole(lines)) {
            row.forEach(cell -> numbers.observe(cell, lines.number()));
            if (head.size() < HEAD_ROWS) {
                head.add(row);
            }
        }
        reading.warnIfCut(lines);
        return head.size();
    }

    private KnownEntries read(Lines lines) throws IOException {
        char mark = numbers.mark(reading, dialect.delimiter());
        int skipped = skippedRows();
        List<List<String>> body = head.subList(skipped, head.size());
        if (body.isEmpty()) {
            throw new BadFile("the table has no row below its header");
        }
        int width = body.get(0).size();
        List<String> header =
                skipped > 0 ? head.get(skipped - 1) : reading.parse(again -> dialect.commentedHeader(again, width));
        int first = hasRowNames(header, body) ? 1 : 0;
        if (skipped > 0) {
            reading.notice((skipped == 1 ? "the first row was" : skipped + " rows were") + " left out as a header");
        }
        if (first > 0) {
            reading.notice("column 1 names the rows, and was left out");
        }
        Known known = new Known();
        int rows = -skipped;
        for (List<String> row = dialect.nextWhole(lines); !row.isEmpty(); row = dialect.nextWhole(lines), rows++) {
            if (rows >= 0 && row.size() != width) {
                throw new BadFile("the row has " + row.size() + " cells, but the first has " + width);
            }
            for (int column = first; rows >= 0 && column < width; column++) {
                double value = CsvNumbers.parse(row.get(column), mark);
                if (Double.isFinite(value)) {
                    known.add(rows, column - first, value);
                } else if (!Labels.isMissing(row.get(column))) {
                    throw new BadFile("column " + (column + 1) + " has " + quote(row.get(column))
                            + ", which is neither a finite number nor empty");
                }
            }
        }
        return known.build(Limits.dimension(rows, "rows"), width - first);
    }

    /** A title is a word in a row that is too short, and a header has more words than numbers beside the rows' names. */
    private int skippedRows() {
        int width = head.get(head.size() - 1).size();
        int words = (int) head.stream()
                .takeWhile(row -> (row.size() != width && CsvLayout.isWord(row.get(0)))
                        || row.stream().skip(1).filter(CsvLayout::isWord).count()
                                > row.stream().filter(CsvNumbers::isNumber).count())
                .count();
        boolean named = words > 0 && head.get(words - 1).size() > 1;
        return words + (!named && words < head.size() && isHeader(head.get(words)) ? 1 : 0);
    }

    /** Columns may be named by numbers, as Pandas does from 0. */
    private boolean isHeader(List<String> row) {
        if (!reading.is(ReadOption.HEADER, "auto")) {
            return reading.is(ReadOption.HEADER, "true");
        }
        boolean corner = !CsvNumbers.isNumber(row.get(0));
        List<String> rest = row.subList(corner ? 1 : 0, row.size());
        if (corner && rest.size() > 1 && (counts(rest, 0) || counts(rest, 1))) {
            List<List<String>> below = head.subList(head.indexOf(row) + 1, head.size());
            return row.get(0).matches(CsvColumns.ROW_NAMES) && hasRowNames(row, below);
        } else if (rest.size() > 2 && counts(rest, 0)) {
            throw new BadFile("the row " + rest.get(0) + ", " + rest.get(1)
                    + ", ... may name the columns; give the read option header=true, or header=false if it is data");
        }
        return false;
    }

    private static boolean hasRowNames(List<String> header, List<List<String>> body) {
        List<String> column = body.stream().map(row -> row.get(0)).toList();
        if (column.isEmpty() || column.stream().allMatch(CsvLayout::isWord)) {
            return !column.isEmpty();
        }
        return !header.isEmpty()
                && (header.size() == body.get(0).size() - 1 || header.get(0).matches(CsvColumns.ROW_NAMES))
                && (header.stream().anyMatch(CsvLayout::isWord) || counts(column, 0) || counts(column, 1));
    }

    private static boolean counts(List<String> cells, int from) {
        return IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(Integer.toString(from + k)));
    }
}
