package org.npdal.internal.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a study consists of: {@link StudyResults} with each run as a key, so that a report needs no study file. */
public record Manifest(
        String title,
        List<String> notes,
        List<Entry> entries,
        List<StudyResults.Published> published,
        String baseline,
        List<String> methods,
        List<String> errors,
        List<String> warnings,
        StudyResults.Lineup lineup) {
    /**
     * One run: its labels in this study, and the key of its content.
     *
     * @param basis a short hash of each thing that went into the key, by its name; empty in version 1
     */
    public record Entry(String problem, @Nullable Long seed, String method, String key, Map<String, String> basis) {}
}
