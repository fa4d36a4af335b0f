package org.npdal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.npdal.assertions.RunAssert.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.method.Iteration;
import org.npdal.method.Linesearch;
import org.npdal.method.Method;
import org.npdal.method.Snapshot;
import org.npdal.paper.ANpdalN;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.parts.Ratio;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

class SolverTest {
    private static final Solver NPDAL = Solver.of(new NpdalN());

    /** min scale·((x − 2)² + 1) with x² ≤ 1: x = 1, y = scale, and the value is 2·scale. */
    private static Problem disc(double scale) {
        Coupling coupling = Coupling.of(
                1,
                1,
                (x, y) -> scale * ((x[0] - 2) * (x[0] - 2) + 1) + y[0] * (x[0] * x[0] - 1),
                (x, y, out) -> out[0] = 2 * scale * (x[0] - 2) + 2 * y[0] * x[0],
                (x, y, out) -> out[0] = x[0] * x[0] - 1);
        return Problem.saddle(Proxes.zero(), coupling, Proxes.orthant());
    }

    @ParameterizedTest
    @EnumSource(Ratio.class)
    void everyRatioRuleSolvesAProblemOfLambdas(Ratio ratio) {
        Result result =
                Solver.of(new NpdalN().with("ratio", ratio)).checkEnergy().solve(disc(1));
        assertThat(result).converged().hasObjective(2, 1e-7).satisfiesItsTheorem();
        assertThat(result.point().y()[0]).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-3, 1})
    void convergenceDoesNotDependOnTheFirstStep(double tau0) {
        assertThat(Solver.of(new NpdalN().with("tau0", tau0)).solve(disc(1)))
                .converged()
                .hasObjective(2, 1e-7);
    }

    @Test
    void aTinyStepIsNotMistakenForConvergence() {
        assertThat(Solver.of(new NpdalN().with("tau-max", 1e-13))
                        .maxIterations(300)
                        .solve(disc(1)))
                .hasStatus(Status.ITERATION_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e3})
    void convergedIsTrueAtOtherScales(double scale) {
        Result result = Solver.of(new NpdalN().with("ratio", "curvature")).solve(disc(scale));
        assertThat(result).converged().hasObjective(2 * scale, 1e-6);
    }

    @Test
    void npgmSolvesALasso() {
        Problem lasso =
                Problem.composite(Proxes.l1(1), 1, x -> (x[0] - 3) * (x[0] - 3) / 2, (x, out) -> out[0] = x[0] - 3);
        assertThat(Solver.of(new Npgm()).checkEnergy().solve(lasso))
                .converged()
                .hasObjective(2.5, 1e-8)
                .satisfiesItsTheorem();
    }

    @Test
    void limitsReturnThePointReached() {
        Result result = NPDAL.maxIterations(7).solve(disc(1));
        assertThat(result).hasStatus(Status.ITERATION_LIMIT);
        assertThat(result.iterations()).isEqualTo(7);
        assertThat(result.point().x()[0]).isPositive();
        assertThat(NPDAL.tolerance(0).timeLimit(Duration.ofMillis(5)).solve(disc(1)))
                .hasStatus(Status.TIME_LIMIT);
    }

    @Test
    void aStartAtTheSolutionTakesNoStep() {
        Result result =
                NPDAL.start(new Point(new double[] {1}, new double[] {1})).solve(disc(1));
        assertThat(result).converged();
        assertThat(result.iterations()).isZero();
    }

    @Test
    void aStartOfTheWrongSizeIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        NPDAL.start(new Point(new double[2], new double[1])).solve(disc(1)))
                .withMessageContaining("the start has 2 entries in x");
    }

    @Test
    void anObserverStopsTheRunAndComesBeforeALimit() {
        List<Boolean> last = new ArrayList<>();
        Result result = NPDAL.maxIterations(2)
                .observe(progress -> last.add(progress.isLast()))
                .observe(progress -> {
                    if (progress.iterations() == 2) {
                        progress.stop(Status.CONVERGED);
                    }
                })
                .solve(disc(1));
        assertThat(result).converged();
        assertThat(last).containsExactly(false, false, true);
    }

    @Test
    void anInterruptReturnsThePointReached() {
        Result result = NPDAL.observe(progress -> {
                    if (progress.iterations() == 4) {
                        Thread.currentThread().interrupt();
                    }
                })
                .solve(disc(1));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result).hasStatus(Status.INTERRUPTED);
        assertThat(result.point().x())
                .isEqualTo(NPDAL.maxIterations(5).solve(disc(1)).point().x());
    }

    @Test
    void theAverageWeighsByTheStep() {
        double[] sums = new double[2];
        Result result = NPDAL.maxIterations(20)
                .observe(progress -> {
                    double weight = progress.iterations() == 0 ? 0 : progress.tau();
                    sums[0] += weight * progress.point().x()[0];
                    sums[1] += weight;
                })
                .solve(disc(1));
        assertThat(result.average().x()[0]).isCloseTo(sums[0] / sums[1], within(1e-14));
    }

    @Test
    void checksAndObserversAreOffTheCount() {
        Result plain = NPDAL.solve(disc(1));
        Result watched = NPDAL.checkEnergy().observe(Progress::accuracy).solve(disc(1));
        assertThat(watched.passes()).isEqualTo(plain.passes());
        assertThat(watched.point().x()).isEqualTo(plain.point().x());
    }

    @Test
    void aBacktrackCostsNoPass() {
        Coupling lambdas = disc(1).coupling();
        AtomicInteger made = new AtomicInteger();
        AtomicInteger madeInSteps = new AtomicInteger();
        Coupling onePass = new Coupling() {
            @Override
            public int primalSize() {
                return 1;
            }

            @Override
            public int dualSize() {
                return 1;
            }

            @Override
            public Evaluation newEvaluation() {
                made.incrementAndGet();
                return lambdas.newEvaluation();
            }
        };
        Result result = Solver.of(new NpdalN().with("tau0", 1))
                .tolerance(0)
                .observe(progress -> madeInSteps.set(made.get()))
                .maxIterations(30)
                .solve(Problem.saddle(Proxes.zero(), onePass, Proxes.orthant()));
        assertThat(result.backtracks()).isPositive();
        assertThat(result.passes()).isEqualTo(31);
        assertThat(madeInSteps).hasValue(1);
    }

    @Test
    void aNanNamesTheFunctionAndTheStep() {
        AtomicInteger calls = new AtomicInteger();
        Problem broken = Problem.composite(
                Proxes.zero(), 1, x -> x[0], (x, out) -> out[0] = calls.incrementAndGet() > 3 ? Double.NaN : 1);
        Result result = Solver.of(new Npgm().with("tau0", 1)).tolerance(0).solve(broken);
        assertThat(result).hasStatus(Status.DIVERGED);
        assertThat(result.message()).isEqualTo("the coupling's gradient in x returned NaN in entry 0 at step 3");
        assertThat(result.point().x()[0]).isFinite();
    }

    @Test
    void aLinesearchThatAcceptsNothingEnds() {
        Result result = Solver.of(searching(search -> search.search(1, 1 - 1e-12, trial -> false)))
                .solve(disc(1));
        assertThat(result).hasStatus(Status.STALLED);
        assertThat(result.message()).contains("linesearch", "at step 1");
    }

    @Test
    void aLinesearchThatWouldGrowIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.of(searching(search -> search.search(1, 2, trial -> false)))
                        .solve(disc(1)))
                .withMessageContaining("in (0,1), not 2.0");
    }

    @Test
    void anEvaluationThatWasNeverMovedSaysSo() {
        Evaluation at = new Meter().watch(disc(1)).coupling().newEvaluation();
        assertThatIllegalStateException()
                .isThrownBy(() -> at.value(new double[1]))
                .withMessageContaining("moveTo");
    }

    @Test
    void aMethodSeesTheConjugatesOfTheProblemsFunctions() {
        assertThat(new Meter().watch(disc(1)).fStar().conjugate().value(new double[] {1}))
                .isInfinite();
    }

    @Test
    void anIterateThatNeverMovesIsStalled() {
        assertThat(Solver.of(searching(search -> {})).solve(disc(1))).hasStatus(Status.STALLED);
    }

    @Test
    void aMismatchNamesTheMethodsThatFit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.of(new ANpdalN()).solve(disc(1)))
                .withMessageContainingAll("anpdal-n needs", "a strongly convex g", "Methods that fit: npdal-n");
    }

    @ParameterizedTest
    @EnumSource(Ratio.class)
    void aResumedRunFollowsTheUninterruptedOne(Ratio ratio) {
        Solver solver = Solver.of(new NpdalN().with("ratio", ratio));
        List<Snapshot> saved = new ArrayList<>();
        Result whole =
                solver.observe(progress -> saved.add(progress.checkpoint())).solve(disc(1));
        for (int step : new int[] {0, 1, 13, saved.size() - 1}) {
            Result resumed = solver.resume(saved.get(step)).solve(disc(1));
            assertThat(resumed.point().x()).isEqualTo(whole.point().x());
            assertThat(resumed.average().y()).isEqualTo(whole.average().y());
            assertThat(resumed.iterations()).isEqualTo(whole.iterations());
            assertThat(resumed.passes()).isEqualTo(whole.passes());
        }
    }

    private static Method searching(Consumer<Linesearch> step) {
        return (problem, start) -> new Iteration(problem, start) {
            @Override
            protected void step() {
                step.accept(linesearch);
            }
        };
    }
}
