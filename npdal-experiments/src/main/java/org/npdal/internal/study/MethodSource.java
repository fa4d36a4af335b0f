package org.npdal.internal.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.store.StoredRun;
import org.npdal.method.Method;

/**
 * A method as plain data.
 *
 * @param text what {@link Catalog#method} takes: a name or a Java file's path, and perhaps accelerators
 * @param digest of the Java file when the study was read, or empty
 */
public record MethodSource(String text, String digest, Map<String, String> settings) implements Serializable {
    /** A file is compiled once in a process, so it warms up once, and editing it cannot change a running study. */
    private static final Map<List<String>, Method> LOADED = new ConcurrentHashMap<>();

    static MethodSource of(String text, Map<String, String> settings) {
        return new MethodSource(text, Catalog.source(text).map(Keys::ofFile).orElse(""), Map.copyOf(settings));
    }

    MethodSource movedBy(BiFunction<String, Path, Path> place) {
        return Catalog.source(text)
                .map(file -> new MethodSource(place.apply(digest, file) + Catalog.suffix(text), digest, settings))
                .orElse(this);
    }

    Method load() {
        return LOADED.computeIfAbsent(List.of(text, digest), unused -> Catalog.method(text))
                .with(settings);
    }

    /** Returns a key of its code, with all that this calls. */
    String codeKey() {
        Method method = load();
        return Keys.of(method.name(), digest, Code.of(method));
    }

    /** Returns a key of all the parameters, however they were spelled. */
    String parametersKey() {
        return Keys.of(new TreeMap<>(StoredRun.MethodInfo.of("", load()).parameters()));
    }
}
