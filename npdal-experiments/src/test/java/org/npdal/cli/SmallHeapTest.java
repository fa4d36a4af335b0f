package org.npdal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
    private static final int ROWS = 3000;

    @Test
    void resumingAFactorizationThatNoLongerFitsIsRefused(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path program = Files.writeString(folder.resolve("fill.mps"), programWithMuchFill());
        Path saved = folder.resolve("run.json");
        String method = "npdal-n+interior";
        assertThat(Cli.run("solve", program, "--method", method, "--checkpoint", saved, "--max-iter", 60)
                        .out())
                .contains("iteration_limit");
        ProcessBuilder resume = Cli.process("solve", program, "--method", method, "--resume", saved, "--max-iter", 61);
        resume.command().addAll(2, List.of("-Xms40m", "-Xmx40m"));
        Process process = resume.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains("does not fit in a heap of");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    private static String programWithMuchFill() {
        StringBuilder text = new StringBuilder("NAME fill\nROWS\n N cost\n");
        for (int j = 0; j < ROWS; j++) {
            text.append(" G r").append(j).append('\n');
        }
        text.append("COLUMNS\n");
        Random random = new Random(1);
        for (int i = 0; i < ROWS; i++) {
            String column = " x" + i;
            text.append(column).append(" cost 1\n");
            random.ints(0, ROWS).distinct().limit(5).forEach(j -> text.append(column + " r" + j + " 1\n"));
        }
        return text.append("RHS\n rhs r0 1 r1 2\n rhs r2 3\nENDATA\n").toString();
    }
}
