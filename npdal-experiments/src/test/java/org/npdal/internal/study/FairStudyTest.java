package org.npdal.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.instance.Environment;
import org.npdal.internal.memory.MemoryShare;
import org.npdal.internal.store.Reference;
import org.npdal.internal.store.StoredRun;
import org.npdal.io.Instances;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Coupling;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

class FairStudyTest {
    private Lab lab;

    @BeforeEach
    void open(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @Test
    void aRuleThatTheProblemCannotMeasureIsRefused() throws IOException {
        lab.copy("OneLp.java");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lab.plan(
                        "problems: OneLp.java\nmethods: pdal\nstop: {objective-error: 1e-4, infeasibility: 1e-9}"))
                .withMessageContaining("OneLp.java: the rule infeasibility cannot be measured");
    }

    @Test
    void oneIterationGetsOneCountWhetherOrNotItReportsAPointInside() throws IOException {
        lab.copy("Fbf.java");
        lab.copy("FbfShadow.java");
        String source = Files.readString(lab.folder.resolve("Fbf.java"));
        lab.write("Silent.java", source.replace("Fbf", "Silent").replace("return false", "return true"));
        List<StoredRun> runs = lab.run("""
                problems: qcqp:n=20,m=5
                methods: [FbfShadow.java, Fbf.java, Silent.java]
                stop: {residual: 1e-6}
                """);
        assertThat(runs).hasSize(3).allSatisfy(run -> {
            assertThat(run.outcome().converged()).isTrue();
            assertThat(run.outcome().passes()).isEqualTo(runs.get(0).outcome().passes());
        });
    }

    @Test
    void theOptimumOfALinearProgramInJavaIsRight() throws IOException {
        lab.copy("OneLp.java");
        assertThat(lab.run("""
                        problems: OneLp.java
                        methods: [npdal-n, chambolle-pock, auto]
                        stop: {objective-error: 1e-6}
                        limits: {iterations: 5000}
                        """)).hasSize(3).allSatisfy(run -> {
            assertThat(run.outcome().converged()).isTrue();
            assertThat(run.reference().optimum()).isCloseTo(20, within(1e-6));
        });
    }

    @Test
    void theValueOfLAloneSolvesNothing() {
        // L is 0 at the start and at the solution (1, 0).
        Problem problem = Problem.saddle(
                Proxes.zero(),
                Coupling.of(
                        1,
                        1,
                        (x, y) -> (x[0] - 1) * y[0],
                        (x, y, out) -> out[0] = y[0],
                        (x, y, out) -> out[0] = x[0] - 1),
                Proxes.zero());
        Result result = Gauge.of(problem)
                .applied(RuleReader.DEFAULT.with(Map.of(Criterion.OBJECTIVE_ERROR, 1e-6)))
                .solver(new NpdalN(), problem, Reference.of(0, 0, "", 1))
                .solve(problem);
        assertThat(result.point().x()[0]).isCloseTo(1, within(1e-4));
    }

    @Test
    void aTinyOptimumIsNotMistakenForZero() {
        assertThat(Reference.of(1e-12, 0, "", 1e-11).error(2e-12)).isCloseTo(1, within(1e-9));
        assertThat(Reference.of(1e-12, 0, "", 5).error(1e-3)).isCloseTo(1e-3, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aRunThatBeatsTheOptimumVoidsItAndAllAreRunAgain(int sense) {
        // The measure calls the start solved.
        lab.write("Liar.java", """
                import org.npdal.problem.*;
                import org.npdal.prox.*;
                public class Liar implements java.util.function.Supplier<Problem> {
                    public Problem get() {
                        return Problem.composite(Proxes.zero(), 1, x -> 1 + (x[0] - 3) * (x[0] - 3), (x, g) -> g[0] = 2 * (x[0] - 3))
                            .withMeasure(() -> (p, at) -> new Accuracy(%d * at.value(p.y()), Math.abs(p.x()[0] * (p.x()[0] - 3)), 0));
                    }
                }
                """.formatted(sense));
        String study = """
                problems: Liar.java
                errors: objective-error
                limits: {iterations: 200}
                methods: [{method: fista, stop: {objective-error: 1e-6}}, {method: npgm, stop: {}}]
                """;

        List<StoredRun> runs = lab.run(study);
        assertThat(lab.messages.toString())
                .contains("WARNING: the optimum of Liar.java is void", "beaten their optimum");
        assertThat(runs).allSatisfy(run -> assertThat(run.outcome().objective()).isCloseTo(sense, within(1e-5)));
        assertThat(lab.summary()).contains("first optimum of Liar.java was VOID");

        StoredRun second = runs.get(1);
        lab.store.save(
                lab.store.manifest().entries().get(1).key(),
                new StoredRun(
                        second.problem(),
                        second.method(),
                        second.stoppingRule(),
                        second.outcome(),
                        second.reference().with("beaten again", true),
                        second.trace(),
                        null,
                        second.platform()));
        StoredRun first = lab.store.results(lab.store.manifest()).runs().get(0);
        assertThat(first.outcome().status()).isEqualTo("void");
        assertThat(StudyRun.isFailure(first)).isTrue();
        assertThat(lab.summary()).contains("is VOID");
    }

    @Test
    @Timeout(60)
    void jobsWhoseDataDoNotFitTogetherTakeTurns() throws Exception {
        double most = 0.6 * Runtime.getRuntime().maxMemory();
        Thread second = new Thread(() -> {
            try (MemoryShare share = MemoryShare.open()) {
                MemoryShare.claim(most);
            }
        });
        try (MemoryShare first = MemoryShare.open()) {
            MemoryShare.claim(most);
            second.start();
            while (second.getState() != Thread.State.WAITING) {
                assertThat(second.isAlive()).isTrue();
                Thread.yield();
            }
            // One thread that holds both, as tune does, cannot wait.
            try (MemoryShare another = MemoryShare.open()) {
                assertThatThrownBy(() -> MemoryShare.claim(most)).isInstanceOf(OutOfMemoryError.class);
            }
        }
        second.join();
    }

    @Test
    @Timeout(60)
    void aRunThatIsCrowdedOutRunsAgainAlone() {
        lab.write("Greedy.java", Lab.method("Greedy", """
                class Both { static final java.util.concurrent.Phaser IN = new java.util.concurrent.Phaser(2); }
                if (Both.IN.getPhase() == 0) {
                    Both.IN.arriveAndAwaitAdvance();
                    throw new OutOfMemoryError();
                }"""));
        lab.jobs = 2;
        assertThat(lab.run("problems: qcqp:n=4,m=2\nseeds: 2\nmethods: Greedy.java"))
                .hasSize(2)
                .allMatch(run -> run.outcome().converged());
        assertThat(lab.messages.toString()).contains("will run alone", "--jobs");
    }

    @Test
    void everyMethodRunsAtItsDefaultsAndWithItsRatioTuned() {
        List<StoredRun> runs = lab.run("""
                problems: qcqp:n=4,m=2
                methods: [all, {method: auto, ranked: false}]
                stop: {residual: 1e-2}
                limits: {passes: 100}
                tune-ratio: 6
                """);
        assertThat(runs).hasSize(2 * Methods.all().size());
        assertThat(lab.store.manifest().lineup().unranked()).containsExactly("auto");
        assertThat(runs)
                .anyMatch(run -> run.outcome().misfit())
                .anyMatch(run -> run.outcome().status().equals("pass_limit"));
        int improved = 0;
        for (int i = 0; i < runs.size(); i += 2) {
            StoredRun.Outcome plain = runs.get(i).outcome();
            StoredRun.Outcome tuned = runs.get(i + 1).outcome();
            assertThat(plain.ran()).isNotEqualTo(plain.misfit());
            if (plain.converged()) {
                assertThat(tuned.passes()).isLessThanOrEqualTo(plain.passes());
            }
            improved += tuned.converged() && tuned.passes() < plain.passes() ? 1 : 0;
        }
        assertThat(improved).isPositive();
    }

    @Test
    void theSearchForARatioKeepsToItsBudget() {
        Problem problem =
                Instances.open("qcqp:n=4,m=2", Map.of(), Environment.quiet()).problem();
        for (int trials = 2; trials <= 9; trials++) {
            List<Method> tried = new ArrayList<>();
            RatioSearch.best(new NpdalN(), trials, (method, passes) -> {
                tried.add(method);
                return Solver.of(method).maxIterations(20).solve(problem);
            });
            assertThat(tried).hasSize(trials).doesNotHaveDuplicates().startsWith(new NpdalN());
        }
    }

    @Test
    void aMethodJoinsEveryProblemWhateverItsNameAndTheirRules() {
        Path file = lab.write("Pdb.java", Lab.method("Pdb", ""));
        Study study = new StudyFile("s.yaml", """
                problems: {problem: qcqp, methods: pdb}
                methods: [{method: pdb, label: pdb, set: {ratio: balance}}, {method: ogda, stop: {}}]
                stop: {pinf-dinf: 1e-3}
                """, lab.folder)
                .read(Optional.empty())
                .adding(file.toString())
                .only(List.of("pdb"));
        Study.MethodEntry added = study.methods().get(1);
        assertThat(added.label()).isEqualTo(file.toString());
        assertThat(added.runsOn(study.problems().get(0))).isTrue();
        assertThat(added.rule(study.problems().get(0).rule()).tolerances()).isEqualTo(Map.of(Criterion.RESIDUAL, 1e-3));
    }
}
