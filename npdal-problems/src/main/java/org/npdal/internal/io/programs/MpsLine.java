package org.npdal.internal.io.programs;

import java.util.ArrayList;
import java.util.List;
import org.npdal.internal.io.input.BadFile;

/** Cuts a line of fixed MPS at its columns, so that names may hold spaces. */
final class MpsLine {
    /** Columns from 73 on held the numbers of punched cards. */
    private static final int WIDTH = 72;

    private MpsLine() {}

    /** Returns the fields that are not empty. */
    static List<String> fixedFields(String line) {
        if (line.indexOf('\t') >= 0
                || !cut(line, 0, 1).isEmpty()
                || !cut(line, 3, 4).isEmpty()) {
            throw misplaced();
        }
        List<String> fields = new ArrayList<>(List.of(cut(line, 1, 3), cut(line, 4, 12), cut(line, 14, 22)));
        String rest = cut(line, 22, WIDTH);
        if (!cut(line, 12, 14).isEmpty() || !cut(line, 22, 23).isEmpty()) {
            throw misplaced();
        } else if (rest.contains(" ")) {
            if (!cut(line, 38, 39).isEmpty() || !cut(line, 47, 48).isEmpty()) {
                throw misplaced();
            }
            fields.addAll(List.of(cut(line, 22, 38), cut(line, 39, 47), cut(line, 47, WIDTH)));
        } else {
            fields.add(rest);
        }
        fields.removeIf(String::isEmpty);
        return fields;
    }

    /** Returns the line with its fields at the fixed columns, or further right after a name that is too long. */
    static String format(String type, String first, String second, String number) {
        return (" " + pad(type, 2) + " " + pad(first, 8) + "  " + pad(second, 8) + "  " + number).stripTrailing()
                + "\n";
    }

    private static String pad(String field, int width) {
        return field + " ".repeat(Math.max(0, width - field.length()));
    }

    private static String cut(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .strip();
    }

    private static BadFile misplaced() {
        return new BadFile("a name has a space, so the fields must begin in columns 2, 5, 15, 25, 40 and 50");
    }
}
