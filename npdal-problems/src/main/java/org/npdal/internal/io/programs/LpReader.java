package org.npdal.internal.io.programs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.io.programs.Columns.Column;
import org.npdal.internal.io.programs.LpSection.Header;
import org.npdal.internal.io.programs.LpTokens.Kind;
import org.npdal.internal.io.programs.LpTokens.Token;
import org.npdal.matrix.SparseMatrix;

/** The CPLEX LP format. */
final class LpReader {
    private static final Pattern GLPK_CONSTANT = Pattern.compile("\\\\\\*\\s*constant term\\s*=\\s*(\\S+)\\s*\\*\\\\");

    private final LpTokens tokens;
    private final Columns columns = new Columns();
    private final List<Row> rows = new ArrayList<>();
    private final SparseMatrix.Builder linear = SparseMatrix.builder();
    private final Map<Integer, Quadratic.Entries> quadratics = new HashMap<>();
    private final Warnings warnings = new Warnings();
    private double constantInComment;

    private LpReader(Lines lines) {
        tokens = new LpTokens(lines, this::readComment);
    }

    static Model read(Reading reading) throws IOException {
        return reading.parse(lines -> new LpReader(lines).parse(reading));
    }

    private Model parse(Reading reading) throws IOException {
        boolean maximise = readSense();
        readLabel("");
        double constant = readSum(Model.OBJECTIVE);
        for (Header header = takeHeader(); header.section() != LpSection.END; header = takeHeader()) {
            while (header() == null) {
                readStatement(header);
            }
        }
        if (tokens.peek().kind() != Kind.NOTHING) {
            warnings.add("after", "line " + tokens.peek().line() + " and the rest follow End, and were left out");
        }
        Model model = new Model(columns.count(), rows.size());
        model.maximise = maximise;
        model.constant = constant + constantInComment;
        for (int i = 0; i < rows.size(); i++) {
            model.rowNames[i] = rows.get(i).name;
            model.rowLower[i] = rows.get(i).lower;
            model.rowUpper[i] = rows.get(i).upper;
        }
        columns.describe(model, warnings);
        model.linear = linear.build(rows.size(), columns.count());
        quadratics.forEach((row, entries) -> {
            if (entries.count() > 0) {
                model.quadratics.put(row, entries.collect().symmetrised(2));
            }
        });
        warnings.report(reading);
        return model;
    }

    private void readComment(String comment) {
        Matcher constant = GLPK_CONSTANT.matcher(comment);
        if (constant.matches()) {
            constantInComment = Decimals.finite(constant.group(1));
            warnings.add("constant", "the objective has the constant " + constant.group(1) + " of glpsol's comment");
        }
    }

    private boolean readSense() throws IOException {
        Header header = header();
        if (header == null || header.section().compareTo(LpSection.MAXIMISE) > 0) {
            Token token = tokens.peek();
            throw token.kind() == Kind.LABEL && token.text().matches("(?i)m(in|ax).*")
                    ? new BadFile(
                            "a colon follows the sense, as in lp_solve's own format; write CPLEX LP or MPS instead",
                            token.line())
                    : token.unexpected("Minimize or Maximize");
        }
        return takeHeader().section() == LpSection.MAXIMISE;
    }

    private @Nullable Header header() throws IOException {
        return LpSection.next(tokens, columns::has);
    }

    private Header takeHeader() throws IOException {
        Header header = header();
        if (header == null) {
            throw tokens.peek().unexpected("+, - or Subject To after the one objective");
        }
        for (int k = 0; k < header.length(); k++) {
            tokens.take();
        }
        return header;
    }

    private void readStatement(Header header) throws IOException {
        switch (header.section()) {
            case ROWS -> readRow();
            case BOUNDS -> readBound();
            case INTEGERS -> mark(column -> column.integer = true);
            case BINARIES -> mark(column -> column.binary = true);
            case SEMICONTINUOUS -> mark(column -> column.semicontinuous = true);
            default ->
                throw new BadFile(
                        header.section() == LpSection.NOT_CONVEX
                                ? "the section " + quote(header.words()) + " is no part of a convex QCQP"
                                : "this is a second objective; keep one to a file",
                        tokens.peek().line());
        }
    }

    private void mark(Consumer<Column> property) throws IOException {
        property.accept(variable());
    }

    private String readLabel(String otherwise) throws IOException {
        return tokens.peek().kind() == Kind.LABEL ? tokens.take().text() : otherwise;
    }

    private void readRow() throws IOException {
        Row row = new Row(readLabel("c" + (rows.size() + 1)));
        boolean leftSide = hasLeftSide();
        if (leftSide) {
            double side = readSide();
            row.bound(-readRelation(), side);
        }
        double constant = readSum(rows.size());
        Token token = tokens.peek();
        if (!leftSide || (token.kind() == Kind.RELATION)) {
            if (!row.bound(readRelation(), readSide())) {
                throw new BadFile("both relations of a range must be <=, or both >=", token.line());
            }
        }
        requireLineEnd("a new line after the right-hand side, which is one number");
        row.lower -= constant;
        row.upper -= constant;
        rows.add(row);
    }

    /** Tells 1 ≤ x + y from a row without variables, such as 0 ≥ −1. */
    private boolean hasLeftSide() throws IOException {
        int relation = afterNumber(0);
        if (relation == 0 || tokens.peek(relation).kind() != Kind.RELATION) {
            return false;
        }
        int end = afterNumber(relation + 1);
        return end == 0 || !(tokens.peek(end).beginsLine() || tokens.peek(end).kind() == Kind.LABEL);
    }

    /** Returns how far ahead the token after a signed number lies, or 0 if no number starts there. */
    private int afterNumber(int from) throws IOException {
        int at = tokens.peek(from).isSign() ? from + 1 : from;
        return isSide(tokens.peek(at)) ? at + 1 : 0;
    }

    private void readBound() throws IOException {
        boolean leftSide = afterNumber(0) > 0;
        double side = leftSide ? readSide() : 0;
        int relation = leftSide ? -readRelation() : 0;
        Column column = variable();
        if (leftSide) {
            bound(column, relation, side);
        }
        if (!leftSide && tokens.peek().isWord("free")) {
            tokens.take();
            column.bound("FR", 0);
        } else if (!leftSide || tokens.peek().kind() == Kind.RELATION) {
            Token token = tokens.peek();
            int second = readRelation();
            if (leftSide && relation * second >= 0) {
                throw new BadFile("both relations of a bound must be <=, or both >=", token.line());
            }
            bound(column, second, readSide());
        }
        requireLineEnd("a new line after a bound");
    }

    private static void bound(Column column, int relation, double side) {
        column.bound(relation == 0 ? "FX" : relation > 0 ? "UP" : "LO", side);
    }

    private void requireLineEnd(String wanted) throws IOException {
        if (!tokens.peek().beginsLine() && tokens.peek().kind() != Kind.LABEL) {
            throw tokens.peek().unexpected(wanted);
        }
    }

    /** Returns 1 for ≤, −1 for ≥ and 0 for =. */
    private int readRelation() throws IOException {
        Token token = tokens.take();
        if (token.kind() != Kind.RELATION) {
            throw token.unexpected("+, -, <=, >= or =");
        }
        return token.text().contains("<") ? 1 : token.text().contains(">") ? -1 : 0;
    }

    private double readSide() throws IOException {
        double sign = tokens.sign();
        Token token = tokens.take();
        if (!isSide(token)) {
            throw token.unexpected("a number");
        }
        return Model.saturate(sign * Decimals.parse(token.text())) + 0.0;
    }

    private static boolean isSide(Token token) {
        return token.kind() == Kind.NUMBER || token.isWord("inf") || token.isWord("infinity");
    }

    /** Adds terms to a row for as long as signs join them, and returns the sum of the constants. */
    private double readSum(int row) throws IOException {
        double constant = 0;
        boolean empty = header() != null || tokens.peek().kind() == Kind.RELATION;
        for (boolean first = !empty; first || tokens.peek().isSign(); first = false) {
            double sign = tokens.sign();
            if (tokens.skip("[")) {
                readQuadratic(row, sign);
                continue;
            }
            boolean hasNumber = tokens.peek().kind() == Kind.NUMBER;
            double factor = sign * readFactor();
            if (hasNumber && (tokens.peek().kind() != Kind.NAME || header() != null)) {
                constant += factor;
            } else if (row == Model.OBJECTIVE) {
                term().cost += factor;
            } else {
                linear.add(row, term().index, factor);
            }
            if (hasNumber && tokens.peek().kind() == Kind.NUMBER) {
                throw tokens.peek().unexpected("a sign, or a name, which cannot begin with a digit");
            } else if (tokens.peek().is("^") || tokens.peek().is("*")) {
                throw new BadFile(
                        "* and ^ join variables, and only within [ ], as in [ 3 x ^ 2 + 2 x * y ]",
                        tokens.peek().line());
            }
        }
        return constant;
    }

    private void readQuadratic(int row, double sign) throws IOException {
        List<Product> products = new ArrayList<>();
        while (!tokens.skip("]")) {
            if (!products.isEmpty() && !tokens.peek().isSign()) {
                throw tokens.peek().unexpected("+, - or ]");
            }
            double factor = sign * tokens.sign() * readFactor();
            int first = term().index;
            boolean square = tokens.skip("^");
            if (square) {
                readTwo("the power 2");
            } else if (!tokens.skip("*")) {
                throw tokens.peek().unexpected("^ 2 or * and a variable, as each term within [ ] is quadratic");
            }
            products.add(new Product(first, square ? first : term().index, factor));
        }
        boolean halved = tokens.skip("/");
        if (halved) {
            readTwo("2 after ] /");
        } else if (row == Model.OBJECTIVE) {
            throw tokens.peek().unexpected("/ 2 after the objective's ]");
        }
        Quadratic.Entries entries = quadratics.computeIfAbsent(row, key -> new Quadratic.Entries());
        products.forEach(term -> entries.add(term.first, term.second, halved ? term.factor / 2 : term.factor));
    }

    private void readTwo(String wanted) throws IOException {
        Token token = tokens.take();
        if (token.kind() != Kind.NUMBER || Decimals.parse(token.text()) != 2) {
            throw token.unexpected(wanted);
        }
    }

    private double readFactor() throws IOException {
        if (tokens.peek().kind() != Kind.NUMBER) {
            return 1;
        }
        Token token = tokens.take();
        double factor = Decimals.parse(token.text());
        if (!Double.isFinite(factor)) {
            throw token.unexpected("a finite number");
        }
        return factor;
    }

    private Column term() throws IOException {
        Column column = variable();
        column.used = true;
        return column;
    }

    private Column variable() throws IOException {
        Token token = tokens.take();
        if (token.kind() != Kind.NAME || isSide(token) || token.isWord("nan")) {
            throw token.unexpected("a variable");
        }
        boolean isNew = !columns.has(token.text());
        Column column = columns.named(token.text());
        if (isNew) {
            // Unlike in MPS, neither a negative upper bound nor integrality changes the defaults.
            column.bound("LO", 0);
        }
        return column;
    }

    private record Product(int first, int second, double factor) {}

    private static final class Row {
        private final String name;
        private double lower = NEGATIVE_INFINITY;
        private double upper = POSITIVE_INFINITY;
        private boolean hasLower;
        private boolean hasUpper;

        Row(String name) {
            this.name = name;
        }

        /** Returns whether the side was still open. */
        boolean bound(int relation, double side) {
            boolean open = !(relation >= 0 && hasUpper) && !(relation <= 0 && hasLower);
            if (relation >= 0) {
                upper = side;
                hasUpper = true;
            }
            if (relation <= 0) {
                lower = side;
                hasLower = true;
            }
            return open;
        }
    }
}
