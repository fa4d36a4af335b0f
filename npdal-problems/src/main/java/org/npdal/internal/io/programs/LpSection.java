package org.npdal.internal.io.programs;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.io.programs.LpTokens.Kind;
import org.npdal.internal.io.programs.LpTokens.Token;

/** The sections of an LP file, and the words that begin them. */
enum LpSection {
    MINIMISE("min, minimize, minimise, minimum"),
    MAXIMISE("max, maximize, maximise, maximum"),
    ROWS("subject to, such that, st, s.t., st., lazy constraints, user cuts"),
    BOUNDS("bounds, bound"),
    INTEGERS("general, generals, gen, integer, integers"),
    BINARIES("binary, binaries, bin"),
    SEMICONTINUOUS("semi - continuous, semi-continuous, semi, semis"),
    NOT_CONVEX("sos, sos1, sos2, pwl, pwlobj, general constraints, general constraint, gencons, scenario"),
    END("end");

    private static final int MOST_TOKENS = 3;
    private static final Map<String, LpSection> BY_WORDS = new HashMap<>();

    static {
        for (LpSection section : values()) {
            for (String words : section.spellings.split(", ", -1)) {
                BY_WORDS.put(words, section);
            }
        }
    }

    private final String spellings;

    LpSection(String spellings) {
        this.spellings = spellings;
    }

    /** The words that begin a section, and how many tokens they are. */
    record Header(LpSection section, String words, int length) {}

    /** Returns the header that comes next, if one does. A variable or a row may be called gen or bin, too. */
    static @Nullable Header next(LpTokens tokens, Predicate<String> isVariable) throws IOException {
        Token first = tokens.peek();
        if (!first.beginsLine() || (first.kind() != Kind.NAME && first.kind() != Kind.LABEL)) {
            return null;
        }
        Header header = null;
        String words = "";
        for (int k = 0; k < MOST_TOKENS && (k == 0 || !tokens.peek(k).beginsLine()); k++) {
            words = (k == 0 ? "" : words + " ") + tokens.peek(k).text().toLowerCase(Locale.ROOT);
            LpSection section = BY_WORDS.get(words);
            header = section == null ? header : new Header(section, words, k + 1);
        }
        if (header == null || header.length > 1) {
            return header;
        }
        Token after = tokens.peek(1);
        boolean alone = after.beginsLine();
        boolean takesTerms = header.section.compareTo(ROWS) <= 0;
        boolean isName = first.kind() == Kind.LABEL
                || (isVariable.test(first.text()) && (first.indented() || !alone))
                || (!alone && (after.kind() == Kind.RELATION || (after.kind() == Kind.SYMBOL && !takesTerms)));
        return isName ? null : header;
    }
}
