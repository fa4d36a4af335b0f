package org.npdal.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.npdal.internal.prove.Effort;
import org.npdal.internal.prove.Outcome;
import org.npdal.internal.prove.Prover;
import org.npdal.method.Method;
import org.npdal.method.Methods;

/** Keeps the verdicts of docs/methods.md true. The traces are shorter than the command's, and verify has its own tests. */
class VerdictsTest {
    private static final Effort BRIEF = new Effort(4, 1, 0, 0, 1, 2, 0);

    /** Later steps differ in these: a claim is lost, a restart is tested, or the state outgrows the trace. */
    private static final Map<String, Effort> LONGER = Map.of(
            "feg", new Effort(8, 1, 0, 0, 8, 2, 0),
            "pdlp", new Effort(40, 1, 0, 0, 1, 2, 0),
            "tseng", new Effort(64, 1, 0, 0, 1, 2, 0));

    static List<Method> methods() {
        return Methods.all();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("methods")
    void thePageGivesTheProversVerdict(Method method) throws IOException {
        Outcome outcome = Prover.prove(method, LONGER.getOrDefault(method.name(), BRIEF));
        assertThat(Files.readAllLines(Path.of("../docs/methods.md")).stream()
                        .filter(line -> line.matches("\\| (proved|refuted|undecided) \\|.*"))
                        .map(line -> line.split("\\|"))
                        .filter(cells -> cells[2].contains("`" + method.name() + "`"))
                        .map(cells -> cells[1].strip()))
                .as("the row of 'What is proved' for%n%s", outcome.describe())
                .containsExactly(outcome.verdict());
    }
}
