package org.npdal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Sdp;
import org.npdal.io.Instances;
import org.npdal.method.Method;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Certificate;
import org.npdal.problem.Point;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class SemidefiniteTest {
    private static final Path DATA = Path.of("../../shared/data");
    private static final Solver AUTO = Solver.of(new Auto());
    /** The relaxation of the largest cut of a pentagon, in closed form. */
    private static final double PENTAGON = 2.5 * (1 + Math.cos(Math.PI / 5));

    @TempDir
    Path folder;

    private static Sdp.Builder pentagon(double cost, double constant, double coefficient) {
        Sdp.Builder b = Sdp.builder();
        b.block(Cone.PSD, 5);
        for (int i = 0; i < 5; i++) {
            b.add(b.free(cost), 0, i, i, coefficient).add(Sdp.CONSTANT, 0, i, i, -constant / 2);
            b.add(Sdp.CONSTANT, 0, i, (i + 1) % 5, constant / 4);
        }
        return b;
    }

    /** Reads a text in which a semicolon ends a line. */
    private Semidefinite read(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text.replace(';', '\n') + "\n");
        return (Semidefinite) Instances.open(file.toString(), Map.of(), Environment.quiet());
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1e-6, 1e-6, 1e6", "1e6, 1e6, 1e-6", "1e6, 1e-6, 1"})
    void bothOfAutosMethodsAreRightInAnyUnits(double cost, double constant, double coefficient) {
        Semidefinite instance =
                new Semidefinite(pentagon(cost, constant, coefficient).build());
        for (Method method : new Method[] {new Auto(), new Balanced(new Restarts(new Anderson(new NpdalN())))}) {
            Result result = Solver.of(method).maxIterations(2000).solve(instance.problem());
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.objective()).isCloseTo(PENTAGON * cost * constant / coefficient, withinPercentage(2e-6));
        }
    }

    @Test
    void aHugeBoundOrPenaltyHidesNothing() {
        Sdp.Builder b = pentagon(1, 1, 1);
        int bounds = b.block(Cone.NONNEGATIVE, 2);
        b.add(0, bounds, 0, 0, -1).add(Sdp.CONSTANT, bounds, 0, 0, 1e8);
        Result bounded = AUTO.solve(new Semidefinite(b.build()).problem());
        b = pentagon(1, 1, 1);
        b.add(b.nonnegative(1e9), 0, new double[] {1, 1, 1, 1, 1});
        Result penalised = AUTO.solve(new Semidefinite(b.build()).problem());
        for (Result result : new Result[] {bounded, penalised}) {
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.objective()).isCloseTo(PENTAGON, within(1e-6));
        }
    }

    @Property(tries = 50, seed = "1", shrinking = ShrinkingMode.OFF)
    void theGapOfACutBoundsTheErrorAtAnyPoint(@ForAll long seed) {
        Semidefinite instance = new Semidefinite(pentagon(1, 1, 1).build());
        Random random = new Random(seed);
        Point point = AUTO.maxIterations(1 + random.nextInt(6))
                .solve(instance.problem())
                .point();
        for (double[] vector : new double[][] {point.x(), point.y()}) {
            double noise = Math.pow(10, -random.nextInt(6));
            for (int i = 0; i < vector.length; i++) {
                vector[i] += noise * random.nextGaussian();
            }
        }
        Accuracy accuracy = new SdpMeasure(instance).of(point);
        assertThat(accuracy.basis()).isEqualTo(Accuracy.Basis.DUALITY_GAP);
        assertThat(Math.abs(accuracy.objective() - PENTAGON))
                .isLessThanOrEqualTo(accuracy.gap() * (Math.abs(accuracy.objective()) + 0.01));
    }

    @Test
    void aPlainMethodKeepsItsTheorem() {
        Result result = Solver.of(new NpdalN())
                .checkEnergy()
                .solve(new Semidefinite(pentagon(1, 1, 1).build()).problem());
        assertThat(result.objective()).isCloseTo(PENTAGON, within(1e-6));
        assertThat(result.energy().orElseThrow().steps()).isPositive();
        assertThat(result.energy().orElseThrow().violations()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1;1;2;1;1 1 1 1 1;1 1 2 2 -1;0 1 1 2 1                 | INFEASIBLE
            1;1;2;-1;1 1 1 1 1;1 1 2 2 2;0 1 1 2 1                 | UNBOUNDED
            2;1;-3;-1 0;1 1 1 1 1;2 1 2 2 1;2 1 3 3 -1;0 1 2 2 1   | INFEASIBLE
            """)
    void tellsWhatHasNoSolutionWithAnyMethod(String text, Status status) throws IOException {
        for (Solver solver : new Solver[] {AUTO, Solver.of(new NpdalN())}) {
            Result result = solver.solve(read("problem", text).problem());
            assertThat(result.status()).isEqualTo(status);
            Certificate certificate = result.certificate().orElseThrow();
            assertThat(certificate.margin()).isPositive();
            assertThat(certificate.error()).isLessThan(1e-9);
        }
    }

    /** The first is infeasible with no ray to show it. In the second the optimum is 0, and that of the dual is −1. */
    @ParameterizedTest
    @ValueSource(strings = {"1;1;2;0;1 1 1 1 1;0 1 1 2 -1", "2;1;3;1 0;1 1 1 2 1;2 1 2 2 1;1 1 3 3 1;0 1 3 3 -1"})
    void claimsNothingOfAnIllPosedProgram(String text) throws IOException {
        assertThat(AUTO.solve(read("problem", text).problem()).status()).isEqualTo(Status.STALLED);
    }

    @Test
    void readsTheFormatAsItsWritersSpellIt() throws IOException {
        String plain =
                read("a", "2;2;2 -1;10 20;0 1 1 1 3;1 1 1 2 0.5;2 2 1 1 1").fingerprint();
        String typed = "\"A title;* a remark;2 = mDIM;2 =nBLOCK;(2, -1) = bLOCKsTRUCT;{+1.0D1,;2e1};"
                + "0,1,1,1,3;1\t1 2 1 .5;1 1 1 2 0.5;2 2 1 1 1 * the last";
        assertThat(read("b.txt", typed).fingerprint()).isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1;1;2;1;1 1 3 1 1              | line 5: index '3' is not between 1 and 2
            1;1;2;1;2 1 1 1 1              | line 5: matrix 2 is not between 0 and 1
            1;1;-2;1;1 1 1 2 1             | line 5: block 1 is diagonal
            1;1;2;1;1 1 1 2 1;1 1 2 1 2    | line 6: line 5 gives this entry
            1;1;2;1;1 1 1 1 1;1 1 1 1 1    | line 6: line 5 gives this entry
            1;1;2;1;1 1 1 1 nan            | line 5: 'nan' is not a finite number
            1;1;2;1;1 1 1 1 1;1 1 2        | line 6: an entry is five numbers
            2;1;2;1;1 1 1 1 1              | line 5: the costs should be 2 numbers
            1;1;2;1;1 1 1 1 1;*INTEGER;*1  | line 6: the section *INTEGER
            1;1;0;1;1 1 1 1 1              | line 3: '0' is no size of a block
            1;1;3000000;1;1 1 1 1 1        | above the limit
            1;1;2;1                        | ends before the first entry
            """)
    void refusesABadFileWithItsLineAndCause(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a.dat-s", text))
                .withMessageContaining(message);
    }

    /** The others of the library take seconds each, and are in SdpBench. */
    @ParameterizedTest
    @ValueSource(
            strings = {"control1", "control2", "hinf1", "infd1", "infp1", "qap5", "theta1", "truss1", "truss2", "truss4"
            })
    void solvesSdplib(String name) throws IOException {
        String file = "sdplib/" + name + ".dat-s";
        assumeTrue(Files.exists(DATA.resolve(file)), "the public problem files are not at " + DATA);
        String expected = Files.readAllLines(DATA.resolve("more-expected.tsv")).stream()
                .filter(line -> line.startsWith(file))
                .findFirst()
                .orElseThrow()
                .split("\t", -1)[1];
        Result result = AUTO.solve(Instances.open(DATA.resolve(file).toString(), Map.of(), Environment.quiet())
                .problem());
        if (name.startsWith("inf")) {
            assertThat(result.status().key()).isEqualTo(expected);
        } else if (name.equals("hinf1")) {
            assertThat(result.objective()).isCloseTo(Double.parseDouble(expected), within(1e-4));
        } else {
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.objective()).isCloseTo(Double.parseDouble(expected), withinPercentage(1e-5));
        }
    }
}
