package org.npdal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.contract.Pdhg.Norm;
import org.npdal.method.Method;
import org.npdal.monitor.Check;
import org.npdal.paper.NpdalN;
import org.npdal.planted.Planted;
import org.npdal.problem.Structure;
import org.npdal.solver.Solver;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

class ImplicationTest {
    private static final double SOUND = 0.9;
    private static final double TOO_LONG = 1.3;

    @Test
    void aTheoremThatHoldsAndSaysNothingPassesAndIsNamedInTheLastLine() {
        Verdict verdict = verify(pdhg(SOUND, schedule(n -> 0)));
        assertThat(verdict.passed()).as(verdict::describe).isTrue();
        assertThat(verdict.notices()).singleElement().asString().contains("all 0");
        assertThat(verdict.describe().lines().toList())
                .last()
                .isEqualTo(verdict.impliesNothing().orElseThrow())
                .asString()
                .startsWith("This theorem implies nothing, because ");
    }

    @ParameterizedTest
    @MethodSource
    void saysWhyATheoremImpliesNothing(Method method, String reason) {
        assertThat(Contract.of(method).impliesNothing()).get().asString().contains(reason);
    }

    static Stream<Arguments> saysWhyATheoremImpliesNothing() {
        return Stream.of(
                argumentSet("zero", pdhg(TOO_LONG, schedule(n -> 0)), "all 0"),
                argumentSet("constant", pdhg(TOO_LONG, schedule(n -> 7)), "do not depend on the iterates"),
                argumentSet("1/n", pdhg(TOO_LONG, schedule(n -> 1.0 / (n + 1))), "do not depend on the iterates"),
                argumentSet("falling for ever", pdhg(SOUND, shifted(n -> -1e-3 * n)), "no lower bound"),
                argumentSet("falling from high up", pdhg(SOUND, shifted(n -> 1e4 - Math.log1p(n))), "no lower bound"),
                argumentSet("hidden by a constant", pdhg(TOO_LONG, shifted(n -> 1e30)), "a huge term"),
                argumentSet("first step only", pdhg(SOUND, only(n -> n == 1)), "at only 1 of"),
                argumentSet("first 60 steps", pdhg(SOUND, only(n -> n <= 60)), "at only 60 of"),
                argumentSet("every other step", pdhg(SOUND, only(n -> n % 2 == 0)), "at only 100 of"),
                argumentSet("hypotheses never hold", pdhg(TOO_LONG, only(n -> false)), "claims no descent"),
                argumentSet("twice the energy", pdhg(SOUND, linked(2, 0, 1)), "do not telescope"),
                argumentSet("0.1% more energy", pdhg(SOUND, linked(1.001, 0, 1)), "do not telescope"),
                argumentSet("a constant more", pdhg(SOUND, linked(1, 1e-3, 1)), "do not telescope"),
                argumentSet("no next energy", pdhg(SOUND, linked(1, 0, 0)), "do not telescope"),
                argumentSet(
                        "negative decrease",
                        pdhg(
                                TOO_LONG,
                                dissipating(m -> (z, next) -> Term.squared("b", -1, z.point(), next.point(), 1))),
                        "stays negative"),
                argumentSet(
                        "a constant debt", pdhg(SOUND, dissipating(m -> (z, next) -> Term.of("b", -1))), "negative"),
                argumentSet("an indefinite norm", pdhg(TOO_LONG, dissipating(m -> m::move)), "no lower bound"),
                argumentSet("a barely indefinite norm", pdhg(1.02, dissipating(m -> m::move)), "because"),
                argumentSet("debts kept in the energy", pdhg(TOO_LONG, ImplicationTest::borrowing), "no lower bound"),
                argumentSet("an energy that fades", pdhg(SOUND, fading(n -> Math.pow(n + 1, -2), 0)), "run away"),
                argumentSet("a gap of no weight", pdhg(SOUND, fading(n -> Math.pow(0.5, n), 1e-40)), "run away"),
                argumentSet("the best so far", pdhg(TOO_LONG, m -> bestSoFar()), "run away"),
                argumentSet(
                        "only conditions",
                        pdhg(
                                TOO_LONG,
                                m -> (z, next, claims) -> claims.condition("c", Term.ZERO, Term.of("tau", next.tau()))),
                        "only conditions"),
                argumentSet(
                        "an identity",
                        pdhg(
                                TOO_LONG,
                                m -> (z, next, claims) -> claims.descent(
                                        next, 0, m.energy(next, next, 1, 0), m.energy(next, next, 1, 0), Term.ZERO)),
                        "because"));
    }

    @ParameterizedTest
    @MethodSource
    void aTheoremThatSaysSomethingGetsNoNotice(Method method) {
        Verdict verdict = verify(method);
        assertThat(verdict.passed()).as(verdict::describe).isTrue();
        assertThat(verdict.notices()).isEmpty();
    }

    static Stream<Arguments> aTheoremThatSaysSomethingGetsNoNotice() {
        return Stream.of(
                argumentSet("the usual one", pdhg(SOUND, dissipating(m -> m::move))),
                argumentSet("shifted down", pdhg(SOUND, shifted(n -> -5))),
                argumentSet("from the third step", pdhg(SOUND, only(n -> n > 2))),
                argumentSet(
                        "summable errors",
                        pdhg(SOUND, dissipating(m -> (z, next) -> Term.of("error", -Math.pow(next.step(), -2))))),
                argumentSet("growing weights", pdhg(SOUND, m -> (z, next, claims) -> {
                    double n = (double) next.step();
                    claims.descent(
                            next, 2 * n * next.tau(), m.energy(z, next, n, 0), m.energy(next, next, n, 0), Term.ZERO);
                })),
                argumentSet("beside an empty one", pdhg(SOUND, m -> (z, next, claims) -> {
                    schedule(n -> 0).apply(m).check(z, next, claims);
                    shifted(n -> 0).apply(m).check(z, next, claims);
                })),
                argumentSet("at the saddle point alone", pdhg(SOUND, fading(n -> 1, 0))),
                argumentSet("beta moves", new NpdalN().with("ratio", "balance")),
                argumentSet("b is often negative", new NpdalN().with("nu", 0.05).with("M", 100)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN})
    void aTermThatIsNotFiniteIsAFindingWhereverItStands(double number) {
        Term bad = Term.of("c", number);
        Term vague = new Term("c", 0, number, List.of());
        Stream.<Function<Norm, Theorem>>of(
                        m -> (z, next, claims) -> claims.descent(next, 0, w -> bad, w -> Term.ZERO, Term.ZERO),
                        m -> (z, next, claims) -> claims.descent(next, 0, w -> Term.ZERO, w -> bad, Term.ZERO),
                        m -> (z, next, claims) -> claims.descent(next, 0, w -> Term.ZERO, w -> Term.ZERO, bad),
                        m -> (z, next, claims) -> claims.condition("bound", Term.ZERO, bad),
                        m -> (z, next, claims) -> claims.condition("bound", Term.of("one", 1), vague),
                        m -> (z, next, claims) -> {
                            shifted(n -> 0).apply(m).check(z, next, claims);
                            claims.rate(bad);
                        })
                .map(theorem -> pdhg(SOUND, theorem))
                .forEach(method -> {
                    assertThat(verify(method).finding().map(Finding::describe).orElseThrow())
                            .contains("infinite or NaN", "the term 'c'");
                    assertThat(Solver.of(method)
                                    .checkEnergy()
                                    .maxIterations(2)
                                    .solve(Planted.random(3, 2, 1, Structure.BILINEAR)
                                            .problem())
                                    .energy()
                                    .orElseThrow()
                                    .firstViolation()
                                    .map(Check::step))
                            .contains(1L);
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void conditionsCanBeJudgedApartFromAFalseDescent(boolean kept) {
        Method method = pdhg(SOUND, m -> (z, next, claims) -> {
            linked(1, 0, 2).apply(m).check(z, next, claims);
            claims.condition("c", Term.of("tau", next.tau()), Term.of("bound", (kept ? 2 : 0.5) * next.tau()));
        });
        Verdict verdict = Contract.of(method).budget(100).verifyConditions();
        assertThat(verify(method).passed()).isFalse();
        assertThat(verdict.passed()).isEqualTo(kept);
        assertThat(verdict.claims()).extracting(Verdict.Claim::name).containsExactly("c");
        assertThat(verdict.describe()).doesNotContain("deterministic");
    }

    private static Verdict verify(Method method) {
        return Contract.of(method).budget(100).verify();
    }

    private static Method pdhg(double product, Function<Norm, Theorem> theorem) {
        return new Pdhg(product, 1, theorem);
    }

    private static Function<Norm, Theorem> schedule(LongToDoubleFunction energy) {
        return m -> (z, next, claims) -> claims.descent(
                next,
                0,
                w -> Term.of("E", energy.applyAsDouble(z.step())),
                w -> Term.of("E", energy.applyAsDouble(next.step())),
                Term.ZERO);
    }

    private static Function<Norm, Theorem> shifted(LongToDoubleFunction shift) {
        return m -> (z, next, claims) -> claims.descent(
                next,
                2 * next.tau(),
                m.energy(z, next, 1, shift.applyAsDouble(z.step())),
                m.energy(next, next, 1, shift.applyAsDouble(next.step())),
                Term.ZERO);
    }

    private static Function<Norm, Theorem> only(LongPredicate steps) {
        return m -> (z, next, claims) -> {
            if (steps.test(next.step())) {
                shifted(n -> 0).apply(m).check(z, next, claims);
            }
        };
    }

    private static Function<Norm, Theorem> linked(double factor, double shift, double nextFactor) {
        return m -> (z, next, claims) -> {
            claims.descent(
                    next,
                    2 * next.tau(),
                    m.energy(z, next, factor, shift),
                    m.energy(next, next, nextFactor, 0),
                    Term.ZERO);
            claims.rate(Term.ZERO);
        };
    }

    private static Function<Norm, Theorem> dissipating(Function<Norm, BiFunction<Iterate, Iterate, Term>> term) {
        return m -> (z, next, claims) -> claims.descent(
                next,
                2 * next.tau(),
                m.energy(z, next, 1, 0),
                m.energy(next, next, 1, 0),
                term.apply(m).apply(z, next));
    }

    private static Function<Norm, Theorem> fading(LongToDoubleFunction factor, double weight) {
        return m -> (z, next, claims) -> claims.descentAtSaddle(
                next,
                weight * factor.applyAsDouble(next.step()),
                m.energy(z, next, factor.applyAsDouble(z.step()), 0),
                m.energy(next, next, factor.applyAsDouble(next.step()), 0),
                Term.ZERO);
    }

    private static Theorem bestSoFar() {
        List<Iterate> seen = new ArrayList<>();
        return (z, next, claims) -> {
            seen.add(z);
            Energy best = w -> Term.of(
                    "best",
                    seen.stream()
                            .mapToDouble(old -> old.point().distanceSquared(w.point(), 1))
                            .min()
                            .orElseThrow());
            Energy better = w ->
                    Term.of("best", Math.min(best.at(w).value(), next.point().distanceSquared(w.point(), 1)));
            claims.descentAtSaddle(next, 0, best, better, Term.ZERO);
        };
    }

    private static Theorem borrowing(Norm m) {
        double[] debt = {0};
        return (z, next, claims) -> {
            double before = debt[0];
            debt[0] -= z.point().distanceSquared(next.point(), 1);
            claims.descent(
                    next, 2 * next.tau(), m.energy(z, next, 1, before), m.energy(next, next, 1, debt[0]), Term.ZERO);
        };
    }
}
