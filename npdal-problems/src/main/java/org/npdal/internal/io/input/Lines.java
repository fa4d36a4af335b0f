package org.npdal.internal.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * The lines of a text that are not blank, whatever its encoding and line ends. The current line is a range of UTF-8
 * bytes, so that the large formats need no String.
 */
public final class Lines implements Closeable {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream in;
    private byte[] buffer = new byte[1 << 16];
    private byte[] line = buffer;
    private int filled;
    private int next;
    private int start;
    private int end;
    private long number;
    private boolean afterReturn;
    private boolean unterminated;

    /** Takes a stream that supports marks. */
    Lines(InputStream bytes) throws IOException {
        bytes.mark(4);
        Charset charset = charset(bytes.readNBytes(4));
        bytes.reset();
        in = charset.equals(UTF_8)
                ? bytes
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(bytes, charset))
                        .setCharset(UTF_8)
                        .get();
    }

    /** Moves to the next line that is not blank, and returns whether there is one. */
    public boolean next() throws IOException {
        return next(false);
    }

    /** Does the same, and may keep the tabs at a line's end, where they part empty cells. */
    public boolean next(boolean keepTabs) throws IOException {
        while (advance()) {
            while (end > start && isBlank(line[end - 1]) && !(keepTabs && line[end - 1] == '\t')) {
                end--;
            }
            if (end > start) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next line that does not begin with one of the marks. */
    public boolean nextSkipping(String commentMarks) throws IOException {
        while (next()) {
            if (commentMarks.indexOf(line[skipBlanks(start)]) < 0) {
                return true;
            }
        }
        return false;
    }

    public byte[] bytes() {
        return line;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public long number() {
        return number;
    }

    /** Returns whether the text ended within a line. */
    boolean isUnterminated() {
        return unterminated;
    }

    public int skipBlanks(int from) {
        int at = from;
        while (at < end && isBlank(line[at])) {
            at++;
        }
        return at;
    }

    int skipWord(int from) {
        int at = from;
        while (at < end && !isBlank(line[at])) {
            at++;
        }
        return at;
    }

    public String text() {
        return text(start, end);
    }

    public String text(int from, int to) {
        return new String(line, from, to - from, UTF_8);
    }

    public List<String> words() {
        List<String> words = new ArrayList<>(6);
        for (int from = skipBlanks(start); from < end; ) {
            int to = skipWord(from);
            words.add(text(from, to));
            from = skipBlanks(to);
        }
        return words;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean advance() throws IOException {
        if (afterReturn && (next < filled || refill()) && buffer[next] == '\n') {
            next++;
        }
        int length = 0;
        boolean plain = true;
        while (next + length < filled || refill()) {
            int at = next + length;
            while (at < filled && buffer[at] >= ' ') {
                at++;
            }
            length = at - next;
            if (at < filled) {
                if (buffer[at] == '\n' || buffer[at] == '\r') {
                    break;
                }
                plain &= buffer[at] == '\t';
                length++;
            }
        }
        boolean terminated = next + length < filled;
        if (!terminated && length == 0) {
            return false;
        }
        number++;
        line = buffer;
        start = next;
        end = next + length;
        next = terminated ? end + 1 : end;
        afterReturn = terminated && buffer[end] == '\r';
        if (!plain) {
            clean();
        }
        unterminated = !terminated && skipBlanks(start) < end;
        return true;
    }

    /** Reads on, keeping the line that has begun. */
    private boolean refill() throws IOException {
        if (next > 0) {
            System.arraycopy(buffer, next, buffer, 0, filled - next);
            filled -= next;
            next = 0;
        } else if (filled == buffer.length) {
            if (filled >= Limits.LINE_BYTES) {
                number++;
                throw new BadFile("the line is longer than the limit of " + Limits.size(Limits.LINE_BYTES));
            }
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        int read = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(read, 0);
        return read > 0;
    }

    /** Undoes what editors and web pages add: marks of no width, unbreakable spaces, typeset minus signs. */
    private void clean() {
        String text = text();
        if (text.indexOf('\ufffd') >= 0) {
            text = new String(line, start, end - start, WINDOWS);
        }
        StringBuilder cleaned = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\ufeff', '\u200b', '\u200e', '\u200f', '\u001a' -> {}
                case '\u00a0', '\u202f', '\u2009', '\f', '\u000b' -> cleaned.append(' ');
                case '\u2212' -> cleaned.append('-');
                default -> {
                    if (c < ' ' && c != '\t') {
                        throw new BadFile("the control character " + BadFile.quote(String.valueOf(c))
                                + " shows that this is not text, or is corrupt");
                    }
                    cleaned.append(c);
                }
            }
        }
        line = cleaned.toString().getBytes(UTF_8);
        start = 0;
        end = line.length;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t';
    }

    /** Goes by the byte-order mark, or else by where the zeros of the first ASCII characters fall. */
    private static Charset charset(byte[] first) {
        String head = new String(first, ISO_8859_1);
        if (head.matches("(?s)\u00ff\u00fe\0\0|[^\0]\0\0\0")) {
            return Charset.forName("UTF-32LE");
        } else if (head.matches("(?s)\0\0\u00fe\u00ff|\0\0\0[^\0]")) {
            return Charset.forName("UTF-32BE");
        } else if (head.matches("(?s)\u00ff\u00fe.*|[^\0]\0[^\0]\0")) {
            return UTF_16LE;
        }
        return head.matches("(?s)\u00fe\u00ff.*|\0[^\0]\0[^\0]") ? UTF_16BE : UTF_8;
    }
}
