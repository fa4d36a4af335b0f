package org.npdal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.game.GameGenerator;
import org.npdal.game.MatrixGame;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.qcqp.Qcqp;
import org.npdal.qcqp.QcqpBuilder;
import org.npdal.qcqp.RandomPrograms;
import org.npdal.qcqp.RandomPrograms.Kind;
import org.npdal.qcqp.RandomPrograms.Solved;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class SparseAutoTest {
    private static final Path EXPECTED = Path.of("../../shared/data/expected.tsv");
    private static final Solver AUTO = Solver.of(new Auto()).maxIterations(5000);

    @Property(tries = 60, seed = "1")
    void reachesThePlantedOptimumOfBadlyScaledPrograms(@ForAll Kind kind, @ForAll long seed) {
        Solved solved = RandomPrograms.solvable(kind, 20, 15, 2, seed);
        assertReaches(AUTO.solve(solved.program().problem()), solved.optimum(), kind + " " + seed);
    }

    @ParameterizedTest
    @CsvSource({"LP, 1500", "QP, 1350", "QCQP, 660"})
    void programsTakeNoMorePassesThanTheyDid(Kind kind, double most) {
        assertWithin(RandomPrograms.solvable(kind, 150, 100, 2, 1).program().problem(), most);
    }

    @ParameterizedTest
    @CsvSource({"UNIFORM, 660", "NORMAL, 610", "NORMAL10, 620"})
    void gamesTakeNoMorePassesThanTheyDid(GameGenerator.Family family, double most) {
        assertWithin(GameGenerator.of(family, 1).generate().problem(), most);
    }

    @ParameterizedTest
    @CsvSource({"'qcqp:n=30,m=8', 750", "'game:rows=20,cols=30', 380", "'slr:rows=200,cols=20,per-row=4', 170"})
    void problemsWithoutTheirDataTakeNoMorePassesThanTheyDid(String spec, double most) {
        try (Instance instance = Instances.open(spec, Map.of(), Environment.quiet())) {
            assertWithin(instance.problem().withData("a user's own"), most);
        }
    }

    @Test
    void anUnboundedSetOfSolutionsDoesNotCarryThePointAway() {
        Solved solved = RandomPrograms.solvable(Kind.LP, 20, 15, 2, 133);
        assertReaches(AUTO.solve(solved.program().problem()), solved.optimum(), "the LP");
    }

    @ParameterizedTest
    @CsvSource({"QP, 20, 83", "QCQP, 40, 123", "QCQP, 40, 165"})
    void roughNewtonStepsDoNotJamACurvedProgram(Kind kind, int size, long seed) {
        Solved solved = RandomPrograms.solvable(kind, size, 2 * size / 3, 2, seed);
        assertReaches(AUTO.maxIterations(200).solve(solved.program().problem()), solved.optimum(), kind + " " + seed);
    }

    @Test
    void degenerateGamesConverge() {
        for (double[][] payoff : List.of(
                new double[][] {{0}},
                new double[][] {{1, 2, 3}},
                new double[][] {{1, -1, 1}, {-1, 1, -1}, {1, -1, 1}, {0, 0, 0}},
                new double[][] {{1e6, -1}, {-1e-3, 1e-3}})) {
            assertThat(AUTO.solve(MatrixGame.of(payoff).problem()).status()).isEqualTo(Status.CONVERGED);
        }
    }

    /** Fitting a convex sequence has a Schur complement of condition n⁴, which double precision cannot refine. */
    @Test
    void anIllConditionedChainConverges() {
        int n = 2000;
        QcqpBuilder chain = Qcqp.sparse(n + 2, n);
        for (int i = 0; i < n + 2; i++) {
            chain.quadratic(Qcqp.OBJECTIVE, i, i, 1).linear(Qcqp.OBJECTIVE, i, -Math.sin(Math.PI * i / (n + 1)));
        }
        for (int j = 0; j < n; j++) {
            chain.linear(j, j, 1).linear(j, j + 1, -2).linear(j, j + 2, 1).rowBounds(j, 0, Double.POSITIVE_INFINITY);
        }
        // The best convex fit to a symmetric concave sequence is its mean.
        double sum = 1 / Math.tan(Math.PI / (2 * (n + 1)));
        assertReaches(AUTO.solve(chain.build().problem()), -sum * sum / (2 * (n + 2)), "the chain");
    }

    @Test
    void publicFilesReachTheirValueOrOutcome() throws IOException {
        assumeTrue(Files.exists(EXPECTED), "the public data is not beside the project");
        List<String[]> rows = Files.readAllLines(EXPECTED).stream()
                .map(line -> line.split("\t"))
                .filter(row -> row[0].matches("(mps|qplib)/.*") && !row[1].equals("refuse"))
                .toList();
        assertThat(rows).isNotEmpty();
        for (String[] row : rows) {
            String file = EXPECTED.resolveSibling(row[0]).toString();
            try (Instance instance = Instances.open(file, Map.of(), Environment.quiet())) {
                Result result = AUTO.solve(instance.problem());
                if (row[1].matches("[a-z]+")) {
                    assertThat(result.status().key()).as(row[0]).isEqualTo(row[1]);
                } else {
                    assertReaches(result, Double.parseDouble(row[1]), row[0]);
                }
            }
        }
    }

    /** One has dependent rows, whose multipliers can run away. In the other, terms of 3e8 cancel. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"dfl001, 1.126639604667138E7", "greenbea, -7.255524812984607E7"})
    void reachesTheOptimumOfIllPosedNetlibPrograms(String name, double optimum) {
        Path file = EXPECTED.resolveSibling("netlib/" + name + ".mps.gz");
        assumeTrue(Files.exists(file), "the public data is not beside the project");
        try (Instance instance = Instances.open(file.toString(), Map.of(), Environment.quiet())) {
            assertReaches(AUTO.maxIterations(300).solve(instance.problem()), optimum, name);
        }
    }

    @Test
    void multipliersThatRunAwayDoNotShrinkTheGap() {
        QcqpBuilder twice = Qcqp.sparse(2, 2).bounds(0, 1).rowBounds(0, 1, 1).rowBounds(1, 1, 1);
        twice.linear(0, new double[] {1, 1}).linear(1, new double[] {1, 1});
        Problem problem =
                twice.linear(Qcqp.OBJECTIVE, new double[] {1, 2}).build().problem();
        double[] x = {0.5, 0.5};
        for (double far : new double[] {0, 1e6, 1e14}) {
            Point point = new Point(x, new double[] {far - 1, -far});
            assertThat(problem.newMeasure().of(point, problem.coupling().at(x)).gap())
                    .isBetween(0.01, 1.0);
        }
    }

    private static void assertReaches(Result result, double optimum, String name) {
        assertThat(result.status()).as("%s: %s", name, result).isEqualTo(Status.CONVERGED);
        assertThat(result.objective()).as(name).isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
    }

    private static void assertWithin(Problem problem, double passes) {
        Result result = AUTO.solve(problem);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.passes()).isLessThanOrEqualTo(passes);
    }
}
