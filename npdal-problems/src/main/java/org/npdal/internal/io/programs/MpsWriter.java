package org.npdal.internal.io.programs;

import static org.npdal.internal.io.programs.Model.OBJECTIVE;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.npdal.internal.io.input.Decimals;
import org.npdal.matrix.SparseMatrix;

/** Writes free MPS with every digit, in the forms that most solvers share: QUADOBJ and QCMATRIX. */
public final class MpsWriter {
    private final ProgramExport program;
    private final Writer out;
    private final String[] variables;
    private final String[] rows;
    private final String objective;
    private final double[] rowLower;
    private final double[] rowUpper;

    public MpsWriter(ProgramExport program, Writer out) {
        this.program = program;
        this.out = out;
        Set<String> rowNames = new HashSet<>();
        variables = names(program.variableNames(), program.variables(), "x", new HashSet<>());
        rows = names(program.rowNames(), program.rows(), "c", rowNames);
        objective = unique("obj", rowNames);
        rowLower = program.model().rowLower;
        rowUpper = program.model().rowUpper;
    }

    public void write() throws IOException {
        out.write("NAME          NPDAL\n" + (program.model().maximise ? "OBJSENSE\n    MAX\n" : "") + "ROWS\n");
        out.write(MpsLine.format("N", objective, "", ""));
        for (int row = 0; row < rows.length; row++) {
            out.write(MpsLine.format(type(row), rows[row], "", ""));
        }
        writeColumns();
        writeSides();
        writeBounds();
        for (int row = OBJECTIVE; row < rows.length; row++) {
            writeQuadratic(row);
        }
        out.write("ENDATA\n");
    }

    /** A range is written from the side from which the sum gives the other side exactly, if there is one. */
    private String type(int row) {
        double low = rowLower[row];
        double high = rowUpper[row];
        if (low == high) {
            return "E";
        }
        return Double.isFinite(low) && low + (high - low) == high ? "G" : "L";
    }

    private void writeColumns() throws IOException {
        out.write("COLUMNS\n");
        double[] cost = program.linear(OBJECTIVE);
        SparseMatrix columns = program.model().linear.transpose();
        for (int i = 0; i < variables.length; i++) {
            if (cost[i] != 0 || columns.rowStart(i) == columns.rowEnd(i)) {
                line("", variables[i], objective, cost[i]);
            }
            for (int k = columns.rowStart(i); k < columns.rowEnd(i); k++) {
                line("", variables[i], rows[columns.column(k)], columns.value(k));
            }
        }
    }

    private void writeSides() throws IOException {
        out.write("RHS\n");
        if (program.model().constant != 0) {
            line("", "RHS", objective, -program.model().constant);
        }
        for (int row = 0; row < rows.length; row++) {
            double side = type(row).equals("G") ? rowLower[row] : rowUpper[row];
            if (side != 0) {
                line("", "RHS", rows[row], Math.min(side, 1e30));
            }
        }
        String header = "RANGES\n";
        for (int row = 0; row < rows.length; row++) {
            double range = rowUpper[row] - rowLower[row];
            if (range > 0 && Double.isFinite(range)) {
                out.write(header);
                header = "";
                line("", "RNG", rows[row], range);
            }
        }
    }

    private void writeBounds() throws IOException {
        out.write("BOUNDS\n");
        double[] lower = program.model().lower;
        double[] upper = program.model().upper;
        for (int i = 0; i < variables.length; i++) {
            if (lower[i] == upper[i]) {
                line("FX", "BND", variables[i], lower[i]);
                continue;
            } else if (Double.isInfinite(lower[i])) {
                out.write(MpsLine.format(Double.isInfinite(upper[i]) ? "FR" : "MI", "BND", variables[i], ""));
            } else if (lower[i] != 0) {
                line("LO", "BND", variables[i], lower[i]);
            }
            if (Double.isFinite(upper[i])) {
                line("UP", "BND", variables[i], upper[i]);
            }
        }
    }

    /** QUADOBJ takes one triangle of A, and QCMATRIX all of A/2. The ridge goes into the objective's matrix. */
    private void writeQuadratic(int row) throws IOException {
        Quadratic.Entries entries = new Quadratic.Entries();
        program.matrices().forEach(row, (i, j, value) -> entries.add(j, i, value));
        for (int i = 0; row == OBJECTIVE && i < variables.length; i++) {
            entries.add(i, i, program.signedRidge());
        }
        if (entries.count() == 0) {
            return;
        }
        out.write(row == OBJECTIVE ? "QUADOBJ\n" : "QCMATRIX      " + rows[row] + "\n");
        Quadratic quadratic =
                row == OBJECTIVE ? entries.collect() : entries.collect().mirrored();
        SparseMatrix matrix = quadratic.matrix();
        int[] at = quadratic.variables();
        for (int i = 0; i < at.length; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                line(
                        "",
                        variables[at[i]],
                        variables[at[matrix.column(k)]],
                        matrix.value(k) / (row == OBJECTIVE ? 1 : 2));
            }
        }
    }

    private void line(String type, String first, String second, double value) throws IOException {
        out.write(MpsLine.format(type, first, second, Decimals.format(value)));
    }

    /** Free MPS has no room for blanks in a name, or for a first character that begins a comment. */
    private static String[] names(List<String> given, int count, String prefix, Set<String> taken) {
        String[] names = new String[count];
        for (int i = 0; i < count; i++) {
            String name = given.isEmpty() || given.get(i).isEmpty() ? prefix + (i + 1) : given.get(i);
            names[i] = unique(name.replaceAll("^[*$']|[\\p{Z}\\p{C}]", "_"), taken);
        }
        return names;
    }

    private static String unique(String wanted, Set<String> taken) {
        String name = wanted;
        for (int suffix = taken.size(); !taken.add(name); suffix++) {
            name = wanted + "_" + suffix;
        }
        return name;
    }
}
