package org.npdal.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.prox.SlowFunction.SIZE;
import static org.npdal.prox.SlowFunction.each;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One harness for every function, and for everything that the methods of Prox build from it. */
class ProxLawsTest {
    private static final double[] OFFSET = {0.3, -1.7, 2, 0, -0.01, 1.1};
    private static final double TOLERANCE = 1e-9;

    private final Random random = new Random(1);

    static List<SlowFunction> functions() {
        return SlowFunction.all();
    }

    private static Map<String, Prox> relatives(Prox f) {
        Map<String, Prox> all = new LinkedHashMap<>();
        Map<String, Prox> roots = new LinkedHashMap<>();
        roots.put("f", f);
        roots.put("f*", f.conjugate());
        roots.put("a user's f", asUserFunction(f));
        roots.forEach((name, root) -> {
            all.put(name, root);
            all.put(name + " scaled", root.scaled(2.7));
            all.put(name + " shifted", root.shifted(OFFSET));
            all.put(name + " plus linear", root.plusLinear(OFFSET));
            all.put(name + " plus quadratic", root.plusQuadratic(0.4));
            all.put(
                    name + " with all four",
                    root.shifted(OFFSET).plusQuadratic(2).scaled(0.3).plusLinear(OFFSET));
        });
        List.copyOf(all.keySet())
                .forEach(name -> all.put(name + ", conjugated", all.get(name).conjugate()));
        return all;
    }

    private static Prox asUserFunction(Prox f) {
        return new Prox() {
            @Override
            public void apply(double step, double[] v) {
                f.apply(step, v);
            }

            @Override
            public double value(double[] x) {
                return f.value(x);
            }

            @Override
            public double conjugateValue(double[] y) {
                return f.conjugateValue(y);
            }
        };
    }

    private static double[] prox(Prox f, double step, double[] v) {
        double[] result = v.clone();
        f.apply(step, result);
        return result;
    }

    private double[] vector(double scale) {
        return each(SIZE, i -> scale * random.nextGaussian());
    }

    private double[] vector() {
        return vector(Math.exp(3 * random.nextDouble() - 1.5));
    }

    private double step() {
        return Math.exp(4 * random.nextDouble() - 2);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void whatItDeclaresOfItsFormIsTrue(SlowFunction function) {
        relatives(function.fast()).forEach((name, f) -> {
            double step = step();
            double[] u = vector(30);
            double[] v = vector(30);
            double[] fromU = prox(f, step, u);
            double[] fromV = prox(f, step, v);
            if (f.form().isQuadratic()) {
                assertThat(minus(fromU, fromV))
                        .as(name)
                        .containsExactly(each(SIZE, i -> (u[i] - v[i]) / (1 + step * f.modulus())), within(TOLERANCE));
            }
            if (f.form().isSimplex()) {
                assertThat(fromU).as(name).containsExactly(prox(Proxes.simplex(), 1, u), within(TOLERANCE));
            }
            IntStream.range(1, SIZE)
                    .filter(f.form()::splitsAt)
                    .forEach(cut -> assertThat(prox(f, step, each(SIZE, i -> (i < cut ? u : v)[i])))
                            .as(name)
                            .containsExactly(each(SIZE, i -> (i < cut ? fromU : fromV)[i]), within(TOLERANCE)));
        });
    }

    @Test
    void formsSurviveTheWaysInWhichProblemsAreWritten() {
        assertThat(List.of(
                        Proxes.zero().plusLinear(OFFSET).plusQuadratic(2),
                        Proxes.singleton(OFFSET).conjugate(),
                        Proxes.squaredL2(3).shifted(OFFSET).scaled(2).conjugate()))
                .allMatch(f -> f.form().isQuadratic());
        Form sum = Proxes.separableSum(List.of(Proxes.l1(1), Proxes.groupL2(1, 2, 2)), 2, 4)
                .conjugate()
                .form();
        assertThat(IntStream.range(1, SIZE).filter(sum::splitsAt)).containsExactly(1, 2, 4);
        assertThat(Proxes.orthant().plusLinear(new double[] {3, 4}).form().priceNorm())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void agreesWithTheSlowVersion(SlowFunction f) {
        for (int trial = 0; trial < 40; trial++) {
            double[] v = vector();
            double step = step();
            double[] p = prox(f.fast(), step, v);
            assertThat(p).containsExactly(f.prox().apply(step, v), within(1e-6));
            assertThat(f.fast().value(p)).isCloseTo(f.value().applyAsDouble(p), within(TOLERANCE));
            assertThat(f.fast().value(v)).isCloseTo(f.value().applyAsDouble(v), within(TOLERANCE));
        }
    }

    @ParameterizedTest
    @MethodSource("functions")
    void builtFunctionsHaveTheValuesThatTheirNamesSay(SlowFunction slow) {
        Prox f = slow.fast();
        for (int trial = 0; trial < 10; trial++) {
            double[] x = trial % 2 == 0 ? prox(f, 1, vector()) : vector();
            double value = slow.value().applyAsDouble(x);
            double[] moved = each(SIZE, i -> x[i] + OFFSET[i]);
            assertThat(f.scaled(3).value(x)).isCloseTo(3 * value, within(TOLERANCE));
            assertThat(f.shifted(OFFSET).value(moved)).isCloseTo(value, within(TOLERANCE));
            assertThat(f.plusLinear(OFFSET).value(x)).isCloseTo(value + dot(OFFSET, x), within(TOLERANCE));
            assertThat(f.plusQuadratic(4).value(x)).isCloseTo(value + 2 * dot(x, x), within(TOLERANCE));
        }
        assertThat(f.plusQuadratic(4).scaled(2).shifted(OFFSET).modulus()).isEqualTo(2 * (f.modulus() + 4));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void itAndItsRelativesObeyTheLaws(SlowFunction f) {
        relatives(f.fast()).forEach(this::checkLaws);
    }

    private void checkLaws(String name, Prox f) {
        Prox dual = f.conjugate();
        for (int trial = 0; trial < 12; trial++) {
            double step = step();
            double[] v = vector();
            double[] w = vector();
            double[] p = prox(f, step, v);
            double[] q = prox(f, step, w);
            double[] slope = each(SIZE, i -> (v[i] - p[i]) / step);
            double[] dualPoint = prox(dual, 1 / step, each(SIZE, i -> v[i] / step));
            double support = f.value(p) + dot(slope, minus(q, p)) + f.modulus() * distanceSquared(q, p) / 2;
            assertThat(support - f.value(q)).as("optimality of %s", name).isLessThan(TOLERANCE);
            assertThat(distanceSquared(p, q) - dot(minus(p, q), minus(v, w)))
                    .as("firm nonexpansiveness of %s", name)
                    .isLessThan(TOLERANCE);
            assertThat(distance(dualPoint, slope)).as("Moreau for %s", name).isLessThan(TOLERANCE);
            assertThat(f.value(p) + dual.value(dualPoint))
                    .as("Fenchel's equality for %s", name)
                    .isCloseTo(dot(p, dualPoint), within(TOLERANCE));
            assertThat(dot(q, w) - f.value(q) - f.conjugateValue(w))
                    .as("Fenchel-Young for %s", name)
                    .isLessThan(TOLERANCE);
        }
    }

    @ParameterizedTest
    @MethodSource("functions")
    void aProxLandsInTheDomainAtAnyScale(SlowFunction function) {
        Map<String, Prox> all = relatives(function.fast());
        // Moreau's identity rounds at the scale of its input, which only a closed form avoids.
        all.keySet().removeIf(name -> name.startsWith("a user's"));
        all.put("f shifted far", function.fast().shifted(vector(1e12)));
        all.put("f* shifted far", function.fast().conjugate().shifted(vector(1e12)));
        all.forEach((name, f) -> {
            for (int trial = 0; trial < 30; trial++) {
                double[] v = vector(Math.pow(10, random.nextInt(41) - 20));
                double step = Math.pow(10, random.nextInt(25) - 12);
                assertThat(f.value(prox(f, step, v)))
                        .as("%s, step %s", name, step)
                        .isFinite();
            }
        });
    }

    @ParameterizedTest
    @MethodSource("functions")
    void aNanSurvivesTheProx(SlowFunction function) {
        relatives(function.fast()).forEach((name, f) -> {
            double[] v = vector();
            v[3] = Double.NaN;
            assertThat(prox(f, 1, v)[3]).as(name).isNaN();
        });
    }

    @Test
    void theHarnessCatchesAProxThatIgnoresItsStep() {
        Prox l1 = Proxes.l1(1);
        Prox wrong = new Prox() {
            @Override
            public void apply(double step, double[] v) {
                l1.apply(1, v);
            }

            @Override
            public double value(double[] x) {
                return l1.value(x);
            }

            @Override
            public double conjugateValue(double[] y) {
                return l1.conjugateValue(y);
            }
        };
        assertThatThrownBy(() -> checkLaws("the wrong prox", wrong)).isInstanceOf(AssertionError.class);
    }
}
