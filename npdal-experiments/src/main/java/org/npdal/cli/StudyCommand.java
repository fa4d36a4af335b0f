package org.npdal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.npdal.instance.Backend;
import org.npdal.internal.console.ProgressLine;
import org.npdal.internal.datasets.LibsvmSets;
import org.npdal.internal.store.Store;
import org.npdal.internal.study.Batch;
import org.npdal.internal.study.Cluster;
import org.npdal.internal.study.LocalWorkers;
import org.npdal.internal.study.Plan;
import org.npdal.internal.study.Shard;
import org.npdal.internal.study.Study;
import org.npdal.internal.study.StudyFile;
import org.npdal.internal.study.StudyRun;
import org.npdal.internal.study.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "study", description = "Compare methods, and write a report. Runs that are stored are not repeated.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class StudyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME|FILE.yaml", description = "A study file, or a built-in study: see 'npdal list'.")
    private String name;

    @Option(names = "--out", paramLabel = "DIR", description = "For the runs and the report. Default: results/NAME.")
    private @Nullable Path out;

    @Option(names = "--data", paramLabel = "DIR", description = "Where to look for data sets and problem files.")
    private Optional<Path> data = Optional.empty();

    @Option(names = "--only", arity = "1..*", paramLabel = "LABEL", description = "Run these methods alone.")
    private List<String> only = List.of();

    @Option(names = "--with", paramLabel = "METHOD", description = "Add MyMethod.java, or a name. May be repeated.")
    private List<String> added = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Run at most N seeds of each problem.")
    private int seeds = Integer.MAX_VALUE;

    @Option(names = "--jobs", paramLabel = "N", description = "Make N runs at once. Only their counts then compare.")
    private @Nullable Integer jobs;

    @Option(names = "--shard", paramLabel = "I/N", description = "Run part I of N, from 1, and write no report.")
    private @Nullable String shard;

    @Option(names = "--spark", paramLabel = "MASTER", description = "Make the runs as tasks on this Spark cluster.")
    private @Nullable String spark;

    @Option(names = "--exclusive", description = "A shard or Spark task has its machine to itself: seconds compare.")
    private boolean exclusive;

    @Option(names = "--retime", description = "Repeat the stored runs that were not timed alone.")
    private boolean retime;

    @Option(names = "--backend", paramLabel = "auto|java|nd4j", description = "What multiplies dense matrices.")
    private Backend backend = Backend.AUTO;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for one pass. Default: the cores per job.")
    private @Nullable Integer threads;

    @Option(names = "--print", description = "Print the study file, to copy and change, and run nothing.")
    private boolean print;

    @Override
    public Integer call() {
        StudyFile file = StudyFile.find(name);
        if (print) {
            spec.commandLine().getOut().print(file.text());
            return 0;
        }
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);

        Path folder = out == null ? Path.of("results", file.stem()) : out;
        try (ProgressLine line = new ProgressLine(spec.commandLine().getErr())) {
            LibsvmSets sets = LibsvmSets.fromEnvironment(data).withProgress(line::update);
            Study study = file.read(data).firstSeeds(positive("--seeds", seeds));
            for (String method : added) {
                study = study.adding(method);
            }
            int atOnce = atOnce(study);
            Batch.Machine machine = machine(atOnce, study.timed());
            Workers workers = spark == null ? new LocalWorkers(atOnce) : Cluster.at(spark);
            Plan plan = new Plan(only.isEmpty() ? study : study.only(only), sets, machine);
            Store store = new Store(folder, line::notice);
            int failures = new StudyRun(plan, part, retime, store, line).on(workers);
            if (shard == null) {
                return ReportCommand.write(
                        store.results(plan.manifest()),
                        folder,
                        line,
                        spec.commandLine().getOut());
            }
            line.notice("shard " + shard + " is stored: 'npdal report " + folder + "' writes the report");
            return failures == 0 ? 0 : 1;
        }
    }

    private int atOnce(Study study) {
        if (jobs != null) {
            return positive("--jobs", jobs);
        }
        boolean fillCores = !study.timed() && spark == null && !retime && !exclusive;
        return fillCores ? Runtime.getRuntime().availableProcessors() : 1;
    }

    private Batch.Machine machine(int atOnce, boolean timed) {
        if (spark != null && atOnce != 1) {
            throw new IllegalArgumentException(
                    "give --jobs or --spark, not both: Spark decides how many runs go at once");
        }
        int cores = spark != null ? 1 : Math.max(1, Runtime.getRuntime().availableProcessors() / atOnce);
        boolean alone = atOnce == 1 && ((shard == null && spark == null) || exclusive);
        if ((retime || exclusive) && !alone) {
            throw new IllegalArgumentException(
                    "runs are timed alone only without --jobs, and in a shard or on Spark only with --exclusive");
        }
        return new Batch.Machine(
                backend,
                threads == null ? cores : positive("--threads", threads),
                alone && (timed || retime || exclusive));
    }

    private static int positive(String option, int value) {
        if (value < 1) {
            throw new IllegalArgumentException(option + " must be at least 1, not " + value);
        }
        return value;
    }
}
