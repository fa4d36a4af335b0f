package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.method.Methods;
import org.npdal.proof.Proof;

class ProveCommandTest {
    private static final Path SAMPLES = Path.of("src/test/resources/org/npdal/cli");

    @TempDir
    static Path folder;

    private static Cli proved;

    @BeforeAll
    static void prove() {
        proved = Cli.run(
                "prove",
                "adapgm",
                "--json",
                "--out",
                folder.resolve("proof.json"),
                "--latex",
                folder.resolve("proof.tex"),
                "--sdp",
                folder.resolve("proof.dat-s"));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"y.length > 9 * x.length", "x.length > 9 * y.length"})
    void aFaultOnATallOrAWideMatrixAloneIsNotProved(String shape, @TempDir Path own) throws IOException {
        String source = Files.readString(Path.of("../examples/MyPdhg.java"))
                .replace("add(y, y, tau, kx);", "add(y, y, " + shape + " ? 1.01 * tau : tau, kx);");
        Cli run = Cli.run("prove", Files.writeString(own.resolve("MyPdhg.java"), source));
        assertThat(run.out()).contains("undecided", "has no proof");
    }

    @Test
    void aProofComesWithItsScopeAndItsFiles() {
        JsonNode json = proved.json();
        assertThat(proved.code()).isZero();
        assertThat(json.get("verdict").asText()).isEqualTo("proved");
        assertThat(json.get("residual").asDouble()).isLessThan(1e-11);
        assertThat(json.get("sdp_value").asDouble()).isLessThan(1e-8);
        assertThat(json.at("/scope/assumed").asText()).contains("the bound from the curvature", "verify found no");
        assertThat(folder.resolve("proof.tex")).content().contains("\\langle g'(x_{n+1}), u - x_{n+1}\\rangle");
        assertThat(folder.resolve("proof.dat-s")).isNotEmptyFile();
    }

    @Test
    void theCertificateIsAccepted() {
        Cli run = Cli.run("prove", folder.resolve("proof.json"));
        assertThat(run.code()).isZero();
        assertThat(run.out()).contains("adapgm: proved.", "The certificate is accepted");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (\\}),"weight":(\\d)  | $1,"weight":1$2 | 1 | the sum differs from the claim
            (\\}),"weight":(\\d)  | $1,"weight":-$2 | 1 | an inequality has the weight -
            "to":\\d             | "to":99         | 1 | the calls give no fact
            "coefficients":\\[[^]]* | "coefficients":[ | 1 | the formulas do not fit
            "method":"adapgm"   | "method":"apgmc" | 1 | no proof of what the code does
            "version":1         | "version":2     | 2 | use a later release
            "argument":         | "reasoning":    | 2 | proofs[0]
            npdal-certificate   | other           | 2 | is no certificate
            """)
    void aChangedCertificateIsRejected(String pattern, String change, int code, String reason) throws IOException {
        String text = Files.readString(folder.resolve("proof.json"));
        Cli run =
                Cli.run("prove", Files.writeString(folder.resolve("changed.json"), text.replaceFirst(pattern, change)));
        assertThat(run.out() + run.err()).contains(reason);
        assertThat(run.code()).isEqualTo(code);
    }

    @Test
    void aCertificateOfVersion1OpensAndAddsUp() {
        Path file = SAMPLES.resolve("certificate-1.json");
        assertThat(CertificateFile.read(file, Json.read(file, 1)).fault()).isEmpty();
    }

    @Test
    void aCounterExampleOfVersion2Replays() {
        Cli run = Cli.run("solve", SAMPLES.resolve("counter-example-2.json"), "--check-energy");
        assertThat(run.code()).isOne();
        assertThat(run.out()).contains("affine pieces", "the one-step inequality fails");
    }

    @Test
    void aRefutationIsSavedAndReplays() {
        Path file = folder.resolve("false.json");
        Cli run = Cli.run("prove", "npgm", "--set", "preset=paper", "--out", file, "--json");
        assertThat(run.code()).isOne();
        assertThat(run.json().get("verdict").asText()).isEqualTo("refuted");
        assertThat(Cli.run("solve", file, "--check-energy").out())
                .contains(run.json().at("/finding/inequality").asText() + " fails");
    }

    @Test
    void anUndecidedVerdictWritesNothingAndFailsInJUnit() {
        Cli run = Cli.run("prove", "arrow-hurwicz", "--out", folder.resolve("none.json"));
        assertThat(run.code()).isOne();
        assertThat(run.err()).contains("was not written");
        assertThat(folder.resolve("none.json")).doesNotExist();
        assertThatThrownBy(Proof.of(Methods.named("arrow-hurwicz"))::assertHolds)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("declares no theorem");
    }
}
