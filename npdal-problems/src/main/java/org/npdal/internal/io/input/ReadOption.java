package org.npdal.internal.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.npdal.method.Names;

/** The choices in how a format is read. The first of an option's values is its default. */
public enum ReadOption {
    FORMAT("what the file is, where its content does not tell", "auto libsvm labelled-csv game-csv mps lp qplib sdpa"),
    OFF_DIAGONAL("QPLIB: an entry v means v/2 or v times x_i x_j", "auto half full"),
    LABEL("labelled CSV: the labels' column, by name, by number from 1, first or last", "auto"),
    HEADER("CSV: whether the first full row names the columns", "auto true false"),
    DECIMAL("CSV: the decimal mark; the other mark then groups thousands", "auto point comma");

    private final String description;
    private final String values;

    ReadOption(String description, String values) {
        this.description = description;
        this.values = values;
    }

    public static Optional<ReadOption> withKey(String key) {
        return Arrays.stream(values())
                .filter(option -> option.key().equals(key))
                .findFirst();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String defaultValue() {
        return choices().get(0);
    }

    public String description() {
        return description + (choices().size() > 1 ? " (" + String.join(", ", choices()) + ")" : "");
    }

    private List<String> choices() {
        return List.of(values.split(" "));
    }

    public String validate(String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        if (choices().contains(lower)) {
            return lower;
        } else if (choices().size() > 1) {
            throw Names.unknown(key() + " value", value, choices());
        }
        return value;
    }
}
