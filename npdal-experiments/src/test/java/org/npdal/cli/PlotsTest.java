package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotsTest {
    private static final String SMALL = "qcqp:n=8,m=3,seed=1";

    @TempDir
    Path folder;

    @Test
    void oneRunGetsTheFiguresOfAStudy() {
        Cli run = Cli.run("solve", SMALL, "--method", "npdal-n", "--check-energy", "--plots", folder, "--json");
        assertThat(run.code()).isZero();
        assertThat(folder.resolve("runs.csv"))
                .content()
                .contains("\"converged\"," + run.json().get("iterations") + ",");
        for (String kind : new String[] {"residual-passes", "residual-seconds", "tau", "energy", "slack"}) {
            assertThat(folder.resolve("figures/qcqp-n8-m3-seed1_" + kind + ".pdf"))
                    .isNotEmptyFile();
        }
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("npdal-n on " + SMALL)
                .doesNotContain("Paired ratios");
    }

    @Test
    void aFolderThatCannotBeUsedIsRefusedBeforeTheSolve() throws IOException {
        Path file = Files.writeString(folder.resolve("taken"), "mine");
        Cli run = Cli.run("solve", SMALL, "--plots", file, "--solution", folder.resolve("x.json"));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("--plots", "taken is no folder");
        assertThat(folder.resolve("x.json")).doesNotExist();
        assertThat(Cli.run("solve", SMALL, "--plots", folder, "--trace", folder.resolve("runs.csv"))
                        .err())
                .contains("would overwrite --trace");
    }
}
