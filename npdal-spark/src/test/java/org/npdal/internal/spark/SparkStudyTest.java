package org.npdal.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.npdal.cli.Main;
import org.npdal.internal.store.Store;
import org.npdal.internal.store.StoredRun;

/** A real master, a worker and its two executor processes, all on loopback. */
class SparkStudyTest {
    /** The variant of NPDAL-n, which on an executor says which process it is in, and waits there to be killed, once. */
    private static final String TRAP = """
            try {
                java.nio.file.Path trap = java.nio.file.Path.of("%s");
                if (System.getProperty("sun.java.command").contains("ExecutorBackend") && trap.toFile().mkdir()) {
                    java.nio.file.Files.createFile(trap.resolve("" + ProcessHandle.current().pid()));
                    Thread.sleep(200_000);
                }
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
            return new Steps(problem, start);
            """;

    private static final String STUDY = """
            problems: ["qcqp:n=8,m=3", "game:rows=6,cols=5", "my data.libsvm", "Deconvolution.java:n=12"]
            seeds: 2
            methods: [npdal-n, CautiousNpdal.java, pdac-l]
            stop: {residual: 1e-5}
            limits: {iterations: 3000}
            """;

    @TempDir
    Path folder;

    @Test
    @Timeout(200)
    void countsEqualALocalRunsThoughAnExecutorIsKilled() throws IOException, InterruptedException {
        Path trap = folder.resolve("trap");
        Path lab = Files.createDirectory(folder.resolve("a lab"));
        String variant = Files.readString(Path.of("../examples/CautiousNpdal.java"));
        Files.writeString(
                lab.resolve("CautiousNpdal.java"),
                variant.replace("return new Steps(problem, start);", TRAP.formatted(trap)));
        Files.copy(Path.of("../examples/Deconvolution.java"), lab.resolve("Deconvolution.java"));
        npdal(0, "export", "slr:rows=40,cols=12,per-row=4", lab.resolve("my data.libsvm"));
        Path study = Files.writeString(lab.resolve("study.yaml"), STUDY);
        Path onSpark = folder.resolve("spark");
        Path log = folder.resolve("log");

        try (Standalone cluster = new Standalone(folder.resolve("spark-home"))) {
            Process driver = cluster.npdal(log, "study", study, "--out", onSpark, "--spark", cluster.start());
            while (trapped(trap).isEmpty() && driver.isAlive()) {
                Thread.sleep(50);
            }
            assertThat(trapped(trap)).as(Files.readString(log)).isPresent();
            long executor = trapped(trap).orElseThrow();
            assertThat(runs(onSpark)).as("stored before any task has ended").isNotEmpty();
            // Only the shipped copies are left to the executor that replaces it.
            Files.move(lab, folder.resolve("moved"));
            assertThat(cluster.executors()
                            .filter(child -> child.pid() == executor)
                            .map(ProcessHandle::destroyForcibly))
                    .containsExactly(true);
            assertThat(driver.waitFor()).as(Files.readString(log)).isZero();
        }

        Path local = folder.resolve("local");
        npdal(0, "study", folder.resolve("moved/study.yaml"), "--out", local, "--shard", "1/1");
        assertThat(counts(onSpark)).hasSize(21).isEqualTo(counts(local));
        assertThat(runs(onSpark))
                .allMatch(run -> run.outcome().ran() && !run.outcome().timedAlone());
        assertThat(onSpark.resolve("report.html")).isNotEmptyFile();
        assertThat(log).content().doesNotContain("WARN", "SLF4J", "Exception");
    }

    @Test
    void aMasterThatIsNoneIsOneClearError() {
        assertThat(npdal(2, "study", "quick", "--out", folder, "--spark", "nonsense"))
                .contains("error: cannot use Spark at 'nonsense'");
    }

    private static Optional<Long> trapped(Path trap) {
        String[] names = trap.toFile().list();
        return names == null || names.length == 0 ? Optional.empty() : Optional.of(Long.parseLong(names[0]));
    }

    private static String npdal(int code, Object... arguments) {
        StringWriter text = new StringWriter();
        String[] words = List.of(arguments).stream().map(Object::toString).toArray(String[]::new);
        assertThat(Main.run(new PrintWriter(text), new PrintWriter(text), words))
                .as(text.toString())
                .isEqualTo(code);
        return text.toString();
    }

    private static List<StoredRun> runs(Path out) {
        Store store = new Store(out, notice -> {});
        return store.results(store.manifest()).runs();
    }

    private static List<String> counts(Path out) {
        return runs(out).stream()
                .map(run -> List.of(
                                run.problem().fingerprint(),
                                run.method().label(),
                                run.outcome().status(),
                                run.outcome().iterations(),
                                run.outcome().backtracks(),
                                run.outcome().passes(),
                                run.outcome().objective())
                        .toString())
                .toList();
    }
}
