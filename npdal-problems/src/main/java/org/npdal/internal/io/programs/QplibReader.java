package org.npdal.internal.io.programs;

import static org.npdal.internal.io.input.BadFile.quote;
import static org.npdal.internal.io.input.Decimals.index;
import static org.npdal.internal.io.input.Decimals.whole;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;
import org.npdal.matrix.SparseMatrix;

/** QPLIB text. The type's three letters say which sections there are; words after a line's values are comments. */
public final class QplibReader {
    public static final String TYPE = "(?i)[LDCQ][CBMIG][NBLDCQ]";
    private static final String COMMENTS = "!%#";

    private final Lines lines;
    private final Map<Integer, Quadratic.Entries> listed = new TreeMap<>();

    /** The comments on the counts of quadratic terms, whose wording shows which writer made the file. */
    private String remarks = "";

    private QplibReader(Lines lines) {
        this.lines = lines;
    }

    static Model read(Reading reading) throws IOException {
        return reading.parse(lines -> new QplibReader(lines).parse(reading));
    }

    private Model parse(Reading reading) throws IOException {
        String title = String.join(" ", next(1, "the name")).toUpperCase(Locale.ROOT);
        long titleLine = lines.number();
        String type = word("the type", TYPE);
        boolean maximise = word("minimize or maximize", "(?i)(max|min)imi[sz]e").startsWith("MAX");
        int n = Limits.dimension(count("variables"), "variables");
        boolean constrained = "NB".indexOf(type.charAt(2)) < 0;
        int m = constrained ? Limits.dimension(count("constraints"), "constraints") : 0;
        Model model = new Model(n, m);
        model.maximise = maximise;
        if (type.charAt(0) != 'L') {
            readQuadratics(n, -1);
        }
        readVector(model.cost, "the objective's linear terms", Decimals::finite);
        model.constant = Decimals.finite(next(1, "the objective's constant").get(0));
        if (constrained && type.charAt(2) != 'L') {
            readQuadratics(n, m);
        }
        if (constrained) {
            model.linear = readLinear(m, n);
        }
        readBounds(model, type.charAt(1), constrained);
        readVector(new double[n], "the starting x", Decimals::bound);
        if (constrained) {
            readVector(new double[m], "the starting y", Decimals::bound);
        }
        readVector(new double[n], "the starting z", Decimals::bound);
        readNames(model.variableNames, "x", count("variable names"));
        // Writers differ on whether a problem without constraints counts their names.
        boolean counted = constrained || lines.nextSkipping(COMMENTS);
        if (counted) {
            readNames(
                    model.rowNames,
                    "c",
                    constrained
                            ? count("constraint names")
                            : whole(lines.words().get(0)));
        }
        if (counted && lines.nextSkipping(COMMENTS)) {
            throw new BadFile("the problem has ended, but the file goes on with " + quote(lines.text()));
        }
        interpretQuadratics(model, reading, title, titleLine);
        return model;
    }

    /** Reads the objective's entries if there are −1 rows, and else those of the rows. */
    private void readQuadratics(int n, int rows) throws IOException {
        int first = rows < 0 ? 0 : 1;
        int count = Limits.entries((double) count("quadratic terms"), 2 * Limits.BYTES_TO_SORT);
        remarks += String.join(" ", lines.words()).toLowerCase(Locale.ROOT);
        for (int k = 0; k < count; k++) {
            List<String> words = next(first + 3, "a quadratic term");
            listed.computeIfAbsent(rows < 0 ? Model.OBJECTIVE : index(words.get(0), rows), r -> new Quadratic.Entries())
                    .add(
                            index(words.get(first), n),
                            index(words.get(first + 1), n),
                            Decimals.finite(words.get(first + 2)));
        }
    }

    private SparseMatrix readLinear(int m, int n) throws IOException {
        SparseMatrix.Builder linear = SparseMatrix.builder();
        for (int k = Limits.entries((double) count("linear terms"), Limits.BYTES_TO_SORT); k > 0; k--) {
            List<String> words = next(3, "a linear term");
            linear.add(index(words.get(0), m), index(words.get(1), n), Decimals.finite(words.get(2)));
        }
        return linear.build(m, n);
    }

    private void readBounds(Model model, char variables, boolean constrained) throws IOException {
        double infinity = Decimals.bound(next(1, "the value of infinity").get(0));
        if (infinity <= 0) {
            throw new BadFile("the value of infinity must be above 0");
        }
        ToDoubleFunction<String> bound = word -> {
            double value = Decimals.bound(word);
            return Math.abs(value) >= infinity ? value * Double.POSITIVE_INFINITY : Model.saturate(value);
        };
        if (constrained) {
            readVector(model.rowLower, "the constraints' lower bounds", bound);
            readVector(model.rowUpper, "the constraints' upper bounds", bound);
        }
        if (variables != 'B') {
            readVector(model.lower, "the lower bounds", bound);
            readVector(model.upper, "the upper bounds", bound);
        }
        double[] types = new double[model.lower.length];
        Arrays.fill(types, "CIB".indexOf(variables));
        if (variables == 'M' || variables == 'G') {
            readVector(types, "the variables' types", word -> (double) whole(word));
        }
        for (int i = 0; i < types.length; i++) {
            model.discrete.set(i, types[i] != 0);
            if (types[i] == 2) {
                model.lower[i] = Math.max(model.lower[i], 0);
                model.upper[i] = Math.min(model.upper[i], 1);
            }
        }
    }

    private void interpretQuadratics(Model model, Reading reading, String title, long titleLine) {
        listed.forEach((row, entries) -> model.quadratics.put(row, entries.collect()));
        String meaning = reading.option(ReadOption.OFF_DIAGONAL);
        String reason = "as asked";
        if (model.quadratics.values().stream().allMatch(Quadratic::isDiagonal)) {
            reading.notice("no quadratic term is off the diagonal, so both readings of QPLIB agree");
            return;
        } else if (meaning.equals("auto")) {
            boolean cutest = title.contains("CUTEST") || title.contains(".SIF");
            boolean library = title.startsWith("QPLIB_")
                    || (!cutest && (title.contains("QPLIB_") || remarks.contains("quadratic terms in")));
            // "Upper triangle of H" tells nothing: copies of the QPLIB_nnnn files say so too.
            if (!library && !cutest && !remarks.contains("lower triangle of h")) {
                throw new BadFile(
                        "the name does not tell the dialect: give the read option off-diagonal=half if an entry v"
                                + " means v/2 x_i x_j, as in QPLIB_nnnn files, or off-diagonal=full if it means"
                                + " v x_i x_j, as in CUTEst's",
                        titleLine);
            }
            meaning = library ? "half" : "full";
            reason = (library ? "as in the QPLIB_nnnn files" : "as in CUTEst's files")
                    + "; the read option off-diagonal=" + (library ? "full" : "half") + " overrides this";
        }
        boolean half = meaning.equals("half");
        reading.notice("an off-diagonal entry v was read as " + (half ? "v/2" : "v") + " x_i x_j, " + reason);
        if (!half && model.quadratics.values().stream().anyMatch(Quadratic::hasBothTriangles)) {
            reading.notice("an entry is listed in both triangles, and both were counted");
        }
        model.quadratics.replaceAll((row, matrix) -> half ? matrix.symmetrised(1) : matrix.mirrored());
    }

    private void readVector(double[] vector, String what, ToDoubleFunction<String> parser) throws IOException {
        Arrays.fill(
                vector, parser.applyAsDouble(next(1, "the default of " + what).get(0)));
        BitSet seen = new BitSet();
        for (long k = count("exceptions to " + what); k > 0; k--) {
            List<String> words = next(2, "an entry of " + what);
            int index = index(words.get(0), vector.length);
            if (seen.get(index)) {
                throw new BadFile("index " + words.get(0) + " is repeated in " + what);
            }
            seen.set(index);
            vector[index] = parser.applyAsDouble(words.get(1));
        }
    }

    private void readNames(String[] names, String prefix, long count) throws IOException {
        Arrays.setAll(names, i -> prefix + (i + 1));
        for (long k = 0; k < count; k++) {
            List<String> words = next(2, "an index and a name");
            names[index(words.get(0), names.length)] = words.get(1);
        }
    }

    private String word(String what, String pattern) throws IOException {
        String word = next(1, what).get(0);
        if (!word.matches(pattern)) {
            throw new BadFile("expected " + what + ", not " + quote(word));
        }
        return word.toUpperCase(Locale.ROOT);
    }

    /** A number after the count shows that an earlier count was too small. */
    private long count(String things) throws IOException {
        List<String> words = next(1, "the number of " + things);
        if (!words.get(0).matches("\\d+") || (words.size() > 1 && !Double.isNaN(Decimals.parse(words.get(1))))) {
            throw new BadFile("expected the number of " + things + ", not " + quote(String.join(" ", words)));
        }
        return whole(words.get(0));
    }

    private List<String> next(int values, String what) throws IOException {
        if (!lines.nextSkipping(COMMENTS)) {
            throw new BadFile("the file ends before " + what + ", so it may be truncated");
        }
        List<String> words = lines.words();
        if (words.size() < values) {
            throw new BadFile("expected " + what + ", not " + quote(lines.text()));
        }
        return words;
    }
}
