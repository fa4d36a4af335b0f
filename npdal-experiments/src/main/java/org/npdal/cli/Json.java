package org.npdal.cli;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.npdal.internal.console.Failures;
import org.npdal.internal.files.AtomicFile;

/** The JSON that the commands print, write and read. */
final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL));

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static JsonNode of(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** JSON has no NaN and no infinity: a measured number that is one becomes null. */
    static JsonNode number(double value) {
        return Double.isFinite(value) ? MAPPER.getNodeFactory().numberNode(value) : MAPPER.nullNode();
    }

    static void write(Path file, JsonNode content) {
        AtomicFile.write(file, out -> MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, content));
    }

    /** Reads an object whose {@code version}, if it has one, is at most the given one. */
    static JsonNode read(Path file, int version) {
        JsonNode content;
        try (InputStream in = Files.newInputStream(file)) {
            content = MAPPER.readTree(in);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
            String cause = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
            throw new IllegalArgumentException(file + place + ": not valid JSON: " + cause, e);
        } catch (IOException e) {
            throw Failures.unreadable(file, e);
        }
        if (!content.isObject()) {
            throw new IllegalArgumentException(file + " holds no JSON object");
        }
        requireVersion(file, content, version);
        return content;
    }

    static void requireVersion(Path file, JsonNode content, int version) {
        if (content.path("version").asInt() > version) {
            throw new IllegalArgumentException(file + " has version " + content.get("version")
                    + ", and this release reads up to " + version + ": use a later release");
        }
    }

    /** Reads a record that {@link #of} wrote. Every component must be there. */
    static <T> T bind(String place, JsonNode node, Class<T> type) {
        Usage.require(node.isObject(), place + ": an object is needed");
        try {
            return MAPPER.treeToValue(node, type);
        } catch (JsonProcessingException e) {
            StringBuilder path = new StringBuilder(place);
            if (e instanceof JsonMappingException mapping) {
                mapping.getPath()
                        .forEach(step -> path.append(
                                step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName()));
            }
            String cause = e.getCause() instanceof IllegalArgumentException refusal
                    ? refusal.getMessage()
                    : "this is missing, unknown, or of another type";
            throw new IllegalArgumentException(path + ": " + cause, e);
        }
    }

    /** Returns the array under a key. The words {@code "NaN"} and {@code "Infinity"} count as numbers. */
    static double[] numbers(Path file, JsonNode object, String key) {
        JsonNode array = object.path(key);
        if (!array.isArray()) {
            throw new IllegalArgumentException(file + " has no array '" + key + "'");
        }
        double[] values = new double[array.size()];
        for (int i = 0; i < values.length; i++) {
            JsonNode entry = array.get(i);
            if (!entry.isNumber() && !entry.asText().matches("NaN|-?Infinity")) {
                throw new IllegalArgumentException(file + ": " + key + "[" + i + "] is " + entry + ", not a number");
            }
            values[i] = entry.asDouble();
        }
        return values;
    }
}
