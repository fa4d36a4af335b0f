package org.npdal.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.npdal.internal.console.Failures;
import org.npdal.internal.files.AtomicFile;

/**
 * The folder {@code store} inside a study's output. Each record is one file, replaced atomically and named by its
 * content's key, so processes can share the folder without locks and may die at any moment.
 */
public final class Store {
    private final Path output;
    private final Path folder;
    private final Consumer<String> notices;

    /** Opens the store in an output folder, which need not exist. Damaged files are told to the notices. */
    public Store(Path output, Consumer<String> notices) {
        this.output = output;
        this.folder = output.resolve("store");
        this.notices = notices;
    }

    /** Returns the run with this key, unless it is missing or damaged. */
    public Optional<StoredRun> run(String key) {
        return read(Format.RUN, runFile(key));
    }

    /** Returns the optimum of the problem with this key, unless it is missing or damaged. */
    public Optional<Optimum> optimum(String problemKey) {
        return read(Format.OPTIMUM, optimumFile(problemKey));
    }

    /** Stores a run. */
    public void save(String key, StoredRun run) {
        AtomicFile.write(runFile(key), Format.RUN.encode(run));
    }

    /** Stores an optimum. */
    public void save(String problemKey, Optimum optimum) {
        AtomicFile.write(optimumFile(problemKey), Format.OPTIMUM.encode(optimum));
    }

    /** Makes this the study that the folder reports. The runs of earlier studies stay, to be found by their keys. */
    public void save(Manifest manifest) {
        // Reading first refuses to overwrite a later version.
        if (!read(Format.STUDY, manifestFile()).equals(Optional.of(manifest))) {
            AtomicFile.write(manifestFile(), Format.STUDY.encode(manifest));
        }
    }

    /** Returns the study that was last started here, if any was. */
    public Optional<Manifest> lastStudy() {
        return read(Format.STUDY, manifestFile());
    }

    /** Returns whether a run is stored under the key, without reading it. */
    public boolean has(String key) {
        return Files.exists(runFile(key));
    }

    /** Returns the study that was last started here. */
    public Manifest manifest() {
        return lastStudy()
                .orElseThrow(() -> new IllegalArgumentException(
                        output + " holds no study: give the folder that 'npdal study' was given as --out"));
    }

    /** Returns a study with those of its runs that are stored, and a warning if some are not. */
    public StudyResults results(Manifest study) {
        List<StoredRun> runs = new ArrayList<>();
        for (Manifest.Entry entry : study.entries()) {
            run(entry.key()).ifPresent(run -> runs.add(run.labelled(entry.problem(), entry.seed(), entry.method())));
        }
        Map<List<?>, Reference> voided = new HashMap<>();
        for (StoredRun run : runs) {
            Reference reference = run.reference();
            if (reference != null && reference.voided()) {
                voided.put(instance(run), reference);
            }
        }
        runs.replaceAll(run ->
                Optional.ofNullable(voided.get(instance(run))).map(run::without).orElse(run));
        List<String> warnings = new ArrayList<>(study.warnings());
        if (runs.size() < study.entries().size()) {
            warnings.add("Incomplete: " + runs.size() + " of " + study.entries().size() + " runs are stored.");
        }
        return new StudyResults(
                study.title(),
                study.notes(),
                study.methods(),
                study.entries().stream().map(Manifest.Entry::problem).distinct().toList(),
                runs,
                study.published(),
                study.baseline(),
                study.errors().stream().map(Column::withKey).toList(),
                warnings,
                study.lineup());
    }

    private static List<?> instance(StoredRun run) {
        return List.of(run.problem().label(), String.valueOf(run.problem().seed()));
    }

    private Path manifestFile() {
        return folder.resolve("study.json");
    }

    private Path runFile(String key) {
        return folder.resolve("runs").resolve(key + ".json");
    }

    private Path optimumFile(String problemKey) {
        return folder.resolve("optima").resolve(problemKey + ".json");
    }

    private <T> Optional<T> read(Format<T> format, Path file) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            return Optional.of(format.decode(text, file.toString()));
        } catch (Format.Damaged damaged) {
            notices.accept(damaged.getMessage() + ", so it counts as missing");
            return Optional.empty();
        } catch (IOException e) {
            throw Failures.unreadable(file, e);
        }
    }
}
