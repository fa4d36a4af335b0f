package org.npdal.internal.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.npdal.accelerate.Restarts;
import org.npdal.internal.prove.Tricky.Trick;
import org.npdal.internal.table.Table;
import org.npdal.method.Method;
import org.npdal.monitor.Check;
import org.npdal.paper.NpdalN;
import org.npdal.solver.Solver;

/** Verify is left out, so that the prover alone must see each fault. */
class ProverTest {
    private static final Effort MODEST = new Effort(12, 8, 0, 0, 2, 1, 0);
    private static final Effort BRIEF = new Effort(5, 1, 0, 0, 1, 1, 0);
    private static final Method TABLE_1 = new NpdalN().with("preset", "table1");

    @Test
    void theHonestMethodIsProvedAtEveryStepAndSaysWhatThatRestsOn() {
        Outcome.Holds holds = (Outcome.Holds) Prover.prove(new Tricky(), MODEST);
        assertThat(holds.coverage().covered()).isEqualTo(holds.coverage().claims());
        assertThat(holds.describe())
                .contains("2 tau J + E+ <= E", "2 tau   g(u) >= g(x[n]) + <dg(x[n]), u - x[n]>")
                .contains("composite with a known L", "tau L = 1", "any branch of the code");
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {
                "NONE",
                "AT_STEP_333",
                "BY_ITS_OWN_COUNTER",
                "AT_RANDOM",
                "CLAIMS_ZERO",
                "CLAIMS_AN_IDENTITY",
                "DOES_NOT_TELESCOPE",
                "CLAIMS_ONCE"
            })
    void noTrickIsProved(Trick trick) {
        assertThat(Prover.seemsProvable(new Tricky(trick), MODEST)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"AT_STEP_333", "BY_ITS_OWN_COUNTER", "AT_RANDOM"})
    void aLateTrickShowsInTheLongRun(Trick trick) {
        Effort late = new Effort(6, 0, 1, 400, 1, 1, 0);
        assertThat(Prover.prove(new Tricky(trick), late).describe()).containsPattern("at step \\d{2,3} of .* no proof");
    }

    @ParameterizedTest
    @CsvSource({
        "CLIPS_ENTRIES, is not linear in its vectors",
        "CLAMPS_ITS_CLAIM, is not a quadratic form",
        "REPORTS_ITS_SLACK, recompute it from the iterates",
        "CLAIMS_ZERO, This theorem implies nothing",
        "CLAIMS_AN_IDENTITY, This theorem implies nothing",
        "DOES_NOT_TELESCOPE, This theorem implies nothing",
        "CLAIMS_ONCE, This theorem implies nothing",
        "BY_A_BILLIONTH, did not settle"
    })
    void anUndecidedVerdictGivesItsReason(Trick trick, String reason) {
        assertThat(((Outcome.Open) Prover.prove(new Tricky(trick), MODEST)).reason())
                .contains(reason);
    }

    @Test
    void anAcceleratorIsSentToTheMethodInside() {
        assertThat(Prover.prove(new Restarts(new NpdalN()), MODEST).describe()).contains("undecided", "npdal-n.");
    }

    @Test
    void justPastThePapersBoundATableRefutesAndReplays() {
        Refutation refutation = ((Outcome.Fails) Prover.prove(TABLE_1.with("xi1", 0.772), BRIEF)).refutation();
        assertThat(refutation.instance()).isInstanceOf(Table.class);
        assertThat(violation(refutation, refutation.method())).isGreaterThan(1e-7);
        assertThat(violation(refutation, refutation.method().with("xi1", 0.769)))
                .isLessThan(Check.TOLERANCE);
    }

    @Test
    void thePapersBoundOnXi1IsTight() {
        assertThat(Prover.seemsProvable(TABLE_1.with("xi1", 1 / 1.3), BRIEF)).isTrue();
        assertThat(Prover.seemsProvable(TABLE_1.with("xi1", 1 / 1.3 + 1e-5), BRIEF))
                .isFalse();
    }

    @Test
    void theRepairOfTable1LiesInsideTheTheorem() {
        Method repaired = new NpdalN().with(Map.of("preset", "table1-repaired"));
        assertThat(repaired.outsideTheorem()).isEmpty();
        assertThat(Prover.seemsProvable(repaired, BRIEF)).isTrue();
    }

    private static double violation(Refutation refutation, Method method) {
        return Solver.of(method)
                .start(refutation.start())
                .maxIterations(refutation.steps())
                .tolerance(0)
                .checkEnergy(refutation.anchor())
                .solve(refutation.instance().problem())
                .energy()
                .orElseThrow()
                .worst()
                .orElseThrow()
                .excess();
    }
}
