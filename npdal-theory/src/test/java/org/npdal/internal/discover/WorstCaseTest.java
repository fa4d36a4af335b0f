package org.npdal.internal.discover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.npdal.internal.discover.Quantity.DISTANCE;
import static org.npdal.internal.discover.Quantity.GAP;
import static org.npdal.internal.discover.Quantity.GRADIENT;
import static org.npdal.internal.discover.Quantity.STEP;

import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.npdal.accelerate.Restarts;
import org.npdal.internal.discover.Textbook.FastGradient;
import org.npdal.internal.discover.Textbook.Gradient;
import org.npdal.internal.discover.Textbook.Optimized;
import org.npdal.internal.discover.Textbook.Pdhg;
import org.npdal.internal.discover.Textbook.ProximalPoint;
import org.npdal.internal.discover.WorstCase.Question;
import org.npdal.method.Method;
import org.npdal.paper.Npgm;

class WorstCaseTest {
    private static Question question(int steps, Quantity measure) {
        return new Question(steps, Optional.of(measure), DISTANCE, 0);
    }

    /** The values that PEPit's examples record, for L = 1. ProveSearchTest has FISTA's. */
    static Stream<Arguments> published() {
        return Stream.of(
                arguments(new Gradient(1, false, 0), question(4, GAP), 0.166667 / 3),
                arguments(new Gradient(1, true, 0), new Question(2, Optional.of(DISTANCE), DISTANCE, 0.1), 0.6561),
                arguments(new ProximalPoint(3), question(4, GAP), 0.0208333),
                arguments(new FastGradient(false), question(1, GAP), 0.166667),
                arguments(new FastGradient(true), question(4, GAP), 0.0526316),
                arguments(new Optimized(4, false), question(4, GAP), 0.0767518 / 3),
                arguments(new Optimized(4, true), new Question(4, Optional.of(GRADIENT), GAP, 0), 0.307007 / 3));
    }

    @ParameterizedTest
    @MethodSource("published")
    void matchesPublishedValues(Method method, Question question, double value) {
        WorstCase.Answer answer = WorstCase.of(method, question).answer().orElseThrow();
        assertThat(answer.bound().value())
                .isCloseTo(value, withinPercentage(1e-3))
                .isGreaterThan(answer.attained());
        assertThat(answer.attained()).isCloseTo(value, withinPercentage(1e-3));
    }

    /** Drori and Teboulle's Huber function is the worst for a short step, and a parabola for a long one. */
    @Property(tries = 6, seed = "1")
    void theGradientMethodHasItsClosedForm(
            @ForAll @DoubleRange(min = 0.1, max = 3) double step, @ForAll @IntRange(min = 1, max = 3) int steps) {
        double worst = Math.max(1 / (2 * steps * step + 1), Math.pow(1 - step, 2 * steps)) / 2;
        assertThat(bound(new Gradient(step, false, 0), question(steps, GAP))).isCloseTo(worst, withinPercentage(1e-3));
    }

    /** From distance 1 the gradient after k steps is at most 1/(k + 1), and it is the next step. */
    @Test
    void measuresTheLastStep() {
        assertThat(bound(new Gradient(1, false, 0), question(3, STEP))).isCloseTo(1.0 / 9, withinPercentage(1e-3));
    }

    /** Here the program starts with few of its facts. Taylor, Hendrickx and Glineur found the formula. */
    @Test
    void aLongRunIsStillTight() {
        assertThat(bound(new FastGradient(true), question(9, GAP)))
                .isCloseTo(2.0 / (81 + 45 + 2), withinPercentage(1e-3));
    }

    @Test
    void givesNoBoundWhereThereIsNoneOrTheStepsAdapt() {
        assertThat(WorstCase.of(new Pdhg(0.5, 1, 1e-3), question(2, DISTANCE)).answer())
                .isEmpty();
        assertThat(WorstCase.of(new Npgm(), question(3, GAP)).reason()).contains("not fixed", "tau0 is auto");
        assertThat(WorstCase.of(new Restarts(new Pdhg(0.5, 1, 0)), question(2, STEP))
                        .reason())
                .contains("accelerator");
    }

    @Test
    void aProofServesNoSmallerBoundAndNoOtherMethod() {
        Method method = new Pdhg(0.5, 1, 0);
        Question question = question(2, GAP);
        WorstCase.Bound bound =
                WorstCase.of(method, question).answer().orElseThrow().bound();
        assertThat(WorstCase.check(method, question, bound).answer()).isPresent();
        WorstCase.Bound smaller = new WorstCase.Bound(bound.value() - 1e-7, bound.argument());
        assertThat(WorstCase.check(method, question, smaller).reason()).contains("rejected");
        assertThat(WorstCase.check(new Pdhg(0.4, 1, 0), question, bound).reason())
                .contains("rejected");
    }

    private static double bound(Method method, Question question) {
        return WorstCase.of(method, question).answer().orElseThrow().bound().value();
    }
}
