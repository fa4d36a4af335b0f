package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.npdal.internal.discover.Energy;
import org.npdal.internal.discover.Quantity;
import org.npdal.internal.discover.WorstCase;
import org.npdal.method.Method;

/** The certificate of a discovered energy or of a worst case. It holds weights and arguments, and no claim. */
final class DiscoveryFile {
    private static final String FORMAT = "npdal-discovery";
    private static final int VERSION = 1;

    private DiscoveryFile() {}

    /** The energies of a method, or of that method with one parameter widened, if the key is not empty. */
    record Energies(String key, double value, List<Energy> energies) {}

    /** A worst case, with its question. */
    record Worst(int steps, Quantity measure, Quantity start, double modulus, WorstCase.Bound bound) {
        WorstCase.Question question() {
            return new WorstCase.Question(steps, Optional.of(measure), start, modulus);
        }
    }

    static boolean holds(JsonNode content) {
        return content.path("format").asText().equals(FORMAT);
    }

    static String text(Path file, String methodText, Method method, Record body) {
        ObjectNode content = Json.object().put("format", FORMAT).put("version", VERSION);
        SavedMethod.put(content, file, methodText, method);
        return content.set(body instanceof Worst ? "worst_case" : "discovery", Json.of(body)) + "\n";
    }

    /** Returns {@link Energies} or {@link Worst}. */
    static Record body(Path file, JsonNode content) {
        Json.requireVersion(file, content, VERSION);
        return content.has("worst_case")
                ? Json.bind(file + ": worst_case", content.path("worst_case"), Worst.class)
                : Json.bind(file + ": discovery", content.path("discovery"), Energies.class);
    }
}
