package org.npdal.cli;

import java.nio.file.Path;
import java.util.List;
import org.npdal.family.Pictured;
import org.npdal.instance.Instance;
import org.npdal.internal.report.Panels;
import org.npdal.internal.report.Report;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.Platform;
import org.npdal.internal.store.StoredRun;
import org.npdal.internal.store.StudyResults;
import org.npdal.internal.store.TraceRecorder;
import org.npdal.solver.Observer;
import org.npdal.solver.Progress;
import org.npdal.solver.Result;

/** What {@code --plots} writes: the report of a study that has one run. */
final class Plots implements Observer {
    private final TraceRecorder recorder = new TraceRecorder(null);
    private final String problem;
    private final Instance instance;
    private final int threads;
    private final String stoppingRule;

    Plots(String problem, Instance instance, int threads, String stoppingRule) {
        this.problem = problem;
        this.instance = instance;
        this.threads = threads;
        this.stoppingRule = stoppingRule;
    }

    @Override
    public void observe(Progress progress) {
        recorder.observe(progress);
    }

    void write(Path folder, Result result) {
        String method = result.method().name();
        StoredRun run = new StoredRun(
                new StoredRun.ProblemInfo(problem, null, instance.describe(), instance.fingerprint()),
                StoredRun.MethodInfo.of(method, result.method()),
                stoppingRule,
                StoredRun.Outcome.of(result, true),
                null,
                recorder.finish(result),
                result.energy().map(StoredRun.Energy::of).orElse(null),
                Platform.here(instance.backend(), threads));
        StoredRun pictured = instance.problem()
                .data(Pictured.class)
                .map(subject -> run.with(Panels.png(subject.picture(result.point()))))
                .orElse(run);
        Report.write(
                new StudyResults(
                        method + " on " + problem,
                        List.of("One run, without a warm-up: its seconds include Java's compilation of the method."),
                        List.of(method),
                        List.of(problem),
                        List.of(pictured),
                        List.of(),
                        method,
                        List.of(Column.RESIDUAL, Column.INFEASIBILITY)),
                folder);
    }
}
