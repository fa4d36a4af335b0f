package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.npdal.internal.store.Store;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.tune.Split;

/** A family in a Java file goes wherever a spec does. */
class UserFamilyTest {
    private static final String EXAMPLE = "../examples/Deconvolution.java";

    /** The mean of a file's targets times a key, as the minimiser of a square. */
    private static final String READER = """
            import java.util.*;
            import org.npdal.family.*;
            import org.npdal.instance.*;
            import org.npdal.problem.*;

            public record Mean(@ForFiles double times) implements Family {
                public Mean() { this(1); }
                public Set<Data.Kind> reads() { return Set.of(Data.Kind.SAMPLES); }
                public Instance generate(Environment environment) { return around(0); }
                public Instance read(Data data) {
                    return around(times * Arrays.stream(data.samples().targets()).average().orElseThrow());
                }
                private Instance around(double c) {
                    return instance(Problem.composite(org.npdal.prox.Proxes.zero(), 1,
                            x -> c + (x[0] - c) * (x[0] - c), (x, out) -> out[0] = 2 * (x[0] - c)));
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void theExampleIsShortAndConverges() throws IOException {
        assertThat(Files.readAllLines(Path.of(EXAMPLE)))
                .filteredOn(line -> !line.isBlank() && !line.strip().startsWith("/*"))
                .hasSizeLessThanOrEqualTo(40);
        JsonNode result = Cli.run("solve", EXAMPLE + ":n=200,seed=2", "--json").json();
        assertThat(result.path("status").asText()).isEqualTo("converged");
        // scikit-learn's Lasso on the same matrix and data
        assertThat(result.path("objective").asDouble()).isCloseTo(0.23683098045, within(1e-8));
        assertThat(Cli.run("verify", EXAMPLE + ":n=20").code()).isZero();
        assertThat(Cli.run("list", EXAMPLE).out()).contains("weight=0.01", "the signal's length");
        assertThat(Cli.run("solve", EXAMPLE + ":m=2").err()).contains("unknown deconvolution key 'm'");
        assertThat(Cli.run("solve", EXAMPLE + ":n=0").err()).contains("n = 0", "outside [1,inf)");
        assertThat(Cli.run("solve", "../examples/NearestInDisc.java:n=2").err()).contains("takes no keys");
    }

    @Test
    void itRunsInAStudyOverFiveSeeds() throws IOException {
        Files.copy(Path.of(EXAMPLE), folder.resolve("Deconvolution.java"));
        List<StoredRun> runs = study("problems: ['Deconvolution.java:n=30']\nseeds: 5\n");
        assertThat(runs).hasSize(5).allMatch(run -> run.outcome().status().equals("converged"));
        assertThat(runs.stream().map(run -> run.outcome().objective())).doesNotHaveDuplicates();
    }

    @Test
    void tuningHoldsLaterSeedsOut() {
        Split split = Split.of(List.of(EXAMPLE, EXAMPLE + ":n=9,seed=4"), List.of(), 1);
        assertThat(split.tunedOn()).containsExactly(EXAMPLE + ":seed=1", EXAMPLE + ":n=9,seed=4");
        assertThat(split.heldOut()).containsExactly(EXAMPLE + ":seed=5", EXAMPLE + ":n=9,seed=5");
    }

    @Test
    void aCheckpointFitsOnlyItsKeysAndItsSource() throws IOException {
        Path file = Files.copy(Path.of(EXAMPLE), folder.resolve("Deconvolution.java"));
        Path saved = folder.resolve("saved.json");
        Cli.run("solve", file + ":n=30", "--checkpoint", saved, "--max-iter", 5);
        assertThat(Cli.run("solve", file + ":n=30,seed=2", "--resume", saved).code())
                .isEqualTo(2);
        assertThat(Cli.run("solve", file + ":seed=1,N=30", "--resume", saved).code())
                .isZero();
        Files.writeString(file, Files.readString(file).replace("{0.4,", "{0.5,"));
        assertThat(Cli.run("solve", file + ":n=30", "--resume", saved).code()).isEqualTo(2);
    }

    @Test
    void itReadsAFileWithItsOwnKeys() throws IOException {
        Path family = Files.writeString(folder.resolve("Mean.java"), READER);
        Path data = Files.writeString(folder.resolve("data.svm"), "1.5 1:1\n2.5 1:2\n5 1:3\n");
        JsonNode result = Cli.run("solve", data, "--read", "family=" + family, "--read", "times=2", "--json")
                .json();
        assertThat(result.path("objective").asDouble()).isCloseTo(6, within(1e-9));
        String problems = "problems: [{problem: data.svm, options: {family: Mean.java, times: 3}}]\n";
        assertThat(study(problems).get(0).outcome().objective()).isCloseTo(9, within(1e-6));
        Files.writeString(family, READER.replace("times * ", "times + "));
        assertThat(study(problems).get(0).outcome().objective()).isCloseTo(6, within(1e-6));
    }

    private List<StoredRun> study(String problems) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), problems + "methods: [npdal-n]\n");
        Cli run = Cli.run("study", file, "--out", folder.resolve("out"));
        assertThat(run.code()).as(run.err()).isZero();
        Store store = new Store(folder.resolve("out"), notice -> {});
        return store.results(store.manifest()).runs();
    }
}
