package org.npdal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.logistic.LogisticGenerator;
import org.npdal.qcqp.QcqpGenerator;

class SpecTest extends FileTest {
    @Test
    void aSpecIsItsGenerator() {
        assertThat(open("QCQP: n=5, M=2, seed=9007199254740993, strong=True, rowScale=1, box=inf,")
                        .fingerprint())
                .isEqualTo(new QcqpGenerator(5, 2, 9007199254740993L, true, 0, 0, INF, 1)
                        .generate(environment)
                        .fingerprint());
        assertThat(open("slr:rows=1e2,cols=9,weight=2", "loss=mean").fingerprint())
                .isEqualTo(LogisticGenerator.of(100, 9, 1)
                        .generate()
                        .withWeight(2)
                        .withMeanLoss()
                        .fingerprint());
        assertThat(open("slr:shape=rcv1,rows=3").describe()).contains("3 rows, 47236 features");
        assertThat(open("game:cols=2,family=normal10").describe()).contains("500 rows, 2 columns");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            qcpq:n=5 | the nearest is 'qcqp'
            qcqp:sed=5 | the nearest is 'seed'
            qcqp:n | expected key=value
            qcqp:n=1,n=2 | n is given twice
            qcqp:n=1.5 | n must be an integer
            qcqp:n=9999999999 | n must be an integer up to 2147483647
            qcqp:n=0 | n must be at least 1
            qcqp:box=NaN | box must be a number
            qcqp:strong=yes | strong must be true or false
            slr:weight=0 | weight = 0.0 is outside (0,inf)
            game:family=gauss | valid: uniform
            missing.mps | no such file
            . | it is a folder
            """)
    void checkAndOpenRefuseAlike(String text, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> open(text)).withMessageContainingAll(text + ": ", cause);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Instances.check(text, Map.of()))
                .withMessageContaining(cause);
    }

    @Test
    void checkBuildsNothingButLooksAtTheFile() {
        Instances.check("qcqp:n=20000,m=500", Map.of());
        Instances.check(save(sample("qcqp.npz")), options("check-convexity=false"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Instances.check(save(new byte[] {'h', 'i'}), Map.of()))
                .withMessageContaining("not recognised");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Instances.check("game", options("relx=true")))
                .withMessageContaining("the nearest is 'relax'");
    }

    @Test
    void pathsAreNotSpecs() {
        assertThat(List.of("qcqp", "game:", "qcpq:n=1")).allMatch(Instances::isSpec);
        assertThat(List.of("a9a", "C:\\a9a", "C:a9a", "runs:1/a9a", "./qcqp:n=1"))
                .noneMatch(Instances::isSpec);
    }

    @Test
    void theManualListsEveryKeyWithItsDefault() throws IOException {
        StringBuilder manual = new StringBuilder();
        try (Stream<Path> pages = Files.list(Path.of("../docs"))) {
            for (Path page : pages.filter(Files::isRegularFile).toList()) {
                manual.append(Files.readString(page));
            }
        }
        Stream.concat(Instances.families().values().stream().flatMap(List::stream), Instances.readOptions().stream())
                .map(key -> "| `" + key.key() + "` | " + key.defaultValue() + " |")
                .forEach(row -> assertThat(manual.indexOf(row)).as(row).isNotNegative());
    }
}
