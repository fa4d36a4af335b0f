package org.npdal.qcqp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.npdal.assertions.RunAssert.assertThat;
import static org.npdal.qcqp.Qcqp.OBJECTIVE;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.npdal.instance.Environment;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Cost;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

class QcqpTest {
    enum Storage {
        SPARSE,
        DENSE;

        QcqpBuilder start(int variables, int rows) {
            return this == SPARSE ? Qcqp.sparse(variables, rows) : Qcqp.dense(variables, rows, Environment.quiet());
        }
    }

    @ParameterizedTest
    @EnumSource
    void maximisesAnLpWithARangeAndAConstant(Storage storage) {
        Qcqp program = storage.start(2, 1)
                .maximize(true)
                .constant(1)
                .bounds(0, 3)
                .linear(OBJECTIVE, new double[] {1, 2})
                .linear(0, new double[] {1, 1})
                .rowBounds(0, 1, 4)
                .build();
        assertThat(program.problem().has(Structure.BILINEAR)).isTrue();
        assertThat(program.problem().coupling().cost()).isEqualTo(Cost.TWO_PRODUCTS);
        assertThat(program.describe()).endsWith("LP, 2 variables, 1 constraint");
        assertSolution(program, 8, new double[] {1, 3}, 1);
    }

    @ParameterizedTest
    @EnumSource
    void solvesAQpWithAnEqualityAndARowWithoutBounds(Storage storage) {
        Qcqp program = storage.start(2, 2)
                .quadratic(OBJECTIVE, new double[] {2, 1, 2})
                .linear(0, new double[] {1, 1})
                .rowBounds(0, 2, 2)
                .linear(1, 0, 5)
                .build();
        assertThat(program.problem().has(Structure.SMOOTH_PLUS_BILINEAR)).isTrue();
        assertThat(program.problem().has(Structure.BILINEAR)).isFalse();
        assertSolution(program, 3, new double[] {1, 1}, -3, 0);
    }

    @ParameterizedTest
    @EnumSource
    void solvesAConcaveRowBoundedBelow(Storage storage) {
        Qcqp program = storage.start(2, 1)
                .linear(OBJECTIVE, new double[] {3, 4})
                .quadratic(0, new double[] {-2, 0, -2})
                .rowBounds(0, -1, POSITIVE_INFINITY)
                .build();
        assertThat(program.problem().has(Structure.SMOOTH_PLUS_BILINEAR)).isFalse();
        assertSolution(program, -5, new double[] {-0.6, -0.8}, -2.5);
    }

    @ParameterizedTest
    @EnumSource
    void solvesWithNoRowsAndARidge(Storage storage) {
        Qcqp program = storage.start(1, 0)
                .maximize(true)
                .ridge(1)
                .quadratic(OBJECTIVE, 0, 0, -1)
                .linear(OBJECTIVE, 0, 4)
                .build();
        assertThat(program.problem().has(Structure.COMPOSITE)).isTrue();
        assertThat(program.problem().has(Structure.STRONGLY_CONVEX)).isTrue();
        assertSolution(program, 4, new double[] {2});
    }

    @Test
    void bothStoragesHoldTheSameFunctions() {
        Qcqp sparse = scattered(Storage.SPARSE);
        Qcqp dense = scattered(Storage.DENSE);
        assertThat(sparse.fingerprint()).isEqualTo(dense.fingerprint());
        double[] x = new Random(2).doubles(9).toArray();
        double[] y = {0.5, 0, 2, 1};
        Evaluation one = sparse.problem().coupling().at(x);
        Evaluation other = dense.problem().coupling().at(x);
        assertThat(one.value(y)).isCloseTo(other.value(y), within(1e-12));
        Point first = new Point(new double[9], new double[4]);
        Point second = first.copy();
        one.gradientX(y, first.x());
        one.gradientY(y, first.y());
        other.gradientX(y, second.x());
        other.gradientY(y, second.y());
        assertThat(first.distanceSquared(second, 1)).isLessThan(1e-24);
    }

    @ParameterizedTest
    @EnumSource
    void entriesThatCancelLeaveALinearRow(Storage storage) {
        Qcqp program = storage.start(2, 1)
                .quadratic(0, 0, 1, 3)
                .quadratic(0, 1, 0, -3)
                .rowBounds(0, 1, 1)
                .build();
        assertThat(program.isQuadratic(0)).isFalse();
    }

    /** Anything that grew with rows times variables would need 320 GB here. */
    @Test
    void tinyQuadraticRowsCostOnlyTheirNonzeros() {
        int size = 200_000;
        QcqpBuilder builder = Qcqp.sparse(size, size);
        for (int i = 0; i < size; i++) {
            builder.linear(OBJECTIVE, i, -1).quadratic(i, i, i, 1).rowBounds(i, NEGATIVE_INFINITY, 0.5);
        }
        Problem problem = builder.build().problem();
        double[] ones = new Random(1).doubles(size).map(any -> 1).toArray();
        var accuracy = problem.newMeasure()
                .of(new Point(ones, ones), problem.coupling().at(ones));
        assertThat(accuracy.objective()).isEqualTo(-size);
        assertThat(accuracy.residual()).isLessThan(1e-16);
    }

    @Test
    void aTinyPriceOnAVariableThatHasFarToGoIsNotConverged() {
        Problem problem = Qcqp.sparse(2, 0)
                .linear(OBJECTIVE, new double[] {1, -1e-10})
                .bounds(0, 1e8)
                .build()
                .problem();
        Point origin = problem.defaultStart();
        assertThat(problem.newMeasure()
                        .of(origin, problem.coupling().at(origin.x()))
                        .residual())
                .isGreaterThan(Solver.DEFAULT_TOLERANCE);
    }

    @Test
    void aTinyRowIsHeldToItsOwnScale() {
        Problem problem = Qcqp.sparse(1, 1)
                .linear(OBJECTIVE, 0, 1)
                .bounds(0, 5)
                .linear(0, 0, 1e-10)
                .rowBounds(0, 1e-10, POSITIVE_INFINITY)
                .build()
                .problem();
        Point origin = problem.defaultStart();
        assertThat(problem.newMeasure()
                        .of(origin, problem.coupling().at(origin.x()))
                        .residual())
                .isGreaterThan(0.1);
    }

    @ParameterizedTest
    @EnumSource
    void refusesBadDataByName(Storage storage) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> storage.start(1, 1)
                        .rowNames(List.of("ring"))
                        .quadratic(0, 0, 0, 1)
                        .rowBounds(0, 1, 1)
                        .build())
                .withMessageContaining("row ring is a quadratic equality");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> storage.start(1, 0).bounds(2, 1).build())
                .withMessageContaining("variable 0 has the lower bound 2.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> storage.start(1, 0).linear(OBJECTIVE, 0, Double.NaN))
                .withMessageContaining("the objective has the coefficient NaN");
    }

    private static Qcqp scattered(Storage storage) {
        Random random = new Random(1);
        QcqpBuilder builder = storage.start(9, 4);
        for (int entry = 0; entry < 60; entry++) {
            builder.linear(random.nextInt(5) - 1, random.nextInt(9), random.nextGaussian());
            builder.quadratic(random.nextInt(4) - 1, random.nextInt(9), random.nextInt(9), random.nextGaussian());
        }
        return builder.build();
    }

    private static void assertSolution(Qcqp program, double objective, double[] x, double... y) {
        Result run = Solver.of(new NpdalN()).maxIterations(10_000).checkEnergy().solve(program.problem());
        assertThat(run).converged().hasObjective(objective, 1e-6).satisfiesItsTheorem();
        assertThat(run.point().x()).containsExactly(x, within(1e-5));
        assertThat(run.point().y()).containsExactly(y, within(1e-5));
    }
}
