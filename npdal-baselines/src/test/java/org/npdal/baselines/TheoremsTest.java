package org.npdal.baselines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.npdal.contract.Contract;
import org.npdal.contract.Finding;
import org.npdal.contract.Verdict;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.monitor.Check;
import org.npdal.planted.Planted;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Prox;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.theorem.Theorem;

/** The theorems that the baselines declare survive a search, and are sharp enough to notice a fault. */
class TheoremsTest {
    private static final long BUDGET = 1000;

    static Stream<String> proved() {
        return Cases.baselines().filter(name -> !name.equals("arrow-hurwicz"));
    }

    @ParameterizedTest
    @MethodSource("proved")
    void passesTheContract(String name) {
        Verdict verdict = Contract.of(Methods.named(name)).budget(BUDGET).verify();
        assertThat(verdict.passed()).as(verdict::describe).isTrue();
        assertThat(verdict.unchecked()).doesNotContain("energy");
        assertThat(verdict.notices()).isEmpty();
    }

    @Test
    void arrowHurwiczFailsItOnABilinearProblem() {
        Finding finding = Contract.of(new ArrowHurwicz())
                .budget(BUDGET)
                .verify()
                .finding()
                .orElseThrow();
        assertThat(finding.kind()).isEqualTo(Finding.Kind.CONVERGENCE);
        assertThat(finding.trial().planted().problem().has(Structure.BILINEAR)).isTrue();
    }

    @ParameterizedTest
    @MethodSource("proved")
    void theStepInequalityNoticesAnInexactProx(String name) {
        Method method = Methods.named(name);
        Problem problem = method.needs().contains(Structure.UNCONSTRAINED)
                ? Planted.random(6, 0, 1, Structure.UNCONSTRAINED).problem()
                : Cases.problems(method, 1).get(0);
        Result run = Solver.of(new Inexact(method))
                .tolerance(0)
                .maxIterations(200)
                .checkEnergy()
                .solve(problem);
        assertThat(run.energy().orElseThrow().claims())
                .anyMatch(claim -> claim.worst().kind() == Check.Kind.STEP && claim.violations() > 0);
    }

    /** For the methods that call no prox. */
    private static Coupling withWrongGradient(Coupling right) {
        return Coupling.of(
                right.primalSize(),
                right.dualSize(),
                (x, y) -> right.at(x).value(y),
                (x, y, out) -> {
                    right.at(x).gradientX(y, out);
                    out[0] += 0.1;
                },
                (x, y, out) -> right.at(x).gradientY(y, out));
    }

    /** The method, with the input of each of its primal prox steps off by a tenth of the step. */
    private record Inexact(Method inner) implements Method {
        @Override
        public Optional<Theorem> theorem(Problem problem) {
            return inner.theorem(problem);
        }

        @Override
        public Iteration start(Problem problem, Point start) {
            Prox off = new Prox() {
                @Override
                public void apply(double step, double[] v) {
                    Arrays.setAll(v, i -> v[i] + step / 10);
                    problem.g().apply(step, v);
                }

                @Override
                public double value(double[] x) {
                    return problem.g().value(x);
                }

                @Override
                public double modulus() {
                    return problem.g().modulus();
                }
            };
            Problem faulty = Problem.saddle(off, problem.coupling(), problem.fStar());
            if (inner.needs().contains(Structure.SIMPLICES)) {
                faulty = Problem.saddle(problem.g(), withWrongGradient(problem.coupling()), problem.fStar())
                        .withStructure(Structure.BILINEAR);
            } else if (inner.needs().contains(Structure.UNCONSTRAINED)) {
                // These call no prox either, and their energy holds for any monotone field: understate its constant.
                faulty = problem.withLipschitz(problem.lipschitz() / 3);
            } else if (inner.needs().contains(Structure.LIPSCHITZ_GRADIENT)) {
                faulty = faulty.withLipschitz(problem.lipschitz());
            }
            return inner.start(faulty.withSolution(problem.solution().orElseThrow()), start);
        }
    }
}
