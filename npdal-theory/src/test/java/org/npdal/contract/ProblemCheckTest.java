package org.npdal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm1;
import static org.npdal.linalg.Vectors.scale;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.operator.Operator;
import org.npdal.operator.Operators;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Form;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

class ProblemCheckTest {
    @ParameterizedTest
    @MethodSource
    void ourProxOperatorsAndTheirConjugatesPass(Prox g) {
        ProblemCheck.of(ridge(g)).assertHolds();
        ProblemCheck.of(ridge(g.conjugate())).assertHolds();
    }

    static Stream<Prox> ourProxOperatorsAndTheirConjugatesPass() {
        return Stream.of(
                Proxes.zero(),
                Proxes.orthant(),
                Proxes.simplex(),
                Proxes.l1Ball(1),
                Proxes.l2(2),
                Proxes.secondOrderCone(),
                Proxes.elasticNet(1, 2),
                Proxes.huber(0.5),
                Proxes.hinge(),
                Proxes.halfSpace(new double[] {1, 2, 3}, 1));
    }

    @Test
    void aFunctionThatIsDefinedOnlyOnItsDomainPasses() {
        ProblemCheck.of(Problem.composite(
                        Proxes.box(0.01, 5),
                        3,
                        x -> Arrays.stream(x).map(t -> t * Math.log(t)).sum(),
                        (x, out) -> Arrays.setAll(out, i -> 1 + Math.log(x[i]))))
                .assertHolds();
    }

    @Test
    void namesAnEntryOfTheGradientThatIsOffByATenthOfAPercent() {
        Problem problem = Problem.composite(Proxes.zero(), 3, x -> dot(x, x), (x, out) -> {
            scale(out, 2, x);
            out[1] *= 1.001;
        });
        assertThat(failures(problem)).contains("gradient in x disagrees with finite differences", "Entry 1");
    }

    @Test
    void findsAGradientThatAddsToItsOutput() {
        Problem problem = Problem.composite(Proxes.zero(), 1, x -> x[0] * x[0], (x, out) -> out[0] += 2 * x[0]);
        assertThat(failures(problem)).contains("must overwrite every entry");
    }

    @Test
    void findsOneConcaveDirectionAmongFifty() {
        DoubleUnaryOperator curvature = i -> i == 17 ? -0.05 : 1 + i / 50;
        Problem problem = Problem.composite(
                Proxes.zero(),
                50,
                x -> {
                    double[] slope = new double[50];
                    Arrays.setAll(slope, i -> curvature.applyAsDouble(i) * x[i]);
                    return dot(slope, x) / 2;
                },
                (x, out) -> Arrays.setAll(out, i -> curvature.applyAsDouble(i) * x[i]));
        assertThat(failures(problem)).contains("not convex in x");
    }

    @Test
    void findsAMultiplierThatIsNotKeptPositiveAndAWrongSignInY() {
        assertThat(failures(Problem.saddle(Proxes.zero(), curved(1), Proxes.zero())))
                .contains("not convex in x");
        assertThat(failures(Problem.saddle(Proxes.zero(), curved(-1), Proxes.orthant())))
                .contains("not concave in y");
    }

    @Test
    void findsStructureThatIsDeclaredAndAbsent() {
        Problem nonlinear = Problem.saddle(Proxes.zero(), curved(1), Proxes.orthant());
        Problem linear = Problem.saddle(Proxes.zero(), curved(0), Proxes.orthant());
        assertThat(failures(nonlinear)).isEmpty();
        assertThat(failures(nonlinear.withStructure(Structure.LINEAR_IN_Y))).contains("changes with y");
        assertThat(failures(linear.withStructure(Structure.SMOOTH_PLUS_BILINEAR)))
                .contains("not affine in x");
        assertThat(failures(ridge(Proxes.zero()).withStructure(Structure.BILINEAR)))
                .contains("other terms");
    }

    @Test
    void findsAProxThatIgnoresItsStepAndAModulusThatIsTooLarge() {
        assertThat(failures(ridge(new Altered(Proxes.l1(1), true, 0)))).contains("fails the optimality condition");
        assertThat(failures(ridge(new Altered(Proxes.squaredL2(1), false, 1.1))))
                .contains("declared as 1.1", "at most 1.");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 100, 1000})
    void findsAWrongProxAtAnySize(int size) {
        Prox clipsFirst = new Replaced(Proxes.simplex(), (step, v) -> {
            Proxes.box(0, 1).apply(step, v);
            Proxes.simplex().apply(step, v);
        });
        Prox rescales = new Replaced(Proxes.l1Ball(1), (step, v) -> scale(v, 1 / Math.max(1, norm1(v)), v));
        Prox oneWeightOff = new Replaced(Proxes.l1(1), (step, v) -> {
            double[] entry = {v[size / 2]};
            Proxes.l1(1).apply(step, v);
            Proxes.l1(1.05).apply(step, entry);
            v[size / 2] = entry[0];
        });
        Prox smallerBall = new Replaced(Proxes.l2Ball(1), Proxes.l2Ball(0.99)::apply);
        Prox oneBoundOff = new Replaced(Proxes.box(-1, 1), (step, v) -> {
            Proxes.box(-1, 1).apply(step, v);
            v[size / 3] = Math.min(Math.max(v[size / 3], -0.9), 0.9);
        });
        assertThat(List.of(clipsFirst, rescales, oneWeightOff, smallerBall, oneBoundOff))
                .map(wrong -> failures(ridge(wrong, size)))
                .allMatch(failures -> failures.contains("fails the optimality condition"));
        assertThat(failures(ridge(Proxes.simplex(), size))).isEmpty();
    }

    @Test
    void findsALipschitzConstantThatMissesOneSteepDirection() {
        Problem problem = Problem.composite(Proxes.zero(), 200, x -> (dot(x, x) + x[7] * x[7]) / 2, (x, out) -> {
            scale(out, 1, x);
            out[7] *= 2;
        });
        assertThat(failures(problem.withLipschitz(2))).isEmpty();
        assertThat(failures(problem.withLipschitz(1.99))).contains("Lipschitz constant is declared as 1.99");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 2000})
    void findsAnAdjointThatIsWrongAtOneEnd(int size) {
        Operator right = Operators.gradient(1, size);
        Operator wrong = Operators.of(right.rows(), size, right::multiply, (y, out) -> {
            right.multiplyTransposed(y, out);
            out[size - 1] *= 1.001;
        });
        assertThat(failures(Problem.primal(Proxes.zero(), Proxes.l1(1), right))).isEmpty();
        assertThat(failures(Problem.primal(Proxes.zero(), Proxes.l1(1), wrong)))
                .startsWith("The operator's multiplyTransposed is not the adjoint")
                .hasLineCount(1);
    }

    @Test
    void findsAFormThatIsDeclaredAndAbsent() {
        assertThat(failures(ridge(new Declaring(Proxes.box(-100, 100), Form.QUADRATIC))))
                .contains("as linear");
        assertThat(failures(ridge(new Declaring(Proxes.l1Ball(1), Form.SIMPLEX))))
                .contains("as a simplex");
        assertThat(failures(ridge(new Declaring(Proxes.l2Ball(1), Form.ENTRYWISE))))
                .contains("to split at entry 1");
        assertThat(failures(ridge(new Declaring(Proxes.l1(1), Form.ENTRYWISE)))).isEmpty();
    }

    @Test
    void findsAWrongSolutionAndAnException() {
        Point wrong = new Point(new double[] {0, 1e-3, 0}, new double[0]);
        assertThat(failures(ridge(Proxes.zero()).withSolution(wrong))).contains("solution is not exact");
        Problem tooShort = Problem.composite(Proxes.zero(), 1, x -> x[1], (x, out) -> {});
        assertThatThrownBy(ProblemCheck.of(tooShort)::assertHolds)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("threw java.lang.ArrayIndexOutOfBounds", "ProblemCheckTest.java:");
    }

    private static String failures(Problem problem) {
        List<String> failures = ProblemCheck.of(problem).failures();
        return String.join("\n", failures);
    }

    private static Problem ridge(Prox g) {
        return ridge(g, 3);
    }

    private static Problem ridge(Prox g, int size) {
        return Problem.composite(g, size, x -> dot(x, x), (x, out) -> scale(out, 2, x));
    }

    /** Returns y·x² − c·y². */
    private static Coupling curved(double c) {
        return Coupling.of(
                1,
                1,
                (x, y) -> y[0] * x[0] * x[0] - c * y[0] * y[0],
                (x, y, out) -> out[0] = 2 * y[0] * x[0],
                (x, y, out) -> out[0] = x[0] * x[0] - 2 * c * y[0]);
    }

    private record Replaced(Prox right, BiConsumer<Double, double[]> prox) implements Prox {
        @Override
        public void apply(double step, double[] v) {
            prox.accept(step, v);
        }

        @Override
        public double value(double[] x) {
            return right.value(x);
        }
    }

    private record Declaring(Prox right, Form form) implements Prox {
        @Override
        public void apply(double step, double[] v) {
            right.apply(step, v);
        }

        @Override
        public double value(double[] x) {
            return right.value(x);
        }
    }

    private record Altered(Prox right, boolean ignoresStep, double modulus) implements Prox {
        @Override
        public void apply(double step, double[] v) {
            right.apply(ignoresStep ? 1 : step, v);
        }

        @Override
        public double value(double[] x) {
            return right.value(x);
        }
    }
}
