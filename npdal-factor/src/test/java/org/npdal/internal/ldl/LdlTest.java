package org.npdal.internal.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.npdal.internal.run.Pace;
import org.npdal.internal.run.Workers;
import org.npdal.matrix.SparseMatrix;

class LdlTest {
    @Property(tries = 60, seed = "1")
    void bothPrecisionsSolveQuasiDefiniteSystems(@ForAll long seed, @ForAll @IntRange(min = 1, max = 130) int size) {
        Random random = new Random(seed);
        double density = Math.pow(random.nextDouble(), 3);
        int positive = random.nextInt(size + 1);
        SparseMatrix.Builder builder = SparseMatrix.builder();
        for (int i = positive; i < size; i++) {
            for (int j = 0; j < positive; j++) {
                builder.add(i, j, random.nextDouble() < density ? random.nextGaussian() : 0);
            }
        }
        SparseMatrix lower = builder.build(size, size);
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, i -> (i < positive ? 1 : -1) * (0.1 + random.nextDouble()));
        double[] solution = random.doubles(size).toArray();
        Elimination plan = new Elimination(lower, Long.MAX_VALUE);
        for (Factors factors : new Factors[] {new Ldl(plan), new PreciseLdl(plan)}) {
            double[] b = new double[size];
            lower.multiplyTransposed(solution, b);
            Arrays.setAll(b, i -> b[i] + lower.rowDot(i, solution) + diagonal[i] * solution[i]);
            factors.factor(entries(lower), diagonal);
            factors.solve(b);
            assertThat(b).containsExactly(solution, within(1e-10));
        }
    }

    @Test
    void preciseFactorsSurviveAPivotThatCancelsInDoublePrecision() {
        // The first pivot adds 1e20 to all of the other block, whose own entries must survive that.
        SparseMatrix lower = SparseMatrix.of(new double[][] {{0, 0, 0}, {1, 0, 0}, {1, 0, 0}});
        Factors factors = new PreciseLdl(new Elimination(lower, Long.MAX_VALUE, 1e9, new int[] {0}, new int[] {1, 2}));
        factors.factor(entries(lower), new double[] {1e-20, -1, -2});
        double[] b = {5, -1, -5};
        factors.solve(b);
        assertThat(b).containsExactly(new double[] {1, 2, 3}, within(1e-9));
    }

    @Test
    void aDenseBlockFillsInLittleMoreThanOneSide() {
        SparseMatrix.Builder block = SparseMatrix.builder();
        IntStream.range(0, 900).forEach(k -> block.add(30 + k / 30, k % 30, 1));
        assertThat(new Elimination(block.build(60, 60), Long.MAX_VALUE).entries())
                .isLessThan(900 + 3 * (30 * 29 / 2) / 2);
    }

    @Test
    void aGridFillsInFarLessThanItsBand() {
        int side = 50;
        SparseMatrix.Builder grid = SparseMatrix.builder();
        for (int node = 1; node < side * side; node++) {
            grid.add(node, node - 1, node % side > 0 ? 1 : 0).add(node, Math.max(node - side, 0), node >= side ? 1 : 0);
        }
        assertThat(new Elimination(grid.build(side * side, side * side), Long.MAX_VALUE).entries())
                .isLessThan(side * side * side / 3);
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        SparseMatrix lower = randomGraph(900, 8);
        Elimination plan = new Elimination(lower, Long.MAX_VALUE);
        double[] diagonal = new double[900];
        Arrays.fill(diagonal, 50);
        double[] solution = new Random(1).doubles(900).toArray();
        double[][] found = new double[2][];
        for (int k = 0; k < 2; k++) {
            double[] b = new double[900];
            lower.multiplyTransposed(solution, b);
            Arrays.setAll(b, i -> b[i] + lower.rowDot(i, solution) + diagonal[i] * solution[i]);
            try (Workers workers = new Workers(1 + 2 * k)) {
                found[k] = new Pace(workers, () -> false).during(() -> {
                    Ldl factors = new Ldl(plan);
                    factors.factor(entries(lower), diagonal);
                    factors.solve(b);
                    return b;
                });
            }
        }
        assertThat(found[0]).containsExactly(solution, within(1e-12)).containsExactly(found[1]);
    }

    @Test
    void anOrderingStopsOnceTheFactorIsTooLargeOrTheWorkIsSpent() {
        SparseMatrix lower = randomGraph(3000, 8);
        Elimination whole = new Elimination(lower, Long.MAX_VALUE);
        Elimination tooLarge = new Elimination(lower, whole.entries() / 20);
        assertThat(tooLarge.entries()).isGreaterThan(whole.entries() / 20);
        assertThat(tooLarge.wasHurried()).isFalse();
        assertThat(tooLarge.orderingWork()).isLessThan(whole.orderingWork() / 2);
        assertThat(new Elimination(lower, whole.entries(), 1e4, new int[0], new int[0]).wasHurried())
                .isTrue();
    }

    private static SparseMatrix randomGraph(int size, int perRow) {
        Random random = new Random(2);
        SparseMatrix.Builder builder = SparseMatrix.builder();
        for (int k = perRow; k < size * perRow; k++) {
            builder.add(k / perRow, random.nextInt(k / perRow), random.nextGaussian());
        }
        return builder.build(size, size);
    }

    private static double[] entries(SparseMatrix matrix) {
        return IntStream.range(0, matrix.nonzeros()).mapToDouble(matrix::value).toArray();
    }
}
