package org.npdal.qcqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.npdal.assertions.RunAssert.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.npdal.instance.Environment;
import org.npdal.internal.qcqp.steps.ScreenedCoupling;
import org.npdal.method.Method;
import org.npdal.method.Snapshot;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

class ScreeningTest {
    private static final Method PLAIN = new NpdalN().with("ratio", "curvature");
    private static final Qcqp PROGRAM = new QcqpGenerator(60, 30, 1).generate(Environment.quiet());

    @Test
    void takesTheSameStepsInFewerPasses() {
        Result plain = Solver.of(PLAIN).solve(PROGRAM.problem());
        Result screened = Solver.of(new Screening(PLAIN)).solve(PROGRAM.problem());
        assertThat(screened).converged();
        assertThat(screened.iterations()).isEqualTo(plain.iterations());
        assertThat(screened.point().x()).containsExactly(plain.point().x(), within(1e-12));
        assertThat(screened.accuracy().residual()).isCloseTo(plain.residual(), within(1e-12));
        assertThat(screened.passes()).isLessThan(0.6 * plain.passes());
    }

    @Test
    void isCheckedOnTheWholeProblemAndNotChangedByThat() {
        Solver solver = Solver.of(new Screening(PLAIN));
        Result checked = solver.checkEnergy().solve(PROGRAM.problem());
        assertThat(checked).satisfiesItsTheorem();
        assertThat(checked.energy().orElseThrow().steps()).isEqualTo(checked.iterations());
        assertThat(checked.passes()).isEqualTo(solver.solve(PROGRAM.problem()).passes());
    }

    @Test
    void neverHidesAViolatedRowAndGivesExactGradients() {
        Evaluation screened = new ScreenedCoupling(PROGRAM.data(), new Meter()).newEvaluation();
        double[] upper = PROGRAM.rowUpper();
        double[] x = new double[60];
        double[] none = new double[30];
        double[] seen = new double[30];
        double[] truth = new double[30];
        Random random = new Random(1);
        int skipped = 0;
        int violated = 0;
        for (int move = 0; move < 300; move++) {
            for (int i = 0; i < x.length; i++) {
                x[i] += 0.001 * random.nextGaussian();
            }
            screened.moveTo(x);
            screened.gradientY(none, seen);
            PROGRAM.problem().coupling().at(x).gradientY(none, truth);
            for (int row = 0; row < 30; row++) {
                assertThat(seen[row] == truth[row] || truth[row] < upper[row]).isTrue();
                skipped += seen[row] == truth[row] ? 0 : 1;
                violated += truth[row] > upper[row] ? 1 : 0;
            }
        }
        assertThat(skipped).isGreaterThan(1000);
        assertThat(violated).isGreaterThan(1000);
        double[] gradient = new double[60];
        double[] trueGradient = new double[60];
        screened.gradientX(upper, gradient);
        PROGRAM.problem().coupling().at(x).gradientX(upper, trueGradient);
        assertThat(gradient).isEqualTo(trueGradient);
    }

    @Test
    void resumesStepForStep() {
        Solver solver = Solver.of(new Screening(PLAIN));
        List<Snapshot> checkpoints = new ArrayList<>();
        Result whole = solver.observe(progress -> {
                    if (progress.iterations() == 40) {
                        checkpoints.add(progress.checkpoint());
                    }
                })
                .solve(PROGRAM.problem());
        Result resumed = solver.resume(checkpoints.get(0)).solve(PROGRAM.problem());
        assertThat(resumed.point().x()).isEqualTo(whole.point().x());
        assertThat(resumed.passes()).isEqualTo(whole.passes());
    }

    @Test
    void passesOtherProblemsOnAndSaysSo() {
        Problem sparse = Qcqp.sparse(1, 0)
                .quadratic(Qcqp.OBJECTIVE, 0, 0, 2)
                .linear(Qcqp.OBJECTIVE, 0, -2)
                .build()
                .problem();
        Method method = new Screening(PLAIN);
        assertThat(Solver.of(method).solve(sparse)).converged().hasObjective(-1, 1e-9);
        assertThat(method.notices(sparse)).singleElement().asString().contains("does nothing");
        assertThat(method.notices(PROGRAM.problem())).isEmpty();
    }
}
