package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.npdal.family.KnownEntries;
import org.npdal.family.Samples;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;
import org.npdal.matrix.SparseMatrix;

/** A table of numbers: samples, or a matrix. One pass learns what it is, and a second reads it. */
public final class Csv extends FileData {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

    /** Numbers run together or with a unit show a misread table, and are no names of classes. */
    private static final Pattern SPOILT_NUMBER =
            Pattern.compile("[-+(\\p{Sc}]*\\d[\\d.,]*( [-+]?\\d[\\d.,]*)? ?[%)\\p{Sc}]?");

    private final CsvDialect dialect;
    private @Nullable Survey survey;
    private @Nullable Roles guessed;

    /** What the first pass saw. */
    private record Survey(CsvLayout layout, CsvColumns columns, char mark) {}

    /** The columns that are no data, and that of the targets or none. */
    private record Roles(BitSet names, int targets) {}

    private Csv(Reading reading, List<Kind> kinds) throws IOException {
        super(reading, "a table", kinds);
        dialect = reading.parse(CsvDialect::detect);
    }

    public static Csv open(Reading given) throws IOException {
        Map<ReadOption, String> options = new HashMap<>(given.options());
        if (given.source().head(CsvWriter.MATRIX.length()).equals(CsvWriter.MATRIX)) {
            options.putIfAbsent(ReadOption.FORMAT, "game-csv");
            options.putIfAbsent(ReadOption.HEADER, "false");
        }
        Reading reading = new Reading(given.name(), given.source(), options, given.environment());
        return new Csv(
                reading,
                switch (reading.option(ReadOption.FORMAT)) {
                    case "game-csv" -> List.of(Kind.MATRIX);
                    case "labelled-csv" -> List.of(Kind.SAMPLES);
                    default -> List.of(Kind.SAMPLES, Kind.MATRIX);
                });
    }

    @Override
    public boolean isAmbiguous() {
        return kinds().size() > 1;
    }

    @Override
    public Kind guess(Predicate<Kind> hinted) throws IOException {
        if (!isAmbiguous()) {
            return kinds().get(0);
        } else if (hinted.test(Kind.MATRIX) || hinted.test(Kind.SAMPLES)) {
            return hinted.test(Kind.MATRIX) ? Kind.MATRIX : Kind.SAMPLES;
        }
        guessed = classRoles(false);
        return guessed.targets == CsvColumns.NONE ? Kind.MATRIX : Kind.SAMPLES;
    }

    @Override
    public List<ReadOption> options() {
        return kind() == Kind.SAMPLES
                ? List.of(ReadOption.LABEL, ReadOption.HEADER, ReadOption.DECIMAL)
                : List.of(ReadOption.HEADER, ReadOption.DECIMAL);
    }

    /** Refuses a text that does not begin as a table. */
    @Override
    public void glance() throws IOException {
        // Rows with gaps may look ragged or empty, so a matrix is judged only when it is read.
        if (kind() == Kind.SAMPLES) {
            Limits.dimension(layout().width(), "columns");
        }
    }

    @Override
    protected Samples readSamples(boolean twoClasses) throws IOException {
        Roles roles = guessed != null ? guessed : twoClasses ? classRoles(true) : targetRoles();
        Labels labels = new Labels(twoClasses);
        SparseMatrix features = read(roles, labels);
        reading.notice("the " + (twoClasses ? "labels" : "targets") + " are in "
                + survey().columns.describe(roles.targets) + "; the read option label chooses another"
                + (guessed == null ? "" : ", and format=game-csv reads a game"));
        return new Samples(features, labels.targets(reading));
    }

    @Override
    protected SparseMatrix readMatrix() throws IOException {
        return read(new Roles(survey().columns.names(reading, false), CsvColumns.NONE), new Labels(true));
    }

    @Override
    protected KnownEntries readKnownEntries() throws IOException {
        return CsvGaps.read(reading, dialect);
    }

    private CsvLayout layout() throws IOException {
        return reading.parse(lines -> CsvLayout.detect(lines, dialect, reading));
    }

    private Survey survey() throws IOException {
        if (survey == null) {
            CsvLayout layout = layout();
            CsvColumns columns = new CsvColumns(layout);
            CsvNumbers numbers = new CsvNumbers();
            forEachRow(layout, true, (row, line) -> {
                columns.observe(row);
                row.forEach(cell -> numbers.observe(cell, line));
            });
            survey = new Survey(layout, columns, numbers.mark(reading, dialect.delimiter()));
        }
        return survey;
    }

    private Roles classRoles(boolean wantsSamples) throws IOException {
        Survey seen = survey();
        BitSet names = seen.columns.names(reading, wantsSamples);
        return new Roles(names, seen.columns.labels(reading, names, wantsSamples));
    }

    private Roles targetRoles() throws IOException {
        Survey seen = survey();
        BitSet names = seen.columns.names(reading, true);
        return new Roles(names, seen.columns.targets(reading, names));
    }

    private SparseMatrix read(Roles roles, Labels labels) throws IOException {
        Survey seen = survey();
        CsvColumns columns = seen.columns;
        char mark = seen.mark;
        BitSet names = roles.names;
        Rows rows = new Rows(reading.source());
        forEachRow(seen.layout, false, (row, line) -> {
            names.stream().mapToObj(row::get).filter(TOTAL.asMatchPredicate()).forEach(name -> {
                throw new BadFile("the row " + quote(name) + " seems to sum up the others; remove or rename it");
            });
            int next = 0;
            for (int column = names.nextClearBit(0); column < row.size(); column = names.nextClearBit(column + 1)) {
                String cell = row.get(column);
                double value = CsvNumbers.parse(cell, mark);
                if (column == roles.targets && (Double.isFinite(value) || !isSpoiltNumber(cell))) {
                    if (!labels.addKnown(value)) {
                        labels.add(Double.isFinite(value) ? Decimals.format(value) : cell);
                    }
                } else if (Double.isFinite(value)) {
                    rows.add(next++, value);
                } else {
                    throw new BadFile(columns.describe(column) + fault(cell, mark));
                }
            }
            rows.endRow();
        });
        names.stream()
                .filter(column -> column >= seen.layout.margin())
                .forEach(column -> reading.notice(columns.describe(column) + " names the rows, and was left out"));
        return rows.build(0, seen.layout.width() - names.cardinality() - (roles.targets == CsvColumns.NONE ? 0 : 1));
    }

    private boolean isSpoiltNumber(String cell) {
        return reading.is(ReadOption.LABEL, "auto")
                && SPOILT_NUMBER.matcher(cell).matches();
    }

    private static String fault(String cell, char mark) {
        if (cell.isEmpty()) {
            return " is empty; write 0 if that is meant";
        }
        boolean otherMark = Double.isFinite(CsvNumbers.parse(cell, mark == '.' ? ',' : '.'));
        return " has " + quote(cell) + ", which is not a finite number"
                + (otherMark ? " with the decimal mark '" + mark + "'" : "");
    }

    private void forEachRow(CsvLayout layout, boolean firstPass, ObjLongConsumer<List<String>> visitor)
            throws IOException {
        reading.parse(lines -> {
            long count = 0;
            for (List<String> row = dialect.next(lines); !row.isEmpty(); row = dialect.next(lines)) {
                if (count++ < layout.skipped()) {
                    continue;
                } else if (row.size() != layout.width()) {
                    throw new BadFile("the row has " + row.size() + " cells, but the others have " + layout.width());
                } else if (!row.subList(0, layout.margin()).stream().allMatch(String::isEmpty)) {
                    throw new BadFile("the row has a cell in the columns that the rows above leave empty");
                }
                visitor.accept(row, lines.number());
            }
            if (count <= layout.skipped()) {
                throw new BadFile("the table has no row below its header");
            } else if (firstPass) {
                reading.warnIfCut(lines);
            }
            return count;
        });
    }
}
