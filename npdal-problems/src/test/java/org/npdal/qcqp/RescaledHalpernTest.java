package org.npdal.qcqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.npdal.auto.Auto;
import org.npdal.method.Method;
import org.npdal.method.Snapshot;
import org.npdal.monitor.EnergyReport;
import org.npdal.problem.Certificate;
import org.npdal.problem.Certifier;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class RescaledHalpernTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Solver FIRST_ORDER = Solver.of(new Auto(false)).maxIterations(3000);

    /** A program built around its solution, with every kind of bound, an empty row and a variable in no row. */
    private record Known(Qcqp program, Point solution, double optimum) {
        static Known of(long seed, boolean curved, double decades) {
            Random random = new Random(seed);
            int n = 14;
            int m = 9;
            double[] unit =
                    random.doubles(n, -1, 1).map(e -> Math.pow(10, decades * e)).toArray();
            double[] x = new double[n];
            double[] y = new double[m];
            double[] slope = new double[n];
            double[] price = new double[n];
            QcqpBuilder builder = Qcqp.sparse(n, m);
            for (int i = 0; i < n; i++) {
                x[i] = random.nextGaussian() * unit[i];
                int held = i % 3 - 1;
                builder.bounds(i, held < 0 ? x[i] : -INF, held > 0 ? x[i] : i % 2 == 0 ? INF : x[i] + unit[i]);
                price[i] = -held * (0.1 + random.nextDouble()) / unit[i];
            }
            for (int j = 0; j < m; j++) {
                double rowUnit = Math.pow(10, decades * (2 * random.nextDouble() - 1));
                int held = j == 0 ? 0 : j % 3 - 1;
                y[j] = held * (0.1 + random.nextDouble()) / rowUnit;
                double value = 0;
                for (int i = 1; i < n && j > 0; i++) {
                    double entry = random.nextInt(3) == 0 ? random.nextGaussian() * rowUnit / unit[i] : 0;
                    builder.linear(j, i, entry);
                    value += entry * x[i];
                    price[i] -= entry * y[j];
                }
                builder.rowBounds(j, held < 0 || j == 2 ? value : -INF, held > 0 ? value : value + rowUnit);
            }
            for (int i = 1; curved && i < n; i += 2) {
                double a = 1 / unit[i];
                double b = 2 / unit[i - 1];
                builder.quadratic(Qcqp.OBJECTIVE, i, i, a * a)
                        .quadratic(Qcqp.OBJECTIVE, i, i - 1, a * b)
                        .quadratic(Qcqp.OBJECTIVE, i - 1, i - 1, b * b);
                slope[i] = a * (a * x[i] + b * x[i - 1]);
                slope[i - 1] = b * (a * x[i] + b * x[i - 1]);
            }
            double optimum = 0;
            for (int i = 0; i < n; i++) {
                builder.linear(Qcqp.OBJECTIVE, i, price[i] - slope[i]);
                optimum += (price[i] - slope[i] / 2) * x[i];
            }
            return new Known(builder.build(), new Point(x, y), optimum);
        }
    }

    @Property(tries = 16, seed = "1")
    void solvesInAnyUnitsUnderItsTheorem(@ForAll long seed, @ForAll boolean curved, @ForAll boolean spread) {
        Known known = Known.of(seed, curved, spread ? 3 : 0);
        Result result = FIRST_ORDER.checkEnergy().solve(known.program.problem().withSolution(known.solution));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.objective()).isCloseTo(known.optimum, within(1e-6 * (1 + Math.abs(known.optimum))));
        EnergyReport energy = result.energy().orElseThrow();
        assertThat(energy.steps()).isEqualTo(result.iterations());
        assertThat(energy.violations()).isZero();
    }

    @Test
    void maximisesWithARidge() {
        // 3x − x² under x ≤ 1.
        Qcqp program = Qcqp.sparse(1, 1)
                .maximize(true)
                .ridge(2)
                .linear(Qcqp.OBJECTIVE, 0, 3)
                .linear(0, 0, 1)
                .rowBounds(0, -INF, 1)
                .build();
        assertThat(FIRST_ORDER.solve(program.problem()).objective()).isCloseTo(2, within(1e-6));
    }

    @Test
    void resumesFromEveryStepBitForBit() {
        Problem problem = Known.of(7, true, 1).program.problem();
        Solver solver = FIRST_ORDER.tolerance(0).maxIterations(24);
        List<Snapshot> saved = new ArrayList<>();
        Result whole =
                solver.observe(progress -> saved.add(progress.checkpoint())).solve(problem);
        for (Snapshot checkpoint : saved) {
            Result resumed = solver.resume(checkpoint).solve(problem);
            assertThat(resumed.point().x()).containsExactly(whole.point().x());
            assertThat(resumed.passes()).isEqualTo(whole.passes());
        }
    }

    @Test
    void provesInfeasibleAndUnboundedWithoutFactoring() {
        QcqpBuilder apart =
                Qcqp.sparse(2, 2).bounds(0, INF).rowBounds(0, 2, INF).rowBounds(1, -INF, 1);
        apart.linear(0, new double[] {1, 1}).linear(1, new double[] {1, 2});
        assertThat(FIRST_ORDER.solve(apart.build().problem()).status()).isEqualTo(Status.INFEASIBLE);
        QcqpBuilder open = Qcqp.sparse(2, 1).bounds(0, INF).rowBounds(0, -INF, 1);
        open.linear(0, new double[] {1, -2}).linear(Qcqp.OBJECTIVE, 0, -1);
        assertThat(FIRST_ORDER.solve(open.build().problem()).status()).isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void provesUnboundedWhereTheOriginIsInfeasibleAndTheRunLeavesAtOnce() {
        for (double unit : new double[] {1e-4, 1, 1e4}) {
            QcqpBuilder open = Qcqp.sparse(3, 2).bounds(0, INF);
            open.rowBounds(0, 3 * unit, 3 * unit).linear(0, new double[] {unit, -2 * unit, 1});
            open.rowBounds(1, 5, INF).linear(1, new double[] {0, 1, 1 / unit}).linear(Qcqp.OBJECTIVE, 0, -1);
            Result result = FIRST_ORDER.solve(open.build().problem());
            assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
            double[] x = result.certificate().orElseThrow().x();
            assertThat(x[0] - 2 * x[1] + x[2] / unit).isBetween(3 - 1e-7, 3 + 1e-7);
            assertThat(x[1] + x[2] / unit).isGreaterThan(5 - 1e-7);
        }
    }

    @Test
    void factorFalseReachesTheChoiceAndTheCertifier() {
        Problem problem = Known.of(1, false, 0).program.problem();
        assertThat(new Auto().choice(problem).method().name()).contains("+interior");
        assertThat(new Auto(false).choice(problem).method().name())
                .startsWith("rescaled-halpern")
                .doesNotContain("interior");
        assertThat(isToldToForgo(new Auto().with("factor", "false"), problem)).isTrue();
        assertThat(isToldToForgo(new Auto(), problem)).isFalse();
    }

    private static boolean isToldToForgo(Method method, Problem problem) {
        boolean[] told = {false};
        Certifier listener = new Certifier() {
            @Override
            public Optional<Certificate> search(Point point, double passes) {
                return Optional.empty();
            }

            @Override
            public void forgoFactoring() {
                told[0] = true;
            }
        };
        Solver.of(method).tolerance(1e-300).maxIterations(40).solve(problem.withCertifier(() -> listener));
        return told[0];
    }
}
