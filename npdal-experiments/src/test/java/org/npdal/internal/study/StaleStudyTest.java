package org.npdal.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.npdal.accelerate.Anderson;
import org.npdal.auto.Auto;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.report.Report;
import org.npdal.internal.store.Optimum;
import org.npdal.internal.store.Reference;
import org.npdal.internal.store.Store;
import org.npdal.method.Linesearch;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.problem.Point;

class StaleStudyTest {
    private Lab lab;

    @BeforeEach
    void open(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @Test
    void dataThatAJavaProblemReadsAreInTheKey() {
        Path data = lab.write("b.txt", "3");
        lab.write("FromFile.java", """
                import java.nio.file.*;
                import org.npdal.problem.*;
                import org.npdal.prox.*;
                public class FromFile implements java.util.function.Supplier<Problem> {
                    public Problem get() {
                        try {
                            double b = Double.parseDouble(Files.readString(Path.of("%s")));
                            return Problem.composite(Proxes.l1(1), 1, x -> (x[0] - b) * (x[0] - b) / 2, (x, g) -> g[0] = x[0] - b);
                        } catch (java.io.IOException e) {
                            throw new RuntimeException(e);
                        }
                    }
                }
                """.formatted(data.toString().replace('\\', '/')));
        String study = "problems: FromFile.java\nseeds: 3\nstop: {objective-error: 1e-6}\nmethods: ";
        assertThat(lab.run(study + "fista").get(0).reference().optimum()).isCloseTo(2.5, within(1e-9));
        assertThat(lab.summary()).contains("takes no seed is one instance");

        lab.write("b.txt", "30");
        assertThat(lab.run(study + "[fista, npgm]"))
                .hasSize(2)
                .allSatisfy(run -> assertThat(run.outcome().objective()).isCloseTo(29.5, within(1e-4)));
        assertThat(lab.messages.toString())
                .contains("redoing 1 of the stored runs (fista on FromFile.java): the problem's values changed");
        assertThat(new StudyRun(lab.plan(study + "fista"), Shard.WHOLE, false, lab.store, lab.line)
                        .on((pending, listener) -> assertThat(pending).isEmpty()))
                .isZero();
    }

    @Test
    void theKeyFollowsWhatAMethodCallsAndWhatAutoMayChoose() {
        assertThat(reached(NpdalN.class)).contains(Linesearch.class).doesNotContain(Npgm.class, Auto.class);
        assertThat(reached(Auto.class)).contains(NpdalN.class, Npgm.class, Anderson.class);
        Path file = lab.write("Mine.java", Lab.method("Mine", "Methods.named(\"pdb\");"));
        assertThat(reached(Catalog.method(file.toString()).getClass()))
                .contains(NpdalN.class, Linesearch.class, Methods.named("pdb").getClass());
    }

    @Test
    void editingAHelperTwoCallsAwayChangesTheKey() throws Exception {
        List<String> keys = new ArrayList<>();
        for (int constant : new int[] {1, 2, 1}) {
            Path source = lab.write(
                    "Mine.java",
                    Lab.method("Mine", "Near.get();")
                            + "class Near { static int get() { return Far.get(); } }"
                            + "class Far { static int get() { return " + constant + "; } }");
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-proc:none",
                                    "-cp",
                                    System.getProperty("java.class.path"),
                                    source.toString()))
                    .isZero();
            try (URLClassLoader loader = new URLClassLoader(
                    new URL[] {lab.folder.toUri().toURL()}, getClass().getClassLoader())) {
                keys.add(Code.of(
                        (Method) loader.loadClass("Mine").getConstructor().newInstance()));
            }
        }
        assertThat(keys.get(0)).isEqualTo(keys.get(2)).isNotEqualTo(keys.get(1));
    }

    @Test
    void aStoredOptimumIsMeasuredAgain() {
        String study = "problems: qcqp:n=4,m=2\nstop: {objective-error: 1e-4}\nmethods: ";
        double right = lab.run(study + "npdal-n").get(0).reference().optimum();
        String key = lab.batches.get(0).optimumKey();
        Point point = lab.store.optimum(key).orElseThrow().point();
        Map<String, Point> forged = Map.of(
                "pdb",
                point,
                "pdac-l",
                new Point(new double[4], new double[2]),
                "ogda",
                new Point(new double[1], new double[1]));
        forged.forEach((method, at) -> {
            lab.store.save(key, Optimum.of(Reference.of(7, 0, "forged", 1), at));
            assertThat(lab.run(study + method).get(0).reference().optimum()).isCloseTo(right, within(1e-8));
        });
    }

    @Test
    void aVersionOneStoreReportsAsItDidAndIsThenRedoneWithTheReason() throws Exception {
        Path sample = Path.of(Store.class.getResource("version-1-full").toURI());
        Path out = lab.folder.resolve("out");
        PathUtils.copyDirectory(sample.resolve("store"), Files.createDirectories(out.resolve("store")));
        Report.write(lab.store.results(lab.store.manifest()), out);
        assertThat(out.resolve("runs.csv")).hasSameTextualContentAs(sample.resolve("runs.csv"));
        assertThat(out.resolve("tables/medians.tex")).hasSameTextualContentAs(sample.resolve("medians.tex"));
        assertThat(lab.messages.toString()).isEmpty();

        lab.run("problems: {problem: 'qcqp:n=2,m=1', label: tiny}\nmethods: auto\nstop: {objective-error: 1e-2}");
        assertThat(lab.messages.toString()).contains("(auto on tiny): an earlier version stored them");
    }

    private static Set<Class<?>> reached(Class<?> root) {
        return Code.reached(List.of(root));
    }
}
