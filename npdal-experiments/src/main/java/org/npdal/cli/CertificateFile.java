package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.prove.Outcome;
import org.npdal.internal.prove.Proved;

/** What {@code prove --out} saves and {@code prove FILE.json} checks: each proved statement with its argument. */
record CertificateFile(SavedMethod method, List<Proved> proofs) {
    private static final String FORMAT = "npdal-certificate";
    private static final int VERSION = 1;

    /** Each proof takes one line: indented, they would take a hundred thousand. */
    static String text(Path file, String methodText, Outcome.Holds holds) {
        ObjectNode head = Json.object().put("format", FORMAT).put("version", VERSION);
        SavedMethod.put(head, file, methodText, holds.method());
        List<String> lines = holds.coverage().proofs().stream()
                .map(proof -> Json.of(proof).toString())
                .toList();
        return head.toString().replaceFirst("}$", "") + ",\"proofs\":[\n" + String.join(",\n", lines) + "\n]}\n";
    }

    static CertificateFile read(Path file, JsonNode content) {
        Usage.require(
                content.path("format").asText().equals(FORMAT),
                file + " is no certificate from 'npdal prove --out'. A counter-example is replayed by 'npdal solve'");
        Json.requireVersion(file, content, VERSION);
        Usage.require(
                content.path("proofs").isArray() && !content.path("proofs").isEmpty(), file + " holds no proofs");
        List<Proved> proofs = new ArrayList<>();
        for (JsonNode proof : content.path("proofs")) {
            proofs.add(Json.bind(file + ": proofs[" + proofs.size() + "]", proof, Proved.class));
        }
        return new CertificateFile(SavedMethod.read(file, content), proofs);
    }

    /** Returns what is wrong with the first argument that does not add up to its own statement. */
    Optional<String> fault() {
        for (int k = 0; k < proofs.size(); k++) {
            String place = "The certificate is rejected: in proofs[" + k + "], ";
            try {
                Proved proof = proofs.get(k);
                if (!Checker.accepts(proof.statement(), proof.argument())) {
                    return Optional.of(place
                            + String.format(
                                    Locale.ROOT,
                                    "the sum differs from the claim by %.1e of the energy.",
                                    proof.residual()));
                }
            } catch (IllegalArgumentException noArgument) {
                return Optional.of(place + noArgument.getMessage() + ".");
            } catch (IndexOutOfBoundsException misshapen) {
                return Optional.of(place + "the formulas do not fit the symbols.");
            }
        }
        return Optional.empty();
    }
}
