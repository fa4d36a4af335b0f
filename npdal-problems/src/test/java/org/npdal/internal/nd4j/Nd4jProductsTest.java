package org.npdal.internal.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.internal.adjoint.OperatorCheck;
import org.npdal.matrix.DenseMatrix;
import org.npdal.matrix.SparseMatrix;
import org.npdal.operator.Operator;

class Nd4jProductsTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "37, 5, 3", "3, 0, 2", "403, 411, 2"})
    void aMatrixAndItsBlocksAgreeWithJava(int rows, int columns, int threads) {
        Random random = new Random(1);
        double[][] entries = new double[rows][];
        Arrays.setAll(entries, i -> random.doubles(columns, -1, 1).toArray());
        Operator k = DenseMatrix.of(entries, new Environment(Backend.ND4J, threads, line -> {}, (task, done) -> {}));
        double[] x = random.doubles(columns).toArray();
        for (int from : new int[] {0, rows / 2, rows}) {
            double[] found = new double[rows - from];
            double[] expected = found.clone();
            k.rowBlock(from, rows).multiply(x, found);
            SparseMatrix.of(entries).rowBlock(from, rows).multiply(x, expected);
            assertThat(found).containsExactly(expected, within(1e-12));
            assertThat(OperatorCheck.fault(k.rowBlock(from, rows), 1)).isEmpty();
        }
    }

    @Test
    void aListOfOpenMpThreadsDoesNotStopIt() throws IOException, InterruptedException {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName());
        java.environment().put("OMP_NUM_THREADS", "4,2");
        Process child = java.redirectErrorStream(true).start();
        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("[11.0]");
        assertThat(child.waitFor()).isZero();
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            double[] out = new double[1];
            DenseMatrix.of(new double[][] {{1, 2}}, new Environment(Backend.ND4J, 1, line -> {}, (task, done) -> {}))
                    .multiply(new double[] {3, 4}, out);
            System.out.println(Arrays.toString(out));
        }
    }
}
