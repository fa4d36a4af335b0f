package org.npdal.water;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.npdal.assertions.RunAssert;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Problem;
import org.npdal.solver.Solver;

class WaterTest {
    @Property(tries = 300, seed = "1")
    void autoConvergesInAnyUnits(
            @ForAll @IntRange(min = 1, max = 20) int channels,
            @ForAll @IntRange(min = -6, max = 6) int gain,
            @ForAll @IntRange(min = -6, max = 6) int sigma,
            @ForAll @IntRange(min = -6, max = 6) int noise,
            @ForAll @IntRange(min = -6, max = 6) int power) {
        WaterFamily family = new WaterFamily(
                channels, channels, Math.pow(10, gain), Math.pow(10, sigma), Math.pow(10, noise), Math.pow(10, power));
        RunAssert.assertThat(Solver.of(new Auto())
                        .solve(family.generate(Environment.quiet()).problem()))
                .converged();
    }

    @Test
    void theLinearizationErrorIsItsDefinitionAndKeepsItsDigits() {
        Problem problem =
                new WaterFamily().of(new double[] {2, 1}, new double[] {0.5, 1}).problem();
        Evaluation at = problem.coupling().at(new double[] {0.5, 0.5});
        double[] from = {0.5, 0.5};
        double[] to = {0.9, 0.1};
        double[] slope = new double[2];
        at.gradientY(from, slope);
        assertThat(at.exactLinearizationError(from, to))
                .isCloseTo(at.value(from) + Vectors.dot(slope, Vectors.minus(to, from)) - at.value(to), within(1e-15));
        // The first channel's slope is 1, so a move of h leaves h²/2.
        assertThat(at.exactLinearizationError(from, new double[] {0.5 + 0x1p-40, 0.5}))
                .isCloseTo(0x1p-81, within(0x1p-110));
    }

    @Test
    void badChannelsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new WaterFamily().of(new double[] {1, 1}, new double[] {1, 0}))
                .withMessageContaining("sigma[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new WaterFamily().of(new double[] {1, 1}, new double[] {1}))
                .withMessageContaining("2 and 1");
    }
}
