package org.npdal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Method;
import org.npdal.method.Snapshot;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;
import org.npdal.qcqp.Qcqp;
import org.npdal.qcqp.QcqpBuilder;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/** Problems on which a residual can look small far from the solution. */
class TrueVerdictTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Solver AUTO = Solver.of(new Auto()).maxIterations(5000);
    private static final List<Method> METHODS =
            List.of(new Auto(), new NpdalN(), new Anderson(new NpdalN()), new Restarts(new NpdalN()));
    private static final Problem POISSON = scalar(Proxes.orthant(), x -> x - 3 * Math.log(x), x -> 1 - 3 / x);

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 20, 1e9})
    void aDriftingMultiplierIsNoSolution(double price) {
        Problem oneRow = Problem.saddle(
                Proxes.orthant().plusLinear(of(price)),
                Coupling.bilinear(rows(of(1))),
                Proxes.zero().plusLinear(of(1)));
        assertThat(assertSolved(oneRow, 1).objective()).isCloseTo(price, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void leastSquaresHasOneSolutionInAnyUnits(double s) {
        assertSolved(
                Problem.saddle(
                        Proxes.orthant(),
                        Coupling.bilinear(rows(of(s, 0), of(0, 2 * s))),
                        Proxes.squaredL2(1).plusLinear(of(3 * s, 8 * s))),
                3,
                4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-8})
    void aFlatObjectiveIsFollowedAtAnyTolerance(double tolerance) {
        Problem flat = scalar(Proxes.zero(), x -> 1e-12 / 2 * (x - 5e5) * (x - 5e5), x -> 1e-12 * (x - 5e5));
        Result result = AUTO.tolerance(tolerance).solve(flat);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.objective()).isLessThan(tolerance);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aHugeVariableLoosensNoRow(double price) {
        for (Problem form : forms(of(1, price), of(0, 1e12), rows(of(-1, 0)), of(-1))) {
            assertSolved(form, 1);
        }
    }

    @Test
    void aHugeSideHidesNoConflict() {
        List<Problem> forms = forms(of(1, 1), of(0, 0), rows(of(-1, 0), of(1, 0), of(0, -1)), of(-1, 0.99, -1e9));
        forms.forEach(TrueVerdictTest::assertUnsolved);
        assertThat(AUTO.solve(forms.get(0)).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aTinyGainWithoutEndIsNoSolution() {
        forms(of(1, -1e-12), of(0, 0), rows(of(-1, 0)), of(-1)).forEach(TrueVerdictTest::assertUnsolved);
        assertUnsolved(scalar(Proxes.orthant(), x -> -Math.log1p(x), x -> -1 / (1 + x)));
    }

    @Test
    void multipliersThatCancelExcuseNoErrorInSmallUnits() {
        // x = 1 as two rows, whose multipliers should differ by the price.
        double price = 1e-9;
        Point solution = new Point(of(1), of(2 * price, price));
        Point runaway = new Point(of(1), of(1e3, 1e3));
        for (Problem form :
                forms(of(price), of(0), rows(of(-1), of(1)), of(-1, 1)).subList(0, 2)) {
            assertThat(residual(form, solution)).isLessThan(1e-12);
            assertThat(residual(form, runaway)).isGreaterThan(1e-4);
        }
    }

    @Test
    void aStepOutOfTheDomainIsTakenBack() {
        for (Method method : List.of(new Auto(), new NpdalN(), new Npgm())) {
            Result result = Solver.of(method).start(new Point(of(100), of())).solve(POISSON);
            assertThat(result.status()).as(method.name()).isEqualTo(Status.CONVERGED);
            assertThat(result.objective()).isCloseTo(3 - 3 * Math.log(3), withinPercentage(1e-6));
        }
    }

    @Test
    void aBadStartIsNamed() {
        assertThat(AUTO.solve(POISSON).message()).startsWith("bad start: the coupling");
    }

    @Test
    void tinyFeaturesHaveAHugeSolution(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("tiny.svm"), "0 1:5e-210 2:5e-210\n" + "0\n".repeat(9) + "1\n".repeat(10));
        try (Instance instance = Instances.open(file.toString(), Map.of(), Environment.quiet())) {
            Result result = AUTO.solve(instance.problem());
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.objective()).isCloseTo(13.2012755, withinPercentage(1e-5));
        }
    }

    @Test
    void aResumedSearchFindsItsCertificateAtTheSameStep() {
        Problem conflict = forms(
                        of(1, 2, 3),
                        of(0, 0, 0),
                        rows(of(-1, -2, 1), of(3, 1, -7), of(-2, 1, 6), of(1, 1, 1)),
                        of(-1, 0.3, 0.6999, 50))
                .get(0);
        Solver plain = Solver.of(new NpdalN());
        Result whole = plain.solve(conflict);
        assertThat(whole.status()).isEqualTo(Status.INFEASIBLE);
        for (long stop : new long[] {whole.iterations() * 3 / 4, whole.iterations()}) {
            Snapshot[] saved = new Snapshot[1];
            plain.maxIterations(stop)
                    .observe(progress -> saved[0] = progress.isLast() ? progress.checkpoint() : null)
                    .solve(conflict);
            Result resumed = plain.resume(saved[0]).solve(conflict);
            assertThat(resumed.iterations()).isEqualTo(whole.iterations());
            assertThat(resumed.certificate().orElseThrow().ray())
                    .isEqualTo(whole.certificate().orElseThrow().ray());
        }
    }

    /** Returns min ⟨price,x⟩ over x ≥ lower and Ax ≤ sides: as a program, a saddle-point problem and a sum. */
    private static List<Problem> forms(double[] price, double[] lower, SparseMatrix a, double[] sides) {
        QcqpBuilder program = Qcqp.sparse(price.length, sides.length);
        for (int i = 0; i < price.length; i++) {
            program.bounds(i, lower[i], NONE).linear(Qcqp.OBJECTIVE, i, price[i]);
        }
        for (int j = 0; j < sides.length; j++) {
            program.rowBounds(j, -NONE, sides[j]);
            for (int k = a.rowStart(j); k < a.rowEnd(j); k++) {
                program.linear(j, a.column(k), a.value(k));
            }
        }
        Prox g = Proxes.box(lower, Arrays.stream(lower).map(bound -> NONE).toArray())
                .plusLinear(price);
        Prox below = Proxes.box(Arrays.stream(sides).map(side -> -NONE).toArray(), sides);
        return List.of(
                program.build().problem(),
                Problem.saddle(g, Coupling.bilinear(a), Proxes.orthant().plusLinear(sides)),
                Problem.primal(g, below, a));
    }

    /** Auto must reach these first entries of x, and no method may claim others. */
    private static Result assertSolved(Problem problem, double... x) {
        List<Result> results = METHODS.stream()
                .map(method -> Solver.of(method).maxIterations(2000).solve(problem))
                .toList();
        assertThat(results.get(0).status()).isEqualTo(Status.CONVERGED);
        assertThat(results)
                .filteredOn(result -> result.status() == Status.CONVERGED)
                .allSatisfy(result -> {
                    for (int i = 0; i < x.length; i++) {
                        assertThat(result.point().x()[i]).isCloseTo(x[i], withinPercentage(1));
                    }
                });
        return results.get(0);
    }

    private static void assertUnsolved(Problem problem) {
        for (Method method : METHODS) {
            assertThat(Solver.of(method).maxIterations(1000).solve(problem).status())
                    .as(method.name())
                    .isNotEqualTo(Status.CONVERGED);
        }
    }

    private static double residual(Problem problem, Point point) {
        return problem.newMeasure().of(point, problem.coupling().at(point.x())).residual();
    }

    private static Problem scalar(Prox g, DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        return Problem.composite(g, 1, x -> value.applyAsDouble(x[0]), (x, out) -> out[0] = slope.applyAsDouble(x[0]));
    }

    private static SparseMatrix rows(double[]... rows) {
        return SparseMatrix.of(rows);
    }

    private static double[] of(double... entries) {
        return entries;
    }
}
