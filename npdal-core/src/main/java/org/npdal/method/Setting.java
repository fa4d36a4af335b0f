package org.npdal.method;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One parameter of a method or key of a family, with its value.
 *
 * @param key its name on the command line and in study files
 * @param type the type of the record's component
 * @param value a {@code Double}, {@code Integer}, {@code Long} or {@code Boolean}; or text, for a choice and for {@code auto}
 * @param range where a number must lie
 * @param description what it does
 */
public record Setting(String key, Class<?> type, Object value, Range range, String description) {
    private static final String AUTO = "auto";

    /** Returns the words that a choice accepts, or an empty list for a number. */
    public List<String> choices() {
        if (type == boolean.class) {
            return List.of("false", "true");
        }
        return type.isEnum()
                ? Arrays.stream(type.getEnumConstants()).map(Setting::word).toList()
                : List.of();
    }

    /** Returns the accepted values, in words. */
    public String accepted() {
        if (!choices().isEmpty()) {
            return String.join(" | ", choices());
        }
        return (type == int.class || type == long.class ? "integer " : "")
                + range
                + (type == OptionalDouble.class ? " or auto" : "");
    }

    static Object plain(Object component) {
        if (component instanceof OptionalDouble optional) {
            return optional.isPresent() ? (Object) optional.getAsDouble() : AUTO;
        }
        return component instanceof Enum<?> ? word(component) : component;
    }

    /** Converts what a user gave to the component's type. */
    Object convert(Object given) {
        String text = plain(given).toString().strip();
        if (!choices().isEmpty()) {
            int index = choices().stream().map(Names::folded).toList().indexOf(Names.folded(text));
            if (index < 0 && type == boolean.class) {
                throw new IllegalArgumentException(key + " must be true or false, not '" + text + "'");
            } else if (index < 0) {
                throw Names.unknown(key, text, choices());
            }
            return type.isEnum() ? type.getEnumConstants()[index] : (Object) (index == 1);
        }
        if (type == OptionalDouble.class) {
            return text.equalsIgnoreCase(AUTO) ? OptionalDouble.empty() : OptionalDouble.of(number(text));
        }
        if (type == double.class) {
            return number(text);
        }
        if (type != int.class && type != long.class) {
            throw new IllegalArgumentException(key + " has the type " + type.getSimpleName()
                    + ", but a parameter is a double, an int, a long, a boolean, an enum or an OptionalDouble");
        }
        double number = number(text);
        try {
            BigDecimal exact = new BigDecimal(text);
            return type == int.class ? (Object) exact.intValueExact() : (Object) exact.longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            long most = type == int.class ? Integer.MAX_VALUE : Long.MAX_VALUE;
            String size = number == Math.rint(number) ? " up to " + most : "";
            throw new IllegalArgumentException(key + " must be an integer" + size + ", not " + text, e);
        }
    }

    void requireInRange(double number) {
        if (!range.contains(number)) {
            throw new IllegalArgumentException(key + " = " + number + " is outside " + range);
        }
    }

    private double number(String text) {
        double number;
        try {
            number = text.matches("(?i)[-+]?inf(inity)?")
                    ? (text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                    : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(key + " must be a number in " + accepted() + ", not '" + text + "'", e);
        }
        requireInRange(number);
        return number;
    }

    private static String word(Object constant) {
        return Names.hyphenated(((Enum<?>) constant).name());
    }
}
