package org.npdal.internal.catalog;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes the seed in a spec such as {@code qcqp:n=20,seed=3}, in every spelling that a spec accepts. */
public final class Seeds {
    private static final Pattern SEED =
            Pattern.compile("(?i)(?<=[:,])[-_\\s]*s[-_]*e[-_]*e[-_]*d[-_\\s]*=([^,]*)(,|$)");

    private Seeds() {}

    /** Returns the spec's own seed, if it has one. */
    public static Optional<Long> of(String spec) {
        Matcher seed = SEED.matcher(spec);
        try {
            return seed.find() ? Optional.of(new BigDecimal(seed.group(1).strip()).longValueExact()) : Optional.empty();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException("the seed in '" + spec + "' must be a whole number", e);
        }
    }

    /** Returns the spec without its seed. */
    public static String without(String spec) {
        return SEED.matcher(spec).replaceFirst("").replaceFirst("[:,\\s]+$", "");
    }

    /** Returns the spec with this seed in place of its own. */
    public static String with(String spec, long seed) {
        String bare = without(spec);
        // A colon alone may belong to a path.
        return bare + (bare.matches("(?s).*:[^/\\\\]*=.*") ? "," : ":") + "seed=" + seed;
    }
}
