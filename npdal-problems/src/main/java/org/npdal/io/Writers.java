package org.npdal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.npdal.family.DenseArray;
import org.npdal.family.Exportable;
import org.npdal.family.KnownEntries;
import org.npdal.family.Samples;
import org.npdal.internal.files.AtomicFile.Content;
import org.npdal.internal.io.arrays.Npy;
import org.npdal.internal.io.arrays.Npz;
import org.npdal.internal.io.programs.MpsWriter;
import org.npdal.internal.io.programs.NpzWriter;
import org.npdal.internal.io.programs.ProgramExport;
import org.npdal.internal.io.tables.CsvWriter;
import org.npdal.internal.io.tables.Libsvm;
import org.npdal.internal.io.tables.MatrixMarket;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.Sdpa;
import org.npdal.matrix.SparseMatrix;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Chooses the writer and the compression by a file's name. */
final class Writers {
    private static final String PACKED = "\\.(gz|bz2|xz)";

    private Writers() {}

    static Content of(Object data, String fileName) {
        int dot = fileName.lastIndexOf('.');
        String extension = dot < 0 ? "" : fileName.substring(dot).toLowerCase(Locale.ROOT);
        if (!extension.matches(PACKED)) {
            return plain(data, extension);
        }
        Content content = of(data, fileName.substring(0, dot));
        return out -> {
            try (OutputStream packed = compressing(out, extension)) {
                content.writeTo(packed);
            }
        };
    }

    /** Returns a line for each thing that the instance has and its file does not keep. */
    static List<String> losses(Exportable.Export export, String fileName) {
        List<String> losses = new ArrayList<>();
        if (!export.readOptions().isEmpty()) {
            losses.add("the file holds only the " + (export.content() instanceof Samples ? "samples" : "data")
                    + "; for the same problem, read it with "
                    + new TreeMap<>(export.readOptions())
                            .entrySet().stream().map(Object::toString).collect(Collectors.joining(" and ")));
        }
        if (export.content() instanceof ProgramExport program) {
            boolean arrays = fileName.matches("(?is).*\\.npz(" + PACKED + ")*");
            if (arrays
                    && !(program.variableNames().isEmpty() && program.rowNames().isEmpty())) {
                losses.add("the names of variables and rows are not kept; .mps keeps them");
            } else if (!arrays && program.model().ridge > 0) {
                losses.add("the objective is the same, but no longer declared strongly convex; .npz keeps that");
            }
        }
        return losses;
    }

    private static Content plain(Object data, String extension) {
        if (data instanceof ProgramExport program) {
            return switch (extension) {
                case ".mps", ".qps" -> text(out -> new MpsWriter(program, out).write());
                case ".npz" -> NpzWriter.of(program);
                default -> throw unfit("a QCQP", ".npz, .mps or .qps");
            };
        } else if (data instanceof Samples samples) {
            return switch (extension) {
                case ".libsvm", ".svm", ".txt", "" ->
                    text(out -> Libsvm.write(samples.features(), samples.targets(), out));
                case ".csv" -> text(out -> CsvWriter.write(samples.features(), samples.targets(), out));
                default -> throw unfit("samples", ".libsvm, .svm, .txt or .csv");
            };
        } else if (data instanceof SparseMatrix matrix) {
            return switch (extension) {
                case ".mtx" -> text(out -> MatrixMarket.write(matrix, matrix::value, out));
                case ".csv" -> text(out -> CsvWriter.write(matrix, new double[0], out));
                case ".npy" -> out -> Npy.write(matrix, out);
                default -> throw unfit("a matrix", ".mtx, .csv or .npy");
            };
        } else if (data instanceof KnownEntries known) {
            if (!extension.equals(".mtx")) {
                throw unfit("a matrix with gaps", ".mtx");
            }
            return text(out -> MatrixMarket.write(known.mask(), k -> known.values()[k], out));
        } else if (data instanceof Sdp program) {
            if (!extension.equals(".dat-s")) {
                throw unfit("a semidefinite program", ".dat-s");
            }
            return text(out -> out.write(Sdpa.text(program)));
        } else if (data instanceof Map<?, ?> named) {
            if (!extension.equals(".npz")) {
                throw unfit("named arrays", ".npz");
            }
            Map<String, DenseArray> arrays = new HashMap<>();
            named.forEach((name, array) -> arrays.put((String) name, (DenseArray) array));
            return out -> Npz.write(arrays, out);
        }
        throw new IllegalArgumentException(
                "no file format holds a " + data.getClass().getName());
    }

    private static IllegalArgumentException unfit(String kind, String extensions) {
        return new IllegalArgumentException("the name of the file for " + kind + " must end in " + extensions);
    }

    private static OutputStream compressing(OutputStream out, String extension) throws IOException {
        return switch (extension) {
            case ".gz" -> new GZIPOutputStream(out, 1 << 16);
            case ".bz2" -> new BZip2CompressorOutputStream(out);
            default -> new XZOutputStream(out, new LZMA2Options(1));
        };
    }

    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private static Content text(Text text) {
        return out -> {
            try (Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16)) {
                text.writeTo(writer);
            }
        };
    }
}
