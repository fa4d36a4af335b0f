package org.npdal.bench;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.io.Instances;
import org.npdal.logistic.SparseLogistic;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/**
 * Times {@code auto} against LIBLINEAR in C: warm and without loading, or with {@code --launcher} as whole processes.
 * The peer gets, with hindsight, the loosest tolerance that reaches each accuracy.
 */
public final class LiblinearBench {
    private static final PythonPeer PEER = new PythonPeer("liblinear_c.py", "liblinear-tools 2.3 and python3-sklearn");
    private static final List<Double> ACCURACIES = List.of(1e-6, 1e-8);
    private static final long PHASE_NANOS = 3_000_000_000L;
    private static final int PROCESSES = 11;

    private LiblinearBench() {}

    /** Takes {@code [--launcher PATH] FILE...}. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int first = arguments.length > 0 && arguments[0].equals("--launcher") ? 2 : 0;
        if (arguments.length <= first) {
            System.err.println("usage: LiblinearBench [--launcher PATH-OF-npdal] LIBSVM-FILE...");
            System.exit(2);
        }
        if (PEER.skips()) {
            return;
        }
        Path folder = Files.createTempDirectory("liblinear");
        Path plain = folder.resolve("samples.libsvm");
        Path model = folder.resolve("model");
        try {
            for (String file : Arrays.asList(arguments).subList(first, arguments.length)) {
                SparseLogistic data = (SparseLogistic) Instances.open(file, Map.of(), Environment.quiet());
                System.out.println(file + ": " + data.describe());
                Files.deleteIfExists(plain);
                Instances.write(data, plain);
                double optimum =
                        solve(data, Solver.of(new Auto()).tolerance(1e-10)).objective();
                List<String[]> peer = PEER.run(plain, data.weight(), optimum, ACCURACIES.get(0), ACCURACIES.get(1))
                        .lines()
                        .map(line -> line.split(" ", 3))
                        .toList();
                if (first == 0) {
                    compareWarm(data, peer);
                } else if (peer.get(0).length > 1) {
                    String cost = String.valueOf(1 / data.weight());
                    compareProcesses(
                            List.of(arguments[1], "solve", plain.toString()),
                            List.of(
                                    "liblinear-train",
                                    "-q",
                                    "-s",
                                    "6",
                                    "-c",
                                    cost,
                                    "-e",
                                    peer.get(0)[1],
                                    plain.toString(),
                                    model.toString()));
                }
            }
        } finally {
            for (Path path : List.of(plain, model, folder)) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static void compareWarm(SparseLogistic data, List<String[]> peer) {
        DescriptiveStatistics millis = new DescriptiveStatistics();
        // The first phase only warms up.
        for (int phase = 0; phase < 2; phase++) {
            millis.clear();
            for (long began = System.nanoTime(); System.nanoTime() - began < PHASE_NANOS; ) {
                long start = System.nanoTime();
                solve(data, Solver.of(new Auto()));
                millis.addValue((System.nanoTime() - start) / 1e6);
            }
        }
        double ours = millis.getPercentile(50);
        System.out.printf(Locale.ROOT, "  auto               %8.1f ms%n", ours);
        for (int k = 0; k < ACCURACIES.size(); k++) {
            String[] words = peer.get(k);
            String line = words.length == 1
                    ? "not reached"
                    : String.format(
                            Locale.ROOT,
                            "%8.1f ms  %.2f times auto's (eps %s, labels %s)",
                            Double.parseDouble(words[0]),
                            Double.parseDouble(words[0]) / ours,
                            words[1],
                            words[2]);
            System.out.printf(Locale.ROOT, "  LIBLINEAR to %.0e %s%n", ACCURACIES.get(k), line);
        }
    }

    /** Runs them in turn, after one run each that fills the caches. */
    private static void compareProcesses(List<String> ours, List<String> peer)
            throws IOException, InterruptedException {
        List<List<String>> commands = List.of(ours, peer, List.of(ours.get(0), "--version"));
        List<DescriptiveStatistics> seconds = new ArrayList<>();
        for (List<String> command : commands) {
            time(command);
            seconds.add(new DescriptiveStatistics());
        }
        for (int round = 0; round < PROCESSES; round++) {
            for (int k = 0; k < commands.size(); k++) {
                seconds.get(k).addValue(time(commands.get(k)));
            }
        }
        double[] median =
                seconds.stream().mapToDouble(times -> times.getPercentile(50)).toArray();
        System.out.printf(
                Locale.ROOT,
                "  npdal solve %.3f s, liblinear-train %.3f s: %.2f times its time. npdal --version %.3f s%n",
                median[0],
                median[1],
                median[0] / median[1],
                median[2]);
    }

    private static double time(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder process =
                new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).redirectError(Redirect.INHERIT);
        long start = System.nanoTime();
        if (process.start().waitFor() != 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed");
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static Result solve(SparseLogistic data, Solver solver) {
        Result result = solver.solve(data.problem());
        if (result.status() != Status.CONVERGED) {
            throw new IllegalStateException(result.toString());
        }
        return result;
    }
}
