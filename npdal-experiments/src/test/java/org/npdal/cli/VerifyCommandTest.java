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

class VerifyCommandTest {
    private static final Path SAMPLE = Path.of("src/test/resources/counter-example-v1.json");

    @TempDir
    private Path folder;

    @Test
    void aSoundMethodExitsWithZeroAndSaysWhatWasTried() {
        Cli run = Cli.run("verify", "npgm", "--budget", 2000, "--seed", 3, "--set", "psi=1.8", "--json");

        assertThat(run.code()).isZero();
        JsonNode json = run.json();
        assertThat(json.get("passed").asBoolean()).isTrue();
        assertThat(json.get("varied").toString()).contains("phi").doesNotContain("psi");
        assertThat(json.get("steps").asLong()).isBetween(1000L, 2300L);
        assertThat(json.get("claims").findValuesAsText("name")).contains("the one-step inequality");
    }

    @Test
    void saysWhenAnAcceleratorWasNotExercised() {
        assertThat(Cli.run("verify", "npgm+scaling", "--budget", 100).out()).contains("scaling does nothing here");
    }

    @Test
    void arrowHurwiczFailsOnABilinearProblemThatSolveReplays() {
        Path file = folder.resolve("two words.json");
        Cli run = Cli.run("verify", "arrow-hurwicz", "--budget", 2000, "--out", file);

        assertThat(run.code()).isOne();
        assertThat(run.out())
                .contains("does not converge", "bilinear", "Phi(x,y) = x y")
                .contains("npdal solve '" + file + "' --check-energy");
        assertThat(Cli.run("solve", file, "--json").json().get("status").asText())
                .isEqualTo("iteration_limit");
        assertThat(Cli.run("solve", file, "--method", "npdal-n").code()).isZero();
    }

    @Test
    void aSlipInAUsersFileIsReplayedAtTheSameStepAndPassesOnceMended() throws IOException {
        String sound = Files.readString(Path.of("../npdal-core/src/main/java/org/npdal/paper/NpdalN.java"))
                .replaceAll("\\bNpdalN\\b", "Mine");
        Path source = Files.writeString(folder.resolve("Mine.java"), sound.replace("add(y, yMd,", "add(y, oldY,"));
        Path file = folder.resolve("saved/found.json");

        JsonNode finding =
                Cli.run("verify", source, "--out", file, "--json").json().get("finding");
        Cli replay = Cli.run("solve", file, "--check-energy", "--json");

        assertThat(replay.code()).isOne();
        assertThat(finding.get("description").asText())
                .contains(replay.json().at("/energy/first_violation").asText("missing"));
        assertThat(Files.readString(file)).contains("\"../Mine.java\"");
        assertThat(Cli.run("solve", file, "--check-energy", "--method", "npdal-n")
                        .code())
                .isZero();
    }

    @Test
    void theFirstVersionOfTheFileStillReplays() {
        Cli replay = Cli.run("solve", SAMPLE, "--check-energy");

        assertThat(replay.code()).isOne();
        assertThat(replay.out()).contains("the one-step inequality fails at step");
        assertThat(Cli.run("solve", SAMPLE, "--check-energy", "--set", "xi1=0.76")
                        .code())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version" : 1 | "version" : 99 | use a later release
            "format"      | "formal"      | not a counter-example
            "solution"    | "answer"      | primal[0]: solution: a number is needed
            "start"       | "begin"       | start.x: an array is needed
            """)
    void aDamagedFileIsRefusedWithItsPlace(String from, String to, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.json"), Files.readString(SAMPLE).replace(from, to));
        Cli run = Cli.run("solve", file);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("bad.json", message);
    }

    @Test
    void aProblemFileIsChecked() {
        Cli run = Cli.run("verify", "../examples/NearestInDisc.java");

        assertThat(run.code()).isZero();
        assertThat(run.out()).contains("No mistake found");
    }

    @Test
    void badInputExitsWithTwo() {
        assertThat(Cli.run("verify", "npdal").code()).isEqualTo(2);
        assertThat(Cli.run("verify", "npgm", "--budget", 0).code()).isEqualTo(2);
        assertThat(Cli.run("verify", "npgm", "--out", folder.resolve("a.txt")).code())
                .isEqualTo(2);
    }
}
