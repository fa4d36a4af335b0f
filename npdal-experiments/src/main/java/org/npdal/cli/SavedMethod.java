package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.npdal.internal.catalog.Catalog;
import org.npdal.method.Method;
import org.npdal.method.Parameters;

/**
 * A method as a counter-example or a certificate names it. The path of its Java file is kept relative to that file, so
 * both can move.
 *
 * @param text the method as {@link Catalog} takes it
 */
record SavedMethod(String text, Map<String, String> parameters) {
    static void put(ObjectNode content, Path file, String text, Method method) {
        content.put(
                "method",
                withSource(
                        text,
                        source ->
                                folder(file).relativize(source.toAbsolutePath().normalize())));
        content.set("parameters", Json.of(Parameters.values(method)));
    }

    static SavedMethod read(Path file, JsonNode content) {
        Map<String, String> parameters = new LinkedHashMap<>();
        content.path("parameters")
                .properties()
                .forEach(
                        entry -> parameters.put(entry.getKey(), entry.getValue().asText()));
        return new SavedMethod(
                withSource(
                        content.path("method").asText(),
                        source -> folder(file).resolve(source).normalize()),
                parameters);
    }

    private static String withSource(String methodText, Function<Path, Path> move) {
        String accelerators =
                methodText.substring(methodText.lastIndexOf(".java") + 1).replaceFirst("^[^+]*", "");
        return Catalog.source(methodText)
                .map(source -> move.apply(source) + accelerators)
                .orElse(methodText);
    }

    private static Path folder(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    }
}
