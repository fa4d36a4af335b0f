package org.npdal.family;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.npdal.auto.Auto;
import org.npdal.contract.ProblemCheck;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.io.Instances;
import org.npdal.linalg.Vectors;
import org.npdal.method.Parameters;
import org.npdal.method.Setting;
import org.npdal.method.Snapshot;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/**
 * What every listed family must meet. Each has a resource NAME.txt beside this class, with a line "keys | optimum" for
 * each small instance to try, and under # how the optimum was found without this project's solvers.
 */
class FamilyContractTest {
    private static final Environment JAVA = new Environment(Backend.JAVA, 1, line -> {}, (task, done) -> {});
    private static final Solver AUTO = Solver.of(new Auto()).maxIterations(200_000);
    private static final List<String> EXTENSIONS = List.of("mps", "npz", "svm", "csv", "mtx", "npy", "dat-s");

    record Case(String spec, double optimum) {
        Instance open() {
            return Instances.open(spec, Map.of(), JAVA);
        }

        double error(double objective) {
            return Math.abs(objective - optimum) / (1 + Math.abs(optimum));
        }

        @Override
        public String toString() {
            return spec;
        }
    }

    static Stream<String> names() {
        return Families.all().stream().map(Family::name);
    }

    static List<Case> cases() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (String name : names().toList()) {
            cases.addAll(cases(name));
        }
        return cases;
    }

    private static List<Case> cases(String name) throws IOException {
        try (InputStream in = FamilyContractTest.class.getResourceAsStream(name + ".txt")) {
            assertThat(in).as("the test resource org/npdal/family/%s.txt", name).isNotNull();
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split("\\|"))
                    .map(cells -> new Case(name + ":" + cells[0].strip(), Double.parseDouble(cells[1])))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void describesItselfAndItsKeys(String name) {
        Family family = Families.named(name);
        assertThat(names()).containsOnlyOnce(name);
        assertThat(family.summary()).isNotEmpty();
        assertThat(Parameters.ofRecord(family))
                .noneMatch(key -> key.description().isEmpty());
        assertThat(Families.fileKeys(family).stream().map(Setting::key))
                .noneMatch(
                        key -> key.equals("family") || ReadOption.withKey(key).isPresent());
        String listed = Instances.keys(family).stream()
                .map(key -> key.key() + "=" + key.defaultValue())
                .collect(Collectors.joining(","));
        assertThat(Instances.withKeys(family, listed, Map.of())).isEqualTo(family.with(Map.of()));
    }

    @ParameterizedTest
    @MethodSource("names")
    void theKeysAndTheSeedPickTheInstance(String name) throws IOException {
        String keys = cases(name).get(0).spec().substring(name.length() + 1);
        Family family = Instances.withKeys(Families.named(name), keys, Map.of());
        try (Instance one = family.generate(JAVA);
                Instance same = family.generate(JAVA);
                Instance other =
                        Instances.open(name + ":seed=77," + keys.replaceAll("seed=\\d+", ""), Map.of(), JAVA)) {
            assertThat(same.fingerprint()).isEqualTo(one.fingerprint()).isNotEqualTo(other.fingerprint());
            assertThat(probe(same.problem())).isEqualTo(probe(one.problem())).isNotEqualTo(probe(other.problem()));
            assertThat(one.problem().data(Instance.class)).containsSame(one);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void gradientsAdjointAndProxesAreRight(Case small) {
        try (Instance instance = small.open()) {
            Problem problem = instance.problem();
            ProblemCheck.of(problem).assertHolds();
            if (problem.has(Structure.SMOOTH_PLUS_BILINEAR)) {
                Point p = random(problem, 1);
                Point q = random(problem, 2);
                double[] forward = difference(
                        gradients(problem, p.x(), p.y()).y(),
                        gradients(problem, q.x(), p.y()).y());
                double[] back = difference(
                        gradients(problem, p.x(), p.y()).x(),
                        gradients(problem, p.x(), q.y()).x());
                double[] dy = difference(p.y(), q.y());
                assertThat(Vectors.dot(back, difference(p.x(), q.x())))
                        .isCloseTo(
                                Vectors.dot(forward, dy),
                                within(1e-9 * (1 + Vectors.norm(forward) * Vectors.norm(dy))));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void autoFindsTheOptimumAndTheMeasureNeverFlatters(Case small) {
        try (Instance instance = small.open()) {
            Result best = AUTO.solve(instance.problem());
            assertThat(best.status()).isEqualTo(Status.CONVERGED);
            assertThat(small.error(best.objective())).isLessThan(1e-6);
            // A plain method passes through the accuracies that auto may leap over.
            Solver.of(new NpdalN())
                    .maxIterations(2000)
                    .observe(progress -> {
                        Accuracy claimed = progress.accuracy();
                        if (claimed.residual() < 1e-2) {
                            assertThat(small.error(claimed.objective())).isLessThan(30 * claimed.residual() + 1e-7);
                        }
                    })
                    .solve(instance.problem());
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void autoResumesStepForStep(Case small) {
        try (Instance instance = small.open();
                Instance again = small.open()) {
            List<Snapshot> saved = new ArrayList<>();
            Solver brief = AUTO.maxIterations(300);
            Result whole =
                    brief.observe(progress -> saved.add(progress.checkpoint())).solve(instance.problem());
            for (Snapshot checkpoint : List.of(saved.get(saved.size() / 3), saved.get(2 * saved.size() / 3))) {
                Result resumed = brief.resume(checkpoint).solve(again.problem());
                assertThat(resumed.point().x()).containsExactly(whole.point().x());
                assertThat(resumed.iterations()).isEqualTo(whole.iterations());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void whatIsExportedReadsBackAsTheSameProblem(Case small, @TempDir Path folder) {
        try (Instance instance = small.open()) {
            if (!(instance instanceof Exportable exportable)) {
                return;
            }
            double[] expected = probe(instance.problem());
            int written = 0;
            for (String extension : EXTENSIONS) {
                Path file = folder.resolve("instance." + extension);
                try {
                    Instances.write(instance, file);
                } catch (IllegalArgumentException unfit) {
                    assertThat(unfit).hasMessageContaining("must end in");
                    continue;
                }
                written++;
                try (Instance read =
                        Instances.open(file.toString(), exportable.export().readOptions(), JAVA)) {
                    assertThat(read).hasSameClassAs(instance);
                    assertThat(probe(read.problem()))
                            .as(extension)
                            .containsExactly(expected, within(1e-11 * Vectors.normInf(expected)));
                }
            }
            assertThat(written).isPositive();
        }
    }

    /** Returns the Lagrangian at three points, which tells problems apart. */
    private static double[] probe(Problem problem) {
        return IntStream.range(0, 3)
                .mapToDouble(seed -> {
                    Point p = random(problem, seed);
                    Evaluation at = problem.coupling().newEvaluation();
                    at.moveTo(p.x());
                    return problem.g().value(p.x())
                            + at.value(p.y())
                            - problem.fStar().value(p.y());
                })
                .toArray();
    }

    private static Point random(Problem problem, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return problem.intoDomain(new Point(
                random.doubles(problem.primalSize(), -1, 1).toArray(),
                random.doubles(problem.dualSize(), -1, 1).toArray()));
    }

    private static Point gradients(Problem problem, double[] x, double[] y) {
        Point out = new Point(new double[x.length], new double[y.length]);
        Evaluation at = problem.coupling().newEvaluation();
        at.moveTo(x);
        at.gradientX(y, out.x());
        at.gradientY(y, out.y());
        return out;
    }

    private static double[] difference(double[] u, double[] v) {
        double[] out = new double[u.length];
        Vectors.add(out, u, -1, v);
        return out;
    }
}
