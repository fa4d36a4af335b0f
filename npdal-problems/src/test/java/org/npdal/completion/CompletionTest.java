package org.npdal.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.auto.Auto;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.io.Instances;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class CompletionTest {
    /** The nuclear norm is at least the sum of the two known entries in size, so each just shrinks by the weight. */
    @ParameterizedTest
    @CsvSource({"composite, -6", "composite, 0", "composite, 6", "saddle, -6", "saddle, 6"})
    void fillsACsvInAnyUnits(String form, int power, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("gaps.csv"), "3eP,,\n,,-4eP\n".replace("P", "" + power));
        double unit = Math.pow(10, power);
        Map<String, String> options = Map.of("family", "completion", "form", form, "weight", "1e" + power);
        Result result = Solver.of(new Auto())
                .maxIterations(2000)
                .solve(Instances.open(file.toString(), options, Environment.quiet())
                        .problem());
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.objective()).isCloseTo((1 + 2 + 3) * unit * unit, withinPercentage(1e-5));
        assertThat(result.point().x()[5] / unit).isCloseTo(-3, within(1e-3));
    }

    @Test
    void tabsAtTheEndOfALineAreGaps(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("gaps.tsv"), "1\t2\t\n\t\t\n4\t5\t6\n");
        List<String> notices = new ArrayList<>();
        Environment environment = new Environment(Backend.JAVA, 1, notices::add, (task, done) -> {});
        assertThat(Instances.open(file.toString(), Map.of("family", "completion"), environment)
                        .describe())
                .contains("3 x 3, 5 known");
        assertThat(notices).singleElement().asString().contains("1 of the rows and 0 of the columns");
    }
}
