package org.npdal.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.DoubleAdder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.auto.Auto;
import org.npdal.internal.l1.ChosenColumns;
import org.npdal.internal.l1.FactoredHessian;
import org.npdal.internal.l1.FormedHessian;
import org.npdal.internal.l1.Hessian;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Snapshot;
import org.npdal.paper.Npgm;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class WorkingSetNewtonTest {
    private static final Solver AUTO = Solver.of(new Auto());
    private static final SparseLogistic TEXT = new LogisticGenerator(300, 900, 1, 20, 0.1, 0.3).generate();
    private static final SparseLogistic TALL = new LogisticGenerator(8000, 30, 1, 6, 0.5, 0.3).generate();

    private static Point at(double... x) {
        return new Point(x, new double[0]);
    }

    private static Result converged(Solver solver, SparseLogistic data) {
        Result result = solver.solve(data.problem());
        assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
        return result;
    }

    @Test
    void isAutosChoiceAndAgreesWithAFirstOrderMethod() {
        assertThat(Auto.choose(TEXT.problem()).method().name()).isEqualTo("working-set-newton");
        double objective = converged(AUTO, TEXT).objective();
        assertThat(converged(Solver.of(new Npgm()).tolerance(1e-6), TEXT).objective())
                .isCloseTo(objective, within(1e-6 * objective));
        assertThat(converged(AUTO, TEXT.withMeanLoss()).objective()).isCloseTo(objective / 300, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"1000, 2000, 74, 197", "5000, 50, 10, 33", "50, 5000, 500, 13.7"})
    void keepsItsPassCounts(int rows, int cols, int perRow, double passes) {
        Result result = converged(AUTO, new LogisticGenerator(rows, cols, 1, perRow, 0.1, 0.3).generate());
        // The lower end guards the counting itself.
        assertThat(result.passes()).isBetween(0.7 * passes, 1.15 * passes);
    }

    @Test
    void bothFormsOfTheHessianAgreeAndCountTheirWork() {
        SparseMatrix matrix = SparseMatrix.of(new double[][] {{1, 2, 3}, {0, 4, 0}, {5, 0, 6}});
        DoubleAdder formed = new DoubleAdder();
        DoubleAdder factored = new DoubleAdder();
        for (Hessian hessian : List.of(
                new FormedHessian(matrix, formed::add), new FactoredHessian(ChosenColumns.of(matrix), factored::add))) {
            hessian.update(new double[] {1, 2, 3});
            double[] image = new double[hessian.imageSize()];
            hessian.add(2, 10, image);
            assertThat(new double[] {hessian.read(0, image), hessian.read(1, image), hessian.diagonal(2)})
                    .containsExactly(930, 60, 117);
        }
        // The pairs in each row, and one column of H.
        assertThat(formed.sum()).isEqualTo(6 + 1 + 3 + 3);
        // Two operations an entry for the weights, and three columns of A.
        assertThat(factored.sum()).isEqualTo(12 + 3 * 2);
    }

    @Test
    void aSampleOfTallDataSavesPassesAndAMisleadingOneDoesNoHarm() {
        Result sampled = converged(AUTO.checkEnergy(), TALL);
        double[] nearZero = new double[TALL.features().columns()];
        nearZero[0] = Math.copySign(1e-6, sampled.point().x()[0]);
        Result plain = converged(AUTO.start(at(nearZero)), TALL);
        assertThat(sampled.objective()).isCloseTo(plain.objective(), within(1e-8 * plain.objective()));
        assertThat(sampled.passes()).isLessThan(0.9 * plain.passes());

        // A few huge rows, which a sample lacks, contradict all the others.
        double[][] rows = new double[8000][];
        Arrays.setAll(rows, i -> new double[] {i % 4000 == 0 ? -1e4 : 1});
        double[] labels = new double[rows.length];
        Arrays.fill(labels, 1);
        Result misled = converged(AUTO.checkEnergy(), SparseLogistic.of(SparseMatrix.of(rows), labels));
        assertThat(misled.energy().orElseThrow().violations()).isZero();
        assertThat(misled.point().x()[0]).isNegative();
    }

    @Test
    void resumesFromAnyCheckpointStepForStep() {
        assertResumes(TEXT);
        assertResumes(TALL);
    }

    private static void assertResumes(SparseLogistic data) {
        List<Snapshot> checkpoints = new ArrayList<>();
        Result whole = converged(AUTO.observe(progress -> checkpoints.add(progress.checkpoint())), data);
        assertThat(checkpoints).hasSizeGreaterThan(2);
        for (Snapshot checkpoint : checkpoints) {
            Result resumed = converged(AUTO.resume(checkpoint), data);
            assertThat(resumed.point().x()).containsExactly(whole.point().x());
            assertThat(resumed.iterations()).isEqualTo(whole.iterations());
            assertThat(resumed.passes()).isEqualTo(whole.passes());
        }
    }

    @Test
    void gainsFromAWarmStart() {
        Result cold = converged(AUTO, TEXT);
        assertThat(converged(AUTO.start(cold.point()), TEXT).iterations()).isZero();
        SparseLogistic next = TEXT.withWeight(0.95 * TEXT.weight());
        assertThat(converged(AUTO.start(cold.point()), next).passes())
                .isLessThan(0.7 * converged(AUTO, next).passes());
    }

    @Test
    void findsZeroWhereTheDataSayNothing() {
        double[] labels = {1, -1};
        SparseLogistic empty = SparseLogistic.of(SparseMatrix.of(new double[2][2]), labels);
        SparseLogistic balanced = SparseLogistic.of(SparseMatrix.of(new double[][] {{1, 0}, {1, 0}}), labels);
        SparseLogistic heavy = SparseLogistic.of(SparseMatrix.of(new double[][] {{1, 0}, {0, 1}}), labels)
                .withWeight(1e300);
        for (SparseLogistic data : List.of(empty.withWeight(1), balanced, heavy)) {
            assertThat(converged(AUTO, data).iterations()).isZero();
            assertThat(converged(AUTO.start(at(3, -1e3)), data).point().x()).containsOnly(0);
        }
        Result flat = converged(AUTO.start(at(3, 1)), empty);
        assertThat(flat.objective()).isCloseTo(2 * Math.log(2), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1", "1, 1e-7", "1e40, 1e37", "1e-40, 1e-43"})
    void solvesOneSeparableRowInClosedForm(double entry, double weight) {
        SparseLogistic data = SparseLogistic.of(SparseMatrix.of(new double[][] {{entry}}), new double[] {1});
        double margin = converged(AUTO.tolerance(1e-14), data.withWeight(weight))
                        .point()
                        .x()[0]
                * entry;
        assertThat(margin).isCloseTo(Math.log(entry / weight - 1), within(1e-6));
    }

    @Test
    void leavesAStartWhereAColumnHasSlopeButNoCurvature() {
        double[][] rows = new double[2000][];
        double[] labels = new double[rows.length];
        Arrays.setAll(rows, i -> i == 0 ? new double[] {0, 1} : new double[] {1, 0});
        Arrays.fill(labels, 1);
        SparseLogistic data = SparseLogistic.of(SparseMatrix.of(rows), labels).withWeight(0.01);
        assertThat(converged(AUTO.start(at(10, -900)), data).point().x()[1]).isCloseTo(Math.log(99), within(1e-4));
    }

    @Test
    void stallsAtTheOptimumWhenRoundingHidesTheWeight() {
        SparseLogistic tall = new LogisticGenerator(200, 5, 1, 3, 1, 2).generate();
        Result result = AUTO.solve(tall.withWeight(1e-200).problem());
        assertThat(result.status()).isEqualTo(Status.STALLED);
        assertThat(result.passes()).isLessThan(500);
        assertThat(result.objective())
                .isCloseTo(converged(AUTO, tall.withWeight(1e-8)).objective(), within(1e-6));
    }

    @Property(seed = "4", tries = 300)
    void convergesDownhillOnAwkwardData(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] model = random.doubles(random.nextInt(1, 40), -1, 1).toArray();
        SparseLogistic data = awkward(random, model);
        if (data.weight() > 0) {
            data = data.withWeight(data.weight() * Math.pow(10, random.nextDouble(-5, 2.5)));
        }
        double reach = List.of(0, 1, 1000).get(random.nextInt(3));
        Point start = at(Arrays.stream(model).map(entry -> reach * entry).toArray());
        Result result = converged(AUTO.start(start).maxIterations(200).checkEnergy(), data);
        assertThat(result.energy().orElseThrow().violations()).isZero();
        assertThat(result.energy().orElseThrow().steps()).isEqualTo(result.iterations());
        Problem problem = data.problem();
        double[] nearby = result.point().x().clone();
        nearby[random.nextInt(nearby.length)] += random.nextDouble(-0.01, 0.01);
        assertThat(problem.g().value(nearby) + problem.coupling().at(nearby).value(new double[0]))
                .isGreaterThan(result.objective() - 1e-8 * (1 + result.objective()));
    }

    /** Separable or not; with rows or columns out of scale, a large common offset, duplicate and empty columns. */
    private static SparseLogistic awkward(SplittableRandom random, double[] model) {
        int kind = random.nextInt(5);
        double density = random.nextBoolean() ? 1 : random.nextDouble();
        boolean separable = random.nextBoolean();
        double[] scales = random.doubles(model.length, -4, 4)
                .map(power -> kind == 0 ? Math.pow(10, power) : 1)
                .toArray();
        double[][] rows = new double[random.nextInt(1, 30)][model.length];
        double[] labels = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double rowScale = kind == 1 ? Math.pow(10, random.nextDouble(-3, 3)) : 1;
            double score = 0;
            for (int j = 0; j < model.length; j++) {
                double entry = rowScale * scales[j] * (random.nextDouble(-1, 1) + (kind == 2 ? 50 : 0));
                rows[i][j] = kind == 3 && j % 2 == 1 ? rows[i][j - 1] : random.nextDouble() < density ? entry : 0;
                score += rows[i][j] * model[j];
            }
            labels[i] = (separable ? score > 0 : random.nextBoolean()) ? 1 : -1;
        }
        return SparseLogistic.of(SparseMatrix.of(rows), labels);
    }
}
