package org.npdal.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.method.Snapshot;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

/** A baseline has the shortcuts and the first steps of its authors' code. */
class FairnessTest {
    private static final SparseMatrix K = SparseMatrix.of(new double[][] {{1, 2, -1}, {3, -1, 0.5}});
    private static final Prox LINEAR = Proxes.zero().plusLinear(new double[] {3, 4});

    @ParameterizedTest
    @CsvSource({"pdal, 0", "pdal, 1", "grpda-l, 0", "grpda-l, 1", "accelerated-pdal, 1"})
    void backtracksAreFreeForAQuadraticFStarAndChangeNoStep(String name, double modulus) {
        Prox fStar = modulus > 0 ? LINEAR.plusQuadratic(modulus) : LINEAR;
        Solver solver = Solver.of(Methods.named(name).with("tau0", 10)).tolerance(0);
        double setUp = solver.maxIterations(1).solve(problem(fStar)).passes();
        Result free = solver.maxIterations(21).solve(problem(fStar));
        Result paid = solver.maxIterations(21).solve(problem(undeclared(fStar)));
        assertThat(free.passes() - setUp).isEqualTo(20);
        assertThat(free.backtracks()).isEqualTo(paid.backtracks()).isGreaterThan(5);
        assertThat(free.point().distanceSquared(paid.point(), 1)).isLessThan(1e-24);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdal", "grpda-l"})
    void aCheckpointFromBeforeTheRunningSumsResumes(String name) {
        Method method = Methods.named(name);
        Problem problem = problem(LINEAR);
        Iteration whole = method.start(problem, problem.defaultStart());
        whole.advance();
        whole.advance();
        Map<String, double[]> saved = new HashMap<>(Snapshot.of(whole::exchange).entries());
        assertThat(saved.keySet().removeAll(List.of("kty", "old-r", "kt-old-r", "stamp")))
                .isTrue();
        Iteration resumed = method.start(problem, problem.defaultStart());
        new Snapshot(saved).restore(resumed::exchange);
        for (int step = 0; step < 10; step++) {
            whole.advance();
            resumed.advance();
        }
        assertThat(resumed.point().distanceSquared(whole.point(), 1)).isLessThan(1e-24);
    }

    @Test
    void theFirstStepsAreTheAuthors() {
        Prox costs = Proxes.orthant().plusLinear(new double[] {7, 4, 4});
        Problem program = Problem.saddle(costs, Coupling.bilinear(K), LINEAR);
        Point start = program.defaultStart();
        assertThat(new HalpernPdhg().start(program, start).beta()).isCloseTo(100.0 / 36, within(1e-14));
        Iteration pdlp = new Pdlp().with("preset", "authors").start(program, start);
        assertThat(pdlp.beta()).isCloseTo(81.0 / 25, within(1e-14));
        assertThat(pdlp.tau()).isCloseTo(5.0 / 27, within(1e-14));
        assertThat(new Pdal().with("preset", "authors").start(program, start).tau())
                .isCloseTo(Math.sqrt(2 / 16.25), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"pd3o, 2", "adapdm, 2", "condat-vu, 2", "spdhg, 0.5", "mirror-prox, 2", "regret-matching, 1"})
    void aStepCostsNoMoreThanItsUpdate(String name, double passes) {
        Method method = Methods.named(name);
        Coupling sum = Coupling.bilinear(K, Coupling.leastSquares(K, new double[] {1, 2}));
        Problem problem = List.of(
                        Problem.saddle(Proxes.orthant(), sum, LINEAR),
                        problem(LINEAR),
                        Problem.saddle(Proxes.simplex(), Coupling.bilinear(K), Proxes.simplex()))
                .stream()
                .filter(method::fits)
                .findFirst()
                .orElseThrow();
        Solver solver = Solver.of(method).tolerance(0);
        double setUp = solver.maxIterations(0).solve(problem).passes();
        assertThat(solver.maxIterations(10).solve(problem).passes() - setUp).isCloseTo(10 * passes, within(1e-9));
    }

    private static Problem problem(Prox fStar) {
        return Problem.saddle(Proxes.orthant().plusQuadratic(0.1), Coupling.bilinear(K), fStar);
    }

    private static Prox undeclared(Prox function) {
        return new Prox() {
            @Override
            public void apply(double step, double[] v) {
                function.apply(step, v);
            }

            @Override
            public double value(double[] x) {
                return function.value(x);
            }
        };
    }
}
