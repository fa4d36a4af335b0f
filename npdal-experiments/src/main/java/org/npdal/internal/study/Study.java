package org.npdal.internal.study;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.store.Column;
import org.npdal.internal.store.StudyResults;
import org.npdal.method.Names;
import org.npdal.method.Parameters;

/** A study file after checking, with its globs, seeds and grids written out. */
public record Study(
        String title,
        List<String> notes,
        List<ProblemEntry> problems,
        List<MethodEntry> methods,
        boolean checkEnergy,
        List<StudyResults.Published> published,
        String baseline,
        List<Column> errors,
        List<String> warnings,
        int ratioTrials,
        boolean timed) {

    /** Returns the study with one more method, which runs on every problem. A path is relative to the working folder. */
    public Study adding(String text) {
        MethodSource source = MethodSource.of(text, Map.of());
        List<String> taken = MethodEntry.names(methods);
        String label = Stream.of(source.load().name(), text, text + " (added)")
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--with " + text + " is given twice"));
        MethodEntry added = new MethodEntry(label, label, source, Optional.empty(), Part.ADDED);
        return with(problems, Stream.concat(methods.stream(), Stream.of(added)).toList());
    }

    StudyResults.Lineup lineup() {
        return new StudyResults.Lineup(labels(Part.ADDED), labels(Part.UNRANKED), ratioTrials, timed);
    }

    private List<String> labels(Part part) {
        return methods.stream()
                .filter(method -> method.part == part)
                .map(MethodEntry::label)
                .toList();
    }

    /** Returns the study with these methods alone, and those that were added. */
    public Study only(List<String> labels) {
        List<String> valid = MethodEntry.names(methods);
        labels.stream().filter(label -> !valid.contains(label)).findFirst().ifPresent(label -> {
            throw Names.unknown("method label", label, valid);
        });
        return with(
                problems,
                methods.stream()
                        .filter(method -> method.isAmong(labels) || method.part == Part.ADDED)
                        .toList());
    }

    /** Returns the study with at most this many seeds of each problem. */
    public Study firstSeeds(int count) {
        return with(
                problems.stream().filter(problem -> problem.position() < count).toList(), methods);
    }

    private Study with(List<ProblemEntry> someProblems, List<MethodEntry> someMethods) {
        return new Study(
                title,
                notes,
                someProblems,
                someMethods,
                checkEnergy,
                published,
                baseline,
                errors,
                warnings,
                ratioTrials,
                timed);
    }

    /**
     * One instance.
     *
     * @param position how many instances of the same label come before it
     * @param text a spec with its seed, a file's path, or {@code libsvm:NAME}
     * @param methods the labels of the methods to run on it
     */
    public record ProblemEntry(
            String label,
            @Nullable Long seed,
            int position,
            String text,
            Map<String, String> options,
            List<String> methods,
            StoppingRule rule) {
        private static final String NAMED_SET = "libsvm:";

        static Optional<String> namedSet(String text) {
            return text.startsWith(NAMED_SET) ? Optional.of(text.substring(NAMED_SET.length())) : Optional.empty();
        }
    }

    /** How a method takes part. */
    public enum Part {
        /** As the file lists it. */
        LISTED,
        /** It is shown, but never counts as the best. */
        UNRANKED,
        /** It joined on the command line. */
        ADDED
    }

    /**
     * One method at one point of its grid.
     *
     * @param group the label that the whole grid has
     * @param tolerances its own, if it has any
     */
    public record MethodEntry(
            String label, String group, MethodSource source, Optional<Map<Criterion, Double>> tolerances, Part part) {
        static List<String> names(List<MethodEntry> methods) {
            return methods.stream()
                    .flatMap(method -> List.of(method.group, method.label).stream())
                    .distinct()
                    .toList();
        }

        boolean isAmong(List<String> names) {
            return names.contains(label) || names.contains(group);
        }

        boolean runsOn(ProblemEntry problem) {
            return part == Part.ADDED || problem.methods().contains(label);
        }

        boolean balancesRatio() {
            return String.valueOf(Parameters.values(source.load()).get("ratio")).startsWith("balance");
        }

        StoppingRule rule(StoppingRule ofProblem) {
            if (part == Part.ADDED && ofProblem.uses(Criterion.PINF_DINF) && !balancesRatio()) {
                // It has no such quantities. The residual stands in, and the report says that the rules differ.
                Map<Criterion, Double> others = new EnumMap<>(ofProblem.tolerances());
                others.putIfAbsent(Criterion.RESIDUAL, others.remove(Criterion.PINF_DINF));
                return ofProblem.with(others);
            }
            return tolerances.map(ofProblem::with).orElse(ofProblem);
        }
    }
}
