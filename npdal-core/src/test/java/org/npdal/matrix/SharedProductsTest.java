package org.npdal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.npdal.internal.run.Pace;
import org.npdal.internal.run.Workers;
import org.npdal.linalg.Vectors;
import org.npdal.operator.Operator;
import org.npdal.operator.Operators;
import org.npdal.prox.Proxes;

/** Neither a matrix's layout nor the number of threads changes a bit. */
class SharedProductsTest {
    private static final int LONG = 100_003;

    @Property(tries = 60, seed = "1")
    void aSlicedMatrixGivesTheBitsOfAPlainOne(
            @ForAll @IntRange(min = 0, max = 70) int rows,
            @ForAll @IntRange(min = 1, max = 70) int columns,
            @ForAll long seed) {
        requireSameBits(ragged(rows, columns, new Random(seed)), 1);
    }

    @Test
    void soDoesOneOfManyWindowsOnThreeThreads() {
        requireSameBits(ragged(30_000, 20_000, new Random(2)), 3);
    }

    @Test
    void paddingReadsNoEntryThatTheRowDoesNot() {
        SparseMatrix matrix = SparseMatrix.of(new double[][] {{1, 1, 1}, {0, 1, 1}, {0, 2, 1}, {0, 3, 1}});
        double[] out = new double[4];
        new SlicedRows(matrix).multiply(new double[] {Double.NaN, 1, 1}, out);
        assertThat(Arrays.copyOfRange(out, 1, 4)).containsExactly(2, 3, 4);
    }

    @Test
    void longVectorsAreCoveredOnceOnAnyNumberOfThreads() {
        double[] u = new Random(3).doubles(LONG).toArray();
        double[] expected = Arrays.stream(u).map(entry -> 2 * entry + 3 * entry).toArray();
        double[] out = u.clone();
        double dot = on(3, () -> {
            Vectors.combine(out, 2, out, 3, u);
            return Vectors.dot(u, u);
        });
        assertThat(Arrays.equals(out, expected)).isTrue();
        assertThat(dot).isEqualTo(Vectors.dot(u, u));
        assertThat(dot).isCloseTo(Arrays.stream(u).map(entry -> entry * entry).sum(), within(1e-8));
        assertThat(on(3, () -> Vectors.isFinite(u))).isTrue();
        u[LONG - 1] = Double.NaN;
        assertThat(on(3, () -> Vectors.isFinite(u))).isFalse();
    }

    @Test
    void anImageIsCutBetweenItsRows() {
        int height = 301;
        int width = 333;
        int pixels = height * width;
        Operator gradient = Operators.gradient(height, width);
        double[] x = new Random(4).doubles(pixels).toArray();
        double[] field = on(3, () -> product(gradient, x));
        assertThat(IntStream.range(0, pixels)
                        .allMatch(p -> field[p] == (p + width < pixels ? x[p + width] - x[p] : 0)
                                && field[pixels + p] == ((p + 1) % width > 0 ? x[p + 1] - x[p] : 0)))
                .isTrue();
        assertThat(Vectors.dot(x, on(3, () -> transposed(gradient, field))))
                .isCloseTo(Vectors.dot(field, field), within(1e-7));

        double[] projected = field.clone();
        on(3, () -> {
            Proxes.l21Ball(0.25, 2).apply(1, projected);
            return projected;
        });
        assertThat(IntStream.range(0, pixels)
                        .mapToDouble(p -> Math.hypot(projected[p], projected[pixels + p])
                                - Math.min(0.25, Math.hypot(field[p], field[pixels + p])))
                        .allMatch(error -> Math.abs(error) < 1e-15))
                .isTrue();
    }

    private static void requireSameBits(SparseMatrix matrix, int threads) {
        Random random = new Random(5);
        double[] x = random.doubles(matrix.columns(), -1, 1).toArray();
        double[] y = random.doubles(matrix.rows(), -1, 1).toArray();
        double[] first = product(matrix, x);
        double[] firstTransposed = transposed(matrix, y);
        assertThat(IntStream.range(0, first.length).allMatch(i -> Math.abs(first[i] - matrix.rowDot(i, x)) < 1e-9))
                .isTrue();
        for (int use = 0; use < 30; use++) {
            assertThat(Arrays.equals(on(threads, () -> product(matrix, x)), first))
                    .isTrue();
            assertThat(Arrays.equals(on(threads, () -> transposed(matrix, y)), firstTransposed))
                    .isTrue();
        }
    }

    /** Has empty rows, short ones and a full one. */
    private static SparseMatrix ragged(int rows, int columns, Random random) {
        SparseMatrix.Builder matrix = SparseMatrix.builder();
        for (int row = 0; row < rows; row++) {
            int length = row == 1 ? columns : random.nextInt(12);
            for (int k = 0; k < length; k++) {
                matrix.add(row, row == 1 ? k : random.nextInt(columns), random.nextDouble() - 0.5);
            }
        }
        return matrix.build(rows, columns);
    }

    private static double[] product(Operator k, double[] x) {
        double[] out = new double[k.rows()];
        Arrays.fill(out, Double.NaN);
        k.multiply(x, out);
        return out;
    }

    private static double[] transposed(Operator k, double[] y) {
        double[] out = new double[k.columns()];
        Arrays.fill(out, Double.NaN);
        k.multiplyTransposed(y, out);
        return out;
    }

    private static <T> T on(int threads, Supplier<T> work) {
        try (Workers workers = new Workers(threads)) {
            return new Pace(workers, () -> false).during(work);
        }
    }
}
