package org.npdal.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.npdal.method.Method;
import org.npdal.monitor.Check;

/**
 * What the contract tried and found. It stops at its first finding. A pass is evidence, not a proof.
 *
 * @param method the method, with the parameters that it was given
 * @param seed the seed of the search
 * @param problems the kinds of problem that were tried
 * @param notices what limits the worth of a pass: that a part of the method does nothing on these problems, that it is
 *     too slow to judge, or that its theorem implies nothing
 * @param varied the parameters that the search varies
 * @param runs the runs of the search
 * @param steps the steps of those runs
 * @param solved how many planted problems the method was seen to converge on
 * @param claims each inequality that was checked
 * @param finding the counter-example, if there is one
 * @param notTried the kinds of problem that the method does not fit, and the parts of the contract that did not apply
 */
public record Verdict(
        Method method,
        long seed,
        List<String> problems,
        List<String> notices,
        List<String> varied,
        long runs,
        long steps,
        int solved,
        List<Claim> claims,
        Optional<Finding> finding,
        List<String> notTried) {

    static final String ALL_BUT_CONDITIONS = "all of the contract but the theorem's conditions";

    /** Creates a verdict that lists nothing as not tried. */
    public Verdict(
            Method method,
            long seed,
            List<String> problems,
            List<String> notices,
            List<String> varied,
            long runs,
            long steps,
            int solved,
            List<Claim> claims,
            Optional<Finding> finding) {
        this(method, seed, problems, notices, varied, runs, steps, solved, claims, finding, List.of());
    }

    /** Returns whether no counter-example was found. */
    public boolean passed() {
        return finding.isEmpty();
    }

    /**
     * Returns the notice "This theorem implies nothing, because …", if the claims hold but add up to no bound. It is
     * judged at the given parameters, from fixed runs, and only if the contract passed.
     */
    public Optional<String> impliesNothing() {
        return notices.stream()
                .filter(notice -> notice.startsWith(Implication.NOTHING))
                .findFirst();
    }

    /** Returns the parts of a theorem that the method never claimed: "energy", "rate", both or neither. */
    public List<String> unchecked() {
        List<String> missing = new ArrayList<>();
        if (passed() && claims.stream().noneMatch(claim -> claim.kind() == Check.Kind.STEP)) {
            missing.add("energy");
        }
        if (passed() && claims.stream().noneMatch(claim -> claim.kind() == Check.Kind.RATE)) {
            missing.add("rate");
        }
        return missing;
    }

    /** Returns the verdict for a person. */
    public String describe() {
        StringBuilder text = new StringBuilder(method.name());
        text.append(finding.map(found -> ": counter-example found (seed " + seed + ").\n" + found.describe() + "\n")
                .orElseGet(() -> ": no counter-example found (seed " + seed + ").\n\n" + tried()));
        method.outsideTheorem()
                .forEach(failure -> text.append("\nOutside the theorem: ").append(failure));
        notices.forEach(
                notice -> text.append(notice.startsWith(Implication.NOTHING) ? "\n" : "\nOn the planted problems: ")
                        .append(notice));
        return text.toString().stripTrailing();
    }

    private String tried() {
        StringBuilder text = new StringBuilder();
        text.append(row("problems", "planted: " + String.join(", ", problems)));
        if (!notTried.isEmpty()) {
            text.append(row("not tried", String.join("; ", notTried)));
        }
        boolean whole = !notTried.contains(ALL_BUT_CONDITIONS);
        if (whole) {
            text.append(row("converges", "on " + solved + " of them, degenerate ones included"));
            text.append(row(
                    "behaves",
                    "deterministic, leaves its inputs untouched, "
                            + (method.staysInDomain()
                                    ? "stays in the domains"
                                    : "does not claim to stay in the domains")));
        }
        text.append(row("searched", String.format(Locale.ROOT, "%,d runs, %,d steps", runs, steps)));
        text.append(row("varied", varied.isEmpty() ? "no parameter" : String.join(", ", varied)));
        for (String part : whole ? unchecked() : List.<String>of()) {
            text.append(row(part, "unchecked: the method declared none in these runs"));
        }
        if (!claims.isEmpty()) {
            String columns = "  %-44s %10s %11s %15s\n";
            text.append('\n').append(columns.formatted("inequality", "checks", "equalities", "tightest slack"));
            for (Claim claim : claims) {
                OptionalDouble slack = claim.tightestSlack();
                text.append(columns.formatted(
                        claim.name(),
                        String.format(Locale.ROOT, "%,d", claim.checks()),
                        String.format(Locale.ROOT, "%,d", claim.equalities()),
                        slack.isPresent() ? String.format(Locale.ROOT, "%.1e", slack.getAsDouble()) : "-"));
            }
        }
        claims.stream()
                .filter(claim -> claim.largestExcess() > Check.TOLERANCE)
                .forEach(claim -> text.append(String.format(
                        Locale.ROOT,
                        "\nUnconfirmed: %s failed by a relative %.0e, too little or too erratic to tell from rounding."
                                + " Check that its terms state their magnitudes.",
                        claim.name(),
                        claim.largestExcess())));
        return text.toString();
    }

    private static String row(String label, String value) {
        return "  %-10s %s\n".formatted(label, value);
    }

    /**
     * The checks of one inequality.
     *
     * @param name what is claimed
     * @param kind which of the monitor's checks it is
     * @param checks how often it was checked
     * @param equalities how often its sides were too close for rounding to tell them apart
     * @param tightestSlack the least right − left among the other checks, as a share of the size of the terms
     * @param largestExcess the largest {@link Check#excess}
     */
    public record Claim(
            String name,
            Check.Kind kind,
            long checks,
            long equalities,
            OptionalDouble tightestSlack,
            double largestExcess) {}
}
