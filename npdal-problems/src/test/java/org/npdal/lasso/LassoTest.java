package org.npdal.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.assertions.RunAssert;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.io.Instances;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

class LassoTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "seed=1 | 25",
                "form=composite,nonnegative=true | 25",
                // Without the stages of the weight these take 1800 passes, and over 24000.
                "weight=0.1 | 500",
                "weight=1,correlation=0.99 | 4000"
            })
    void autoDescendsWithinItsPasses(String keys, double passes) {
        Result result = Solver.of(new Auto()).checkEnergy().solve(problem(keys));
        RunAssert.assertThat(result).converged().satisfiesItsTheorem();
        assertThat(result.passes()).isLessThan(passes);
    }

    @Test
    void eachFormDeclaresItsStructure() {
        assertThat(problem("rows=5,cols=4").has(Structure.BILINEAR)).isTrue();
        assertThat(problem("rows=5,cols=4").has(Structure.STRONGLY_CONVEX)).isFalse();
        Problem composite = problem("rows=5,cols=4,form=composite,ridge=2");
        assertThat(composite.has(Structure.COMPOSITE)).isTrue();
        assertThat(composite.has(Structure.LIPSCHITZ_GRADIENT)).isTrue();
        assertThat(composite.g().modulus()).isEqualTo(2);
    }

    @Test
    void keysThatDoNotFitAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem("weight=0"))
                .withMessageContaining("weight or ridge");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem("cols=3,nonzeros=4"))
                .withMessageContaining("at most cols");
    }

    private static Problem problem(String keys) {
        return Instances.open("lasso:" + keys, Map.of(), Environment.quiet()).problem();
    }
}
