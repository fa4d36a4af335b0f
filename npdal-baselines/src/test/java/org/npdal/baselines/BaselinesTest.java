package org.npdal.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.npdal.linalg.Vectors.copy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.assertions.RunAssert;
import org.npdal.game.GameGenerator;
import org.npdal.logistic.SparseLogistic;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.method.Parameters;
import org.npdal.method.Snapshot;
import org.npdal.method.State;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Proxes;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/** What every baseline must do. */
class BaselinesTest {
    private static final String ALL = "org.npdal.baselines.Cases#baselines";

    @Test
    void areRegisteredUnderTheirNames() {
        assertThat(Cases.baselines())
                .containsExactly(
                        "pdac-l apdac-l apgmc pdb apdb agraal extragradient ogda arrow-hurwicz chambolle-pock pdal grpda grpda-l apd halpern-pdhg fista adapgm"
                                .concat(
                                        " accelerated-pdhg accelerated-pdal condat-vu pd3o adapdm tseng eag feg mirror-prox spdhg pdlp adproxgd regret-matching zhu")
                                .split(" "));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void obeysItsTheoremUnderEveryRatioRule(String name) {
        for (Method method : Cases.variants(name)) {
            for (Problem problem : Cases.problems(method, 1)) {
                Result run = Solver.of(method)
                        .tolerance(0)
                        .maxIterations(80)
                        .checkEnergy()
                        .solve(problem);
                if (method instanceof ArrowHurwicz) {
                    assertThat(run.energy().orElseThrow().steps()).isZero();
                } else {
                    RunAssert.assertThat(run)
                            .as("%s", method)
                            .hasStatus(Status.ITERATION_LIMIT)
                            .satisfiesItsTheorem();
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void resumesFromACheckpointStepForStep(String name) {
        for (Method method : Cases.variants(name)) {
            for (Problem problem : Cases.problems(method, 2)) {
                Solver solver = Solver.of(method).tolerance(0).maxIterations(45);
                List<Snapshot> saved = new ArrayList<>();
                Result whole =
                        solver.observe(now -> saved.add(now.checkpoint())).solve(problem);
                for (int step : new int[] {0, 14}) {
                    Result resumed = solver.resume(saved.get(step)).solve(problem);
                    assertThat(List.of(resumed.point(), resumed.average(), resumed.passes(), resumed.backtracks()))
                            .as("%s from step %d", method, step)
                            .usingRecursiveComparison()
                            .isEqualTo(List.of(whole.point(), whole.average(), whole.passes(), whole.backtracks()));
                }
            }
        }
    }

    /** A product with K or with its transpose is half a pass. */
    @ParameterizedTest
    @CsvSource({
        "pdac-l, 2, 1",
        "apdac-l, 2, 1",
        "pdb, 2, 2",
        "apdb, 2, 2",
        "agraal, 2, 0",
        "extragradient, 4, 2",
        "ogda, 2, 2",
        "arrow-hurwicz, 2, 0",
        "chambolle-pock, 2, 0",
        "pdal, 2, 1",
        "grpda, 2, 0",
        "grpda-l, 2, 1",
        "apd, 2, 0",
        "halpern-pdhg, 2, 0",
        "apgmc, 2, 0",
        "adapgm, 2, 0",
        "fista, 3, 1",
        "accelerated-pdhg, 2, 0",
        "accelerated-pdal, 2, 1",
        "condat-vu, 2, 0",
        "pd3o, 2, 0",
        "adapdm, 2, 0",
        "tseng, 4, 2",
        "pdlp, 2, 1",
        "adproxgd, 2, 0",
        "zhu, 2, 0"
    })
    void doesNoMoreProductsThanItsAuthors(String name, int perStep, int perBacktrack) {
        Method method = Methods.named(name);
        if (perBacktrack > 0) {
            method = method.with("tau0", 10);
        }
        Coupling game = GameGenerator.DEFAULTS.generate().problem().coupling();
        Problem problem = Problem.saddle(Proxes.simplex().plusQuadratic(0.1), game, Proxes.simplex());
        if (!method.fits(problem)) {
            SparseMatrix features = SparseMatrix.of(new double[][] {{1, 2}, {3, -1}, {2, 2}, {-1, 4}});
            problem = SparseLogistic.of(features, new double[] {1, -1, -1, 1}).problem();
        }
        Solver solver = Solver.of(method).tolerance(0);
        double setUp = solver.maxIterations(0).solve(problem).passes();
        Result run = solver.maxIterations(20).solve(problem);
        assertThat(run.backtracks() > 0).isEqualTo(perBacktrack > 0);
        assertThat(2 * (run.passes() - setUp)).isEqualTo(20 * perStep + run.backtracks() * perBacktrack);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void adoptingStepsIsStartingWithThem(String name) {
        Method method = Methods.named(name);
        Map<String, Object> settings = new HashMap<>(Map.of("tau0", 0.003, "beta", 7.0));
        settings.keySet().retainAll(Parameters.values(method).keySet());
        for (Problem problem : Cases.problems(method, 3)) {
            Iteration adopting = method.start(problem, problem.defaultStart());
            if (method instanceof ArrowHurwicz) {
                settings.put("tau0", adopting.tau() * (1 / 7.0));
            }
            if (method instanceof CondatVu) {
                settings.put("beta", 7 / adopting.beta());
            }
            adopting.adopt(0.003, settings.containsKey("beta") ? 7 : 1);
            for (int step = 0; step < 10; step++) {
                adopting.advance();
            }
            assertThat(adopting.point())
                    .usingRecursiveComparison()
                    .isEqualTo(Cases.path(Solver.of(method.with(settings)), problem, 10)
                            .get(10));
        }
    }

    /** The points that an accelerator may mix decide the next step, whatever the history. */
    @ParameterizedTest
    @MethodSource(ALL)
    void aHeldLinesearchGivesAFixedMap(String name) {
        for (Method method : Cases.variants(name)) {
            for (Problem problem : Cases.problems(method, 4)) {
                Iteration young = held(method, problem, 2);
                Iteration old = held(method, problem, 25);
                Snapshot source = Snapshot.of(young::exchange);
                old.exchange(new Transplant(source));
                young.advance();
                old.advance();
                assertThat(old.point().x())
                        .as("%s", method)
                        .containsExactly(young.point().x(), within(1e-13));
                assertThat(old.point().y())
                        .as("%s", method)
                        .containsExactly(young.point().y(), within(1e-13));
                assertThat(young.point().distanceSquared(new Point(source.get("x"), source.get("y")), 1))
                        .isPositive();
            }
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void convergesUnderAccelerators(String name) {
        Method method = Methods.named(name);
        for (Problem problem : Cases.problems(method, 5)) {
            for (Method accelerated : List.of(new Restarts(method), new Anderson(method))) {
                RunAssert.assertThat(
                                Solver.of(accelerated).maxIterations(50_000).solve(problem))
                        .converged();
            }
        }
    }

    /** There no step is ever rejected, so steps and ratios grow until something bounds them. */
    @ParameterizedTest
    @MethodSource("everyMethod")
    void staysAtASolutionInACorner(String name) {
        Method method = Methods.named(name);
        int duals = method.needs().contains(Structure.COMPOSITE) ? 0 : 1;
        Coupling none =
                Coupling.of(1, duals, (x, y) -> 0, (x, y, out) -> out[0] = 0, (x, y, out) -> Arrays.fill(out, 0));
        Problem problem = Problem.saddle(Proxes.box(1, 2).plusQuadratic(1), none, Proxes.orthant())
                .withStructure(Structure.BILINEAR);
        if (method.needs().contains(Structure.SIMPLICES)) {
            problem = Problem.saddle(Proxes.simplex(), problem.coupling(), Proxes.simplex())
                    .withStructure(Structure.BILINEAR);
        } else if (method.needs().contains(Structure.UNCONSTRAINED)) {
            problem = Problem.saddle(Proxes.zero(), none, Proxes.zero()).withStructure(Structure.BILINEAR);
        }
        Point corner = new Point(new double[] {1}, problem.defaultStart().y());
        Result run =
                Solver.of(method).start(corner).tolerance(0).maxIterations(3000).solve(problem);
        RunAssert.assertThat(run).hasStatus(Status.ITERATION_LIMIT);
        assertThat(run.average().x()).containsExactly(new double[] {1}, within(1e-12));
    }

    /** On the way to 0, ‖dx‖² underflows before the change of the gradient does. */
    @ParameterizedTest
    @ValueSource(strings = {"npgm", "apgmc", "agraal", "adapgm"})
    void anAdaptiveStepSurvivesUnderflow(String name) {
        Problem problem = Problem.composite(Proxes.zero(), 1, x -> 5e5 * x[0] * x[0], (x, out) -> out[0] = 1e6 * x[0]);
        Result run = Solver.of(Methods.named(name))
                .start(new Point(new double[] {1e-140}, new double[0]))
                .tolerance(0)
                .maxIterations(3000)
                .observe(now -> assertThat(now.tau()).isPositive())
                .solve(problem);
        assertThat(run.point().x()[0]).isCloseTo(0, within(1e-150));
    }

    @ParameterizedTest
    @CsvSource({"npdal-n, pdac-l", "anpdal-n, apdac-l", "npgm, apgmc"})
    void thePapersMethodWithoutItsCombinationsFollowsItsParent(String name, String parentName) {
        for (Method parent : Cases.variants(parentName)) {
            Map<String, Object> settings = new HashMap<>(Map.of("a", 0, "b", 0, "xi1", 0.5));
            settings.putAll(Parameters.values(parent));
            settings.keySet().retainAll(Parameters.values(Methods.named(name)).keySet());
            for (Problem problem : Cases.problems(parent, 6)) {
                List<Point> expected = Cases.path(Solver.of(parent), problem, 60);
                List<Point> followed = Cases.path(Solver.of(Methods.named(name).with(settings)), problem, 60);
                for (int n = 0; n <= 60; n++) {
                    assertThat(followed.get(n).distanceSquared(expected.get(n), 1))
                            .as("%s, step %d", parent, n)
                            .isLessThan(1e-20);
                }
            }
        }
    }

    static Stream<String> everyMethod() {
        return Stream.concat(Cases.baselines(), Stream.of("npdal-n", "anpdal-n", "npgm"));
    }

    private static Iteration held(Method method, Problem problem, int steps) {
        Iteration iteration = method.start(problem, problem.defaultStart());
        iteration.adopt(0.01, 2);
        iteration.linesearch().hold(0.01);
        for (int step = 0; step < steps; step++) {
            iteration.advance();
        }
        return iteration;
    }

    /** Overwrites the primal and dual points, and leaves the rest of the state. */
    private record Transplant(Snapshot source) implements State {
        @Override
        public double[] array(String name, double[] values) {
            return values;
        }

        @Override
        public boolean isRestoring() {
            return true;
        }

        @Override
        public void primal(String name, double[] values) {
            copy(values, source.get(name));
        }

        @Override
        public void dual(String name, double[] values) {
            copy(values, source.get(name));
        }
    }
}
