package org.npdal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.npdal.auto.Auto;
import org.npdal.family.Raster;
import org.npdal.image.ImageFamily.Model;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class ImageTest {
    private static Problem problem(Model model, double weight, int height, int width, double[] values) {
        ImageFamily keys = new ImageFamily(model, weight, 0.6, 1, 0, 0, 1);
        return new Restoration(keys, new Raster(height, width, values), null).problem();
    }

    private static double[] noise(Model model, int count) {
        double[] values = new Random(count).doubles(count).toArray();
        Arrays.setAll(values, k -> model == Model.INPAINT && k % 3 == 1 ? Double.NaN : values[k]);
        return values;
    }

    private static Result solved(Problem problem) {
        Result result = Solver.of(new Auto()).maxIterations(2000).solve(problem);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        return result;
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void unitsAndAnOffsetChangeNothing(Model model) {
        double[] values = noise(model, 35);
        double weight = model == Model.L1 ? 0.6 : 0.03;
        double optimum = solved(problem(model, weight, 5, 7, values)).objective();
        for (double unit : new double[] {1e-6, 1e6}) {
            double ofWeight = model == Model.L1 ? 1 : unit;
            double[] scaled =
                    Arrays.stream(values).map(value -> unit * (value - 100)).toArray();
            assertThat(solved(problem(model, ofWeight * weight, 5, 7, scaled)).objective())
                    .isCloseTo(unit * ofWeight * optimum, withinPercentage(1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aColourImageIsItsThreeColours(Model model) {
        double[] values = noise(model, 36);
        double sum = 0;
        for (int c = 0; c < 3; c++) {
            sum += solved(problem(model, 0.4, 3, 4, Arrays.copyOfRange(values, 12 * c, 12 * c + 12)))
                    .objective();
        }
        assertThat(solved(problem(model, 0.4, 3, 4, values)).objective()).isCloseTo(sum, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aHugeWeightOrFlatDataGiveAFlatImage(Model model) {
        assertThat(Arrays.stream(solved(problem(model, 1e12, 4, 6, noise(model, 24)))
                                .point()
                                .x())
                        .distinct())
                .hasSize(1);
        assertThat(solved(problem(model, 0.1, 1, 3, new double[] {0.1, 0.1, 0.1}))
                        .point()
                        .x())
                .containsOnly(0.1);
    }

    @Property(tries = 16, seed = "1")
    void theSweepsKeepTheirTheoremAndTheGapBoundsTheError(
            @ForAll Model model,
            @ForAll @IntRange(min = 1, max = 6) int height,
            @ForAll @IntRange(min = 2, max = 6) int width,
            @ForAll boolean colour) {
        Problem problem = problem(
                model, model == Model.L1 ? 0.5 : 0.02, height, width, noise(model, (colour ? 3 : 1) * height * width));
        Result best = Solver.of(new Auto()).maxIterations(2000).checkEnergy().solve(problem);
        assertThat(best.status()).isEqualTo(Status.CONVERGED);
        assertThat(best.energy().orElseThrow().violations()).isZero();
        Random random = new Random(1);
        for (double size : new double[] {1e-4, 1e-2, 1}) {
            Point near = best.point().copy();
            Arrays.setAll(near.x(), k -> near.x()[k] + size * random.nextGaussian());
            Arrays.setAll(near.y(), k -> near.y()[k] + size * random.nextGaussian());
            Accuracy claimed = problem.newMeasure().of(near, problem.coupling().at(near.x()));
            assertThat(1 - best.objective() / claimed.objective()).isLessThan(1.01 * claimed.residual());
        }
    }

    @Test
    void bandsAndThreadsChangeNoBit() {
        Problem problem = problem(Model.ROF, 0.1, 230, 230, noise(Model.ROF, 230 * 230));
        Solver solver = Solver.of(new Auto()).maxIterations(2);
        Result alone = solver.threads(1).checkEnergy().solve(problem);
        assertThat(alone.energy().orElseThrow().violations()).isZero();
        assertThat(solver.threads(3).solve(problem).point().x())
                .isEqualTo(alone.point().x());
    }

    @Test
    void refusesAnImageOfHoles() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem(Model.INPAINT, 1, 1, 1, new double[] {Double.NaN}))
                .withMessageContaining("every pixel is a hole");
    }
}
