package org.npdal.internal.io.programs;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.io.programs.Columns.Column;
import org.npdal.internal.io.programs.MpsRows.Row;
import org.npdal.matrix.SparseMatrix;

/** MPS and QPS. A file is read as free format first, and by fixed columns if that fails. */
final class MpsReader {
    private static final Set<String> QUADRATIC = Set.of("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX");
    private static final Set<String> WITH_ARGUMENT =
            Set.of("OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION");
    private static final Set<String> PLAIN = Set.of(
            "NAME",
            "ROWS",
            "LAZYCONS",
            "USERCUTS",
            "COLUMNS",
            "RHS",
            "RANGES",
            "BOUNDS",
            "QUADOBJ",
            "QMATRIX",
            "ENDATA");

    private final Lines lines;
    private final boolean fixed;
    private final MpsRows rows = new MpsRows();
    private final Columns columns = new Columns();
    private final SparseMatrix.Builder linear = SparseMatrix.builder();
    private final Map<Integer, Quadratic> quadratics = new HashMap<>();
    private final Map<String, String> firstSets = new HashMap<>();
    private final Warnings warnings = new Warnings();
    private String section = "";
    private long sectionLine;
    private Quadratic.Entries entries = new Quadratic.Entries();
    private int quadraticRow;
    private @Nullable Column column;
    private boolean inIntegers;
    private boolean maximise;
    private boolean ended;

    private MpsReader(Lines lines, boolean fixed) {
        this.lines = lines;
        this.fixed = fixed;
    }

    static Model read(Reading reading) throws IOException {
        try {
            return reading.parse(lines -> new MpsReader(lines, false).parse(reading));
        } catch (BadFile asFree) {
            try {
                return reading.parse(lines -> new MpsReader(lines, true).parse(reading));
            } catch (BadFile asFixed) {
                throw asFixed.line() > asFree.line() ? asFixed : asFree;
            }
        }
    }

    private Model parse(Reading reading) throws IOException {
        while (lines.next()) {
            List<String> words = lines.words();
            if (words.get(0).startsWith("*") && !isName(words)) {
                readComment(String.join("", words));
            } else if (section.equals("ENDATA") && !continuesProblem(upper(words.get(0)))) {
                warnings.add("after", "line " + lines.number() + " follows ENDATA, and was left out");
            } else if (isHeader(words)) {
                endSection();
                beginSection(upper(words.get(0)), words);
            } else {
                readData(words);
            }
        }
        if (!section.equals("ENDATA")) {
            throw new BadFile("the file ends without ENDATA, so it may be truncated");
        }
        Model model = new Model(columns.count(), rows.count());
        model.maximise = maximise;
        rows.describe(model);
        columns.describe(model, warnings);
        model.linear = linear.build(rows.count(), columns.count());
        model.quadratics.putAll(quadratics);
        warnings.report(reading);
        return model;
    }

    /** An indented star begins a comment too, unless the line has the form of data. */
    private boolean isName(List<String> words) {
        return isIndented()
                && words.size() > 2
                && (rows.has(words.get(1)) || columns.has(words.get(0)))
                && !Double.isNaN(Decimals.parse(words.get(2)));
    }

    private void readComment(String comment) {
        if (section.isEmpty() && comment.equalsIgnoreCase("*SENSE:Maximize")) {
            maximise = true;
            warnings.add("sense", "the objective is maximised, as PuLP's comment *SENSE:Maximize says");
        } else if (section.isEmpty() && comment.matches("\\*Format:(Free|Fixed)MPS")) {
            warnings.add(
                    "sense",
                    "glpsol writes no sense, so the objective is minimised; to maximise, add OBJSENSE MAX before ROWS");
        }
    }

    /** Free files may indent a header, begin data in column 1, and call a set RHS. */
    private boolean isHeader(List<String> words) {
        String word = upper(words.get(0));
        if (word.equals("NAME") && (section.isEmpty() || section.equals("ENDATA"))) {
            return true;
        } else if (WITH_ARGUMENT.contains(word)) {
            return !isIndented() || words.size() <= 2;
        } else if (PLAIN.contains(word)) {
            return words.size() == 1 || (!isIndented() && words.size() == 2 && !rows.has(words.get(0)));
        }
        return words.size() == 1 && !isIndented() && !section.startsWith("OBJ");
    }

    /** Old CPLEX files put the quadratic part after ENDATA, under a second NAME. */
    private static boolean continuesProblem(String word) {
        return PLAIN.contains(word) || WITH_ARGUMENT.contains(word);
    }

    private boolean isIndented() {
        return lines.skipBlanks(lines.start()) > lines.start();
    }

    private void beginSection(String name, List<String> words) {
        if (!(PLAIN.contains(name) || WITH_ARGUMENT.contains(name)) || name.equals("CSECTION")) {
            throw new BadFile("the section " + quote(words.get(0)) + " is unknown, or is no part of a convex QCQP");
        } else if (ended && !(QUADRATIC.contains(name) || name.equals("NAME") || name.equals("ENDATA"))) {
            throw new BadFile("a second problem follows ENDATA; keep one to a file");
        }
        section = name;
        sectionLine = lines.number();
        ended |= name.equals("ENDATA");
        String argument = lines.text().strip().substring(words.get(0).length()).strip();
        if (QUADRATIC.contains(name)) {
            boolean ofRow = name.equals("QCMATRIX") || (name.equals("QSECTION") && !argument.isEmpty());
            quadraticRow = ofRow ? rows.named(argument).index : Model.OBJECTIVE;
            entries = new Quadratic.Entries();
            if (quadratics.containsKey(quadraticRow)) {
                throw new BadFile("this is the second quadratic section of one row");
            }
        } else if (name.startsWith("OBJ") && !argument.isEmpty()) {
            readObjective(argument);
        }
    }

    private void endSection() {
        if (!QUADRATIC.contains(section) || quadraticRow == MpsRows.FREE) {
            return;
        }
        Quadratic listed = entries.collect();
        String where = section + " of line " + sectionLine;
        if (listed.matrix().nonzeros() < entries.count()) {
            warnings.add("repeated pair", where + " repeats an entry; the values were added");
        }
        boolean triangular = section.equals("QUADOBJ") || section.equals("QSECTION");
        if (triangular && !listed.hasBothTriangles()) {
            quadratics.put(quadraticRow, listed.mirrored());
            return;
        }
        String asymmetry = listed.asymmetry(columns::quotedName);
        if (!asymmetry.isEmpty() && !section.equals("QCMATRIX")) {
            throw new BadFile(
                    section + " is ambiguous: " + asymmetry
                            + "; list one triangle under QUADOBJ, or the whole symmetric matrix under QMATRIX",
                    sectionLine);
        } else if (!asymmetry.isEmpty()) {
            warnings.add("asymmetric", where + " is not symmetric (" + asymmetry + "); each entry v adds v x_i x_j");
        } else if (triangular) {
            warnings.add("triangles", where + " lists both triangles; each pair was counted once");
        }
        quadratics.put(quadraticRow, listed.symmetrised(section.equals("QCMATRIX") ? 2 : 1));
    }

    private void readData(List<String> words) {
        if (section.startsWith("OBJ")) {
            readObjective(lines.text().strip());
            return;
        } else if (section.equals("COLUMNS") && readMarker(words)) {
            return;
        }
        List<String> fields = withoutComment(fixed ? MpsLine.fixedFields(lines.text()) : words);
        switch (section) {
            case "ROWS", "LAZYCONS", "USERCUTS" -> {
                require(fields.size() == 2, "a type and a name");
                Row row = rows.add(fields.get(0), fields.get(1));
                if (row.index == MpsRows.FREE) {
                    warnings.add(
                            "free", "the row " + quote(row.name) + " of type N is not the objective, and was dropped");
                }
            }
            case "COLUMNS" -> readCoefficients(fields);
            case "RHS" -> readSides(fields, Row::setSide);
            case "RANGES" -> readSides(fields, Row::setRange);
            case "BOUNDS" -> readBound(fields);
            case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX" -> {
                require(fields.size() == 3 || fields.size() == 5, "two variables and a number");
                int first = used(fields.get(0)).index;
                for (int k = 1; k < fields.size(); k += 2) {
                    entries.add(first, used(fields.get(k)).index, Decimals.finite(fields.get(k + 1)));
                }
            }
            default -> throw new BadFile("expected the name of a section, not " + quote(lines.text()));
        }
    }

    private List<String> withoutComment(List<String> fields) {
        for (int k = 2; k < fields.size(); k++) {
            String field = fields.get(k);
            boolean isVariable = k == 2 && section.equals("BOUNDS");
            if (field.startsWith("$") && !isVariable && !rows.has(field) && !columns.has(field)) {
                return fields.subList(0, k);
            }
        }
        return fields;
    }

    private void readObjective(String value) {
        if (section.equals("OBJNAME")) {
            rows.chooseObjective(value);
        } else if (upper(value).matches("(MAX|MIN)(IMI[SZ]E)?")) {
            maximise = upper(value).startsWith("MAX");
            warnings.withdraw("sense");
        } else {
            throw new BadFile("OBJSENSE is MAX, MAXIMIZE, MIN or MINIMIZE, not " + quote(value));
        }
    }

    private boolean readMarker(List<String> words) {
        int last = words.size() - 1;
        if (last < 1 || !words.get(last - 1).equalsIgnoreCase("'MARKER'")) {
            return false;
        }
        inIntegers = words.get(last).equalsIgnoreCase("'INTORG'");
        require(inIntegers || words.get(last).equalsIgnoreCase("'INTEND'"), "'INTORG' or 'INTEND' after 'MARKER'");
        return true;
    }

    private void readCoefficients(List<String> fields) {
        // In fixed format an empty name continues the column before it.
        boolean continues = fixed && lines.skipBlanks(lines.start()) - lines.start() >= 14;
        int first = continues ? 0 : 1;
        require(fields.size() > 1 && (fields.size() - first) % 2 == 0, "a variable, then rows with a number each");
        if (column == null || !(continues || column.name.equals(fields.get(0)))) {
            require(!continues, "a variable");
            if (columns.has(fields.get(0))) {
                warnings.add(
                        "split",
                        "line " + lines.number() + " returns to " + quote(fields.get(0)) + "; entries were added");
            }
            column = used(fields.get(0));
        }
        column.integer |= inIntegers;
        for (int k = first; k < fields.size(); k += 2) {
            Row row = rows.named(fields.get(k));
            double value = Decimals.finite(fields.get(k + 1));
            if (row.latestColumn == column.index) {
                warnings.add(
                        "repeated",
                        "line " + lines.number() + " repeats row " + quote(row.name) + "; values were added");
            }
            row.latestColumn = column.index;
            if (row.index >= 0) {
                linear.add(row.index, column.index, value);
            } else if (row.index == Model.OBJECTIVE) {
                column.cost += value;
            }
        }
    }

    private void readSides(List<String> fields, ObjDoubleConsumer<Row> setter) {
        require(fields.size() > 1, "rows with a number each");
        int first = fields.size() % 2;
        boolean wanted = first == 0 || isFirstSet(fields.get(0));
        for (int k = first; k < fields.size(); k += 2) {
            Row row = rows.named(fields.get(k));
            double value = Model.saturate(Decimals.bound(fields.get(k + 1)));
            if (wanted) {
                setter.accept(row, value);
            }
        }
    }

    private void readBound(List<String> given) {
        List<String> fields = new ArrayList<>(given);
        String type = upper(fields.remove(0));
        boolean needsValue = Columns.BOUNDS_WITH_VALUE.contains(type);
        if (!needsValue && !Columns.BOUNDS_WITHOUT_VALUE.contains(type)) {
            throw new BadFile(quote(given.get(0)) + " is not a type of bound");
        }
        require(fields.size() >= (needsValue ? 2 : 1) && fields.size() <= 3, "a type, a set, a variable and a number");
        String last = fields.get(fields.size() - 1);
        boolean hasValue = needsValue
                || fields.size() == 3
                || (fields.size() == 2 && !columns.has(last) && !Double.isNaN(Decimals.parse(last)));
        double value = hasValue ? Model.saturate(Decimals.bound(fields.remove(fields.size() - 1))) : 0;
        if (fields.size() == 1 || isFirstSet(fields.get(0))) {
            columns.named(fields.get(fields.size() - 1)).bound(type, value);
        }
    }

    private boolean isFirstSet(String set) {
        boolean first = firstSets.computeIfAbsent(section, key -> set).equalsIgnoreCase(set);
        if (!first) {
            warnings.add(section, "line " + lines.number() + " is of a second " + section + " set, and was left out");
        }
        return first;
    }

    private Column used(String name) {
        Column named = columns.named(name);
        named.used = true;
        return named;
    }

    private void require(boolean holds, String form) {
        if (!holds) {
            throw new BadFile("a line of " + section + " has " + form + ", not "
                    + quote(lines.text().strip()));
        }
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
