package org.npdal.internal.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study as its report gets it. Any run may be missing, and a method need not be on every problem. All text is the
 * user's, to be shown as text.
 *
 * @param notes paragraphs to show under the title
 * @param methods the labels, in the order of tables, legends and colours
 * @param problems the labels, in order; the runs under one label differ in their seed
 * @param published other people's figures, to show beside ours and marked as published
 * @param baseline the label of the method that paired ratios divide by
 * @param errors what to plot against the work: some of RESIDUAL, OBJECTIVE_ERROR and INFEASIBILITY, the main one first
 * @param warnings what the study itself has to say against its results
 */
public record StudyResults(
        String title,
        List<String> notes,
        List<String> methods,
        List<String> problems,
        List<StoredRun> runs,
        List<Published> published,
        String baseline,
        List<Column> errors,
        List<String> warnings,
        Lineup lineup) {
    /** Makes results without warnings, whose methods all have the same part. */
    public StudyResults(
            String title,
            List<String> notes,
            List<String> methods,
            List<String> problems,
            List<StoredRun> runs,
            List<Published> published,
            String baseline,
            List<Column> errors) {
        this(title, notes, methods, problems, runs, published, baseline, errors, List.of(), Lineup.PLAIN);
    }

    /**
     * The parts that the methods play.
     *
     * @param added the labels of those that joined on the command line, which the report follows
     * @param unranked the labels of those that are shown, but never count as the best
     * @param ratioTrials how many step ratios each method may try in its tuned runs; 0 if there are none
     * @param timed whether the study wants seconds
     */
    public record Lineup(List<String> added, List<String> unranked, int ratioTrials, boolean timed) {
        /** No method has a special part. */
        public static final Lineup PLAIN = new Lineup(List.of(), List.of(), 0, true);

        /** Follows a method's label in its tuned runs. */
        public static final String TUNED = ", tuned";
    }

    /**
     * Published figures for one method on one problem, both named by their labels here. Null means not published.
     *
     * @param source where they were published, in words
     */
    public record Published(
            String source,
            String problem,
            String method,
            @Nullable Long iterations,
            @Nullable Long backtracks,
            @Nullable Double seconds) {}
}
