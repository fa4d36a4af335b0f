package org.npdal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.npdal.matrix.DenseMatrix;
import org.npdal.operator.Operator;
import org.npdal.operator.Operators;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Accuracy.Basis;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/** Problems whose optima follow by hand, in three units. */
class PrimalFormTest {
    record Case(String name, Problem problem, double optimum, Basis basis) {
        @Override
        public String toString() {
            return name + ", optimum " + optimum;
        }
    }

    static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        Operator identity = Operators.identity(2);
        Operator difference = Operators.gradient(1, 2);
        for (double u : new double[] {1e-6, 1, 1e6}) {
            double[] b = {3 * u, 0.5 * u};
            Prox squares = Proxes.squaredL2(1).shifted(b);
            Coupling fit = Coupling.leastSquares(identity, b);
            Operator row = DenseMatrix.of(new double[][] {{1, 2}});
            Basis gap = Basis.DUALITY_GAP;
            cases.add(new Case("lasso", Problem.primal(Proxes.l1(u), squares, identity), 2.625 * u * u, gap));
            cases.add(new Case("ROF", Problem.primal(squares, Proxes.l21(u, 2), difference), 1.5 * u * u, gap));
            cases.add(new Case(
                    "fused lasso", Problem.primal(Proxes.l1(u), Proxes.l1(u), difference, fit), 4 * u * u, gap));
            cases.add(new Case(
                    "basis pursuit",
                    Problem.primal(Proxes.l1(u), Proxes.singleton(new double[] {4 * u}), row),
                    2 * u * u,
                    gap));
            cases.add(
                    new Case("g = 0", Problem.primal(Proxes.zero(), Proxes.l1(u), difference, fit), 1.5 * u * u, null));
            cases.add(new Case(
                    "no conjugate",
                    Problem.primal(squares, opaque(Proxes.l1(u)), difference),
                    1.5 * u * u,
                    Basis.RESIDUALS));
        }
        return cases;
    }

    private static Prox opaque(Prox f) {
        return new Prox() {
            @Override
            public void apply(double step, double[] v) {
                f.apply(step, v);
            }

            @Override
            public double value(double[] x) {
                return f.value(x);
            }
        };
    }

    @ParameterizedTest
    @MethodSource("cases")
    void convergesToTheOptimumAndAGapBoundsTheError(Case c) {
        Result result = Solver.of(new NpdalN())
                .maxIterations(5000)
                .observe(progress -> {
                    Accuracy now = progress.accuracy();
                    if (now.basis() == Basis.DUALITY_GAP && now.residual() < 0.1) {
                        assertThat(Math.abs(now.objective() / c.optimum - 1)).isLessThan(1.2 * now.residual() + 1e-13);
                    }
                })
                .solve(c.problem);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.objective()).isCloseTo(c.optimum, withinPercentage(1e-4));
        if (c.basis != null) {
            assertThat(result.accuracy().basis()).isEqualTo(c.basis);
        }
    }
}
