package org.npdal.slips;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.npdal.assertions.RunAssert;
import org.npdal.contract.Contract;
import org.npdal.contract.Finding;
import org.npdal.contract.Trial;
import org.npdal.internal.prove.Effort;
import org.npdal.internal.prove.Prover;
import org.npdal.method.Method;
import org.npdal.planted.Planted;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

class SlipsTest {
    private static Map<Slip, Method> methods;

    @BeforeAll
    static void compile(@TempDir Path folder) throws Exception {
        methods = Slip.compileAll(folder);
    }

    @ParameterizedTest
    @EnumSource
    void theContractCatchesItWithAtMostThreeVariables(Slip slip) {
        Finding finding = Contract.of(methods.get(slip)).verify().finding().orElseThrow();
        Trial trial = finding.trial();
        assertThat(finding.kind()).isEqualTo(Finding.Kind.INEQUALITY);
        assertThat(trial.variables()).isLessThanOrEqualTo(3);

        Result replay =
                trial.solver().checkEnergy(trial.anchor()).solve(trial.planted().problem());
        assertThat(replay.energy().orElseThrow().violations()).isPositive();
    }

    /** Verify is left out: the traces alone must stop each slip but that of the rate, at a β other than 1. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AVERAGE_WEIGHTED_BY_TAU")
    void itHasNoProof(Slip slip) {
        assertThat(Prover.seemsProvable(methods.get(slip).with("beta", 2), new Effort(8, 2, 0, 0, 1, 1, 0)))
                .isFalse();
    }

    @Test
    void aSlipThatItsDefaultsHideIsRefutedAtOtherParameters() {
        Effort effort = new Effort(4, 1, 0, 0, 1, 1, 5000);
        assertThat(Prover.prove(methods.get(Slip.DUAL_PROX_WITHOUT_BETA), Map.of(), effort)
                        .describe())
                .contains("refuted", "other parameters than the given ones");
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "DROPPED_PRIMAL_COMBINATION",
                "DROPPED_DUAL_COMBINATION",
                "STALE_X_IN_THE_DUAL_STEP",
                "GROWTH_BEYOND_PHI"
            })
    void theDescentAssertionShowsTheStepTheSidesAndTheTerms(Slip slip) {
        assertThat(failures(slip, RunAssert::satisfiesEnergyDescent))
                .isNotEmpty()
                .allSatisfy(message -> assertThat(message)
                        .containsPattern("fails at step \\d+: left \\S+ > right \\S+")
                        .contains("a_(n+1)", "a_n", "b_n", "r_n", "|z - u|^2"));
    }

    @Test
    void aLooseTestPassesTheDescentAssertionAndFailsThatOfTheLinesearch() {
        assertThat(failures(Slip.TEST_THREE_TIMES_TOO_LOOSE, RunAssert::satisfiesEnergyDescent))
                .isEmpty();
        assertThat(failures(Slip.TEST_THREE_TIMES_TOO_LOOSE, RunAssert::satisfiesLinesearch))
                .isNotEmpty()
                .allSatisfy(message -> assertThat(message)
                        .containsPattern("the linesearch guarantee fails at step \\d+: left \\S+ > right \\S+")
                        .contains("(1-nu)(r_n - c_n)", "b_n", "theta_n"));
    }

    private static List<String> failures(Slip slip, Consumer<RunAssert> assertion) {
        Solver solver = Solver.of(methods.get(slip)).maxIterations(40).checkEnergy();
        return LongStream.range(0, 20)
                .mapToObj(seed -> solver.solve(Planted.random(2, 2, seed).problem()))
                .filter(run -> run.iterations() > 1)
                .map(run -> catchThrowable(() -> assertion.accept(RunAssert.assertThat(run))))
                .filter(Objects::nonNull)
                .map(Throwable::getMessage)
                .toList();
    }
}
