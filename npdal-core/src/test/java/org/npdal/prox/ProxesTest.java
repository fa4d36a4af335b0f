package org.npdal.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ProxesTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static double[] gaussian(int size, long seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    /** Uses every kind of buffer. */
    private static Prox nested(int half) {
        Prox part = Proxes.l1Ball(2).scaled(3).plusQuadratic(1).conjugate();
        return Proxes.separableSum(List.of(part, part), half - 1, half + 1).shifted(gaussian(2 * half, 0));
    }

    @Test
    void slackRowsGetMultipliersOfExactlyZero() {
        Prox rows = Proxes.box(new double[] {-INF, 0.1, -INF, 1}, new double[] {0.7, 0.9, INF, 1})
                .conjugate();
        double[] y = {-1e9, 0.1, 0.3, 1};
        rows.apply(0.3, y);
        assertThat(y).containsExactly(0, 0, 0, 0.7);
        assertThat(rows.value(y)).isEqualTo(0.7);
        assertThat(rows.value(new double[] {-1e-9, 0, 0, 0})).isInfinite();
    }

    @Test
    void onlyRoundingCountsAsInside() {
        assertThat(Proxes.box(0, 1).value(new double[] {-1e-16, Math.nextUp(1.0)}))
                .isZero();
        assertThat(Proxes.box(0, 1).value(new double[] {1 + 1e-8})).isInfinite();
        assertThat(Proxes.simplex().value(new double[] {0.5, 0.5 + 1e-8})).isInfinite();
        assertThat(Proxes.simplex().value(new double[] {1.5, -0.5})).isInfinite();
        assertThat(Proxes.orthant().shifted(new double[] {1e6}).value(new double[] {1e6 - 0.01}))
                .isInfinite();
    }

    @Test
    void theSimplexHandlesTiesAndLongVectors() {
        double[] ties = {1e17, 1e17, 1e17, 1e17, 0};
        Proxes.simplex().apply(1, ties);
        assertThat(ties).containsExactly(0.25, 0.25, 0.25, 0.25, 0);
        double[] many = gaussian(100_000, 1);
        Arrays.setAll(many, i -> i == 7 ? 0.5 : 1e-5 * many[i]);
        Proxes.simplex().apply(1, many);
        assertThat(Arrays.stream(many).sum()).isCloseTo(1, within(1e-11));
        assertThat(Proxes.simplex().value(many)).isZero();
    }

    @Test
    void aRadiusOfZeroLeavesTheOrigin() {
        for (Prox ball : List.of(Proxes.l1Ball(0), Proxes.l2Ball(0), Proxes.lInfBall(0))) {
            double[] v = {3, -3, 1};
            ball.conjugate().apply(2, v);
            assertThat(v).containsExactly(3, -3, 1);
            ball.apply(2, v);
            assertThat(v).containsExactly(0, 0, 0);
        }
    }

    @Test
    void emptyVectorsHaveValueZero() {
        double[] none = {};
        for (Prox f : List.of(
                Proxes.zero(),
                Proxes.box(none, none),
                Proxes.l1Ball(1),
                Proxes.l2(1),
                Proxes.secondOrderCone(),
                Proxes.huber(1),
                Proxes.hinge().shifted(none),
                Proxes.groupL2(1),
                Proxes.separableSum(List.of()))) {
            f.apply(1, none);
            f.conjugate().apply(1, none);
            assertThat(f.value(none) + f.conjugateValue(none) + f.modulus()).isZero();
        }
    }

    @Test
    void moduliFollowTheQuadraticTerms() {
        assertThat(Proxes.squaredL2(4).conjugate().modulus()).isEqualTo(0.25);
        assertThat(Proxes.huber(1).modulus()).isZero();
        assertThat(Proxes.huber(1).conjugate().modulus()).isEqualTo(1);
        List<Prox> parts = List.of(Proxes.elasticNet(1, 3), Proxes.zero(), Proxes.squaredL2(2));
        assertThat(Proxes.separableSum(parts, 1, 0, 1).modulus()).isEqualTo(2);
        assertThat(Proxes.separableSum(parts, 1, 1, 1).modulus()).isZero();
    }

    @Test
    void argumentsAreCopied() {
        double[] point = {1, 2};
        Prox f = Proxes.singleton(point).shifted(point);
        Arrays.fill(point, 0);
        f.apply(1, point);
        assertThat(point).containsExactly(2, 4);
    }

    @Test
    void aUsersConjugateHasAProxAndSaysHowToGetAValue() {
        Prox absolute = new Prox() {
            @Override
            public void apply(double step, double[] v) {
                Arrays.setAll(v, i -> Math.signum(v[i]) * Math.max(Math.abs(v[i]) - step, 0));
            }

            @Override
            public double value(double[] x) {
                return DoubleStream.of(x).map(Math::abs).sum();
            }
        };
        double[] v = {3, -0.5};
        absolute.conjugate().apply(2, v);
        assertThat(v).containsExactly(1, -0.5);
        assertThat(absolute.scaled(2).shifted(v).value(new double[2])).isEqualTo(3);
        assertThatThrownBy(() -> absolute.conjugate().value(v)).hasMessageContaining("override conjugateValue");
    }

    @Test
    void threadsCanShareAFunction() {
        Prox shared = nested(50);
        double[] alone =
                IntStream.range(0, 2000).mapToDouble(i -> use(shared, i)).toArray();
        assertThat(IntStream.range(0, 2000)
                        .parallel()
                        .mapToDouble(i -> use(shared, i))
                        .toArray())
                .isEqualTo(alone);
    }

    private static double use(Prox f, int seed) {
        double[] v = gaussian(100, seed);
        f.apply(0.5, v);
        return f.value(v);
    }

    @Test
    void aCallAllocatesNothingThatGrowsWithTheSize() {
        Prox f = nested(20_000);
        double[] v = gaussian(40_000, 1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = 0;
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            f.apply(1, v);
            f.conjugate().apply(1, v);
            assertThat(f.value(v) + f.conjugateValue(v)).isNotNaN();
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isLessThan(20_000);
    }

    @Test
    void badArgumentsAreNamed() {
        refuses(() -> Proxes.box(2, 1), "no number lies between 2.0 and 1.0");
        refuses(() -> Proxes.box(INF, INF), "is empty");
        refuses(() -> Proxes.box(new double[] {0, Double.NaN}, new double[2]), "entry 1 of the box");
        refuses(() -> Proxes.box(new double[2], new double[3]), "2 lower bounds but 3 upper");
        refuses(() -> Proxes.singleton(new double[] {INF}), "the point must be finite");
        refuses(() -> Proxes.simplex(0), "above 0");
        refuses(() -> Proxes.simplex().apply(1, new double[0]), "at least one entry");
        refuses(() -> Proxes.l1(-1), "the weight");
        refuses(() -> Proxes.l2Ball(Double.NaN), "the radius");
        refuses(() -> Proxes.halfSpace(new double[2], 1), "a normal that is not 0");
        refuses(() -> Proxes.groupL2(1, 2, -1), "block 1");
        refuses(() -> Proxes.separableSum(List.of(Proxes.zero()), 1, 2), "as many sizes");
        refuses(() -> Proxes.hinge().scaled(0), "the factor");
        refuses(() -> Proxes.hinge().plusQuadratic(-1), "the modulus");
        refuses(() -> Proxes.hinge().apply(-1, new double[1]), "the step");
        refuses(() -> Proxes.groupL2(1, 2, 2).apply(1, new double[5]), "built for 4 entries was given a vector of 5");
        refuses(() -> Proxes.hinge().shifted(new double[2]).value(new double[1]), "built for 2 entries");
    }

    private static void refuses(ThrowingCallable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }
}
