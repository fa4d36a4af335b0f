package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final String SMALL = "qcqp:n=4,m=2,seed=1";
    private static final Path VERSION_1 = Path.of("src/test/resources/stored/v1");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "qcqp:n=20,m=8,seed=1 | npdal-n",
                "qcqp:n=20,m=8,seed=1 | auto",
                "slr:rows=60,cols=90,per-row=9 | npgm",
                "slr:rows=60,cols=90,per-row=9 | auto",
                "game:rows=9,cols=7 | auto"
            })
    void aResumedRunFollowsTheUninterruptedOne(String problem, String method) throws IOException {
        Path saved = folder.resolve("run.json");
        Path whole = folder.resolve("whole.json");
        Path resumed = folder.resolve("resumed.json");
        JsonNode expected = solve(problem, method, "--solution", whole).json();
        long steps = expected.get("iterations").asLong();
        solve(problem, method, "--max-iter", steps / 3, "--checkpoint", saved);
        solve(problem, method, "--max-iter", 2 * steps / 3, "--checkpoint", saved, "--resume", saved);
        JsonNode actual =
                solve(problem, method, "--resume", saved, "--solution", resumed).json();
        assertThat(resumed).hasSameTextualContentAs(whole);
        for (String key : List.of("status", "iterations", "backtracks", "passes")) {
            assertThat(actual.get(key)).as(key).isEqualTo(expected.get(key));
        }
    }

    @Test
    void aCheckpointOfAnotherRunIsRefusedAndKept() throws IOException {
        Path saved = folder.resolve("run.json");
        solve(SMALL, "npdal-n", "--max-iter", 9, "--checkpoint", saved);
        String content = Files.readString(saved);
        assertThat(solve("qcqp:n=4,m=2,seed=2", "npdal-n", "--resume", saved).err())
                .contains("another problem");
        assertThat(solve(SMALL, "auto", "--resume", saved).err()).contains("another method: npdal-n");
        assertThat(solve(SMALL, "npdal-n", "--resume", saved, "--set", "mu=0.5").err())
                .contains("it has mu=0.75, and this run has 0.5");
        assertThat(solve(SMALL, "npdal-n", "--checkpoint", saved).err()).contains("add --resume");
        assertThat(saved).hasContent(content);

        Files.writeString(saved, content.replace("[ 9.0 ]", "[ 8.0 ]"));
        assertThat(solve(SMALL, "npdal-n", "--resume", saved).err()).contains("is damaged");
        Files.writeString(saved, content.substring(0, content.length() / 2));
        assertThat(solve(SMALL, "npdal-n", "--resume", saved).err()).contains("not valid JSON");
    }

    @Test
    void filesOfVersionOneOpen() {
        JsonNode whole = solve(SMALL, "npdal-n").json();
        JsonNode resumed = solve(SMALL, "npdal-n", "--resume", VERSION_1.resolve("checkpoint.json"))
                .json();
        assertThat(resumed.get("iterations")).isEqualTo(whole.get("iterations"));
        assertThat(resumed.get("objective").asDouble())
                .isCloseTo(whole.get("objective").asDouble(), within(1e-12));
        JsonNode started = solve(SMALL, "npdal-n", "--start", VERSION_1.resolve("solution.json"))
                .json();
        assertThat(started.get("iterations").asInt(-1)).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "auto-qcqp.json | qcqp:n=4,m=2,seed=1",
                "auto-sqp.json | qcqp:n=6,m=4,seed=1",
                "auto-slr.json | slr:rows=12,cols=6,per-row=3",
                "auto-game.json | game:rows=4,cols=3",
                "auto-program.json | src/test/resources/stored/v1/program.mps",
                "auto-general.json | src/test/resources/stored/v1/NearestInDisc.java"
            })
    void checkpointsOfVersionOneOpenWhateverAutoChose(String file, String problem) {
        JsonNode resumed =
                solve(problem, "auto", "--resume", VERSION_1.resolve(file)).json();
        assertThat(resumed.get("status").asText()).isEqualTo("converged");
        assertThat(resumed.get("objective").asDouble())
                .isCloseTo(solve(problem, "auto").json().get("objective").asDouble(), within(1e-6));
    }

    /** The LP's optimum is GLPK's. The others are those of the release's uninterrupted runs. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lp-head-start.json | src/test/resources/stored/v1/blend.mps | 368.6666667",
                "lp-interior.json | src/test/resources/stored/v1/blend.mps | 368.6666667",
                "lp-inner-alone.json | src/test/resources/stored/v1/blend.mps | 368.6666667",
                "game-head-start.json | game:rows=5,cols=4 | 0.034871481",
                "game-interior.json | game:rows=5,cols=4 | 0.034871481",
                "game-inner-alone.json | game:rows=5,cols=4 | 0.034871481",
                "working-set-newton.json | slr:rows=30,cols=12,per-row=4 | 1.853852379"
            })
    void checkpointsOfVersionOneOpenInEveryPhase(String file, String problem, double optimum) {
        Path saved = VERSION_1.resolve(file);
        JsonNode resumed = solve(problem, "auto", "--resume", saved).json();
        assertThat(resumed.get("status").asText()).isEqualTo("converged");
        assertThat(resumed.get("objective").asDouble()).isCloseTo(optimum, withinPercentage(1e-4));
        // Some are solved already, and only more steps use their state.
        JsonNode longer = solve(problem, "auto", "--resume", saved, "--tol", 0, "--max-iter", 200)
                .json();
        assertThat(longer.get("iterations").asInt()).isEqualTo(200);
        assertThat(longer.get("objective").asDouble()).isCloseTo(optimum, withinPercentage(1e-4));
    }

    @Test
    void aRunOfAutoKeepsAChoiceThatThisReleaseWouldNotMake() throws IOException {
        String problem = "qcqp:n=4,m=2,seed=1";
        String choice = "npdal-n+anderson+scaling+screening+interior";
        Path saved = Files.copy(VERSION_1.resolve("auto-qcqp.json"), folder.resolve("run.json"));
        JsonNode whole = solve(problem, "auto", "--resume", saved).json();
        assertThat(whole.get("method").asText()).isEqualTo(choice);
        long most = whole.get("iterations").asLong() - 2;
        solve(problem, "auto", "--resume", saved, "--checkpoint", saved, "--max-iter", most);
        assertThat(solve(problem, "auto", "--resume", saved).json().get("objective"))
                .isEqualTo(whole.get("objective"));

        Files.writeString(saved, Files.readString(saved).replace(choice, "Mine.java"));
        assertThat(solve(problem, "auto", "--resume", saved).err()).contains("'Mine.java' is no choice of auto's");
    }

    @Test
    @Timeout(120)
    @DisabledOnOs(OS.WINDOWS)
    void aSignalReturnsThePointReached() throws IOException, InterruptedException {
        Path saved = folder.resolve("run.json");
        Path solution = folder.resolve("solution.json");
        Process process = Cli.process(
                        "solve",
                        SMALL,
                        "--method",
                        "npdal-n",
                        "--tol",
                        0,
                        "--time-limit",
                        100,
                        "--checkpoint",
                        saved,
                        "--solution",
                        solution,
                        "--json")
                .start();
        while (!Files.exists(saved) && process.isAlive()) {
            Thread.sleep(20);
        }
        process.toHandle().destroy();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        JsonNode json = new Cli(process.waitFor(), out, "").json();
        assertThat(process.exitValue()).isEqualTo(1);
        assertThat(json.get("status").asText()).isEqualTo("interrupted");
        assertThat(solution).content().contains("\"interrupted\"");
        assertThat(solve(SMALL, "npdal-n", "--resume", saved, "--max-iter", 0)
                        .json()
                        .get("iterations"))
                .isEqualTo(json.get("iterations"));
    }

    private static Cli solve(String problem, String method, Object... more) {
        Object[] arguments = new Object[5 + more.length];
        System.arraycopy(new Object[] {"solve", problem, "--method", method, "--json"}, 0, arguments, 0, 5);
        System.arraycopy(more, 0, arguments, 5, more.length);
        return Cli.run(arguments);
    }
}
