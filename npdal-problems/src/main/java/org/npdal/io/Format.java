package org.npdal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.npdal.internal.io.arrays.MatFiles;
import org.npdal.internal.io.arrays.Npy;
import org.npdal.internal.io.arrays.Npz;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.io.pictures.PictureData;
import org.npdal.internal.io.programs.ProgramFile;
import org.npdal.internal.io.programs.QplibReader;
import org.npdal.internal.io.programs.SdpaFile;
import org.npdal.internal.io.tables.Csv;
import org.npdal.internal.io.tables.Libsvm;
import org.npdal.internal.io.tables.MatrixMarket;

/** The formats that can be read, and how each is told by its content. */
enum Format {
    LIBSVM,
    MPS,
    LP,
    QPLIB,
    SDPA,
    MATRIX_MARKET,
    CSV,
    PICTURE,
    NPY,
    NPZ,
    MAT;

    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_BYTES = 200;
    private static final Pattern BLANKS = Pattern.compile("[\\s\\u0085\\u2028\\u2029]+");
    private static final Pattern DELIMITER = Pattern.compile("[ ,;|]");
    private static final Pattern MPS_SECTION = Pattern.compile("rows|columns|endata|objsense( m.*)?");
    private static final Pattern SAMPLE = Pattern.compile("(\\S+ )?(qid|[-+]?\\d+):.*");

    /** How files begin that people are likely to try, and what to do instead. */
    private static final List<Map.Entry<String, String>> FOREIGN = List.of(
            Map.entry(
                    "MATLAB 7\\.\\d MAT|\u0089HDF", "HDF5, as MATLAB's -v7.3 writes it; save it with -v7, or as .npz"),
            Map.entry("(?s)\0{4}(...\0){2}\0{4}.\0{3}[A-Za-z]", "a MATLAB file of version 4; save it with -v7"),
            Map.entry("# Created by Octave|Octave-1-", "Octave's own format; save it with -v7"),
            Map.entry("\u00d0\u00cf\u0011\u00e0", "a spreadsheet or document; save the table as CSV"),
            Map.entry(
                    "\\(\u00b5/\u00fd|7z\u00bc\u00af|Rar!", "an archive other than gzip, bzip2, xz or zip; unpack it"),
            Map.entry(
                    "(?s)GIF8[79]a|II\\*\0|MM\0\\*|BM.{4}\0{4}|RIFF.{4}WEBP|\0{3}.ftyp(hei|avi|mif)",
                    "a picture other than PNG or JPEG; save it as PNG"),
            Map.entry("(?i)\\s*<(!doctype|html)", "a web page; download the raw file"),
            Map.entry("version https://git-lfs", "a Git LFS pointer; fetch the file with git lfs pull"));

    /** Returns the file as neutral data. Little more than its start has been read. */
    static FileData open(Reading reading) throws IOException {
        return switch (of(reading)) {
            case LIBSVM -> Libsvm.open(reading);
            case MPS -> ProgramFile.mps(reading);
            case LP -> ProgramFile.lp(reading);
            case QPLIB -> ProgramFile.qplib(reading);
            case SDPA -> new SdpaFile(reading);
            case MATRIX_MARKET -> MatrixMarket.open(reading);
            case CSV -> Csv.open(reading);
            case PICTURE -> new PictureData(reading);
            case NPY -> ArrayData.of(reading, Npz.single(reading.source()));
            case NPZ -> ArrayData.of(reading, Npz.open(reading.source()));
            case MAT -> ArrayData.of(reading, MatFiles.open(reading.source()));
        };
    }

    /** Refuses what is wrong with the start of the file, or with the options for it. */
    static Format check(Reading reading, ReadOptions options) throws IOException {
        Format format = of(reading);
        // The names in a MATLAB file show only when all of it is read.
        if (format != MAT) {
            FileData data = open(reading);
            options.check(data);
            data.glance();
        }
        return format;
    }

    private static Format of(Reading reading) throws IOException {
        return switch (reading.option(ReadOption.FORMAT)) {
            case "libsvm" -> LIBSVM;
            case "mps" -> MPS;
            case "lp" -> LP;
            case "qplib" -> QPLIB;
            case "sdpa" -> SDPA;
            case "labelled-csv", "game-csv" -> CSV;
            default -> ofContent(reading);
        };
    }

    private static Format ofContent(Reading reading) throws IOException {
        String head = reading.source().head(128);
        if (!reading.source().arrays().isEmpty()) {
            return NPZ;
        } else if (PictureData.begins(head)) {
            return PICTURE;
        } else if (head.startsWith(Npy.MAGIC)) {
            return NPY;
        } else if (head.endsWith("\0\1IM") || head.endsWith("\1\0MI") || head.startsWith("MATLAB 5.0 MAT-file")) {
            return MAT;
        }
        for (Map.Entry<String, String> foreign : FOREIGN) {
            if (Pattern.compile(foreign.getKey()).matcher(head).lookingAt()) {
                throw new BadFile("this is " + foreign.getValue());
            }
        }
        Format format = reading.parse(Format::ofText);
        // A table is only what is left over, so here the name has a say, and a broken file gets the right complaint.
        return format == CSV && reading.name().matches("(?is).*\\.dat-s(\\.\\w+)?") ? SDPA : format;
    }

    private static Format ofText(Lines lines) throws IOException {
        List<String> head = new ArrayList<>();
        while (head.size() < SAMPLE_LINES && lines.next()) {
            int from = lines.skipBlanks(lines.start());
            String line = BLANKS.matcher(lines.text(from, Math.min(lines.end(), from + SAMPLE_BYTES)))
                    .replaceAll(" ")
                    .toLowerCase(Locale.ROOT);
            if (head.isEmpty() && line.matches("%%? ?matrixmarket.*")) {
                return MATRIX_MARKET;
            } else if ("*#%!\\".indexOf(line.charAt(0)) >= 0) {
                continue;
            }
            head.add(line);
            if (MPS_SECTION.matcher(line).matches()) {
                return MPS;
            } else if (isLp(head.get(0), line)) {
                return LP;
            } else if (head.size() == 3
                    && head.get(1).matches(QplibReader.TYPE + "( .*)?")
                    && line.matches("m(in|ax).*")) {
                return QPLIB;
            }
        }
        if (head.isEmpty()) {
            throw new BadFile("the file is empty, or holds only comments");
        }
        if (SdpaFile.begins(head)) {
            return SDPA;
        }
        long withPairs = head.stream().filter(SAMPLE.asMatchPredicate()).count();
        if (2 * withPairs > head.stream().filter(DELIMITER.asPredicate()).count()) {
            return LIBSVM;
        }
        if (head.stream().anyMatch(line -> line.matches("subject to|such that|s\\.t\\.|st"))) {
            return LP;
        }
        return CSV;
    }

    /** A table may be headed min or max too, so the sense must be followed by a section or by a term. */
    private static boolean isLp(String first, String line) {
        return first.startsWith("m")
                && first.matches("m(in|ax)(imi[sz]e|imum)?([ :].*)?")
                && line.matches(
                        "(subject to|such that|s\\.t\\.|st)( .*)?|end|(.* )?[-+] ?([\\d.][-+\\d.e]* )?[a-z_\\[].*");
    }
}
