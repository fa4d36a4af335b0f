package org.npdal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.planted.Planted;
import org.npdal.planted.Shape;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/** Condat and Vũ's method, which needs a Lipschitz constant and has a state, as it is and with one fault. */
class SmoothMethodTest {
    enum Fault {
        NONE,
        ASKS_FOR_NO_CONSTANT,
        IGNORES_L_AND_FITS_ONLY_QUADRATICS,
        TAKES_TOO_SMALL_AN_L,
        FORGETS_A_VECTOR,
        FORGETS_TO_RESUME,
        FORGETS_A_COUNTER,
        FORGETS_THE_START
    }

    @Test
    void itPassesAndIsToldWhatWasNotTried() {
        Verdict verdict = verify(Fault.NONE, 5000);
        assertThat(verdict.passed()).as(verdict::describe).isTrue();
        assertThat(verdict.notices()).isEmpty();
        assertThat(verdict.problems()).containsExactly("bilinear", "smooth plus bilinear", "composite");
        assertThat(verdict.notTried()).contains("linear in y", "nonlinear in y");
    }

    @Test
    void aFailureOnACurvedProblemSaysHowToAskForTheConstant() {
        assertThat(verify(Fault.ASKS_FOR_NO_CONSTANT, 5000).describe()).contains("LIPSCHITZ_GRADIENT");
    }

    @Test
    void aNarrowFitsHidesNothing() {
        Verdict verdict = verify(Fault.IGNORES_L_AND_FITS_ONLY_QUADRATICS, 5000);
        assertThat(verdict.finding().map(Finding::kind)).contains(Finding.Kind.INEQUALITY);
        assertThat(verdict.notTried()).contains("the smooth plus bilinear problems that fits() refuses");
    }

    @Test
    void thePlantedConstantIsTight() {
        assertThat(verify(Fault.TAKES_TOO_SMALL_AN_L, 5000).finding().map(Finding::kind))
                .contains(Finding.Kind.INEQUALITY);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "FORGETS.*")
    void whatACheckpointLosesIsAFinding(Fault fault) {
        Finding finding = verify(fault, 1).finding().orElseThrow();
        assertThat(finding.kind()).as(finding::describe).isEqualTo(Finding.Kind.STATE);
        assertThat(finding.message()).contains("Saving and restoring after step", "changes the run");
    }

    private static Verdict verify(Fault fault, long budget) {
        return Contract.of(new CondatVu(fault)).budget(budget).verify();
    }

    private static final class CondatVu implements Method {
        private final Fault fault;

        CondatVu(Fault fault) {
            this.fault = fault;
        }

        @Override
        public Set<Structure> needs() {
            return Set.of(
                    fault == Fault.ASKS_FOR_NO_CONSTANT
                            ? Structure.SMOOTH_PLUS_BILINEAR
                            : Structure.LIPSCHITZ_GRADIENT);
        }

        @Override
        public boolean fits(Problem problem) {
            return Method.super.fits(problem)
                    && (fault != Fault.IGNORES_L_AND_FITS_ONLY_QUADRATICS
                            || problem.data(Planted.class).orElseThrow().convex().stream()
                                    .allMatch(curve -> curve.shape() == Shape.SQUARE));
        }

        @Override
        public Optional<Theorem> theorem(Problem problem) {
            Pdhg.Norm m = new Pdhg.Norm(new Bilinear(problem));
            Theorem theorem = (z, next, claims) -> claims.descent(
                    next, 2 * next.tau(), m.energy(z, next, 1, 0), m.energy(next, next, 1, 0), Term.ZERO);
            return Optional.of(theorem).filter(any -> !fault.name().startsWith("FORGETS"));
        }

        @Override
        public Iteration start(Problem problem, Point start) {
            Bilinear k = new Bilinear(problem);
            double lipschitz =
                    switch (fault) {
                        case ASKS_FOR_NO_CONSTANT -> k.curvature(start.x());
                        case IGNORES_L_AND_FITS_ONLY_QUADRATICS -> 0;
                        case TAKES_TOO_SMALL_AN_L -> 0.98 * problem.lipschitz();
                        default -> problem.lipschitz();
                    };
            double resistance = lipschitz + k.norm();
            return new Steps(problem, start, resistance > 0 ? 0.99 / resistance : 1);
        }

        private final class Steps extends Iteration {
            private final Evaluation at = problem.coupling().at(x);
            private final double[] origin = x.clone();
            private final double[] gradient = x.clone();
            private final double[] kx = y.clone();
            private long taken;

            Steps(Problem problem, Point start, double step) {
                super(problem, start);
                tau = step;
                at.gradientY(y, kx);
            }

            @Override
            protected void step() {
                if (fault == Fault.FORGETS_THE_START && steps() < 3) {
                    combine(x, 0.5, x, 0.5, origin);
                }
                tau *= fault == Fault.FORGETS_A_COUNTER && ++taken == 10 ? 0.5 : 1;
                at.gradientX(y, gradient);
                add(x, x, -tau, gradient);
                problem.g().apply(tau, x);
                add(y, y, -tau, kx);
                at.moveTo(x);
                at.gradientY(y, kx);
                add(y, y, 2 * tau, kx);
                problem.fStar().apply(tau, y);
            }

            @Override
            protected void state(State state) {
                if (fault != Fault.FORGETS_A_VECTOR) {
                    state.vector("kx", kx);
                }
            }

            @Override
            protected void resume() {
                if (fault != Fault.FORGETS_TO_RESUME) {
                    at.moveTo(x);
                }
            }
        }
    }
}
