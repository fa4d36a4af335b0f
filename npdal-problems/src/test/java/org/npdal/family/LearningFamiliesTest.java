package org.npdal.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.samples.TwoClasses;
import org.npdal.io.Instances;
import org.npdal.kernels.KernelsFamily;
import org.npdal.lasso.LassoFamily;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.robust.RobustFamily;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;
import org.npdal.svm.SvmFamily;

/** The families on samples, beyond the contract: other units and shapes, bad data, and public sets. */
class LearningFamiliesTest {
    private static final Path DATA = Path.of("../../shared/data/libsvm");

    @Property(tries = 40, seed = "1")
    void autoConvergesInAnyUnitAndTheGapIsABound(
            @ForAll @IntRange(min = 2, max = 30) int rows,
            @ForAll @IntRange(min = 1, max = 20) int cols,
            @ForAll @IntRange(min = -6, max = 6) int exponent,
            @ForAll @IntRange(max = 8) int separation) {
        Samples samples = scaled(TwoClasses.draw(rows, cols, separation, rows + cols), Math.pow(10, exponent));
        for (Instance instance : all(samples)) {
            Problem problem = instance.problem();
            Result best = solved(instance);
            Point near = best.point();
            Arrays.setAll(near.x(), j -> near.x()[j] * (1 + 0.01 * Math.sin(j)));
            Arrays.setAll(near.y(), i -> near.y()[i] * (1 + 0.01 * Math.cos(i)));
            Point inside = problem.intoDomain(near);
            Accuracy claimed =
                    problem.newMeasure().of(inside, problem.coupling().at(inside.x()));
            // Kernel learning adds a thousandth of its scale, which is at most the optimum's size.
            double size = Math.abs(claimed.objective()) + 1e-3 * Math.abs(best.objective());
            assertThat(claimed.objective() - best.objective())
                    .as(instance.describe())
                    .isBetween(-2e-8 * size, (claimed.residual() + 1e-12) * size);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-6", "1e6"})
    void whatShouldNotDependOnTheUnitDoesNot(double unit) {
        Samples samples = TwoClasses.draw(20, 3, 2, 1);
        Samples other = scaled(samples, unit);
        assertSame(
                new LassoFamily().of(other),
                solved(new LassoFamily().of(samples)).objective());
        assertSame(
                new KernelsFamily().of(other),
                solved(new KernelsFamily().of(samples)).objective());
        assertSame(
                new SvmFamily(2, 1, 1, 0, 1 / (unit * unit)).of(other),
                solved(new SvmFamily().of(samples)).objective() / (unit * unit));
    }

    @Test
    void emptyRowsAndColumnsAndConflictingTwinsAreSolved() {
        double[][] rows = {{0, 0, 0}, {1, 0, 2}, {1, 0, 2}, {-1, 0, 3}, {2, 0, 0}};
        Arrays.stream(all(new Samples(SparseMatrix.of(rows), new double[] {1, 1, -1, -1, 1})))
                .forEach(LearningFamiliesTest::solved);
        Samples blank = new Samples(SparseMatrix.of(new double[2][2]), new double[] {1, -1});
        assertSame(new LassoFamily().of(blank), 1);
        assertSame(new SvmFamily().of(blank), 2);
        assertSame(new RobustFamily().of(blank), Math.log(2));
        solved(new KernelsFamily().of(blank));
    }

    @Test
    void conjugateGradientsAloneReachTheSameOptimum() {
        for (Instance instance : all(TwoClasses.draw(40, 5, 2, 1))) {
            assertThat(Solver.of(new Auto(false)).solve(instance.problem()).objective())
                    .isCloseTo(solved(instance).objective(), withinPercentage(3e-6));
        }
    }

    @Test
    void unusableDataAreRefusedWithTheCause() {
        SparseMatrix two = SparseMatrix.of(new double[][] {{1}, {2}});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SvmFamily().of(new Samples(two, new double[] {1, 0})))
                .withMessageContaining("label of row 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new KernelsFamily().of(new Samples(two, new double[] {1, 1})))
                .withMessageContaining("both classes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new LassoFamily().of(scaled(new Samples(two, new double[] {1, 3}), 1e200)))
                .withMessageContaining("rescale");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Instances.open("kernels:rows=300000,cols=1", Map.of(), Environment.quiet()))
                .withMessageContainingAll("three kernels on 300000 samples", "memory");
    }

    /** The optima are from scikit-learn's Lasso, CVXOPT's qp and SciPy's L-BFGS-B. */
    @ParameterizedTest
    @CsvSource({
        "lasso, a9a, 8102.1269009",
        "lasso, colon-cancer.gz, 3.9336127366",
        "svm, heart_scale, 96.498277995",
        "svm, colon-cancer.gz, 0.031591049163",
        "robust, heart_scale, 0.46598795631"
    })
    void publicSetsHaveTheirOptima(String family, String file, double optimum) {
        assumeTrue(Files.isDirectory(DATA), "the public data sets are not at " + DATA);
        assertSame(
                Instances.open(DATA.resolve(file).toString(), Map.of("family", family), Environment.quiet()), optimum);
    }

    private static Instance[] all(Samples samples) {
        return new Instance[] {
            new LassoFamily().of(samples),
            new SvmFamily().of(samples),
            new RobustFamily().of(samples),
            new KernelsFamily().of(samples)
        };
    }

    private static void assertSame(Instance instance, double optimum) {
        assertThat(solved(instance).objective()).as(instance.describe()).isCloseTo(optimum, withinPercentage(3e-6));
    }

    private static Result solved(Instance instance) {
        Result result = Solver.of(new Auto()).maxIterations(5000).solve(instance.problem());
        assertThat(result.status()).as(instance.describe()).isEqualTo(Status.CONVERGED);
        return result;
    }

    private static Samples scaled(Samples samples, double unit) {
        double[] ones = new double[samples.features().rows()];
        double[] units = new double[samples.features().columns()];
        Arrays.fill(ones, 1);
        Arrays.fill(units, unit);
        return new Samples(samples.features().scaled(ones, units), samples.targets());
    }
}
