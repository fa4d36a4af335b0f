package org.npdal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.method.Snapshot;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class TransportTest {
    private static final Solver AUTO = Solver.of(new Auto()).maxIterations(100);

    /** Small whole numbers give ties, degenerate bases and masses of 0. */
    @Property(tries = 60, seed = "1")
    void agreesWithATableauInAnyUnits(
            @ForAll @IntRange(min = 1, max = 6) int rows,
            @ForAll @IntRange(min = 1, max = 6) int columns,
            @ForAll @IntRange(min = -6, max = 6) int power,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] a = new double[rows];
        double[] b = new double[columns];
        for (int grain = 0; grain < 7; grain++) {
            a[random.nextInt(rows)]++;
            b[random.nextInt(columns)]++;
        }
        double[] cost = random.ints(rows * columns, -1, 4).asDoubleStream().toArray();
        double optimum = byTableau(a, b, cost);
        double unit = Math.pow(10, power);
        Problem problem = new Transport(times(unit, a), times(unit, b), times(unit, cost), List.of()).problem();
        Result result = AUTO.checkEnergy().solve(problem);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.energy().orElseThrow().violations()).isZero();
        assertThat(result.objective() / unit / unit).isCloseTo(optimum, within(1e-9));

        Point near = result.point().copy();
        Arrays.setAll(near.x(), k -> Math.max(0, near.x()[k] + 0.01 * unit * random.nextGaussian()));
        Accuracy claimed = problem.newMeasure().of(near, problem.coupling().at(near.x()));
        double objective = claimed.objective() / unit / unit;
        assertThat(Math.abs(objective - optimum)).isLessThan(claimed.gap() * (Math.abs(objective) + 0.03) + 1e-9);
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private static double byTableau(double[] a, double[] b, double[] cost) {
        List<LinearConstraint> sums = new ArrayList<>();
        for (int s = 0; s < a.length + b.length; s++) {
            int line = s;
            double[] ones = new double[cost.length];
            Arrays.setAll(ones, k -> k / b.length == line || a.length + k % b.length == line ? 1 : 0);
            sums.add(
                    s < a.length
                            ? new LinearConstraint(ones, Relationship.LEQ, a[s])
                            : new LinearConstraint(ones, Relationship.GEQ, b[s - a.length]));
        }
        return new SimplexSolver()
                .optimize(
                        new LinearObjectiveFunction(cost, 0),
                        new LinearConstraintSet(sums),
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND)
                .getValue();
    }

    @Test
    void resumesBetweenPivots() {
        Problem problem =
                new TransportFamily(3, 200, 1).generate(Environment.quiet()).problem();
        List<Snapshot> saved = new ArrayList<>();
        Result whole =
                AUTO.observe(progress -> saved.add(progress.checkpoint())).solve(problem);
        assertThat(whole.iterations()).isGreaterThan(1);
        assertThat(AUTO.resume(saved.get(1)).solve(problem).point().y())
                .isEqualTo(whole.point().y());
    }

    @Test
    void mendsRoundedTotalsAndRefusesOthers(@TempDir Path folder) {
        assertThat(AUTO.solve(read(folder, 1, 1 + 1e-7).problem()).status()).isEqualTo(Status.CONVERGED);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(folder, 1, 2))
                .withMessageContaining("a sums to 2.0 but b to 3.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(folder, 3, -1))
                .withMessageContaining("entry 1 (from 0) is -1.0");
    }

    private static Instance read(Path folder, double... b) {
        Path file = folder.resolve("transport.npz");
        Instances.write(new Transport(new double[] {1, 1}, b, new double[] {1, 2, 4, 3}, List.of()), file);
        return Instances.open(file.toString(), Map.of(), Environment.quiet());
    }
}
