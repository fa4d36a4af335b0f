package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.instance.Environment;
import org.npdal.io.Instances;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class FittingMethodsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "image:n=4",
                "image:n=4,model=deblur,blur=0.5",
                "image:n=4,model=inpaint",
                "transport:rows=3,cols=4",
                "completion:rows=3,cols=4",
                "completion:rows=3,cols=4,form=saddle"
            })
    void everyMethodThatFitsKeepsItsTheorem(String spec) {
        Problem problem = Instances.open(spec, Map.of(), Environment.quiet()).problem();
        List<Method> fitting =
                Methods.all().stream().filter(method -> method.fits(problem)).toList();
        assertThat(fitting).hasSizeGreaterThan(10).allSatisfy(method -> {
            Result result = Solver.of(method).maxIterations(15).checkEnergy().solve(problem);
            assertThat(result.status()).isIn(Status.CONVERGED, Status.ITERATION_LIMIT);
            assertThat(result.energy().orElseThrow().violations()).isZero();
        });
    }
}
