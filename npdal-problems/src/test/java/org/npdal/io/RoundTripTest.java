package org.npdal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Decimals;
import org.npdal.paper.NpdalN;
import org.npdal.qcqp.Qcqp;
import org.npdal.qcqp.QcqpBuilder;
import org.npdal.solver.Solver;

class RoundTripTest extends FileTest {
    private Instance copy(Instance instance, String name) {
        Path file = folder.resolve(name);
        Instances.write(instance, file);
        return open(file.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.mps", "p.npz"})
    void programsComeBackBitForBit(String name) {
        for (int seed = 0; seed < 40; seed++) {
            Qcqp program = randomProgram(new SplittableRandom(seed));
            assertThat(copy(program, name).fingerprint()).as("seed %d", seed).isEqualTo(program.fingerprint());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'slr:rows=30,cols=40,per-row=2', s.libsvm",
        "'slr:rows=30,cols=40,per-row=2', s.csv",
        "'slr:rows=30,cols=40,per-row=2', s.txt.xz",
        "'game:rows=12,cols=5,family=sparse', g.mtx.bz2",
        "'game:rows=12,cols=5,family=normal', g.csv",
        "'game:rows=5,cols=12', G.NPY.GZ"
    })
    void samplesAndGamesComeBackBitForBit(String spec, String name) {
        for (int seed = 0; seed < 5; seed++) {
            Instance instance = open(spec + ",seed=" + seed);
            assertThat(copy(instance, name).fingerprint()).as("seed %d", seed).isEqualTo(instance.fingerprint());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.mps", "p.npz"})
    void aGeneratedProgramKeepsItsOptimumAndStaysDense(String name) {
        Instance program = open("qcqp:n=32,m=2,strong=true");
        Qcqp copy = (Qcqp) copy(program, name);
        assertThat(notices).isEmpty();
        assertThat(copy.isDense()).isTrue();
        assertThat(copy.ridge()).isEqualTo(name.endsWith("npz") ? 1 : 0);
        assertOptimum(copy, Solver.of(new NpdalN()).solve(program.problem()).objective());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,2\n1,3\n1,4\n0,5\n", "0,1,2\n0.5,4,5\n", "2020,2021\n3,4\n"})
    void aGameThatLooksLikeSomethingElseComesBack(String table) {
        Instance game = read(table, "format=game-csv", "header=false");
        assertThat(copy(game, "g.csv.gz").fingerprint()).isEqualTo(game.fingerprint());
    }

    @Test
    void whatAFileDoesNotKeepIsSaid() {
        String spec = "slr:rows=9,cols=4,per-row=2";
        Path file = folder.resolve("s.svm");
        assertThat(Instances.write(open(spec), file)).isEmpty();
        assertThat(Instances.write(open(spec + ",loss=mean"), file))
                .singleElement()
                .asString()
                .endsWith("with loss=mean");
        Instance samples = open(spec + ",loss=mean,weight=0.25");
        assertThat(Instances.write(samples, file)).singleElement().asString().endsWith("loss=mean and weight=0.25");
        assertThat(open(file.toString(), "loss=mean", "weight=0.25").fingerprint())
                .isEqualTo(samples.fingerprint());

        Qcqp program = Qcqp.sparse(1, 0).ridge(1).variableNames(List.of("a")).build();
        assertThat(Instances.write(program, folder.resolve("p.NPZ.gz")))
                .singleElement()
                .asString()
                .contains("names");
        assertThat(Instances.write(program, folder.resolve("p.mps")))
                .singleElement()
                .asString()
                .contains("strongly");
    }

    @Test
    void namesSurviveAsFarAsFreeMpsAllows() {
        Qcqp program = Qcqp.sparse(4, 1)
                .variableNames(List.of("a b", "a_b", "*c", "RHS"))
                .rowNames(List.of("obj"))
                .linear(0, new double[] {1, 2, 3, 4})
                .build();
        Instance copy = copy(program, "p.mps");
        assertThat(copy.variableNames()).containsExactly("a_b", "a_b_1", "_c", "RHS");
        assertThat(copy.rowNames()).containsExactly("obj");
        assertThat(copy.fingerprint()).isEqualTo(program.fingerprint());
    }

    @Test
    void aFormatThatDoesNotFitLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("old.npz"), "old");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Instances.write(open("game:rows=2,cols=2"), file))
                .withMessageContainingAll("old.npz", ".mtx, .csv or .npy");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Instances.write(Qcqp.sparse(20_000, 0).build(), file))
                .withMessageContainingAll("3.0 GiB", ".mps");
        assertThat(file).hasContent("old");
    }

    @Test
    void everyDoubleIsParsedAsJavaParsesIt() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 20_000; round++) {
            String text = (random.nextLong() >> random.nextInt(64)) + "." + random.nextInt(1000) + "e"
                    + random.nextInt(-30, 30);
            assertEquals(Double.parseDouble(text), Decimals.parse(text), text);
        }
    }

    private static Qcqp randomProgram(SplittableRandom random) {
        int n = random.nextInt(1, 6);
        int m = random.nextInt(5);
        boolean maximise = random.nextBoolean();
        QcqpBuilder builder = Qcqp.sparse(n, m).maximize(maximise).constant(random.nextInt(-1, 2));
        for (int i = 0; i < n; i++) {
            double[] bounds = interval(random, random.nextInt(5));
            builder.bounds(i, bounds[0], bounds[1]);
        }
        for (int row = Qcqp.OBJECTIVE; row < m; row++) {
            int kind = row == Qcqp.OBJECTIVE ? (maximise ? 1 : 0) : random.nextInt(5);
            if (row != Qcqp.OBJECTIVE) {
                double[] bounds = interval(random, kind);
                builder.rowBounds(row, bounds[0], bounds[1]);
            }
            double[] v = random.doubles(n, -1, 1)
                    .map(value -> value < -0.4 ? 0 : value)
                    .toArray();
            builder.linear(row, v);
            for (int i = 0; i < n && kind < 2; i++) {
                for (int j = 0; j <= i; j++) {
                    builder.quadratic(row, i, j, (1 - 2 * kind) * v[i] * v[j]);
                }
            }
        }
        return builder.build();
    }

    /** The kinds are ≤, ≥, =, a range and no bound. Eighths keep the width of a range exact. */
    private static double[] interval(SplittableRandom random, int kind) {
        double at = random.nextInt(-8, 9) / 8.0;
        return new double[][] {{-INF, at}, {at, INF}, {at, at}, {at, at + 2.5}, {-INF, INF}}[kind];
    }
}
