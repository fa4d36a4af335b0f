package org.npdal.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** A stored kind of record, as JSON that starts with its format's name and version. */
public final class Format<T> {
    /** A run. */
    public static final Format<StoredRun> RUN = new Format<>("npdal-run", StoredRun.class);

    /** A certified optimum. */
    public static final Format<Optimum> OPTIMUM = new Format<>("npdal-optimum", Optimum.class);

    static final Format<Manifest> STUDY = new Format<>("npdal-study", Manifest.class);

    private static final int VERSION = 2;
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final String name;
    private final Class<T> type;

    private Format(String name, Class<T> type) {
        this.name = name;
        this.type = type;
    }

    /** Returns the JSON. */
    public String encode(T value) {
        ObjectNode fields = JSON.valueToTree(value);
        return JSON.createObjectNode()
                        .put("format", name)
                        .put("version", VERSION)
                        .setAll(fields) + "\n";
    }

    /** Reads JSON that came from the named place. Refuses a later version, and throws {@link Damaged} for the rest. */
    public T decode(String text, String place) {
        try {
            JsonNode tree = JSON.readTree(text);
            int version = tree.path("version").asInt();
            if (!tree.path("format").asText().equals(name) || version < 1) {
                throw new Damaged(place + " is damaged: it is not in the format " + name);
            }
            if (version > VERSION) {
                throw new IllegalArgumentException(place + " is in version " + version + " of its format, and this"
                        + " npdal reads up to version " + VERSION + ": use a newer npdal, or another folder");
            }
            if (version == 1) {
                upgrade((ObjectNode) tree);
            }
            return JSON.treeToValue(tree, type);
        } catch (JsonProcessingException e) {
            throw new Damaged(place + " is damaged: it is not a whole " + name + " record");
        }
    }

    /** Adds what version 1 lacks, with the values that it implied. */
    private void upgrade(ObjectNode tree) {
        if (tree.path("reference") instanceof ObjectNode reference) {
            reference
                    .put(
                            "unit",
                            Reference.of(reference.path("optimum").asDouble(), 0, "", 1)
                                    .unit())
                    .put("objection", "")
                    .put("voided", false);
        }
        if (type == StoredRun.class) {
            tree.putNull("picture");
        }
        if (type == Manifest.class) {
            tree.putArray("warnings");
            tree.set("lineup", JSON.valueToTree(StudyResults.Lineup.PLAIN));
            for (JsonNode entry : tree.path("entries")) {
                if (entry instanceof ObjectNode fields) {
                    fields.putObject("basis");
                }
            }
        }
    }

    /** Says that a text is not what its format promises. */
    static final class Damaged extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        private Damaged(String message) {
            super(message);
        }
    }
}
