package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.npdal.family.Data;
import org.npdal.family.KnownEntries;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Known;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.Reading;
import org.npdal.matrix.SparseMatrix;

/** The Matrix Market exchange format, for real matrices. */
public final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile("%%?matrixmarket matrix (coordinate|array)"
            + " (real|double|integer|unsigned-integer|pattern) (general|symmetric|skew-symmetric|hermitian)( .*)?");

    private final Lines lines;
    private final Entry entry;

    /** The factor by which an entry is copied across the diagonal. */
    private final int mirror;

    private int rows;
    private int columns;
    private long nonzeros;

    private interface Entry {
        void add(int row, int column, double value);
    }

    private MatrixMarket(Lines lines, int mirror, Entry entry) {
        this.lines = lines;
        this.entry = entry;
        this.mirror = mirror;
    }

    public static FileData open(Reading given) {
        return new FileData(given, "a Matrix Market file", List.of(Data.Kind.MATRIX)) {
            @Override
            protected SparseMatrix readMatrix() throws IOException {
                SparseMatrix.Builder matrix = SparseMatrix.builder();
                MatrixMarket file = read(reading, false, matrix::add);
                SparseMatrix built = matrix.build(file.rows, file.columns);
                if (built.nonzeros() < file.nonzeros && file.mirror != 0) {
                    throw new BadFile("an entry was repeated, or listed in both triangles of a symmetric matrix");
                } else if (built.nonzeros() < file.nonzeros) {
                    reading.notice("an entry is repeated; the values were added");
                }
                return built;
            }

            @Override
            protected KnownEntries readKnownEntries() throws IOException {
                Known known = new Known();
                MatrixMarket file = read(reading, true, known::add);
                return known.build(file.rows, file.columns);
            }
        };
    }

    private static MatrixMarket read(Reading reading, boolean gaps, Entry entry) throws IOException {
        return reading.parse(lines -> {
            String first = lines.next() ? String.join(" ", lines.words()) : "";
            Matcher banner = BANNER.matcher(first.toLowerCase(Locale.ROOT));
            if (!banner.matches()) {
                throw new BadFile("expected the banner of a real matrix, such as '%%MatrixMarket matrix coordinate"
                        + " real general', not " + quote(first));
            }
            // Of real numbers, Hermitian means symmetric.
            int mirror = Math.min(
                    1,
                    List.of("skew-symmetric", "general", "symmetric", "hermitian")
                                    .indexOf(banner.group(3))
                            - 1);
            MatrixMarket file = new MatrixMarket(lines, mirror, entry);
            file.parse(banner.group(1).equals("array"), banner.group(2).equals("pattern"), gaps);
            reading.warnIfCut(lines);
            return file;
        });
    }

    /** Writes a value for each place that the matrix stores. */
    public static void write(SparseMatrix places, IntToDoubleFunction values, Writer out) throws IOException {
        out.write("%%MatrixMarket matrix coordinate real general\n");
        out.write(places.rows() + " " + places.columns() + " " + places.nonzeros() + "\n");
        for (int i = 0; i < places.rows(); i++) {
            for (int k = places.rowStart(i); k < places.rowEnd(i); k++) {
                out.write(
                        (i + 1) + " " + (places.column(k) + 1) + " " + Decimals.format(values.applyAsDouble(k)) + "\n");
            }
        }
    }

    private void parse(boolean array, boolean pattern, boolean gaps) throws IOException {
        List<String> size = next(array ? 2 : 3, "the size");
        rows = Limits.dimension(Decimals.whole(size.get(0)), "rows");
        columns = Limits.dimension(Decimals.whole(size.get(1)), "columns");
        Limits.together(rows, columns);
        if (mirror != 0 && rows != columns) {
            throw new BadFile("a symmetric matrix is square, not " + rows + " x " + columns);
        }
        int count = Limits.entries(
                array ? (double) rows * columns : (double) Decimals.whole(size.get(2)), Limits.BYTES_TO_SORT);
        for (int j = 0; array && j < columns; j++) {
            for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                add(i, j, next(1, "an entry").get(0), gaps);
            }
        }
        for (int k = 0; !array && k < count; k++) {
            List<String> words = next(pattern ? 2 : 3, "an entry");
            add(
                    Decimals.index(words.get(0), rows),
                    Decimals.index(words.get(1), columns),
                    pattern ? "1" : words.get(2),
                    gaps);
        }
        if (lines.nextSkipping("%")) {
            throw new BadFile("there are more entries than the size line says");
        }
    }

    private void add(int row, int column, String text, boolean gaps) {
        if (gaps && Labels.isMissing(text)) {
            return;
        }
        double value = Decimals.finite(text);
        if (row == column && mirror < 0 && value != 0) {
            throw new BadFile("the diagonal of a skew-symmetric matrix is zero");
        }
        boolean mirrored = row != column && mirror != 0;
        entry.add(row, column, value);
        if (mirrored) {
            entry.add(column, row, mirror * value);
        }
        nonzeros += value == 0 ? 0 : mirrored ? 2 : 1;
    }

    private List<String> next(int numbers, String what) throws IOException {
        if (!lines.nextSkipping("%")) {
            throw new BadFile("the file ends where " + what + " is due, so it may be truncated");
        }
        List<String> words = lines.words();
        if (words.size() != numbers) {
            throw new BadFile(what + " has " + numbers + " numbers, not " + quote(lines.text()));
        }
        return words;
    }
}
