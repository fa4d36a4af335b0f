package org.npdal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.npdal.instance.Fingerprint;

class SparseMatrixTest {
    private static String hex(SparseMatrix matrix) {
        return matrix.addTo(new Fingerprint()).hex();
    }

    @Property(seed = "1", tries = 100)
    void agreesWithADenseMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 1 + random.nextInt(7);
        int columns = 1 + random.nextInt(7);
        double[][] dense = new double[rows][columns];
        SparseMatrix.Builder builder = SparseMatrix.builder();
        // Small integers make duplicates cancel, and every sum exact.
        for (int k = random.nextInt(60); k > 0; k--) {
            int i = random.nextInt(rows);
            int j = random.nextInt(columns);
            int value = random.nextInt(5) - 2;
            dense[i][j] += value;
            builder.add(i, j, value);
        }
        SparseMatrix matrix = builder.build(rows, columns);
        double[] x = random.ints(columns, -3, 4).asDoubleStream().toArray();
        double[] y = random.ints(rows, -3, 4).asDoubleStream().toArray();
        SparseMatrix transpose = matrix.transpose();
        SparseMatrix scaled = matrix.scaled(y, x);
        double[] product = new double[rows];
        double[] transposedProduct = new double[columns];
        int nonzeros = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                assertThat(matrix.get(i, j)).isEqualTo(dense[i][j]).isEqualTo(transpose.get(j, i));
                assertThat(scaled.get(i, j)).isEqualTo(y[i] * dense[i][j] * x[j]);
                product[i] += dense[i][j] * x[j];
                transposedProduct[j] += dense[i][j] * y[i];
                nonzeros += dense[i][j] == 0 ? 0 : 1;
            }
        }
        double[] out = y.clone();
        matrix.multiply(x, out);
        assertThat(out).containsExactly(product);
        out = x.clone();
        matrix.multiplyTransposed(y, out);
        assertThat(out).containsExactly(transposedProduct);
        assertThat(matrix.nonzeros()).isEqualTo(nonzeros);
        assertThat(hex(matrix)).isEqualTo(hex(SparseMatrix.of(dense)));

        int[] chosen = IntStream.range(0, columns).filter(j -> x[j] > 0).toArray();
        double[][] narrow = Arrays.stream(dense)
                .map(row -> Arrays.stream(chosen).mapToDouble(j -> row[j]).toArray())
                .toArray(double[][]::new);
        assertThat(hex(matrix.selectColumns(chosen))).isEqualTo(hex(SparseMatrix.of(narrow)));
        assertThatIllegalArgumentException().isThrownBy(() -> matrix.selectColumns(new int[] {0, 0}));
    }

    @Test
    void theFingerprintSeesEntriesAndShapeButNotStorage() {
        String plain = hex(SparseMatrix.of(new double[][] {{0, 2}}));
        assertThat(hex(SparseMatrix.ofCsr(1, 2, new int[] {0, 2}, new int[] {0, 1, 9}, new double[] {0, 2, 9})))
                .isEqualTo(plain);
        assertThat(plain)
                .isNotEqualTo(hex(SparseMatrix.of(new double[][] {{2, 0}})))
                .isNotEqualTo(hex(SparseMatrix.of(new double[][] {{0, 3}})))
                .isNotEqualTo(hex(SparseMatrix.of(new double[][] {{0, 2, 0}})));
    }

    @Test
    void aMatrixMayHaveNoRows() {
        double[] out = {1, 1};
        SparseMatrix.builder().build(0, 2).multiplyTransposed(new double[0], out);
        assertThat(out).containsExactly(0, 0);
    }

    @Test
    void badInputIsNamed() {
        SparseMatrix square = SparseMatrix.of(new double[][] {{1, 2}, {3, 4}});
        double[] two = new double[2];
        refuses(() -> square.multiply(new double[3], two), "takes 2 entries to 2, not 3 to 2");
        refuses(() -> square.multiply(two, two), "cannot overwrite its input");
        refuses(() -> SparseMatrix.of(new double[][] {{1}, {1, 2}}), "row 1 has 2 entries");
        refuses(() -> SparseMatrix.of(new double[][] {{1, Double.NaN}}), "entry (0, 1) must be finite");
        refuses(() -> SparseMatrix.builder().add(2, 0, 1).build(2, 2), "outside a 2 x 2 matrix");
        refuses(() -> SparseMatrix.builder().add(0, 0, 1e308).add(0, 0, 1e308).build(1, 1), "must be finite");
        refuses(() -> SparseMatrix.ofCsr(1, 2, new int[] {0, 2}, new int[] {1, 0}, two), "column 0 after column 1");
        refuses(() -> SparseMatrix.ofCsr(1, 2, new int[] {0, 3}, new int[] {0, 1}, two), "row 0 runs from");
    }

    private static void refuses(ThrowingCallable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }
}
