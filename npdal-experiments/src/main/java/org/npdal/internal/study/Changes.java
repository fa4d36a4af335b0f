package org.npdal.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.npdal.internal.store.Manifest;
import org.npdal.internal.store.Store;

/** Says which of a folder's runs are made again, and why. */
final class Changes {
    private static final int MOST_NAMED = 5;

    private final Map<String, List<Manifest.Entry>> byReason = new LinkedHashMap<>();
    private final Map<String, Manifest.Entry> planned = new HashMap<>();
    private final Map<List<String>, Manifest.Entry> earlier = new HashMap<>();
    private final Store store;

    Changes(Manifest study, Store store) {
        this.store = store;
        study.entries().forEach(entry -> planned.putIfAbsent(entry.key(), entry));
        store.lastStudy().ifPresent(last -> last.entries().forEach(entry -> earlier.put(labels(entry), entry)));
    }

    /** Takes a run that the store lacks. It is a repeat if the last study stored one under the same labels. */
    void missing(String key) {
        Manifest.Entry now = Objects.requireNonNull(planned.get(key));
        Manifest.Entry before = earlier.get(labels(now));
        if (before != null && !before.key().equals(key) && store.has(before.key())) {
            String changed = now.basis().keySet().stream()
                    .filter(part -> !Objects.equals(
                            now.basis().get(part), before.basis().get(part)))
                    .collect(Collectors.joining(" and "));
            repeated(
                    key,
                    before.basis().isEmpty()
                            ? "an earlier version stored them, and did not record all that they depend on"
                            : changed + " changed");
        }
    }

    void repeated(String key, String reason) {
        byReason.computeIfAbsent(reason, unused -> new ArrayList<>()).add(Objects.requireNonNull(planned.get(key)));
    }

    /** Returns a line for each reason. */
    List<String> lines() {
        return byReason.entrySet().stream()
                .map(group -> "redoing " + group.getValue().size() + " of the stored runs ("
                        + some(group.getValue(), Manifest.Entry::method) + " on "
                        + some(group.getValue(), Manifest.Entry::problem) + "): " + group.getKey())
                .toList();
    }

    private static String some(List<Manifest.Entry> entries, Function<Manifest.Entry, String> label) {
        List<String> all = entries.stream().map(label).distinct().toList();
        return String.join(", ", all.subList(0, Math.min(all.size(), MOST_NAMED)))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }

    private static List<String> labels(Manifest.Entry entry) {
        return List.of(entry.problem(), String.valueOf(entry.seed()), entry.method());
    }
}
