package org.npdal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.io.Instances;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/** What a family declares is true enough for every method that fits to keep its theorem. */
class EveryMethodTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "lasso:rows=6,cols=9",
                "lasso:rows=6,cols=9,form=composite,ridge=1,nonnegative=true",
                "svm:rows=12,cols=3",
                "robust:rows=12,cols=3",
                "kernels:rows=10,cols=3",
                "water:channels=6"
            })
    void runsUnderTheEnergyCheck(String spec) {
        Problem problem = Instances.open(spec, Map.of(), Environment.quiet()).problem();
        Point solution = Solver.of(new Auto()).tolerance(1e-13).solve(problem).point();
        List<Method> fitting =
                Methods.all().stream().filter(method -> method.fits(problem)).toList();
        long checked = 0;
        for (Method method : fitting) {
            Result result =
                    Solver.of(method).maxIterations(40).checkEnergy(solution).solve(problem);
            assertThat(result.status()).as(method.name()).isIn(Status.CONVERGED, Status.ITERATION_LIMIT);
            assertThat(result.energy().orElseThrow().firstViolation())
                    .as(method.name())
                    .isEmpty();
            checked += result.energy().orElseThrow().claims().isEmpty() ? 0 : 1;
        }
        assertThat(checked).isGreaterThan(2);
    }
}
