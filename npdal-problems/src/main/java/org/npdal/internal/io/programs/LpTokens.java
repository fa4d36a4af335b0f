package org.npdal.internal.io.programs;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Lines;

/** The tokens of an LP file. A statement may span lines, so each token knows its own. */
final class LpTokens {
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern RELATION = Pattern.compile("<=?|>=?|=[<>=]?");
    private static final String ENDS_A_NAME = "+-*^<>=:]";

    private final Lines lines;
    private final Consumer<String> comments;
    private final List<Token> queue = new ArrayList<>();
    private int head;

    /** Gurobi parts all tokens by blanks, and lets a name hold operators. */
    private boolean spaced;

    enum Kind {
        NAME,
        LABEL,
        NUMBER,
        RELATION,
        SYMBOL,
        NOTHING
    }

    /** One token. The text of a label lacks its colon. */
    record Token(Kind kind, String text, long line, boolean beginsLine, boolean indented) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }

        boolean isSign() {
            return is("+") || is("-");
        }

        boolean isWord(String word) {
            return kind == Kind.NAME && text.equalsIgnoreCase(word);
        }

        BadFile unexpected(String wanted) {
            return new BadFile(
                    kind == Kind.NOTHING
                            ? "the file ends without End, so it may be truncated"
                            : "expected " + wanted + ", not " + quote(kind == Kind.LABEL ? text + ":" : text),
                    line);
        }
    }

    LpTokens(Lines lines, Consumer<String> comments) {
        this.lines = lines;
        this.comments = comments;
    }

    Token peek() throws IOException {
        return peek(0);
    }

    Token peek(int ahead) throws IOException {
        while (head + ahead >= queue.size()) {
            queue.subList(0, head).clear();
            head = 0;
            if (lines.next()) {
                split(lines.text());
            } else {
                queue.add(new Token(Kind.NOTHING, "", lines.number(), true, false));
            }
        }
        return queue.get(head + ahead);
    }

    Token take() throws IOException {
        Token token = peek();
        head++;
        return token;
    }

    boolean skip(String symbol) throws IOException {
        boolean found = peek().is(symbol);
        head += found ? 1 : 0;
        return found;
    }

    /** Takes the signs that come next, if any, and returns their product. */
    double sign() throws IOException {
        double sign = 1;
        while (peek().isSign()) {
            sign *= take().is("-") ? -1 : 1;
        }
        return sign;
    }

    private void split(String whole) {
        int comment = whole.indexOf('\\');
        String line = comment < 0 ? whole : whole.substring(0, comment);
        if (comment >= 0) {
            spaced |= whole.startsWith("\\ LP format - for model browsing", comment);
            comments.accept(whole.substring(comment));
        }
        Matcher number = NUMBER.matcher(line);
        int first = skipBlanks(line, 0);
        for (int from = first; from < line.length(); ) {
            char c = line.charAt(from);
            int to = from + 1;
            Kind kind = Kind.SYMBOL;
            int wordEnd = from == first ? wordEnd(line, from) : from;
            if (wordEnd > from + 1 && line.indexOf(':', from) == wordEnd - 1) {
                // A row's name may be anything, such as 12 or a-b.
                kind = Kind.NAME;
                to = wordEnd - 1;
            } else if ((c == '.' || (c >= '0' && c <= '9'))
                    && number.region(from, line.length()).lookingAt()) {
                kind = Kind.NUMBER;
                to = number.end();
                if (line.startsWith(",", to) || line.startsWith(".", to)) {
                    throw new BadFile(quote(line.substring(from, wordEnd(line, from)))
                            + " is not a number: this format has one decimal point, and no commas");
                }
            } else if ("<>=".indexOf(c) >= 0) {
                Matcher relation = RELATION.matcher(line).region(from, line.length());
                kind = Kind.RELATION;
                to = relation.lookingAt() ? relation.end() : to;
            } else if (line.startsWith("->", from)) {
                throw new BadFile("an indicator constraint (->) is no part of a convex QCQP");
            } else if ("+-*^[]/:".indexOf(c) < 0) {
                kind = Kind.NAME;
                to = spaced ? wordEnd(line, from) : nameEnd(line, from);
            }
            int next = skipBlanks(line, to);
            boolean label = kind == Kind.NAME && line.startsWith(":", next);
            queue.add(new Token(
                    label ? Kind.LABEL : kind, line.substring(from, to), lines.number(), from == first, first > 0));
            from = label ? skipBlanks(line, next + 1) : next;
        }
    }

    /** An index such as [1,-2] or (a-b) is part of the name. */
    private static int nameEnd(String line, int from) {
        int depth = 0;
        int plain = -1;
        int at = from;
        for (; at < line.length() && !isBlank(line.charAt(at)); at++) {
            char c = line.charAt(at);
            if (depth == 0 && ENDS_A_NAME.indexOf(c) >= 0) {
                return at;
            } else if (c == '[' || c == '(' || c == '{') {
                depth++;
            } else if (depth > 0 && (c == ']' || c == ')' || c == '}')) {
                plain = --depth == 0 ? -1 : plain;
            } else if (plain < 0 && ENDS_A_NAME.indexOf(c) >= 0) {
                plain = at;
            }
        }
        // A bracket that is never closed protects nothing.
        return plain < 0 ? at : plain;
    }

    private static int wordEnd(String line, int from) {
        int at = from;
        while (at < line.length() && !isBlank(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private static int skipBlanks(String line, int from) {
        int at = from;
        while (at < line.length() && isBlank(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }
}
