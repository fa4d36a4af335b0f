package org.npdal.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.npdal.method.Names;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A value in a study file. Scalars stay text until they are asked for, and every refusal names the file and the line.
 *
 * @param name what a message calls it
 */
record Yaml(String file, String name, Node node) {
    /** A study needs six levels. The composer recurses, and would overflow the stack. */
    private static final int DEEPEST = 40;

    /** Returns a file's text: UTF-8, or UTF-16 or UTF-32 after a byte order mark. */
    static String decoded(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            StringWriter text = new StringWriter();
            new YamlUnicodeReader(in).transferTo(text);
            return text.toString();
        } catch (CharacterCodingException e) {
            // As in a comment saved in a legacy encoding, which harms nothing.
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        }
    }

    static Yaml parse(String file, String text) {
        try {
            LoadSettings settings =
                    LoadSettings.builder().setMaxAliasesForCollections(1000).build();
            requireShallow(file, new Parse(settings).parseString(text));
            return new Compose(settings)
                    .composeString(text)
                    .map(root -> new Yaml(file, "a study", root))
                    .orElseThrow(() -> new IllegalArgumentException(file + " is empty: it needs problems and methods"));
        } catch (MarkedYamlEngineException e) {
            throw new IllegalArgumentException(place(file, e.getProblemMark()) + "not YAML: " + e.getProblem(), e);
        } catch (YamlEngineException e) {
            throw new IllegalArgumentException(file + ": not YAML: " + e.getMessage(), e);
        }
    }

    private static void requireShallow(String file, Iterable<Event> events) {
        int depth = 0;
        for (Event event : events) {
            if (event instanceof CollectionEndEvent) {
                depth--;
            } else if (event instanceof CollectionStartEvent && ++depth > DEEPEST) {
                throw new IllegalArgumentException(place(file, event.getStartMark())
                        + "lists and mappings are nested more than " + DEEPEST + " deep");
            }
        }
    }

    IllegalArgumentException error(String message) {
        return new IllegalArgumentException(place(file, node.getStartMark()) + message);
    }

    /** Returns what the work returns, and blames this line if it refuses. */
    <T> T blaming(Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException | UncheckedIOException refusal) {
            throw error(String.valueOf(refusal.getMessage()));
        }
    }

    /** Blames this line if the check refuses. */
    void check(Runnable check) {
        blaming(() -> {
            check.run();
            return true;
        });
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error(name + " must be a single value" + (isList() ? ", not a list" : ": quote text that has ': '"));
        }
        if (scalar.getValue().isBlank()) {
            throw error(name + " has no value");
        }
        return scalar.getValue().strip();
    }

    String oneOf(String kind, Collection<String> valid) {
        String text = text();
        if (!valid.contains(text)) {
            throw error(String.valueOf(Names.unknown(kind, text, valid).getMessage()));
        }
        return text;
    }

    boolean flag() {
        String word = text().toLowerCase(Locale.ROOT);
        List<String> valid = List.of("true", "false");
        return (valid.contains(word) ? word : oneOf("value of " + name, valid)).equals("true");
    }

    /** Returns a number above 0 and below the bound. */
    double positive(double bound) {
        double number = decimal().map(BigDecimal::doubleValue).orElse(Double.NaN);
        if (!(number > 0 && number < bound)) {
            String range = Double.isFinite(bound) ? "above 0 and below " + (long) bound : "above 0";
            throw error(name + " must be a number " + range + ", not '" + text() + "'");
        }
        return number;
    }

    long integer(long least, long most) {
        String range = most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
        return decimal()
                .filter(number -> number.compareTo(BigDecimal.valueOf(least)) >= 0
                        && number.compareTo(BigDecimal.valueOf(most)) <= 0
                        && number.stripTrailingZeros().scale() <= 0)
                .orElseThrow(() -> error(name + " must be a whole number " + range + ", not '" + text() + "'"))
                .longValue();
    }

    /** Returns the items of a list that is not empty. Anything else is a list of one. */
    List<Yaml> items() {
        if (!(node instanceof SequenceNode list)) {
            return List.of(this);
        }
        if (list.getValue().isEmpty()) {
            throw error(name + " is an empty list");
        }
        return list.getValue().stream().map(item -> new Yaml(file, name, item)).toList();
    }

    /** Returns the keys with their values, in the file's order. */
    Map<Yaml, Yaml> pairs() {
        if (!(node instanceof MappingNode mapping)) {
            throw error(name + " must be made of 'key: value' pairs");
        }
        Map<Yaml, Yaml> pairs = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (NodeTuple pair : mapping.getValue()) {
            Yaml key = new Yaml(file, "a key", pair.getKeyNode());
            if (!seen.add(key.text())) {
                throw key.error("'" + key.text() + "' is given twice");
            }
            pairs.put(key, new Yaml(file, key.text(), pair.getValueNode()));
        }
        return pairs;
    }

    /** Returns the pairs, after refusing any key but these. */
    Fields fields(List<String> valid) {
        Map<String, Yaml> values = new LinkedHashMap<>();
        pairs().forEach((key, value) -> values.put(key.oneOf("key", valid), value));
        return new Fields(this, values);
    }

    /** Like {@link #fields}, but a single value is short for the first key with that value. */
    Fields fieldsOrFirst(List<String> valid) {
        return node instanceof ScalarNode ? new Fields(this, Map.of(valid.get(0), this)) : fields(valid);
    }

    private Optional<BigDecimal> decimal() {
        try {
            return Optional.of(new BigDecimal(text().replace("_", "")));
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }

    private static String place(String file, Optional<Mark> mark) {
        return file + mark.map(at -> ", line " + (at.getLine() + 1)).orElse("") + ": ";
    }

    /** The values of a mapping whose keys are valid. */
    record Fields(Yaml owner, Map<String, Yaml> values) {
        Optional<Yaml> get(String key) {
            return Optional.ofNullable(values.get(key));
        }

        Yaml require(String key) {
            return get(key).orElseThrow(() -> owner.error("the key '" + key + "' is missing"));
        }

        List<Yaml> items(String key) {
            return get(key).map(Yaml::items).orElse(List.of());
        }
    }
}
