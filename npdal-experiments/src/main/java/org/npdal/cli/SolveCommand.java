package org.npdal.cli;

import static org.npdal.cli.Usage.require;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.catalog.SourceFile;
import org.npdal.internal.console.ProgressLine;
import org.npdal.internal.report.Report;
import org.npdal.method.Method;
import org.npdal.monitor.EnergyReport;
import org.npdal.problem.Point;
import org.npdal.solver.Progress;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solve one problem.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", description = ProblemOptions.HELP)
    private String problem;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "A name from 'npdal list', or MyMethod.java. Default: auto.")
    private String methodText = "auto";

    @Mixin
    private MethodOptions methodOptions;

    @Option(names = "--tol", paramLabel = "T", description = "The residual to reach. Default: 1e-8.")
    private double tolerance = Solver.DEFAULT_TOLERANCE;

    @Option(names = "--max-iter", paramLabel = "N", description = "Default: a million, unless there is a time limit.")
    private @Nullable Long maxIterations;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For the solve, loading not counted.")
    private @Nullable Double timeLimit;

    @Option(names = "--check-energy", description = "Check each step against the method's theorem.")
    private boolean checkEnergy;

    @Mixin
    private ProblemOptions problemOptions;

    @Option(names = "--repeat", paramLabel = "N", description = "Solve N times, and give the median time.")
    private int repeat = 1;

    @Option(names = "--start", paramLabel = "FILE", description = "Start from JSON with arrays x and y.")
    private @Nullable Path start;

    @Option(names = "--solution", paramLabel = "FILE", description = "Write the point reached, as JSON.")
    private @Nullable Path solution;

    @Option(names = "--trace", paramLabel = "FILE", description = "Write the course of the run, as CSV.")
    private @Nullable Path trace;

    @Option(names = "--plots", paramLabel = "DIR", description = "Write figures of the run, and a page with them.")
    private @Nullable Path plots;

    @Option(names = "--picture", paramLabel = "FILE", description = "Write a picture of the point reached, as PNG.")
    private @Nullable Path picture;

    @Option(names = "--checkpoint", paramLabel = "FILE", description = "Save the run now and then, and at its end.")
    private @Nullable Path checkpoint;

    @Option(names = "--checkpoint-every", paramLabel = "SECONDS", description = "Default: 60.")
    private double checkpointSeconds = 60;

    @Option(names = "--resume", paramLabel = "FILE", description = "Go on from a checkpoint. Limits count both parts.")
    private @Nullable Path resume;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    private Point[] anchors = {};

    @Override
    public Integer call() {
        Optional<CounterExampleFile> replay = CounterExampleFile.read(problem);
        replay.ifPresent(this::takeDefaults);
        requireSensible();
        Method method = replay.map(
                        saved -> saved.method(methodText, spec.commandLine().getErr()::println))
                .orElseGet(() -> Catalog.method(methodText))
                .with(methodOptions.settings());
        Solver solver = limited(Solver.of(method));
        try (ProgressLine line = new ProgressLine(spec.commandLine().getErr());
                Instance instance = replay.isPresent() ? replay.get().instance() : problemOptions.open(problem, line);
                CtrlC ctrlC = new CtrlC()) {
            method.notices(instance.problem()).forEach(line::notice);
            CheckpointFile checkpoints = checkpoint == null && resume == null ? null : checkpoints(instance, method);
            if (checkpoints != null && resume != null) {
                solver = limited(checkpoints.resume(resume));
            }
            solver = replay.map(CounterExampleFile::start).map(solver::start).orElse(solver);
            solver = solver.observe(ctrlC).observe(progress -> line.update(() -> describe(progress)));
            if (start != null) {
                solver = solver.start(SolutionFile.read(start, instance.problem()));
            }
            SolveSummary summary = solve(solver, checkpoints, instance);
            line.clear();
            return print(summary);
        }
    }

    private void takeDefaults(CounterExampleFile saved) {
        ParseResult given = spec.commandLine().getParseResult();
        methodText = given.matchedOptionValue("--method", saved.origin().text());
        tolerance = given.matchedOptionValue("--tol", saved.tolerance());
        maxIterations = given.matchedOptionValue("--max-iter", saved.maxIterations());
        anchors = new Point[] {saved.anchor()};
    }

    private SolveSummary solve(Solver plain, @Nullable CheckpointFile checkpoints, Instance instance) {
        // Only the first solve is watched: the others are there to be timed.
        Solver watched = checkEnergy ? plain.checkEnergy(anchors) : plain;
        TraceFile course = new TraceFile();
        if (trace != null) {
            watched = watched.observe(course);
        }
        Plots figures = new Plots(problem, instance, problemOptions.threads(), stoppingRule());
        if (plots != null) {
            watched = watched.observe(figures);
        }
        if (checkpoints != null && checkpoint != null) {
            watched = watched.observe(checkpoints.writer(checkpoint, checkpointSeconds));
        }
        PictureFile pictureFile = picture == null ? null : new PictureFile(picture, instance);
        Result result = watched.solve(instance.problem());
        if (solution != null) {
            Outputs.write(solution, SolutionFile.text(instance, result), spec.commandLine());
        }
        if (trace != null) {
            Outputs.write(trace, course.text(), spec.commandLine());
        }
        if (pictureFile != null) {
            pictureFile.write(result.point());
        }
        List<Double> seconds = new ArrayList<>(List.of(result.seconds()));
        while (seconds.size() < repeat && result.status() != Status.INTERRUPTED) {
            Result again = plain.solve(instance.problem());
            if (again.status() == Status.INTERRUPTED) {
                break;
            }
            seconds.add(again.seconds());
        }
        if (plots != null) {
            figures.write(plots, result);
        }
        double median = seconds.size() == 1
                ? seconds.get(0)
                : new Median()
                        .evaluate(seconds.stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
        return new SolveSummary(instance, result, median, seconds.size());
    }

    private int print(SolveSummary summary) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? summary.json().toPrettyString() + "\n" : summary.text());
        out.flush();
        Result result = summary.result();
        long violations = result.energy().map(EnergyReport::violations).orElse(0L);
        return result.status() == Status.CONVERGED && violations == 0 ? 0 : 1;
    }

    private Solver limited(Solver unlimited) {
        Solver solver = unlimited.tolerance(tolerance).threads(problemOptions.threads());
        if (maxIterations != null) {
            solver = solver.maxIterations(maxIterations);
        }
        if (timeLimit != null) {
            solver = solver.timeLimit(Duration.ofNanos((long) Math.ceil(timeLimit * 1e9)));
        }
        return solver;
    }

    private String stoppingRule() {
        return "residual at most " + tolerance
                + (maxIterations == null ? "" : ", at most " + maxIterations + " iterations")
                + (timeLimit == null ? "" : ", at most " + timeLimit + " s");
    }

    private CheckpointFile checkpoints(Instance instance, Method method) {
        return new CheckpointFile(
                instance,
                method,
                Catalog.source(methodText).map(SourceFile::fingerprint).orElse(""));
    }

    private void requireSensible() {
        require(repeat >= 1, "--repeat must be at least 1, not " + repeat);
        require(timeLimit == null || timeLimit > 0, "--time-limit must be above 0, not " + timeLimit);
        require(checkpointSeconds >= 0, "--checkpoint-every must be at least 0, not " + checkpointSeconds);
        require(
                checkpoint != null || !spec.commandLine().getParseResult().hasMatchedOption("--checkpoint-every"),
                "--checkpoint-every needs --checkpoint FILE: without it nothing is saved");
        require(start == null || resume == null, "give --start or --resume, not both: a checkpoint has its own point");
        require(
                picture == null || picture.toString().matches("(?is).*\\.png"),
                "--picture writes PNG, so its name must end in .png, unlike " + picture);
        new Outputs()
                .input("the problem", Problems.file(problem).orElse(null))
                .input("the family", problemOptions.familySource())
                .input("the method", Catalog.source(methodText).orElse(null))
                .output("--checkpoint", checkpoint)
                .input("the checkpoint", resume)
                .output("--solution", solution)
                .input("the start", start)
                .output("--trace", trace)
                .output("--picture", picture)
                .output("--plots", plots == null ? null : plots.resolve(Report.PAGE))
                .output("--plots", plots == null ? null : plots.resolve(Report.RUNS));
        if (checkpoint != null && (resume == null || !Outputs.isSame(checkpoint, resume))) {
            CheckpointFile.requireNew(checkpoint);
        }
    }

    private static String describe(Progress progress) {
        return String.format(
                Locale.ROOT,
                "step %d, %.0f passes, objective %.9g, residual %.1e",
                progress.iterations(),
                progress.passes(),
                progress.accuracy().objective(),
                progress.accuracy().residual());
    }
}
