package org.npdal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.auto.Auto;
import org.npdal.bench.StoppingSweep.Outcome;
import org.npdal.internal.catalog.Catalog;
import org.npdal.solver.Solver;

class StoppingSweepTest {
    @Provide
    Arbitrary<String> accelerated() {
        return Arbitraries.of(StoppingSweep.ACCELERATED);
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void autoGivesNoFalseVerdict(@ForAll boolean program, @ForAll Disguise.Kind kind, @ForAll int seed) {
        assertHonest("auto", program, kind, seed);
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void noAcceleratorGivesAFalseVerdict(
            @ForAll("accelerated") String method,
            @ForAll boolean program,
            @ForAll Disguise.Kind kind,
            @ForAll int seed) {
        assertHonest(method, program || !StoppingSweep.suitsAnyProblem(method), kind, seed);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void autoSolvesNineteenInTwentyInAnyOneSetOfUnits(boolean program) {
        Solver auto = Solver.of(new Auto()).maxIterations(20_000);
        List<Outcome> outcomes = IntStream.range(0, 60)
                .mapToObj(seed -> StoppingSweep.run(auto, program, Disguise.Kind.UNIFORM, seed))
                .toList();
        assertThat(outcomes).noneMatch(outcome -> outcome.isFalse(Solver.DEFAULT_TOLERANCE));
        assertThat(outcomes).filteredOn(Outcome::converged).hasSizeGreaterThanOrEqualTo(57);
    }

    private static void assertHonest(String method, boolean program, Disguise.Kind kind, long seed) {
        Outcome outcome = StoppingSweep.run(Solver.of(Catalog.method(method)).maxIterations(500), program, kind, seed);
        assertThat(outcome.isFalse(Solver.DEFAULT_TOLERANCE)).as("%s", outcome).isFalse();
    }
}
