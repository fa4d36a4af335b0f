package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.npdal.auto.Auto;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Catalog;
import org.npdal.method.Method;
import org.npdal.method.Parameters;
import org.npdal.method.Snapshot;
import org.npdal.solver.Observer;
import org.npdal.solver.Progress;
import org.npdal.solver.Solver;

/** Saves and restores the runs of one method on one problem, and refuses the checkpoint of any other. */
final class CheckpointFile {
    private static final int VERSION = 1;
    private static final String FORMAT = "npdal-checkpoint";

    private final ObjectNode identity = Json.object();
    private final Method method;

    /** The source is a hash of a user's method file, or empty. */
    CheckpointFile(Instance instance, Method method, String source) {
        this.method = method;
        identity.put("format", FORMAT).put("version", VERSION);
        identity.put("problem", instance.describe()).put("fingerprint", instance.fingerprint());
        identity.put("method", method.name()).put("source", source);
        identity.set("parameters", Json.of(Parameters.values(method)));
        if (method instanceof Auto auto) {
            Method chosen = auto.choice(instance.problem()).method();
            identity.putObject("chosen")
                    .put("method", chosen.name())
                    .set("parameters", Json.of(Parameters.values(chosen)));
        }
    }

    /** Returns an observer that writes at the start, then every so many seconds, and after the last step. */
    Observer writer(Path file, double seconds) {
        return new Observer() {
            private boolean begun;
            private long written;

            @Override
            public void observe(Progress progress) {
                if (!begun || progress.isLast() || (double) (System.nanoTime() - written) >= seconds * 1e9) {
                    write(file, progress.checkpoint());
                    begun = true;
                    written = System.nanoTime();
                }
            }
        };
    }

    /** Refuses to start afresh over a file that is there: it may hold days of work. */
    static void requireNew(Path file) {
        if (Files.exists(file)) {
            throw new IllegalArgumentException(
                    file + " exists: add --resume " + file + " to go on from it, or delete it to start again");
        }
    }

    /** Returns a solver that goes on from the file. */
    Solver resume(Path file) {
        JsonNode saved = Json.read(file, VERSION);
        if (!saved.path("format").asText().equals(FORMAT)) {
            throw new IllegalArgumentException(file + " is no checkpoint. A solution is given with --start");
        }
        requireSame(
                saved,
                "fingerprint",
                file + " is of another problem (" + saved.path("problem").asText() + ")");
        requireSame(
                saved,
                "method",
                file + " is of another method: " + saved.path("method").asText());
        requireSame(saved, "source", file + " is of another method: its Java file has changed since");
        // A parameter that a later release added is not in the file, and cannot differ.
        saved.path("parameters").properties().forEach(parameter -> {
            JsonNode now = identity.path("parameters").path(parameter.getKey());
            if (!now.equals(parameter.getValue())) {
                throw new IllegalArgumentException(file + " is of another method: it has " + parameter.getKey() + "="
                        + parameter.getValue().asText() + ", and this run has " + now.asText());
            }
        });
        Map<String, double[]> entries = new LinkedHashMap<>();
        JsonNode state = saved.path("state");
        state.fieldNames().forEachRemaining(name -> entries.put(name, Json.numbers(file, state, name)));
        Snapshot snapshot = new Snapshot(entries);
        if (!saved.path("checksum").asText().equals(checksum(snapshot))) {
            throw new IllegalArgumentException(file + " is damaged: its state does not match its checksum");
        }
        return Solver.of(keepChoice(file, saved.path("chosen"))).resume(snapshot);
    }

    /** The state is that of the choice made when the run began, and this release may choose otherwise. */
    private Method keepChoice(Path file, JsonNode chosen) {
        if (!(method instanceof Auto) || chosen.equals(identity.path("chosen"))) {
            return method;
        }
        String name = chosen.path("method").asText();
        if (name.isEmpty() || Catalog.source(name).isPresent()) {
            throw new IllegalArgumentException(file + " is damaged: '" + name + "' is no choice of auto's");
        }
        Map<String, String> settings = new LinkedHashMap<>();
        chosen.path("parameters")
                .properties()
                .forEach(p -> settings.put(p.getKey(), p.getValue().asText()));
        identity.set("chosen", chosen);
        return Catalog.method(name).with(settings);
    }

    private void write(Path file, Snapshot snapshot) {
        ObjectNode content = identity.deepCopy().put("checksum", checksum(snapshot));
        content.set("state", Json.of(snapshot.entries()));
        Json.write(file, content);
    }

    private void requireSame(JsonNode saved, String key, String otherwise) {
        if (!identity.path(key).equals(saved.path(key))) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    private static String checksum(Snapshot snapshot) {
        Fingerprint hash = new Fingerprint();
        snapshot.entries().keySet().stream()
                .sorted()
                .forEach(name -> hash.add(name).add(snapshot.get(name)));
        return hash.hex();
    }
}
