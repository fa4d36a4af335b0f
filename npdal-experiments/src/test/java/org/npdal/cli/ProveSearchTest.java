package org.npdal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProveSearchTest {
    @TempDir
    Path folder;

    private static Cli prove(String words, Object... more) {
        return Cli.run(Stream.concat(Arrays.stream(("prove " + words).split(" ")), Arrays.stream(more))
                .toArray());
    }

    @Test
    void fistaHasPepitsWorstCaseAndACertificate() throws IOException {
        Path file = folder.resolve("bound.json");
        Path latex = folder.resolve("bound.tex");
        Cli run = prove("fista --set tau0=1 --worst-case 4 --json --out", file, "--latex", latex);
        assertThat(run.code()).isZero();
        assertThat(run.json().get("bound").asDouble()).isCloseTo(0.0516733, within(2e-7));
        assertThat(latex).content().contains("0.0516733", "\\nabla h");
        assertThat(Cli.run("prove", file).out()).contains("The certificate is accepted");
        Files.writeString(file, Files.readString(file).replace("\"value\":0.0516", "\"value\":0.0515"));
        Cli changed = Cli.run("prove", file);
        assertThat(changed.code()).isEqualTo(1);
        assertThat(changed.out()).contains("The certificate is rejected");
    }

    @Test
    void widensAUsersMethodThatHasNoTheorem() {
        Path file = folder.resolve("energy.json");
        JsonNode found = prove("../examples/HeavyBall.java --set momentum=0 --widest step --json --out", file)
                .json();
        assertThat(found.get("verdict").asText()).isEqualTo("proved");
        assertThat(found.get("widest").asDouble()).isBetween(1.999, 1.99999);
        assertThat(found.get("energy")).isNotEmpty();
        assertThat(Cli.run("prove", file).out()).contains("The certificate is accepted", "tau*L = 1.999");
    }

    @Test
    void opensACertificateOfVersion1() {
        assertThat(prove("src/test/resources/org/npdal/cli/discovery-1.json").out())
                .contains("<= 0.2500001", "accepted");
    }

    @Test
    void whatIsNotFoundIsNullAndExitsWithOne() {
        Cli run = prove("fista --worst-case 3 --json");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.json().get("bound").isNull()).isTrue();
        assertThat(prove("npgm --discover --widest tau0 --json")
                        .json()
                        .get("widest")
                        .isNull())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "--worst-case 0, at least 1 step",
        "--worst-case 2 --discover, goes with neither",
        "--measure step, need --worst-case",
        "--worst-case 2 --modulus 1, modulus of h",
        "--widest tua0, tau0"
    })
    void refusesWhatMeansNothing(String options, String message) {
        Cli run = prove("fista " + options);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"chambolle-pock --worst-case 2", "../examples/HeavyBall.java --set step=3 --discover"})
    void csdpAgreesWithTheExportedProgram(String words) throws IOException {
        Path file = folder.resolve("program.dat-s");
        double ours =
                prove(words + " --json --sdp", file).json().get("sdp_value").asDouble();
        Process csdp;
        try {
            csdp = new ProcessBuilder("csdp", file.toString()).start();
        } catch (IOException absent) {
            csdp = abort("csdp is not installed");
        }
        Matcher theirs = Pattern.compile("Dual objective value: (\\S+)")
                .matcher(new String(csdp.getInputStream().readAllBytes(), UTF_8));
        assertThat(theirs.find()).isTrue();
        assertThat(ours).isGreaterThan(1e-7).isCloseTo(Double.parseDouble(theirs.group(1)), within(3e-8 + 1e-7 * ours));
    }
}
