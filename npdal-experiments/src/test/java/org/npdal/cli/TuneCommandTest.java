package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuneCommandTest {
    @TempDir
    Path folder;

    private static Cli run(String line) {
        return Cli.run((Object[]) line.split(" +", -1));
    }

    @Test
    void theDocumentedCommandGainsOnOtherSeedsAndItsFlagsReproduceThat() throws IOException {
        String command = Files.readAllLines(Path.of("../docs/tuning.md")).stream()
                .filter(line -> line.startsWith("./npdal tune "))
                .findFirst()
                .orElseThrow();
        Cli tuned = run(command.replace("./npdal ", "") + " --json");
        JsonNode json = tuned.json();
        assertThat(tuned.code()).isZero();
        assertThat(json.at("/held_out/gain").asDouble()).isGreaterThan(2);
        assertThat(json.at("/parameters/ratio").asText()).isEqualTo("fixed");
        assertThat(json.get("held_out").findValuesAsText("problem"))
                .hasSize(3)
                .doesNotContainAnyElementsOf(json.get("tuned_on").findValuesAsText("problem"));

        JsonNode unseen = json.at("/held_out/problems/0");
        JsonNode solved = run("solve " + unseen.get("problem").asText() + " --json --check-energy --method npdal-n "
                        + json.get("flags").asText())
                .json();
        assertThat(solved.get("passes")).isEqualTo(unseen.at("/after/passes"));
        assertThat(solved.get("outside_theorem")).isEmpty();
        assertThat(solved.at("/energy/violations").asInt(-1)).isZero();
    }

    @Test
    void tunesAJavaFileAndSaysWhenNothingIsHeldOut() throws IOException {
        Path method = Files.writeString(folder.resolve("Descent.java"), """
                import org.npdal.linalg.Vectors;
                import org.npdal.method.*;
                import org.npdal.problem.*;

                public record Descent(double size) implements Method {
                    public Descent() {
                        this(0.05);
                    }

                    public Iteration start(Problem problem, Point start) {
                        return new Iteration(problem, start) {
                            protected void step() {
                                double[] gradient = x.clone();
                                problem.coupling().at(x).gradientX(y, gradient);
                                Vectors.add(x, x, -size, gradient);
                                problem.g().apply(size, x);
                            }
                        };
                    }
                }
                """);
        Path file = Files.writeString(folder.resolve("a.svm"), "1 1:1\n1 1:2\n-1 1:1\n");
        Path other = Files.writeString(folder.resolve("b.svm"), "1 1:100\n1 1:200\n-1 1:100\n");
        Cli alone = Cli.run("tune", method, file, "--budget", 30);
        assertThat(alone.code()).isZero();
        assertThat(alone.out()).contains("No problem was held out", "--set size=");

        Cli judged = Cli.run("tune", method, file, "--budget", 30, "--holdout", other, "--max-passes", 2000);
        assertThat(judged.code()).isOne();
        assertThat(judged.out()).contains("iteration_limit", "Neither these settings nor the starting ones solve");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            auto qcqp:n=5,m=1 --set factor=true        | auto has no parameter to tune
            npgm qcqp:n=5,m=1                          | qcqp:n=5,m=1,seed=1: npgm needs
            npdal-n qcqp:n=5,m=1 --set preset=table1   | cannot start outside it: xi1 < 1/phi fails
            npdal-n qcqp:n=5,m=1 --set psy=2           | psi
            npdal-n qcqp:seed=x                        | seed must be a number
            npdal-n qcqp:n=5,m=1 --holdout missing.mps | missing.mps
            npdal-n qcqp --budget 0                    | --budget must be at least 1
            npdal-n qcqp --instances 0                 | --instances must be from 1
            npdal-n qcqp --tol 0                       | --tol must be above 0
            npdal-n                                    | PROBLEM
            """)
    void refusesBadInput(String arguments, String message) {
        Cli refused = run("tune " + arguments);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        assertThat(refused.out()).isEmpty();
    }
}
