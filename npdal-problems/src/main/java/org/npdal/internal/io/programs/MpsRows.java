package org.npdal.internal.io.programs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.npdal.internal.io.input.BadFile.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.io.input.BadFile;

/** The rows of an MPS file: the objective, the constraints, and free rows, which are dropped. */
final class MpsRows {
    static final int FREE = -2;

    private final Map<String, Row> byName = new HashMap<>();
    private final List<Row> constraints = new ArrayList<>();
    private @Nullable String objectiveName;
    private @Nullable Row objective;

    /** One row. A side or range that the file has not given is NaN. */
    static final class Row {
        final String name;
        final int index;
        int latestColumn = -1;
        private final char type;
        private double side = Double.NaN;
        private double range = Double.NaN;

        private Row(String name, char type, int index) {
            this.name = name;
            this.type = type;
            this.index = index;
        }

        void setSide(double value) {
            side = once(side, value, "right-hand side");
        }

        void setRange(double value) {
            range = once(range, value, "range");
        }

        private double once(double old, double value, String what) {
            if (!Double.isNaN(old) && old != value) {
                throw new BadFile("row " + quote(name) + " gets a second " + what);
            }
            return value;
        }

        /** Returns the lower end for the direction −1, and the upper end for +1. */
        private double end(int direction) {
            double value = Double.isNaN(side) ? 0 : side;
            boolean open = type == 'E' ? direction * range > 0 : (type == 'G') == (direction > 0);
            if (!open) {
                return value;
            }
            double infinity = direction > 0 ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
            return Double.isFinite(range) ? value + direction * Math.abs(range) : infinity;
        }
    }

    void chooseObjective(String name) {
        if (!byName.isEmpty()) {
            throw new BadFile("OBJNAME must come before ROWS");
        }
        objectiveName = name;
    }

    Row add(String type, String name) {
        String letter = type.toUpperCase(Locale.ROOT);
        if (!List.of("N", "L", "G", "E").contains(letter)) {
            throw new BadFile("a row's type is N, L, G or E, not " + quote(type));
        }
        Row row;
        if (!letter.equals("N")) {
            row = new Row(name, letter.charAt(0), constraints.size());
            constraints.add(row);
        } else if (objective == null && (objectiveName == null || objectiveName.equals(name))) {
            row = new Row(name, 'N', Model.OBJECTIVE);
            objective = row;
        } else {
            row = new Row(name, 'N', FREE);
        }
        if (byName.put(name, row) != null) {
            throw new BadFile("there are two rows named " + quote(name));
        }
        return row;
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    Row named(String name) {
        Row row = byName.get(name);
        if (row == null) {
            boolean byCase = byName.keySet().stream().anyMatch(name::equalsIgnoreCase);
            throw new BadFile("ROWS has no row " + quote(name) + (byCase ? "; letter case matters in names" : ""));
        }
        return row;
    }

    int count() {
        return constraints.size();
    }

    void describe(Model model) {
        if (objective == null && objectiveName != null) {
            throw new BadFile("OBJNAME names " + quote(objectiveName) + ", which is not a row of type N");
        }
        // The right-hand side of the objective is minus its constant.
        model.constant = objective == null || Double.isNaN(objective.side) ? 0 : 0 - objective.side;
        for (Row row : constraints) {
            model.rowNames[row.index] = row.name;
            model.rowLower[row.index] = row.end(-1);
            model.rowUpper[row.index] = row.end(1);
        }
    }
}
