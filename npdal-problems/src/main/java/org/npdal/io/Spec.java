package org.npdal.io;

import static org.npdal.internal.io.input.BadFile.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.npdal.family.Families;
import org.npdal.family.Family;
import org.npdal.method.Names;
import org.npdal.method.Setting;

/** The keys of a generated problem, written key=value,key=value after its family's name and a colon. */
final class Spec {
    private Spec() {}

    /** Returns the family that the whole spec describes. */
    static Family parse(String text, ReadOptions options) {
        String[] parts = text.split(":", 2);
        return bind(Families.named(parts[0].strip()), parts.length < 2 ? "" : parts[1], options);
    }

    /** Returns the family with these keys. Read options count as further keys. */
    static Family bind(Family family, String keys, ReadOptions options) {
        Map<String, String> given = new LinkedHashMap<>();
        List<String> valid = Families.keys(family).stream().map(Setting::key).toList();
        for (String setting : keys.split(",", -1)) {
            String[] pair = setting.split("=", 2);
            if (pair.length == 2) {
                set(given, pair[0].strip(), pair[1].strip(), family, valid);
            } else if (!setting.isBlank()) {
                throw new IllegalArgumentException("expected key=value, not " + quote(setting));
            }
        }
        options.forSpec(family).forEach((key, value) -> set(given, key, value, family, valid));
        return family.with(given);
    }

    private static void set(Map<String, String> given, String key, String value, Family family, List<String> valid) {
        if (valid.stream().noneMatch(known -> Names.same(known, key))) {
            throw Names.unknown(family.name() + " key", key, valid);
        } else if (given.put(key, value) != null) {
            throw new IllegalArgumentException(key + " is given twice");
        }
    }
}
