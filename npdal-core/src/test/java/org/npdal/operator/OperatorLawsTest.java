package org.npdal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.npdal.internal.adjoint.OperatorCheck;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.DenseMatrix;
import org.npdal.matrix.SparseMatrix;

/** One harness for every operator: each stands beside its matrix, written out from the definition. */
class OperatorLawsTest {
    record Case(String name, Operator k, RealMatrix matrix) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Case> operators() {
        RealMatrix a = random(5, 4);
        Operator dense = DenseMatrix.of(a.getData());
        Case gradient = gradient(2, 2);
        double[] diagonal = {2, -3, 0, 0.5};
        List<Case> all = new ArrayList<>(List.of(
                new Case("dense", dense, a),
                new Case("sparse", SparseMatrix.of(a.getData()), a),
                new Case("lambdas", Operators.of(5, 4, dense::multiply, dense::multiplyTransposed), a),
                new Case("identity", Operators.identity(3), MatrixUtils.createRealIdentityMatrix(3)),
                new Case("diagonal", Operators.diagonal(diagonal), MatrixUtils.createRealDiagonalMatrix(diagonal)),
                new Case(
                        "mask",
                        Operators.mask(new boolean[] {false, true, false, true}),
                        matrix(2, 4, (i, j) -> j == 2 * i + 1 ? 1 : 0)),
                new Case(
                        "marginals",
                        Operators.marginals(3, 5),
                        matrix(8, 15, (i, j) -> i == j / 5 || i == 3 + j % 5 ? 1 : 0)),
                new Case(
                        "stack",
                        Operators.stack(dense, gradient.k),
                        matrix(13, 4, (i, j) -> i < 5 ? a.getEntry(i, j) : gradient.matrix.getEntry(i - 5, j))),
                new Case(
                        "blockDiagonal",
                        Operators.blockDiagonal(gradient.k, Operators.identity(1)),
                        matrix(9, 5, (i, j) -> i < 8 && j < 4 ? gradient.matrix.getEntry(i, j) : i + j == 12 ? 1 : 0)),
                gradient(3, 4),
                gradient(1, 5),
                gradient(4, 1)));
        for (Boundary boundary : Boundary.values()) {
            all.add(convolution(random(3, 2), 4, 5, boundary));
            all.add(convolution(random(3, 1).multiply(random(1, 5)), 4, 3, boundary));
            all.add(convolution(random(25, 24), 3, 4, boundary));
        }
        return all;
    }

    private static RealMatrix matrix(int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
        for (int k = 0; k < rows * columns; k++) {
            matrix.setEntry(k / columns, k % columns, entry.applyAsDouble(k / columns, k % columns));
        }
        return matrix;
    }

    private static RealMatrix random(int rows, int columns) {
        Random random = new Random(31L * rows + columns);
        return matrix(rows, columns, (i, j) -> (i + j) % 7 == 5 ? 0 : random.nextGaussian());
    }

    private static Case gradient(int height, int width) {
        int pixels = height * width;
        return new Case(
                "gradient " + height + " x " + width,
                Operators.gradient(height, width),
                matrix(2 * pixels, pixels, (i, j) -> {
                    int here = i % pixels;
                    boolean last = i < pixels ? here / width == height - 1 : here % width == width - 1;
                    return last ? 0 : j == here ? -1 : j == here + (i < pixels ? width : 1) ? 1 : 0;
                }));
    }

    private static Case convolution(RealMatrix kernel, int height, int width, Boundary boundary) {
        int tall = kernel.getRowDimension();
        int wide = kernel.getColumnDimension();
        RealMatrix matrix = MatrixUtils.createRealMatrix(height * width, height * width);
        for (int p = 0; p < height * width; p++) {
            for (int t = 0; t < tall * wide; t++) {
                int i = inside(p / width + tall / 2 - t / wide, height, boundary);
                int j = inside(p % width + wide / 2 - t % wide, width, boundary);
                if (i >= 0 && j >= 0) {
                    matrix.addToEntry(p, i * width + j, kernel.getEntry(t / wide, t % wide));
                }
            }
        }
        String name = "convolution " + tall + " x " + wide + ", " + boundary;
        return new Case(name, Operators.convolution(kernel.getData(), height, width, boundary), matrix);
    }

    private static int inside(int place, int length, Boundary boundary) {
        if (place >= 0 && place < length) {
            return place;
        }
        return switch (boundary) {
            case ZERO -> -1;
            case PERIODIC -> inside(place + (place < 0 ? length : -length), length, boundary);
            case MIRROR -> inside(place < 0 ? -1 - place : 2 * length - 1 - place, length, boundary);
        };
    }

    private static void assertProducts(Operator k, RealMatrix matrix) {
        double[] x = new Random(1).doubles(k.columns(), -1, 1).toArray();
        double[] y = new Random(2).doubles(k.rows(), -1, 1).toArray();
        double[] image = y.clone();
        double[] back = x.clone();
        k.multiply(x, image);
        k.multiplyTransposed(y, back);
        double rounding = 1e-12 * matrix.getFrobeniusNorm();
        assertThat(image).containsExactly(matrix.operate(x), within(rounding));
        assertThat(back).containsExactly(matrix.preMultiply(y), within(rounding));
        assertThat(OperatorCheck.fault(k, 1)).isEmpty();
    }

    private static void assertLaws(Operator k, RealMatrix matrix) {
        assertProducts(k, matrix);
        double norm = new SingularValueDecomposition(matrix).getNorm();
        assertThat(k.normBound()).isGreaterThanOrEqualTo(norm * (1 - 1e-14));
        assertThat(k.estimateNorm()).isBetween(norm, 1.006 * norm);
    }

    @ParameterizedTest
    @MethodSource("operators")
    void itAndItsRelativesAreTheirMatrices(Case c) {
        Operator k = c.k;
        RealMatrix m = c.matrix;
        double[] byRow = random(1, k.rows()).getRow(0);
        double[] byColumn = random(k.columns(), 1).getColumn(0);
        assertLaws(k, m);
        assertLaws(k.transpose(), m.transpose());
        assertLaws(k.scaled(-1e-6), m.scalarMultiply(-1e-6));
        assertLaws(k.transpose().times(k.scaled(1e6)), m.transpose().multiply(m).scalarMultiply(1e6));
        assertLaws(
                k.scaled(byRow, byColumn),
                matrix(k.rows(), k.columns(), (i, j) -> byRow[i] * m.getEntry(i, j) * byColumn[j]));
        assertLaws(
                k.scaled(2).rowBlock(1, k.rows()).rowBlock(0, k.rows() - 1),
                m.scalarMultiply(2).getSubMatrix(1, k.rows() - 1, 0, k.columns() - 1));
        assertThat(k.rowBlock(1, 1).estimateNorm()).isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> k.multiply(new double[k.columns() + 1], new double[k.rows()]));
    }

    @Property(tries = 12, seed = "1")
    void aConvolutionOfAnyShapeIsItsMatrix(
            @ForAll @IntRange(min = 1, max = 30) int tall,
            @ForAll @IntRange(min = 1, max = 30) int wide,
            @ForAll @IntRange(min = 1, max = 25) int height,
            @ForAll @IntRange(min = 1, max = 25) int width,
            @ForAll Boundary boundary) {
        Case c = convolution(random(tall, wide), height, width, boundary);
        assertProducts(c.k, c.matrix);
    }

    @Test
    void aLongKernelOnALongSignalGivesItsSums() {
        double[] kernel = random(1, 501).getRow(0);
        double[] x = new Random(1).doubles(9000).toArray();
        double[] out = x.clone();
        Operator k = Operators.convolution(kernel, x.length, Boundary.PERIODIC);
        k.multiply(x, out);
        for (int i = 0; i < x.length; i += 7) {
            double sum = 0;
            for (int a = 0; a < kernel.length; a++) {
                sum += kernel[a] * x[Math.floorMod(i + 250 - a, x.length)];
            }
            assertThat(out[i]).isCloseTo(sum, within(1e-10));
        }
    }

    @Test
    void blocksCostTheirShare() {
        Operator sparse = SparseMatrix.of(new double[][] {{1, 2, 3}, {0, 0, 4}});
        Operator dense = DenseMatrix.of(random(4, 3).getData());
        Operator stack = Operators.stack(sparse, dense);
        assertThat(sparse.rowBlock(0, 1).cost()).isEqualTo(0.375);
        assertThat(dense.scaled(2).rowBlock(1, 2).cost()).isEqualTo(0.125);
        assertThat(stack.cost()).isEqualTo(0.5);
        assertThat(stack.rowBlock(0, 3).cost() + stack.rowBlock(3, 6).cost()).isEqualTo(0.5);
        assertThat(Operators.gradient(3, 3).rowBlock(0, 1).cost()).isEqualTo(0.5);
    }

    @Test
    void aTightBoundShortensTheEstimateAndAWrongOneIsIgnored() {
        Operator gradient = Operators.gradient(64, 64);
        assertThat(gradient.estimateNorm()).isCloseTo(gradient.normBound(), within(1e-9));
        assertThat(gradient.withNormBound(1).estimateNorm()).isGreaterThan(2.82);
    }

    @Test
    void theCheckFindsOneWrongEntryAtAnySizeAndScale() {
        for (int size : new int[] {2, 100_000}) {
            for (double scale : new double[] {1e-30, 1, 1e30}) {
                Operator slip = withAdjoint(size, (y, out) -> {
                    Vectors.copy(out, y);
                    out[size - 1] *= 1.001;
                });
                assertThat(OperatorCheck.fault(slip.scaled(scale), 1).orElseThrow())
                        .contains("not the adjoint");
            }
        }
    }

    @Test
    void theCheckFindsAWrongPartInSmallUnits() {
        Operator wrong = withAdjoint(50, (y, out) -> Vectors.scale(out, -1, y));
        assertThat(OperatorCheck.fault(Operators.stack(Operators.identity(50), wrong.scaled(1e-12)), 1))
                .isPresent();
    }

    @Test
    void theCheckNamesEachOtherFault() {
        assertThat(faultOf((y, out) -> Vectors.add(out, out, 1, y))).contains("does not overwrite entry 0");
        assertThat(faultOf((y, out) -> Arrays.setAll(out, i -> y[i] + 1))).contains("not linear");
        assertThat(faultOf((y, out) -> Arrays.setAll(out, i -> y[i]++))).contains("changes its input");
        assertThat(faultOf((y, out) -> Arrays.fill(out, Double.NaN))).contains("returns NaN");
        assertThat(OperatorCheck.fault(Operators.gradient(9, 9).withNormBound(2), 1)
                        .orElseThrow())
                .contains("above its bound of 2.0");
    }

    private static String faultOf(BiConsumer<double[], double[]> adjoint) {
        return OperatorCheck.fault(withAdjoint(3, adjoint), 1).orElseThrow();
    }

    private static Operator withAdjoint(int size, BiConsumer<double[], double[]> adjoint) {
        return Operators.of(size, size, Operators.identity(size)::multiply, adjoint);
    }
}
