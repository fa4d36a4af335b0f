package org.npdal.planted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.npdal.assertions.RunAssert.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.method.Method;
import org.npdal.monitor.Check;
import org.npdal.paper.ANpdalN;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.parts.Ratio;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

/** The paper's three methods against their theorems. */
class PaperTheoryTest {
    @Property(tries = 300, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void npdalNObeysItsTheorem(
            @ForAll("problems") Planted planted,
            @ForAll("admissible") Map<String, Object> theta,
            @ForAll Ratio ratio,
            @ForAll @DoubleRange(max = 0.95) double b,
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double nu,
            @ForAll @DoubleRange(max = 0.95) double eta,
            @ForAll @IntRange(min = 1, max = 8) int memory,
            @ForAll @DoubleRange(min = 0.05, max = 20) double beta) {
        Map<String, ?> rest = Map.of("ratio", ratio, "b", b, "nu", nu, "eta", eta, "M", memory, "beta", beta);
        assertObeys(new NpdalN().with(theta).with(rest), planted, ratio == Ratio.FIXED);
    }

    @Property(tries = 200, seed = "2", edgeCases = EdgeCasesMode.NONE)
    void anpdalNObeysItsTheorem(
            @ForAll @IntRange(min = 1, max = 4) int n,
            @ForAll @IntRange(max = 3) int m,
            @ForAll long seed,
            @ForAll("admissible") Map<String, Object> theta,
            @ForAll @DoubleRange(max = 0.95) double b,
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double mu) {
        Planted planted = Planted.random(n, m, seed, Structure.LINEAR_IN_Y, Structure.STRONGLY_CONVEX);
        assertObeys(new ANpdalN().with(theta).with(Map.of("b", b, "mu", mu)), planted, true);
    }

    @Property(tries = 200, seed = "3", edgeCases = EdgeCasesMode.NONE)
    void npgmObeysItsTheorem(
            @ForAll @IntRange(min = 1, max = 4) int n,
            @ForAll long seed,
            @ForAll("admissible") Map<String, Object> theta,
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double nu) {
        assertObeys(new Npgm().with(theta).with("nu", nu), Planted.random(n, 0, seed, Structure.COMPOSITE), true);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void theErgodicGapsFallLikeOneOverNAndOneOverNSquared(long seed) {
        Planted convex = Planted.random(8, 5, seed);
        Planted strong = Planted.random(8, 5, seed, Structure.LINEAR_IN_Y, Structure.STRONGLY_CONVEX);
        assertThat(fittedRate(new NpdalN(), convex)).isLessThan(-0.95);
        assertThat(fittedRate(new ANpdalN(), strong)).isLessThan(-1.9);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aProblemNonlinearInYIsSolvedToElevenDigitsWithoutTauCollapsing(long seed) {
        Planted planted = Planted.random(4, 3, seed);
        for (Problem problem : List.of(planted.quadratic().problem(), planted.problem(), byLambdas(planted))) {
            DoubleSummaryStatistics early = new DoubleSummaryStatistics();
            DoubleSummaryStatistics late = new DoubleSummaryStatistics();
            Result run = Solver.of(new NpdalN())
                    .tolerance(1e-11)
                    .maxIterations(20_000)
                    .checkEnergy()
                    .observe(now -> (now.accuracy().residual() > 1e-5 ? early : late).accept(now.tau()))
                    .solve(problem);

            assertThat(run).converged().satisfiesItsTheorem();
            assertThat(late.getMin()).isGreaterThan(early.getMin() / 4);
        }
    }

    @Test
    void anAssertionFailsWhereNothingWasChecked() {
        Problem problem = Planted.random(2, 2, 1).problem();
        Solver moving = Solver.of(new NpdalN().with("ratio", Ratio.BALANCE)).maxIterations(10);
        assertThatThrownBy(() -> assertThat(moving.solve(problem)).satisfiesEnergyDescent())
                .hasMessageContaining("not monitored");
        assertThatThrownBy(() -> assertThat(moving.checkEnergy().solve(problem)).satisfiesRateBound())
                .hasMessageContaining("No rate bound was checked");
    }

    /** The docs show this problem. */
    @Test
    void table1BreaksTheOneStepInequality() {
        Planted planted = new Planted(
                List.of(new Variable(Double.NEGATIVE_INFINITY, 1.83, 0, 1.83, 1)),
                List.of(Variable.free(0)),
                0,
                new double[][] {{0.72}},
                List.of(),
                List.of());
        Method table1 = new NpdalN().with(Map.of("preset", "table1", "tau0", 1));

        Result run = Solver.of(table1).checkEnergy().solve(planted.problem());
        assertThat(run).converged().satisfiesLinesearch();
        assertThatThrownBy(() -> assertThat(run).satisfiesEnergyDescent())
                .hasMessageContaining("the one-step inequality fails at step 1: left 3.7329")
                .hasMessageContaining("right 3.7324");
        assertThat(Solver.of(table1.with("xi1", 0.76)).checkEnergy().solve(planted.problem()))
                .satisfiesItsTheorem();
    }

    @Provide
    Arbitrary<Planted> problems() {
        return Arbitraries.of(Structure.class)
                .list()
                .ofMaxSize(1)
                .flatMap(structure -> Arbitraries.longs()
                        .map(seed -> Planted.random(
                                1 + Math.floorMod(seed, 4),
                                1 + Math.floorMod(seed, 3),
                                seed,
                                structure.toArray(Structure[]::new))));
    }

    /** Each parameter is a share of what the earlier ones leave it in Θ_ψ. */
    @Provide
    Arbitrary<Map<String, Object>> admissible() {
        return Arbitraries.doubles().between(0.02, 0.98).list().ofSize(6).map(share -> {
            double psi = 1 + 1.7 * share.get(0);
            double phi = 1 + share.get(1) * (Math.min(psi, 2 * (1 + psi) / (psi * psi)) - 1);
            double room = 2 * psi - psi * psi * psi * phi / (1 + psi);
            double xi = share.get(2) * room;
            double xi1 = share.get(3) / phi;
            double a = share.get(4) * (room - xi) / (room - xi + 1 / xi1);
            return new HashMap<>(Map.of("psi", psi, "phi", phi, "xi", xi, "xi1", xi1, "a", a, "tau0", share.get(5)));
        });
    }

    private static void assertObeys(Method method, Planted planted, boolean claimsRate) {
        Result run =
                Solver.of(method).tolerance(0).maxIterations(40).checkEnergy().solve(planted.problem());
        assertThat(run).satisfiesEnergyDescent().satisfiesLinesearch();
        if (claimsRate) {
            assertThat(run).satisfiesRateBound();
        }
        assertThat(run.energy().orElseThrow().worst().orElseThrow().excess()).isLessThan(Check.TOLERANCE / 100);
    }

    /** Returns the slope of ln J against ln N, up to where rounding would begin to set the step sizes. */
    private static double fittedRate(Method method, Planted planted) {
        Problem problem = planted.problem();
        Point saddle = planted.solution();
        SimpleRegression fit = new SimpleRegression();
        Solver.of(method)
                .tolerance(1e-12)
                .maxIterations(4000)
                .observe(now -> {
                    if (now.iterations() >= 50) {
                        Point mean = now.average();
                        double gap =
                                lagrangian(problem, mean.x(), saddle.y()) - lagrangian(problem, saddle.x(), mean.y());
                        fit.addData(Math.log(now.iterations()), Math.log(gap));
                    }
                })
                .solve(problem);
        return fit.getSlope();
    }

    private static double lagrangian(Problem problem, double[] x, double[] y) {
        return problem.g().value(x)
                + problem.coupling().at(x).value(y)
                - problem.fStar().value(y);
    }

    /** Lambdas give no exact linearization error. */
    private static Problem byLambdas(Planted planted) {
        Problem problem = planted.problem();
        Coupling phi = problem.coupling();
        Coupling lambdas = Coupling.of(
                phi.primalSize(),
                phi.dualSize(),
                (x, y) -> phi.at(x).value(y),
                (x, y, out) -> phi.at(x).gradientX(y, out),
                (x, y, out) -> phi.at(x).gradientY(y, out));
        return Problem.saddle(problem.g(), lambdas, problem.fStar()).withSolution(planted.solution());
    }
}
