package org.npdal.qcqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.internal.qcqp.kernel.DenseKernel;
import org.npdal.internal.qcqp.kernel.RandomRotation;

class QcqpGeneratorTest {
    private static final QcqpGenerator PAPER = new QcqpGenerator(70, 3, 1);

    @Test
    void thePapersMatricesHaveEigenvaluesFrom0To100AndOneIs0() {
        double[] eigenvalues = eigenvalues(PAPER);
        assertThat(eigenvalues[0]).isCloseTo(0, within(1e-11));
        assertThat(eigenvalues[1]).isGreaterThan(1e-3);
        assertThat(eigenvalues[69]).isBetween(90.0, 100.0);
        assertThat(Arrays.stream(eigenvalues).average().orElseThrow()).isBetween(40.0, 60.0);
    }

    @Test
    void theHarderKindsHaveTheirSpectra() {
        double[] conditioned = eigenvalues(PAPER.withCondition(1e4));
        assertThat(conditioned[69] / conditioned[0]).isCloseTo(1e4, within(1e-3));
        assertThat(Arrays.stream(eigenvalues(PAPER.withRank(5))).filter(value -> Math.abs(value) > 1e-9))
                .hasSize(5);
    }

    @Test
    void rowScalesMultiplyBothSidesOfARow() {
        Qcqp plain = PAPER.generate(Environment.quiet());
        Qcqp scaled = PAPER.withRowScale(3).generate(Environment.quiet());
        for (int row = 0; row < 3; row++) {
            double factor = scaled.rowUpper()[row] / plain.rowUpper()[row];
            assertThat(factor).isBetween(1e-3, 1e3).isNotEqualTo(1);
            assertThat(scaled.linear(row)[0] / factor).isCloseTo(plain.linear(row)[0], within(1e-12));
            assertThat(entries(scaled, row).get(1) / factor)
                    .isCloseTo(entries(plain, row).get(1), within(1e-12));
        }
    }

    /** For a uniformly random unit vector q, each q_i² has the mean 1/n and q_i⁴ the mean 3/(n(n+2)). */
    @Test
    void rotationsFavourNoAxis() {
        RandomRotation rotation = new RandomRotation(4);
        SplittableRandom random = new SplittableRandom(1);
        for (int axis = 0; axis < 4; axis += 3) {
            double[] spectrum = new double[4];
            spectrum[axis] = 1;
            double[] squares = new double[4];
            double[] fourths = new double[4];
            for (int draw = 0; draw < 4000; draw++) {
                double[] packed = rotation.rotate(spectrum, random);
                for (int i = 0; i < 4; i++) {
                    double square = packed[(int) DenseKernel.start(i) + i];
                    squares[i] += square / 4000;
                    fourths[i] += square * square / 4000;
                }
            }
            assertThat(squares).containsExactly(new double[] {0.25, 0.25, 0.25, 0.25}, within(0.015));
            assertThat(fourths).containsExactly(new double[] {0.125, 0.125, 0.125, 0.125}, within(0.012));
        }
    }

    @Test
    void givesTheSameBitsOnEveryBackEndAndThreadCount() {
        try (Qcqp java = PAPER.generate(new Environment(Backend.JAVA, 1, line -> {}, (task, done) -> {}));
                Qcqp nd4j = PAPER.generate(new Environment(Backend.ND4J, 3, line -> {}, (task, done) -> {}))) {
            for (int row = Qcqp.OBJECTIVE; row < 3; row++) {
                assertThat(entries(nd4j, row)).isEqualTo(entries(java, row));
                assertThat(nd4j.linear(row)).isEqualTo(java.linear(row));
            }
            assertThat(nd4j.fingerprint()).isEqualTo(java.fingerprint());
            // Stored studies name an instance by its options, so these numbers may never change.
            assertThat(entries(java, 2).hashCode()).isEqualTo(1_623_152_515);
        }
    }

    @Test
    void theStrongFamilyPutsItsModulusInG() {
        Qcqp strong = PAPER.withStrong(true).generate(Environment.quiet());
        assertThat(strong.problem().g().modulus()).isEqualTo(1);
        assertThat(strong.fingerprint())
                .isNotEqualTo(PAPER.generate(Environment.quiet()).fingerprint());
    }

    @Test
    void refusesOptionsOutOfRange() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PAPER.withRank(71))
                .withMessageContaining("rank");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PAPER.withBox(Double.NaN))
                .withMessageContaining("box");
    }

    private static List<Double> entries(Qcqp program, int row) {
        List<Double> entries = new ArrayList<>();
        program.forEachQuadratic(row, (i, j, value) -> entries.add(value));
        return entries;
    }

    private static double[] eigenvalues(QcqpGenerator generator) {
        double[][] matrix = new double[generator.n()][generator.n()];
        generator.generate(Environment.quiet()).forEachQuadratic(1, (i, j, value) -> {
            matrix[i][j] = value;
            matrix[j][i] = value;
        });
        // The decomposition fails on a cluster at 0, so that is shifted to 1.
        var shifted = MatrixUtils.createRealMatrix(matrix).add(MatrixUtils.createRealIdentityMatrix(generator.n()));
        return Arrays.stream(new EigenDecomposition(shifted).getRealEigenvalues())
                .map(value -> value - 1)
                .sorted()
                .toArray();
    }
}
