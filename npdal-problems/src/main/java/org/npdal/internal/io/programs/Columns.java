package org.npdal.internal.io.programs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.npdal.internal.io.input.BadFile.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variables of an MPS or LP file, in the order in which it first names them, and their bounds. */
final class Columns {
    static final List<String> BOUNDS_WITH_VALUE = List.of("UP", "LO", "FX", "LI", "UI", "SC", "SI");
    static final List<String> BOUNDS_WITHOUT_VALUE = List.of("FR", "MI", "PL", "BV");

    private final Map<String, Column> byName = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();

    /** One variable. A bound that the file has not given is NaN. */
    static final class Column {
        final String name;
        final int index;
        double cost;
        boolean integer;
        boolean used;
        boolean semicontinuous;

        /** Whether its bounds are cut to [0, 1]. */
        boolean binary;

        private double lower = Double.NaN;
        private double upper = Double.NaN;

        private Column(String name, int index) {
            this.name = name;
            this.index = index;
        }

        void bound(String type, double value) {
            switch (type) {
                case "UP", "UI" -> upper = value;
                case "LO", "LI" -> lower = value;
                case "MI" -> lower = NEGATIVE_INFINITY;
                case "PL" -> upper = POSITIVE_INFINITY;
                case "FX" -> between(value, value);
                case "FR" -> between(NEGATIVE_INFINITY, POSITIVE_INFINITY);
                case "BV" -> between(0, 1);
                default -> {
                    semicontinuous = true;
                    upper = value == 0 ? POSITIVE_INFINITY : value;
                }
            }
            integer |= type.equals("UI") || type.equals("LI") || type.equals("BV");
        }

        private void between(double least, double most) {
            lower = least;
            upper = most;
        }
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    /** Returns the variable, which is new if the name is. */
    Column named(String name) {
        return byName.computeIfAbsent(name, key -> {
            columns.add(new Column(key, columns.size()));
            return columns.get(columns.size() - 1);
        });
    }

    int count() {
        return columns.size();
    }

    String quotedName(int index) {
        return quote(columns.get(index).name);
    }

    /** Fills in the variables, with the defaults of MPS. */
    void describe(Model model, Warnings warnings) {
        for (Column column : columns) {
            double lower = Double.isNaN(column.lower) ? 0 : column.lower;
            double upper = Double.isNaN(column.upper) ? POSITIVE_INFINITY : column.upper;
            if (Double.isNaN(column.lower) && upper < 0) {
                lower = NEGATIVE_INFINITY;
                warnings.add(
                        "negative",
                        quote(column.name) + " has a negative upper bound and no lower bound, which became -infinity");
            } else if (column.integer && Double.isNaN(column.lower) && Double.isNaN(column.upper)) {
                upper = 1;
                warnings.add(
                        "binary", "the integer variable " + quote(column.name) + " has no bounds, so it got 0 and 1");
            }
            if (column.binary) {
                lower = Math.max(lower, 0);
                upper = Math.min(upper, 1);
            }
            if (!column.used) {
                warnings.add("unused", quote(column.name) + " is named only under BOUNDS; check its spelling");
            }
            int i = column.index;
            model.variableNames[i] = column.name;
            model.cost[i] = column.cost;
            model.lower[i] = column.semicontinuous ? Math.min(lower, 0) : lower;
            model.upper[i] = column.semicontinuous ? Math.max(upper, 0) : upper;
            model.discrete.set(i, column.integer || column.binary || column.semicontinuous);
        }
    }
}
