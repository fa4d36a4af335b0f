package org.npdal.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.planted.Planted;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Solver;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/** A user's random method, and its claim in expectation. */
class ChanceTest {
    private static final Problem PROBLEM =
            Planted.random(1, 1, 1, Structure.UNCONSTRAINED).problem();

    @Test
    void aClaimInExpectationIsJudgedOverAllOutcomesWithTheirOdds() {
        // The expected square is 0.8 * 0.25 + 0.2 * 2.25 = 0.65 of the last, although one outcome raises it.
        assertThat(violations(new Gamble(0.8, 0.2, 0.651))).isZero();
        assertThat(violations(new Gamble(0.8, 0.2, 0.649))).isPositive();
    }

    @Test
    void drawsFollowTheirOdds() {
        Iteration run = new Gamble(0.8, 0.2, 1).start(PROBLEM, PROBLEM.defaultStart());
        int first = 0;
        for (int step = 0; step < 10_000; step++) {
            run.point().x()[0] = 1;
            run.advance();
            first += run.point().x()[0] == 0.5 ? 1 : 0;
        }
        assertThat(first).isCloseTo(8000, within(150));
    }

    @Test
    void oddsMustSumToOne() {
        assertThatIllegalArgumentException()
                .isThrownBy(new Gamble(0.8, 0.8, 1).start(PROBLEM, PROBLEM.defaultStart())::advance)
                .withMessageContaining("sum to 1.6");
    }

    @Test
    void theSeedDecidesSpdhgsPath() {
        Problem problem = Planted.random(6, 4, 1, Structure.BILINEAR).problem();
        Point one = Cases.path(Solver.of(new Spdhg()), problem, 9).get(9);
        Point other =
                Cases.path(Solver.of(new Spdhg().with("seed", 2)), problem, 9).get(9);
        assertThat(one.distanceSquared(other, 1)).isPositive();
    }

    private static long violations(Method method) {
        return Solver.of(method)
                .start(new Point(new double[] {1}, new double[] {0}))
                .tolerance(0)
                .maxIterations(20)
                .checkEnergy()
                .solve(PROBLEM)
                .energy()
                .orElseThrow()
                .claims()
                .stream()
                .mapToLong(claim -> claim.violations())
                .sum();
    }

    /** Multiplies x by 0.5 or by 1.5, and claims that its square shrinks by a factor. */
    private record Gamble(double down, double up, double factor) implements Method {
        @Override
        public Optional<Theorem> theorem(Problem problem) {
            double[] zero = {0};
            return Optional.of((before, after, claims) -> claims.descentInExpectation(
                    after,
                    0,
                    anchor -> Term.squared("x^2", factor, before.x(), zero),
                    outcome -> anchor -> Term.squared("x+^2", 1, outcome.x(), zero),
                    Term.ZERO));
        }

        @Override
        public Iteration start(Problem problem, Point start) {
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    x[0] *= 0.5 + chance.draw(1, new double[] {down, up});
                }

                @Override
                protected void state(State state) {}
            };
        }
    }
}
