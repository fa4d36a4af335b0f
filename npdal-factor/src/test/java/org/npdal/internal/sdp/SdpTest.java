package org.npdal.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.npdal.internal.sdp.SdpSolution.Status;
import org.npdal.linalg.Vectors;

class SdpTest {
    /** A program built around a known solution, with repeated variables and equalities, in random units. */
    record Planted(Sdp sdp, double optimum, double unit) {
        static Planted of(long seed) {
            Random random = new Random(seed);
            int n = 2 + random.nextInt(7);
            int rank = 1 + random.nextInt(n - 1);
            int m = 1 + random.nextInt(n * (n + 1) / 2 + 3);
            int rows = random.nextInt(3);
            double[] square = random.doubles(n * n, -1, 1).toArray();
            double[] symmetric = new double[n * n];
            Arrays.setAll(symmetric, k -> square[k] + square[k % n * n + k / n]);
            double[] vectors = Spectrum.of(symmetric, n).vectors();
            double[] lines =
                    random.doubles(n, -1.5, 1.5).map(e -> Math.pow(10, e)).toArray();
            double size = Math.pow(10, random.nextInt(13) - 6);
            double price = Math.pow(10, random.nextInt(13) - 6);
            Sdp.Builder b = Sdp.builder();
            int psd = b.block(Cone.PSD, n);
            int zero = b.block(Cone.ZERO, 2 * rows);
            double[][] y = new double[n][n];
            for (int k = 0; k < n; k++) {
                double[] q = Arrays.copyOfRange(vectors, k * n, k * n + n);
                for (int e = 0; e < n * n; e++) {
                    y[e / n][e % n] += k < rank ? q[e / n] * q[e % n] / (lines[e / n] * lines[e % n]) : 0;
                }
                Arrays.setAll(q, i -> q[i] * lines[i]);
                b.addProduct(Sdp.CONSTANT, psd, k < rank ? 0 : size, q, q);
            }
            double[] w = random.doubles(rows, -1, 1).toArray();
            double optimum = 0;
            for (int k = 0; k < m; k++) {
                double[] p = Arrays.stream(lines)
                        .map(line -> line * random.nextGaussian())
                        .toArray();
                double[] q = Arrays.stream(lines)
                        .map(line -> line * random.nextGaussian())
                        .toArray();
                double[] row = random.doubles(rows, -1, 1).toArray();
                double cost = Vectors.dot(row, w);
                for (int i = 0; i < n; i++) {
                    cost += p[i] * Vectors.dot(y[i], q);
                }
                int kind = random.nextInt(4);
                double x = kind == 0 ? 0 : size * random.nextDouble();
                cost = price * (cost + (kind == 0 ? 1 : 0));
                double unit = Math.pow(10, random.nextInt(5) - 2);
                int v = kind < 2 ? b.nonnegative(unit * cost) : b.free(unit * cost);
                b.addProduct(v, psd, unit, p, q).addProduct(Sdp.CONSTANT, psd, -x, p, q);
                for (int r = 0; r < 2 * rows; r++) {
                    b.add(v, zero, r, r, unit * row[r / 2]).add(Sdp.CONSTANT, zero, r, r, -x * row[r / 2]);
                }
                optimum += cost * x;
            }
            return new Planted(b.build(), optimum, size * price * n);
        }
    }

    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void findsPlantedOptimaInAnyUnits(@ForAll long seed) {
        Planted planted = Planted.of(seed);
        SdpSolution found = planted.sdp.solve();
        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective()).isCloseTo(planted.optimum, within(1e-7 * planted.unit));
        assertThat(found.dualObjective()).isCloseTo(planted.optimum, within(1e-7 * planted.unit));
        assertThat(Vectors.distance(planted.sdp.products(found.packedDual()), planted.sdp.costs()))
                .isLessThan(1e-6 * Vectors.norm(planted.sdp.costs()));
    }

    /** The least excess t over a bound on f(x_N) − f* for the gradient method, which is tight at 1/(4N + 2). */
    static Sdp gradientBound(int steps) {
        int n = steps + 2;
        double[][] points = new double[n][n];
        double[][] gradients = new double[n][n];
        for (int k = 1; k < n; k++) {
            gradients[k][k] = 1;
            points[k] = Vectors.minus(points[k - 1], gradients[k - 1]);
            points[k][0] = 1;
        }
        Sdp.Builder b = Sdp.builder();
        int gram = b.block(Cone.PSD, n);
        int values = b.block(Cone.ZERO, n);
        int t = b.free(1);
        for (int i = 0; i < n; i++) {
            b.add(t, gram, i, i, 1);
            for (int j = 0; j < n; j++) {
                if (i != j) {
                    int v = b.nonnegative(0);
                    double[] change = Vectors.minus(gradients[j], gradients[i]);
                    b.addProduct(v, gram, 1, gradients[i], Vectors.minus(points[j], points[i]));
                    b.addProduct(v, gram, 0.5, change, change).add(v, values, i, i, 1);
                    b.add(v, values, j, j, -1);
                }
            }
        }
        b.add(Sdp.CONSTANT, gram, 0, 0, 1.0 / (4 * steps + 2));
        return b.add(Sdp.CONSTANT, values, n - 1, n - 1, -1)
                .add(Sdp.CONSTANT, values, 0, 0, 1)
                .build();
    }

    @Test
    void aTightProofHasNoExcess() {
        for (int steps : new int[] {1, 4, 8}) {
            SdpSolution found = gradientBound(steps).solve();
            assertThat(found.status()).isEqualTo(Status.OPTIMAL);
            assertThat(found.objective()).isCloseTo(0, within(1e-11));
            double[] slack = Arrays.stream(found.slack(0))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            assertThat(Spectrum.least(slack, steps + 2)).isGreaterThan(-1e-11);
            assertThat(Arrays.stream(found.slack(1)).mapToDouble(Vectors::normInf))
                    .allMatch(left -> left < 1e-13);
        }
    }

    @Test
    void aRunResumesExactlyFromItsState() {
        Sdp sdp = gradientBound(2);
        CentralPath path = new CentralPath(sdp);
        double[] whole = path.start();
        double[] resumed = path.start();
        for (int k = 0; k < 5; k++) {
            assertThat(path.step(whole) && new CentralPath(sdp).step(resumed)).isTrue();
        }
        assertThat(resumed).isEqualTo(whole);
        assertThat(path.read(path.start(), 0).status()).isEqualTo(Status.UNSETTLED);
    }

    @Test
    void certifiesWhatHasNoSolution() {
        Sdp.Builder b = Sdp.builder();
        int k = b.block(Cone.PSD, 2);
        int x = b.free(1);
        b.add(x, k, 0, 0, 1).add(x, k, 1, 1, -1).add(Sdp.CONSTANT, k, 0, 1, 1);
        assertInfeasible(b.build());

        b = Sdp.builder();
        k = b.block(Cone.ZERO, 2);
        b.add(b.free(1), k, new double[] {1, 2}).add(Sdp.CONSTANT, k, new double[] {1, 3});
        assertInfeasible(b.build());

        b = Sdp.builder();
        k = b.block(Cone.PSD, 2);
        b.add(b.free(-1), k, new double[] {1, 2}).add(Sdp.CONSTANT, k, 0, 1, 1);
        assertThat(b.build().solve().status()).isEqualTo(Status.UNBOUNDED);

        b = Sdp.builder();
        k = b.block(Cone.PSD, 2);
        b.add(b.free(1), k, new double[] {1, 2}).add(b.free(3), k, new double[] {2, 4});
        SdpSolution ray = b.build().solve();
        assertThat(ray.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(ray.objective()).isNegative();
    }

    private static void assertInfeasible(Sdp sdp) {
        SdpSolution found = sdp.solve();
        assertThat(found.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(Vectors.norm(sdp.products(found.packedDual()))).isLessThan(1e-9 * found.dualObjective());
    }

    @Test
    void writesSdpaWithEqualitiesAsPairs() {
        Sdp.Builder b = Sdp.builder();
        b.block(Cone.PSD, 0);
        int psd = b.block(Cone.PSD, 2);
        int zero = b.block(Cone.ZERO, 1);
        b.free(0);
        int x = b.nonnegative(3);
        b.add(x, psd, 1, 0, 0.1).add(x, zero, 0, 0, 2).add(Sdp.CONSTANT, psd, 1, 1, 5);
        assertThat(Sdpa.text(b.build())).isEqualTo("""
                1
                3
                2 -2 -1
                3.0
                0 1 2 2 -5.0
                1 1 1 2 0.1
                1 2 1 1 2.0
                1 2 2 2 -2.0
                1 3 1 1 1.0
                """);
    }
}
