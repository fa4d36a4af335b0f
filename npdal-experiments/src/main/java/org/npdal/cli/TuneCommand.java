package org.npdal.cli;

import static org.npdal.cli.Usage.require;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.console.ProgressLine;
import org.npdal.internal.tune.Split;
import org.npdal.internal.tune.Tuner;
import org.npdal.method.Method;
import org.npdal.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tune",
        description = "Search a method's parameters for the fewest passes. Those given with --set are held.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class TuneCommand implements Callable<Integer> {
    private static final int MOST_SEEDS = 1000;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "METHOD", description = "A name from 'npdal list', or MyMethod.java.")
    private String methodText;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "PROBLEM", description = ProblemOptions.HELP)
    private List<String> problems;

    @Mixin
    private MethodOptions methodOptions;

    @Option(
            names = "--holdout",
            paramLabel = "PROBLEM",
            description = "Judge the result on this, and do not tune on it. Default: every third file.")
    private List<String> holdouts = new ArrayList<>();

    @Option(
            names = "--instances",
            paramLabel = "N",
            description = "Tune on N seeds of each spec, and hold out N more. Default: 3.")
    private int instances = 3;

    @Option(names = "--budget", paramLabel = "N", description = "The most settings to run. Default: 300.")
    private int budget = 300;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Try no new setting after this long.")
    private double timeLimit = Double.POSITIVE_INFINITY;

    @Option(names = "--seed", paramLabel = "N", description = "Of the search. Default: 1.")
    private long seed = 1;

    @Option(names = "--tol", paramLabel = "T", description = "The residual that a run must reach. Default: 1e-8.")
    private double tolerance = Solver.DEFAULT_TOLERANCE;

    @Option(names = "--max-passes", paramLabel = "N", description = "Where a run counts as failed. Default: 100000.")
    private double mostPasses = 100_000;

    @Mixin
    private ProblemOptions problemOptions;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        requireSensible();
        Method method = Catalog.method(methodText);
        Tuner.Options options = new Tuner.Options(budget, timeLimit, seed, tolerance, mostPasses);
        Split split = Split.of(problems, holdouts, instances);
        try (ProgressLine line = new ProgressLine(spec.commandLine().getErr());
                CtrlC ctrlC = new CtrlC();
                Tuner tuner = new Tuner(options, text -> problemOptions.open(text, line), line, ctrlC)) {
            Map<String, String> held = methodOptions.settings();
            TuneSummary summary = new TuneSummary(tuner.tune(method, held, split), held, options);
            line.clear();
            PrintWriter out = spec.commandLine().getOut();
            out.print(json ? summary.json().toPrettyString() + "\n" : summary.text());
            out.flush();
            return summary.solvesAll() ? 0 : 1;
        }
    }

    private void requireSensible() {
        require(budget >= 1, "--budget must be at least 1, not " + budget);
        require(instances >= 1 && instances <= MOST_SEEDS, "--instances must be from 1 to 1000, not " + instances);
        require(timeLimit > 0, "--time-limit must be above 0, not " + timeLimit);
        require(tolerance > 0 && tolerance < 1, "--tol must be above 0 and below 1, not " + tolerance);
        require(mostPasses >= 1, "--max-passes must be at least 1, not " + mostPasses);
        Stream.concat(problems.stream(), holdouts.stream())
                .filter(text -> Problems.generator(text).isPresent())
                .forEach(text -> Problems.check(text, Map.of()));
    }
}
