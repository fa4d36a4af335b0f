package org.npdal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.contract.Contract;
import org.npdal.contract.ProblemCheck;
import org.npdal.contract.Verdict;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;

class VerifiedTest {
    @Test
    void autoPassesTheContract() {
        Verdict verdict = Contract.of(new Auto()).budget(3000).verify();
        assertThat(verdict.passed()).as(verdict::describe).isTrue();
        assertThat(verdict.notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"qcqp:n=12,m=3,seed=1,strong=true", "game:rows=6,cols=5,seed=1", "slr:rows=40,cols=10"})
    void ourFamiliesPassTheProblemCheck(String spec) {
        try (Instance instance = Instances.open(spec, Map.of(), Environment.quiet())) {
            ProblemCheck.of(instance.problem()).assertHolds();
        }
    }
}
