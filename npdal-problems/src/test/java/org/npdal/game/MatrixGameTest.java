package org.npdal.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.npdal.game.GameGenerator.Family;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

class MatrixGameTest {
    /** The minimiser never plays its third column, and the value is 1/7. */
    private static final MatrixGame SMALL = MatrixGame.of(new double[][] {{3, -1, 5}, {-2, 1, 5}});

    private static Accuracy measure(double[] x, double[] y) {
        Problem problem = SMALL.problem();
        return problem.newMeasure().of(new Point(x, y), problem.coupling().at(x));
    }

    @Test
    void theGapClosesAtTheEquilibriumOnly() {
        Accuracy best = measure(new double[] {2.0 / 7, 5.0 / 7, 0}, new double[] {3.0 / 7, 4.0 / 7});
        assertThat(best.objective()).isCloseTo(1.0 / 7, within(1e-15));
        assertThat(best.residual()).isLessThan(1e-15);
        Accuracy pure = measure(new double[] {1, 0, 0}, new double[] {1, 0});
        assertThat(pure.objective()).isEqualTo(3);
        assertThat(pure.gap()).isCloseTo(1, within(1e-5));
        assertThat(pure.basis()).isEqualTo(Accuracy.Basis.DUALITY_GAP);
        assertThat(SMALL.problem().has(Structure.BILINEAR)).isTrue();
    }

    @Test
    void aClosedGapOutsideTheSimplicesIsNoSolution() {
        assertThat(measure(new double[3], new double[2]).residual()).isGreaterThanOrEqualTo(1);
        assertThat(measure(new double[] {2, 5, 0}, new double[] {3, 4}).residual())
                .isGreaterThan(1);
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void theProductsAreThoseOfThePayoffMatrix(Family family) {
        MatrixGame game = new GameGenerator(13, 22, 1, family).generate();
        assertThat(game.describe()).startsWith(family == Family.SPARSE ? "sparse" : "dense");
        Random random = new Random(1);
        for (int trial = 0; trial < 6; trial++) {
            double[] x = random.ints(22, 0, 3).asDoubleStream().toArray();
            double[] y = random.ints(13, 0, 3).asDoubleStream().toArray();
            Evaluation at = game.problem().coupling().at(x);
            double[] gradientX = x.clone();
            double[] gradientY = y.clone();
            at.gradientX(y, gradientX);
            at.gradientY(y, gradientY);
            double value = 0;
            for (int i = 0; i < 13; i++) {
                for (int j = 0; j < 22; j++) {
                    double entry = game.payoff().get(i, j);
                    value += y[i] * entry * x[j];
                    gradientX[j] -= y[i] * entry;
                    gradientY[i] -= entry * x[j];
                }
            }
            assertThat(at.value(y)).isCloseTo(value, within(1e-11));
            assertThat(gradientX).containsExactly(new double[22], within(1e-12));
            assertThat(gradientY).containsExactly(new double[13], within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UNIFORM, 100, 100, 1, 0, 0.577",
        "NORMAL, 100, 100, 1, 0, 1",
        "NORMAL10, 500, 100, 1, 0, 10",
        "SPARSE, 1000, 2000, 0.1, 0.5, 0.289"
    })
    void eachFamilyHasItsSizeAndDistribution(
            Family family, int rows, int columns, double density, double mean, double deviation) {
        SparseMatrix payoff = GameGenerator.of(family, 1).generate().payoff();
        DescriptiveStatistics entries = new DescriptiveStatistics(
                IntStream.range(0, payoff.nonzeros()).mapToDouble(payoff::value).toArray());
        assertThat(new int[] {payoff.rows(), payoff.columns()}).containsExactly(rows, columns);
        assertThat((double) payoff.nonzeros() / rows / columns).isCloseTo(density, within(0.001));
        assertThat(entries.getMean()).isCloseTo(mean, within(0.03 * deviation));
        assertThat(entries.getStandardDeviation()).isCloseTo(deviation, within(0.03 * deviation));
    }

    @Test
    void aSeedAlwaysGivesTheSameGame() {
        assertThat(new GameGenerator(5, 4, 1, Family.NORMAL).generate().fingerprint())
                .isEqualTo("a39d74b3c746c0e71c91cd78dd4cd59ff1051acc1f01e38648715fbf29e9f375")
                .isNotEqualTo(
                        new GameGenerator(5, 4, 2, Family.NORMAL).generate().fingerprint());
    }

    @Test
    void emptyAndOversizedGamesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MatrixGame.of(new double[2][0]))
                .withMessageContaining("at least one strategy");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new GameGenerator(100_000, 100_000, 1, Family.UNIFORM))
                .withMessageContaining("rows x cols");
    }
}
