package org.npdal.internal.io.tables;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;
import org.npdal.internal.io.input.Decimals;
import org.npdal.matrix.SparseMatrix;

/** Writes a table that reads back as what it was. */
public final class CsvWriter {
    /** Heads an exported matrix that could be taken for something else. */
    static final String MATRIX = "# matrix game\n";

    private CsvWriter() {}

    /** Writes a matrix if there are no labels, and else the samples under a header. */
    public static void write(SparseMatrix matrix, double[] labels, Writer out) throws IOException {
        if (labels.length == 0 && mayBeMisread(matrix)) {
            out.write(MATRIX);
        }
        for (int j = 0; labels.length > 0 && j <= matrix.columns(); j++) {
            out.write((j == 0 ? "label" : ",x" + j) + (j == matrix.columns() ? "\n" : ""));
        }
        for (int i = 0; i < matrix.rows(); i++) {
            double[] row = new double[matrix.columns()];
            matrix.addRow(i, 1, row);
            out.write(labels.length > 0 ? Decimals.format(labels[i]) + "," : "");
            for (int j = 0; j < row.length; j++) {
                out.write(Decimals.format(row[j]));
                out.write(j + 1 < row.length ? ',' : '\n');
            }
        }
    }

    /** Returns whether the first row may pass for a header, or an outer column for labels. */
    private static boolean mayBeMisread(SparseMatrix matrix) {
        boolean rises = IntStream.range(1, matrix.columns())
                .allMatch(j -> matrix.get(0, j) > matrix.get(0, j - 1) && matrix.get(0, j) % 1 == 0);
        return (rises && matrix.columns() > 1)
                || (matrix.rows() > 3
                        && IntStream.of(0, matrix.columns() - 1)
                                .anyMatch(j -> IntStream.range(0, matrix.rows())
                                                .mapToDouble(i -> matrix.get(i, j))
                                                .distinct()
                                                .count()
                                        == 2));
    }
}
