package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.util.regex.Pattern;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;

/** Numbers as spreadsheets show them: with a decimal point or comma, and perhaps with thousands in groups. */
final class CsvNumbers {
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern POINT_GROUPS = groups(",", "\\.");
    private static final Pattern COMMA_GROUPS = groups(".", ",");

    private boolean sawPoint;
    private boolean sawComma;
    private String doubtful = "";
    private long doubtfulLine;

    /** Returns the number, or NaN if the cell is none with this decimal mark. */
    static double parse(String cell, char mark) {
        double plain = mark == '.'
                ? Decimals.parse(cell)
                : cell.contains(".") ? Double.NaN : Decimals.parse(cell.replace(',', '.'));
        if (Double.isNaN(plain)
                && (mark == '.' ? POINT_GROUPS : COMMA_GROUPS).matcher(cell).matches()) {
            return Decimals.parse(cell.replaceAll(mark == '.' ? "[, '\u2019]" : "[. '\u2019]", "")
                    .replace(',', '.'));
        }
        return plain;
    }

    /** Returns the number or NaN while the mark is not known, taking any comma for it. */
    static double guess(String cell) {
        return parse(cell, cell.contains(",") ? ',' : '.');
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
    }

    /** Notes what the cell shows about the decimal mark. */
    void observe(String cell, long line) {
        if (sawPoint || sawComma || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
            return;
        } else if (!EITHER.matcher(cell).matches()) {
            sawPoint = !Double.isNaN(parse(cell, '.'));
            sawComma = !Double.isNaN(parse(cell, ','));
        } else if (doubtful.isEmpty()) {
            doubtful = cell;
            doubtfulLine = line;
        }
    }

    /** Returns the mark. Where 1.234 or 1,234 is all there is to go by, it must suit the delimiter. */
    char mark(Reading reading, char delimiter) {
        if (!reading.is(ReadOption.DECIMAL, "auto")) {
            return reading.is(ReadOption.DECIMAL, "comma") ? ',' : '.';
        } else if (sawPoint || sawComma || doubtful.isEmpty()) {
            return sawComma ? ',' : '.';
        }
        char usual = delimiter == ';' ? ',' : '.';
        if (doubtful.indexOf(usual) < 0) {
            throw new BadFile(
                    quote(doubtful)
                            + " may have decimals or thousands; give the read option decimal=point or decimal=comma",
                    doubtfulLine);
        }
        return usual;
    }

    private static Pattern groups(String separator, String mark) {
        return Pattern.compile("[-+]?[1-9]\\d{0,2}([" + separator + " '\u2019]\\d{3}){1,8}(" + mark + "\\d*)?");
    }
}
