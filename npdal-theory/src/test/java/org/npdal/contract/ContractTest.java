package org.npdal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.planted.Planted;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

class ContractTest {
    private static final long BUDGET = 3000;

    @ParameterizedTest
    @ValueSource(strings = {"npdal-n", "anpdal-n", "npgm"})
    void thePapersMethodsPassWithEveryPartChecked(String name) {
        Verdict verdict = Contract.of(Methods.named(name)).budget(BUDGET).verify();

        assertThat(verdict.finding()).isEmpty();
        assertThat(verdict.unchecked()).isEmpty();
        assertThat(verdict.notices()).isEmpty();
        assertThat(verdict.varied()).contains("psi", "tau0").doesNotContain("unproven");
        assertThat(verdict.describe())
                .contains("no counter-example found", "tightest slack", "the one-step inequality")
                .doesNotContain("proved");
    }

    @Test
    void theSameSeedGivesTheSameVerdict() {
        Contract contract = Contract.of(new Npgm()).budget(BUDGET).seed(5);
        assertThat(contract.verify())
                .isEqualTo(contract.verify())
                .isNotEqualTo(contract.seed(6).verify());
    }

    /** The violation is too narrow for random trials: it takes the climb. */
    @Test
    void findsThatTable1BreaksTheLemma() {
        Finding finding = Contract.of(new NpdalN())
                .set(Map.of("preset", "table1"))
                .seed(2)
                .verify()
                .finding()
                .orElseThrow();

        assertThat(finding.trial().variables()).isEqualTo(2);
        assertThat(finding.describe()).contains("breaks the one-step inequality", "xi1=0.8", "b_n");
    }

    @Test
    void aMethodWithoutATheoremIsReportedAsUnchecked() {
        Verdict verdict = Contract.of(new Spoilt(step -> {})).budget(BUDGET).verify();

        assertThat(verdict.passed()).isTrue();
        assertThat(verdict.unchecked()).containsExactly("energy", "rate");
        assertThat(verdict.describe()).containsPattern("energy +unchecked");
    }

    @Test
    void findsAnException() {
        assertFinds(Finding.Kind.EXCEPTION, step -> step.point().x()[2] += 0)
                .contains("Step 1 threw java.lang.ArrayIndexOutOfBoundsException", "at ContractTest.java:");
    }

    @Test
    void findsANan() {
        assertFinds(Finding.Kind.NOT_A_NUMBER, step -> step.point().x()[0] *= step.steps() == 2 ? Double.NaN : 1)
                .contains("NaN at step 3");
    }

    @Test
    void findsAStepThatHangs() {
        assertFinds(Finding.Kind.HANG, step -> {
                    while (step.steps() == 3 && !Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                })
                .contains("Step 4 did not return", "at ContractTest.java:");
    }

    @Test
    void findsRandomness() {
        Random shared = new Random(1);
        assertFinds(Finding.Kind.DETERMINISM, step -> step.point().x()[0] += 1e-12 * shared.nextDouble())
                .contains("differ at step 1");
    }

    @Test
    void findsAWriteIntoTheProblem() {
        assertFinds(
                        Finding.Kind.INPUTS,
                        step -> step.problem()
                                .data(Planted.class)
                                .orElseThrow()
                                .convex()
                                .forEach(curve -> curve.direction()[0] *= 1.01))
                .contains("problem's data");
    }

    @Test
    void findsAWriteIntoTheStart() {
        Method overwriting = (problem, start) -> {
            start.x()[0] += 1;
            return new NpdalN().start(problem, start);
        };
        assertThatThrownBy(Contract.of(overwriting)::assertHolds)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("wrote into the start");
    }

    @Test
    void findsAnIterateOutsideTheDomain() {
        assertFinds(Finding.Kind.DOMAIN, step -> step.point().x()[0] -= 1e-9).contains("leaves the domain");
    }

    @Test
    void findsAMethodThatSettlesBesideTheSolution() {
        assertFinds(Finding.Kind.CONVERGENCE, step -> {
                    step.point().x()[0] += 1e-4;
                    Vectors.copy(
                            step.point().x(),
                            step.problem().intoDomain(step.point()).x());
                })
                .contains("does not converge");
    }

    @Test
    void saysWhetherItCyclesOrDiverges() {
        assertThat(Contract.of(new Pdhg(0.5, 0, norm -> null))
                        .budget(1)
                        .verify()
                        .describe())
                .contains("does not converge: it cycles");
        assertThat(Contract.of(new Pdhg(1e-4, -0.5, norm -> null))
                        .budget(1)
                        .verify()
                        .describe())
                .contains("does not converge: it diverges");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-14})
    void aSlowMethodIsCalledSlow(double product) {
        Verdict verdict =
                Contract.of(new Pdhg(product, 1, norm -> null)).budget(1).verify();
        assertThat(verdict.passed()).as(verdict::describe).isTrue();
        assertThat(verdict.describe()).contains("too slow to tell").doesNotContain("does not converge");
        assertThat(verdict.notTried()).contains("saving and restoring, as the method declares no state");
    }

    @Test
    void aClaimThatFailsOnlyByHiddenRoundingIsNoFinding() {
        Theorem noisy = (before, after, claims) -> {
            double x = after.x()[0];
            claims.condition("an identity", Term.of("error", (x / 3 + x / 7) - x * (10.0 / 21)), Term.ZERO);
        };
        Verdict verdict = Contract.of(new Spoilt(step -> {}, Optional.of(noisy)))
                .budget(BUDGET)
                .verify();
        assertThat(verdict.finding().map(Finding::describe)).isEmpty();
        assertThat(verdict.describe()).contains("Unconfirmed: an identity");
    }

    @Test
    void refusesAMethodThatFitsNoPlantedProblem() {
        Method special = new Method() {
            @Override
            public Iteration start(Problem problem, Point start) {
                throw new AssertionError();
            }

            @Override
            public boolean fits(Problem problem) {
                return false;
            }
        };
        assertThatIllegalArgumentException()
                .isThrownBy(Contract.of(special)::verify)
                .withMessageContaining("fits none of the planted problems");
    }

    private static AbstractStringAssert<?> assertFinds(Finding.Kind kind, Consumer<Iteration> spoil) {
        Verdict verdict = Contract.of(new Spoilt(spoil)).budget(BUDGET).verify();
        assertThat(verdict.finding().map(Finding::kind)).as(verdict.describe()).contains(kind);
        return assertThat(verdict.describe());
    }

    /** NPGM, with something done to what each step shows. */
    private static final class Spoilt implements Method {
        private final Consumer<Iteration> spoil;
        private final Optional<Theorem> theorem;

        Spoilt(Consumer<Iteration> spoil) {
            this(spoil, Optional.empty());
        }

        Spoilt(Consumer<Iteration> spoil, Optional<Theorem> theorem) {
            this.spoil = spoil;
            this.theorem = theorem;
        }

        @Override
        public Set<Structure> needs() {
            return Set.of(Structure.COMPOSITE);
        }

        @Override
        public Optional<Theorem> theorem(Problem problem) {
            return theorem;
        }

        @Override
        public Iteration start(Problem problem, Point start) {
            Iteration inner = new Npgm().start(problem, start);
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    inner.advance();
                    Vectors.copy(x, inner.point().x());
                    spoil.accept(this);
                }
            };
        }
    }
}
