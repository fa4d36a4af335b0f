package org.npdal.internal.qcqp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.problem.Evaluation;
import org.npdal.qcqp.Qcqp;
import org.npdal.qcqp.QcqpGenerator;

class DenseKernelTest {
    private final List<String> notices = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"JAVA,2,1", "JAVA,7,1", "JAVA,283,2", "ND4J,2,1", "ND4J,7,1", "ND4J,283,2"})
    void agreesWithTheSumOverAllEntries(Backend backend, int n, int threads) {
        Qcqp program = new QcqpGenerator(n, 3, 1).generate(environment(backend, threads));
        assertThat(program.backend()).isEqualTo(backend);
        double[] x = new Random(1).doubles(n, -1, 1).toArray();
        double[] y = {0.5, 0, 2};
        double[] expected = new double[n];
        double[] value = {0};
        for (int row = Qcqp.OBJECTIVE; row < 3; row++) {
            double weight = row < 0 ? 1 : y[row];
            program.forEachLinear(row, (i, entry) -> {
                expected[i] += weight * entry;
                value[0] += weight * entry * x[i];
            });
            program.forEachQuadratic(row, (i, j, entry) -> {
                double share = weight * (i == j ? entry / 2 : entry);
                expected[i] += share * x[j];
                expected[j] += share * x[i];
                value[0] += share * x[i] * x[j];
            });
        }
        Evaluation at = program.problem().coupling().at(x);
        double[] gradient = new double[n];
        at.gradientX(y, gradient);
        assertThat(gradient).containsExactly(expected, within(1e-10));
        assertThat(at.value(y)).isCloseTo(value[0], within(1e-8));
        program.close();
        if (backend == Backend.ND4J) {
            assertThatIllegalStateException().isThrownBy(() -> at.moveTo(x));
        }
    }

    @Test
    void fallsBackToJavaWithOneLineWhereTheNativesFail() {
        DenseKernel kernel = DenseKernels.open(1000, 11, environment(Backend.AUTO, 1), DenseKernelTest::missing);
        assertThat(kernel.backend()).isEqualTo(Backend.JAVA);
        assertThat(notices).singleElement().asString().contains("did not load").doesNotContain("\n");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DenseKernels.open(5, 1, environment(Backend.ND4J, 1), DenseKernelTest::missing))
                .withMessageContaining("use the java back end");
    }

    @Test
    void doesNotTryTheNativesForASmallProblem() {
        DenseKernel kernel = DenseKernels.open(100, 51, environment(Backend.AUTO, 1), DenseKernelTest::missing);
        assertThat(kernel.backend()).isEqualTo(Backend.JAVA);
        assertThat(notices).isEmpty();
    }

    @Test
    void refusesWhatCannotFitWithTheSizeThatItNeeds() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new QcqpGenerator(60_000, 999, 1).generate(environment(Backend.AUTO, 1)))
                .withMessageMatching(".*need 169\\d\\d\\.\\d\\d GB, but Java may use.*");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Qcqp.sparse(2_000_000_000, 2_000_000_000))
                .withMessageContaining("rows need 1204.71 GB");
    }

    private Environment environment(Backend backend, int threads) {
        return new Environment(backend, threads, notices::add, (task, done) -> {});
    }

    private static DenseKernel missing() {
        throw new UnsatisfiedLinkError("no jniopenblas\nin java.library.path");
    }
}
