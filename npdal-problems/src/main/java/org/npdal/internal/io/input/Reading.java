package org.npdal.internal.io.input;

import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import org.npdal.instance.Environment;
import org.npdal.internal.files.AtomicFile;

/** One reading of one file: its bytes, the user's options, and where notices go. */
public record Reading(String name, Source source, Map<ReadOption, String> options, Environment environment) {
    /** Turns the lines of a text into something. */
    public interface Parser<T> {
        T parse(Lines lines) throws IOException;
    }

    public String option(ReadOption option) {
        return options.getOrDefault(option, option.defaultValue());
    }

    public boolean is(ReadOption option, String value) {
        return option(option).equals(value);
    }

    public void notice(String line) {
        environment.notices().accept(name + ": " + line);
    }

    /** Runs the parser from the first line, and adds to any error the line that it had reached. */
    public <T> T parse(Parser<T> parser) throws IOException {
        try (Lines lines = new Lines(source.open())) {
            try {
                return parser.parse(lines);
            } catch (BadFile e) {
                throw e.atLine(lines.number());
            }
        }
    }

    /** A format without an end mark cannot tell a cut from a missing line end. */
    public void warnIfCut(Lines lines) {
        if (lines.isUnterminated()) {
            notice("the last line (" + lines.number() + ") has no line end; check that the file was not cut short");
        }
    }

    public BadFile damaged(IOException thrown) {
        IOException e = thrown.getCause() instanceof IOException inner ? inner : thrown;
        return new BadFile(
                (e instanceof EOFException ? "truncated" : "truncated or corrupt (" + AtomicFile.reason(e) + ")")
                        + " after " + source.position() + " bytes of content");
    }
}
