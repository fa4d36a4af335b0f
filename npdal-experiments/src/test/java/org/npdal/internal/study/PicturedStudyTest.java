package org.npdal.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.npdal.internal.report.Report;
import org.npdal.internal.store.StoredRun;

class PicturedStudyTest {
    /** The solution is x = seed. The picture refuses the seed 7. */
    private static final String FAMILY = """
            import java.util.List;
            import org.npdal.family.*;
            import org.npdal.instance.*;
            import org.npdal.method.Parameter;
            import org.npdal.problem.*;
            import org.npdal.prox.*;
            public record Shown(@Parameter("picks it") long seed) implements Family {
                public Shown() { this(1); }
                public Instance generate(Environment environment) {
                    Pictured picture = p -> List.of(new Panel.Matrix("x", 1, seed == 7 ? 2 : 1, p.x()));
                    return instance(Problem.composite(Proxes.zero(), 1,
                        x -> (x[0] - seed) * (x[0] - seed), (x, g) -> g[0] = 2 * (x[0] - seed)).withData(picture));
                }
            }
            """;

    @Test
    void theReportShowsOneConvergedSolutionFromTheStoreAlone(@TempDir Path folder) throws IOException {
        Lab lab = new Lab(folder);
        lab.write("Shown.java", FAMILY);
        List<StoredRun> runs = lab.run("""
                problems: [{problem: Shown.java, label: good, seeds: 2}, {problem: Shown.java, label: bad, seeds: [7]}]
                methods: [{method: npgm, stop: {}}, fista, adapgm]
                limits: {iterations: 200}
                """);
        assertThat(runs).hasSize(9).allMatch(run -> run.outcome().ran());
        assertThat(runs.stream().filter(run -> run.picture() != null))
                .extracting(run -> run.method().label() + " " + run.problem().seed())
                .containsExactly("npgm 1", "fista 1");
        assertThat(lab.messages.toString()).containsOnlyOnce("bad, seed 7: no picture of a solution: 1 entries");

        Path page = Report.write(lab.store.results(lab.store.manifest()), folder);
        assertThat(page).content().containsOnlyOnce("<img ").contains("The solution of fista, seed 1");
        assertThat(ImageIO.read(folder.resolve("figures/good_solution.png").toFile())
                        .getWidth())
                .isGreaterThan(100);
    }
}
