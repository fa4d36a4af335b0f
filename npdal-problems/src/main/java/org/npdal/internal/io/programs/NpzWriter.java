package org.npdal.internal.io.programs;

import static org.npdal.internal.io.programs.Model.OBJECTIVE;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.npdal.internal.files.AtomicFile;
import org.npdal.internal.io.arrays.Npy;
import org.npdal.internal.io.arrays.Npz;
import org.npdal.internal.io.input.Limits;

/** Writes a program as the arrays that {@link QuadraticArrays} reads. */
public final class NpzWriter {
    /** A sparse program is not blown up to more bytes than this. */
    private static final double LARGEST_EXPANSION = 1L << 30;

    private NpzWriter() {}

    public static AtomicFile.Content of(ProgramExport program) {
        double bytes = Double.BYTES * (program.rows() + 1.0) * program.variables() * program.variables();
        if (!program.dense() && bytes > LARGEST_EXPANSION) {
            throw new IllegalArgumentException(
                    "as dense arrays this sparse program would take " + Limits.size(bytes) + "; write it as .mps");
        }
        return out -> write(program, out);
    }

    private static void write(ProgramExport program, OutputStream out) throws IOException {
        int n = program.variables();
        int m = program.rows();
        Model model = program.model();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            // Dense doubles hardly shrink, and trying is slow.
            zip.setLevel(program.dense() ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
            Npz.begin(zip, "A", m + 1, n, n);
            for (int row = OBJECTIVE; row < m; row++) {
                for (double[] line : matrix(program, row)) {
                    Npy.writeNumbers(zip, line);
                }
            }
            Npz.begin(zip, "b", m + 1, n);
            for (int row = OBJECTIVE; row < m; row++) {
                Npy.writeNumbers(zip, program.linear(row));
            }
            vector(zip, "c", model.rowUpper);
            vector(zip, "lower", model.lower);
            vector(zip, "upper", model.upper);
            if (Arrays.stream(model.rowLower).anyMatch(Double::isFinite)) {
                vector(zip, "c_lower", model.rowLower);
            }
            unlessZero(zip, "constant", model.constant);
            unlessZero(zip, "maximize", model.maximise ? 1 : 0);
            unlessZero(zip, "ridge", model.ridge);
            unlessZero(zip, "version", QuadraticArrays.VERSION);
        }
    }

    /** The ridge is part of A[0], so that a reader who ignores the array {@code ridge} gets the same problem. */
    private static double[][] matrix(ProgramExport program, int row) {
        double[][] matrix = new double[program.variables()][program.variables()];
        program.matrices().forEach(row, (i, j, value) -> {
            matrix[i][j] = value;
            matrix[j][i] = value;
        });
        for (int i = 0; row == OBJECTIVE && i < matrix.length; i++) {
            matrix[i][i] += program.signedRidge();
        }
        return matrix;
    }

    private static void vector(ZipOutputStream zip, String name, double[] numbers) throws IOException {
        Npz.begin(zip, name, numbers.length);
        Npy.writeNumbers(zip, numbers);
    }

    private static void unlessZero(ZipOutputStream zip, String name, double number) throws IOException {
        if (number != 0) {
            Npz.begin(zip, name);
            Npy.writeNumbers(zip, number);
        }
    }
}
