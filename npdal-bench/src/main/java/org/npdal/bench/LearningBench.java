package org.npdal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.npdal.auto.Auto;
import org.npdal.family.Exportable;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.datasets.LibsvmSets;
import org.npdal.io.Instances;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/**
 * Times {@code auto} on {@code lasso} against scikit-learn, and on {@code svm} against the LIBLINEAR in scikit-learn.
 * Ours must prove the accuracy by its duality gap. The peer need only reach it, with a setting chosen in hindsight.
 */
public final class LearningBench {
    private static final PythonPeer PEER = new PythonPeer("sklearn_fit.py", "python3-sklearn and libopenblas0");
    private static final Map<String, List<String>> SETS =
            Map.of("lasso", List.of("a9a", "news20_two_class", "lasso:rows=1000,cols=2000"), "svm", List.of("a9a"));
    private static final double ACCURACY = 1e-6;
    private static final long ROUND_NANOS = 1_500_000_000L;

    private LearningBench() {}

    /** Takes the family, the data folder, and optionally names of sets, files or specs. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> usual = arguments.length < 2 ? null : SETS.get(arguments[0]);
        if (usual == null) {
            System.err.println("usage: LearningBench lasso|svm DATA-FOLDER [SET|FILE|SPEC]...");
            System.exit(2);
            return;
        }
        if (PEER.skips()) {
            return;
        }
        for (String name :
                arguments.length == 2 ? usual : Arrays.asList(arguments).subList(2, arguments.length)) {
            try (Instance instance = open(arguments[0], Path.of(arguments[1]), name)) {
                System.out.println(name + ": " + instance.describe());
                compare(arguments[0], instance);
            } catch (IllegalArgumentException e) {
                System.out.println(name + " is skipped: " + e.getMessage());
            }
        }
    }

    private static Instance open(String family, Path folder, String name) {
        if (name.startsWith(family + ":")) {
            return Instances.open(name, Map.of(), Environment.quiet());
        }
        Path file = Files.isRegularFile(Path.of(name))
                ? Path.of(name)
                : LibsvmSets.fromEnvironment(Optional.of(folder)).find(name);
        return Instances.open(file.toString(), Map.of("family", family), Environment.quiet());
    }

    private static void compare(String family, Instance instance) throws IOException, InterruptedException {
        Problem problem = instance.problem();
        double parameter = parameter(instance);
        double optimum = solve(problem, ACCURACY / 100).objective();
        // The first round warms the compiler.
        medianSeconds(problem);
        double ours = medianSeconds(problem);
        Result result = solve(problem, ACCURACY);
        System.out.printf(
                Locale.ROOT,
                "  auto          %9.1f ms  error %.0e, %.1f passes, objective %.10g%n",
                1e3 * ours,
                Math.abs(result.objective() / optimum - 1),
                result.passes(),
                optimum);
        Path file = Files.createTempFile("npdal", ".svm");
        try {
            Instances.write(instance, file);
            String[] answer =
                    PEER.run(family, file, parameter, optimum, ACCURACY).split(" ", 3);
            double theirs = Double.parseDouble(answer[0]);
            double error = Double.parseDouble(answer[1]);
            System.out.printf(
                    Locale.ROOT,
                    "  scikit-learn  %9.1f ms  error %.0e%s, %.2f times auto's (%s)%n",
                    1e3 * theirs,
                    error,
                    Math.abs(error) > ACCURACY ? ", which MISSES the accuracy" : "",
                    theirs / ours,
                    answer[2]);
        } finally {
            Files.delete(file);
        }
    }

    /** Returns the cost of an SVM, or the weight of a LASSO, which is g at a unit vector. */
    private static double parameter(Instance instance) {
        Map<String, String> keys = ((Exportable) instance).export().readOptions();
        if (keys.containsKey("ridge") || keys.containsKey("nonnegative")) {
            throw new IllegalArgumentException("only the plain LASSO is compared");
        }
        double[] unit = new double[instance.problem().primalSize()];
        unit[0] = 1;
        String cost = keys.get("cost");
        return cost == null ? instance.problem().g().value(unit) : Double.parseDouble(cost);
    }

    private static double medianSeconds(Problem problem) {
        DescriptiveStatistics seconds = new DescriptiveStatistics();
        for (long began = System.nanoTime(); System.nanoTime() - began < ROUND_NANOS; ) {
            long start = System.nanoTime();
            solve(problem, ACCURACY);
            seconds.addValue((System.nanoTime() - start) / 1e9);
        }
        return seconds.getPercentile(50);
    }

    private static Result solve(Problem problem, double tolerance) {
        Result result = Solver.of(new Auto()).tolerance(tolerance).solve(problem);
        if (result.status() != Status.CONVERGED) {
            throw new IllegalStateException(result.toString());
        }
        return result;
    }
}
