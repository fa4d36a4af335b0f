package org.npdal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Catalog;
import org.npdal.io.Instances;
import org.npdal.qcqp.Qcqp;
import org.npdal.solver.Solver;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves the programs that a folder's tables list, beside a peer, and counts those solved and those wrong. */
@Command(name = "ProgramBench")
public final class ProgramBench implements Callable<Integer> {
    /** Added to each time in the geometric mean, so that the smallest programs do not decide it. */
    private static final double SHIFT = 0.01;

    /** Each program is first run for this long, untimed, so that the JIT has seen them all. */
    private static final Duration WARM_UP = Duration.ofMillis(200);

    private static final String PROGRAM = "(?i)[^\t]*\\.(mps|qps|qplib|lp)(\\.gz)?\t[-+0-9.].*";

    @Parameters(paramLabel = "DATA", description = "holds *expected.tsv, whose lines are a path, a tab and an optimum")
    private Path folder = Path.of("");

    @Option(names = "--only", description = "a regular expression to find in the path")
    private Pattern only = Pattern.compile("^(mps|qplib)/");

    @Option(names = "--method")
    private String method = "auto";

    @Option(names = "--set", paramLabel = "KEY=VALUE")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--seconds", description = "the limit for each program")
    private double seconds = 20;

    @Option(names = "--peer", description = "highs or pdlp, for LPs")
    private @Nullable OrTools peer;

    private final List<Double> optima = new ArrayList<>();
    private final List<Attempt> ours = new ArrayList<>();
    private final List<Attempt> theirs = new ArrayList<>();

    private ProgramBench() {}

    /** Without arguments it prints them. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new ProgramBench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Duration limit = Duration.ofMillis(Math.round(1000 * seconds));
        Solver solver = Solver.of(Catalog.method(method).with(settings)).timeLimit(limit);
        List<String[]> rows = listed();
        for (String[] row : rows) {
            try (Instance instance = open(row[0])) {
                solver.timeLimit(WARM_UP).solve(instance.problem());
            }
        }
        for (String[] row : rows) {
            try (Instance instance = open(row[0])) {
                race(row[0], (Qcqp) instance, Double.parseDouble(row[1]), solver, limit);
            }
        }
        summarize(method, ours);
        if (peer != null) {
            summarize(peer.name(), theirs);
            int[] both = IntStream.range(0, optima.size())
                    .filter(k -> isRight(ours, k) && isRight(theirs, k))
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "Ratio of the means: %.2f on all, %.2f on the %d that both solve%n",
                    mean(ours, all()) / mean(theirs, all()),
                    mean(ours, both) / mean(theirs, both),
                    both.length);
        }
        return optima.isEmpty() ? 2 : 0;
    }

    private Instance open(String path) {
        return Instances.open(folder.resolve(path).toString(), Map.of(), Environment.quiet());
    }

    private List<String[]> listed() throws IOException {
        List<String[]> rows = new ArrayList<>();
        try (var tables = Files.newDirectoryStream(folder, "*expected.tsv")) {
            for (Path table : tables) {
                Files.readAllLines(table).stream()
                        .filter(line -> line.matches(PROGRAM))
                        .map(line -> line.split("\t"))
                        .filter(row -> only.matcher(row[0]).find())
                        .forEach(rows::add);
            }
        }
        return rows;
    }

    private void race(String name, Qcqp program, double optimum, Solver solver, Duration limit) {
        Attempt own = Attempt.warm(() -> Attempt.of(solver.solve(program.problem())));
        optima.add(optimum);
        ours.add(own);
        System.out.printf(
                Locale.ROOT,
                "%-36s %-7s %9.0f passes %9.1f ms",
                name,
                own.outcome(optimum),
                own.passes(),
                1000 * own.seconds());
        OrTools other = peer;
        if (other != null) {
            // On programs this small a second thread slows PDLP.
            Attempt peers = Attempt.warm(() -> other.solve(program, limit, 1));
            theirs.add(peers);
            System.out.printf(
                    Locale.ROOT, "   %s %-7s %9.1f ms", other, peers.outcome(optimum), 1000 * peers.seconds());
        }
        System.out.println();
    }

    private void summarize(String name, List<Attempt> attempts) {
        System.out.printf(
                Locale.ROOT,
                "%s: %d of %d solved, %d wrong; shifted geometric mean %.1f ms, %.1f s in all%n",
                name,
                IntStream.of(all()).filter(k -> isRight(attempts, k)).count(),
                optima.size(),
                IntStream.of(all())
                        .filter(k -> attempts.get(k).claims() && !isRight(attempts, k))
                        .count(),
                1000 * mean(attempts, all()),
                attempts.stream().mapToDouble(Attempt::seconds).sum());
    }

    /** A program that was not solved counts as the whole limit. */
    private double mean(List<Attempt> attempts, int[] chosen) {
        double logarithm = IntStream.of(chosen)
                .mapToDouble(k ->
                        Math.log(SHIFT + (isRight(attempts, k) ? attempts.get(k).seconds() : seconds)))
                .average()
                .orElse(Double.NaN);
        return Math.exp(logarithm) - SHIFT;
    }

    private boolean isRight(List<Attempt> attempts, int k) {
        return attempts.get(k).isRight(optima.get(k));
    }

    private int[] all() {
        return IntStream.range(0, optima.size()).toArray();
    }
}
