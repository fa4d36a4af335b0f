package org.npdal.method;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Spells names as users type them, and answers a mistyped one with the nearest that is valid. */
public final class Names {
    private Names() {}

    /** Returns the error for a name of some kind, such as "method", that is not among the valid ones. */
    public static IllegalArgumentException unknown(String kind, String name, Collection<String> valid) {
        String hint = valid.stream()
                .min(Comparator.comparingInt(candidate -> edits(folded(name), folded(candidate))))
                .map(nearest -> "; the nearest is '" + nearest + "' (valid: " + String.join(", ", valid) + ")")
                .orElse("; there are none");
        return new IllegalArgumentException("unknown " + kind + " '" + name + "'" + hint);
    }

    /** Returns {@code tau-max} for {@code tauMax}, {@code TauMax} or {@code TAU_MAX}. */
    public static String hyphenated(String javaName) {
        return javaName.replaceAll("([a-z0-9])([A-Z])", "$1-$2")
                .replace('_', '-')
                .toLowerCase(Locale.ROOT);
    }

    /** Returns whether two names are the same but for letter case, hyphens and underscores. */
    public static boolean same(String one, String other) {
        return folded(one).equals(folded(other));
    }

    static String folded(String name) {
        return name.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
