package org.npdal.internal.io.programs;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.npdal.internal.io.input.Reading;

/** The first warning of each kind, and how many followed. They wait for the end, as a reading may yet fail. */
final class Warnings {
    private final Map<String, String> firsts = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    void add(String kind, String warning) {
        firsts.putIfAbsent(kind, warning);
        counts.merge(kind, 1, Integer::sum);
    }

    void withdraw(String kind) {
        firsts.remove(kind);
    }

    void report(Reading reading) {
        firsts.forEach((kind, first) -> {
            int more = counts.getOrDefault(kind, 1) - 1;
            reading.notice(first + (more > 0 ? " (and " + more + " more like it)" : ""));
        });
    }
}
