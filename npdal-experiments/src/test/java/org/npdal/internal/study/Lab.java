package org.npdal.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.npdal.instance.Backend;
import org.npdal.internal.console.ProgressLine;
import org.npdal.internal.datasets.LibsvmSets;
import org.npdal.internal.report.Report;
import org.npdal.internal.store.Store;
import org.npdal.internal.store.StoredRun;

/** Runs studies in a folder without warm-up or report, and remembers what the last one did. */
final class Lab {
    final List<Batch> batches = new ArrayList<>();
    final StringWriter messages = new StringWriter();
    final Path folder;
    final Store store;
    int failures;
    int jobs = 1;
    boolean timedAlone;
    boolean retime;
    Shard shard = Shard.WHOLE;

    final ProgressLine line = new ProgressLine(new PrintWriter(messages));

    Lab(Path folder) {
        this.folder = folder;
        store = new Store(folder.resolve("out"), line::notice);
    }

    /** Returns the source of NPDAL-n under another name, with a statement that it executes at each start. */
    static String method(String name, String statement) {
        return """
                import org.npdal.method.*;
                import org.npdal.problem.*;
                public record %s() implements Method {
                    public Iteration start(Problem problem, Point start) {
                        %s
                        return new org.npdal.paper.NpdalN().start(problem, start);
                    }
                }
                """.formatted(name, statement);
    }

    static List<String> counts(List<StoredRun> runs) {
        return runs.stream()
                .map(run -> List.of(
                                run.problem(),
                                run.method().label(),
                                run.outcome().status(),
                                run.outcome().iterations(),
                                run.outcome().passes(),
                                run.outcome().objective())
                        .toString())
                .toList();
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Only names that cannot be downloaded may be asked for: the address is never used. */
    Plan plan(String text) {
        LibsvmSets sets = new LibsvmSets(Optional.of(folder), folder.resolve("cache"), URI.create("http://127.0.0.1/"));
        Study study = new StudyFile("s.yaml", text, folder).read(Optional.empty());
        return new Plan(study, sets, new Batch.Machine(Backend.JAVA, 1, timedAlone));
    }

    /** Copies a sample into the folder. */
    void copy(String name) throws IOException {
        try (InputStream in = Lab.class.getResourceAsStream("/studies/" + name)) {
            Files.copy(in, folder.resolve(name));
        }
    }

    String summary() {
        return Report.summary(store.results(store.manifest()));
    }

    List<StoredRun> run(String text) {
        batches.clear();
        failures = new StudyRun(plan(text), shard, retime, store, line).on((pending, listener) -> {
            batches.addAll(pending);
            new LocalWorkers(jobs).run(pending, listener);
        });
        return store.results(store.manifest()).runs();
    }

    /** Returns the labels of the methods that the last study had to run. */
    List<String> ran() {
        return batches.stream()
                .flatMap(batch -> batch.jobs().stream())
                .map(Batch.Job::label)
                .toList();
    }
}
