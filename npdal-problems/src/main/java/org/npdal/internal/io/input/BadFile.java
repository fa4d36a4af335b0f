package org.npdal.internal.io.input;

import java.util.Locale;

/** What is wrong with a file. The code that knows the file's name and the place puts them in front. */
public final class BadFile extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int QUOTED_LENGTH = 60;

    private final long line;

    public BadFile(String cause) {
        this(cause, 0);
    }

    /** Takes the line of the fault, or 0 where there is none or it is not known yet. */
    public BadFile(String cause, long line) {
        super(cause);
        this.line = line;
    }

    public long line() {
        return line;
    }

    BadFile atLine(long reached) {
        return line > 0 ? this : new BadFile(String.valueOf(getMessage()), reached);
    }

    /** Quotes text from a file, short and in ASCII, so that it cannot disturb a terminal. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        text.chars()
                .limit(QUOTED_LENGTH)
                .forEach(c -> quoted.append(
                        c >= ' ' && c <= '~' ? String.valueOf((char) c) : String.format(Locale.ROOT, "\\u%04x", c)));
        return quoted.append(text.length() > QUOTED_LENGTH ? "...'" : "'").toString();
    }
}
