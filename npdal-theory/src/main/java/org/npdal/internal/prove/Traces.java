package org.npdal.internal.prove;

import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.norm;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.npdal.internal.certificate.Calls.Constants;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.prove.Survey.Run;
import org.npdal.internal.trace.Specimen;
import org.npdal.internal.trace.Stage;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Transcript;
import org.npdal.method.Method;

/** The runs on which a method is traced: short ones of every class, size and unit, and a few long ones. */
final class Traces {
    /** Where a step counter is put. Most round periods divide it, and an int holds it. */
    static final long FAR = 1_008_000_000;

    private static final int FEW_STEPS = 6;

    /** Steps that have drifted further from the first leave too few digits in the dye. */
    private static final double DRIFT = 1e3;

    private final Method method;
    private final Effort effort;
    private final List<Specimen> classes = new ArrayList<>();
    private final List<Specimen> principal = new ArrayList<>();
    private final List<Specimen> silent = new ArrayList<>();
    private final List<Run> all = new ArrayList<>();
    private final Set<String> brokenAtRandom = new HashSet<>();
    private boolean adapts;

    Traces(Method method, Effort effort) {
        this.method = method;
        this.effort = effort;
        for (Kind kind : Kind.values()) {
            for (boolean strong : List.of(false, true)) {
                for (boolean lipschitz : kind.hasSmoothTerm() ? List.of(false, true) : List.of(false)) {
                    Specimen specimen = new Specimen(kind, strong, lipschitz, 0);
                    if (!Trace.fits(method, specimen) && (kind.hasMatrix() || kind == Kind.COMPOSITE)) {
                        specimen = new Specimen(kind, strong, lipschitz, true, 0);
                    }
                    if (Trace.fits(method, specimen)) {
                        (Trace.hasTheorem(method, specimen) ? classes : silent).add(specimen);
                    }
                }
            }
        }
    }

    /** Returns a specimen of each class that the method fits and has a theorem for, the widest first. */
    List<Specimen> classes() {
        return classes;
    }

    /** Returns those of them on which the method may act unlike on any wider one. */
    List<Specimen> principal() {
        return principal;
    }

    String whyNone() {
        return silent.isEmpty()
                ? "The method fits no class of problems that the prover knows: it needs " + method.needs()
                        + ". Rely on verify."
                : "The method declares no theorem. Override Method.theorem, or let --discover look for an energy.";
    }

    /** Returns one run of each class. */
    List<Run> plainRuns() {
        return classes.stream()
                .map(specimen -> run(trace(specimen, effort.shortRun()), false, 0))
                .toList();
    }

    /** A class gets all its specimens if it is the widest of its kind, or the method acts on its constants. */
    List<Run> shortRuns() {
        List<Run> runs = new ArrayList<>(plainRuns());
        Set<Kind> seen = EnumSet.noneOf(Kind.class);
        for (Run first : List.copyOf(runs)) {
            Trace base = first.transcript().trace();
            Specimen specimen = base.specimen();
            Constants asked = base.askedConstants();
            if (seen.add(specimen.kind()) || asked.modulus() > 0 || Double.isFinite(asked.lipschitz())) {
                principal.add(specimen);
                for (int variant = 1; variant < Specimen.VARIANTS; variant++) {
                    int steps = variant >= Specimen.LARGE ? FEW_STEPS : effort.shortRun();
                    runs.add(run(trace(specimen.variant(variant), steps), false, 0));
                }
                for (int k = 1; k <= effort.siblings(); k++) {
                    Trace sibling = trace(specimen.sibling(k), Math.max(FEW_STEPS, effort.shortRun() / 4));
                    adapts |= !hasSameSteps(base, sibling);
                    runs.add(run(sibling, false, 0));
                }
            }
        }
        return runs;
    }

    /** The widest class gets the longest run, and the others a quarter of a common one. */
    List<Run> longRuns(boolean fixed) {
        List<Run> runs = new ArrayList<>();
        for (Specimen specimen : effort.longRun() == 0 ? List.<Specimen>of() : principal) {
            int steps = !runs.isEmpty() ? effort.longRun() / 4 : fixed ? effort.longFixedRun() : effort.longRun();
            runs.add(run(trace(specimen, steps), false, effort.shortRun()));
        }
        return runs;
    }

    /**
     * Returns runs that pass step {@link #FAR}, for a method whose early steps do not depend on their number. One that
     * counts its steps from the start would not survive the jump.
     */
    List<Run> farRuns() {
        List<Run> runs = new ArrayList<>();
        for (Specimen specimen : principal) {
            if (isSame(skipping(specimen, 7), trace(specimen, 3 * FEW_STEPS))) {
                runs.add(run(skipping(specimen, FAR - 2 * FEW_STEPS), true, FEW_STEPS));
            }
        }
        return runs;
    }

    Coverage coverage(Survey survey) {
        List<Transcript> transcripts = all.stream().map(Run::transcript).toList();
        return new Coverage(
                classes.stream().filter(this::claimsDescent).toList(),
                Stream.concat(silent.stream(), classes.stream().filter(specimen -> !claimsDescent(specimen)))
                        .toList(),
                survey.proofs(),
                survey.claims(),
                survey.covered(),
                transcripts.stream()
                        .mapToInt(each -> each.trace().steps())
                        .max()
                        .orElse(0),
                all.stream().anyMatch(Run::skipped),
                adapts,
                transcripts.stream().anyMatch(each -> each.trace().askedForm()),
                transcripts.stream()
                        .flatMap(each -> each.conditions().stream())
                        .distinct()
                        .toList(),
                transcripts.stream().anyMatch(Transcript::claimsRate));
    }

    /** Returns whether the step sizes were seen to depend on more of the problem than its constants. */
    boolean adapts() {
        return adapts;
    }

    /**
     * Returns whether the code sees to a condition itself. Then it holds even where the proxes answer at random. Code
     * that never looks at the data sees to none.
     */
    boolean enforces(String condition) {
        return adapts && !brokenAtRandom.contains(condition);
    }

    /** Refuses a theorem whose conditions failed in any traced step of a real problem. */
    void requireConditions() {
        all.stream()
                .map(Run::transcript)
                .filter(transcript -> !transcript.trace().specimen().answersAtRandom())
                .forEach(Transcript::requireConditions);
    }

    private static boolean hasSameSteps(Trace one, Trace other) {
        return IntStream.rangeClosed(1, Math.min(one.steps(), other.steps()))
                .allMatch(step -> isSame(
                                one.stage(step).primalStep(), other.stage(step).primalStep())
                        && isSame(one.stage(step).dualStep(), other.stage(step).dualStep())
                        && isSame(one.stage(step).tau(), other.stage(step).tau()));
    }

    private static boolean isSame(double one, double other) {
        return Math.abs(one - other) <= Shape.SAME * Math.abs(one);
    }

    private boolean claimsDescent(Specimen specimen) {
        return all.stream()
                .map(Run::transcript)
                .anyMatch(transcript -> transcript.trace().specimen().equals(specimen)
                        && !transcript.descents().isEmpty());
    }

    private Trace skipping(Specimen specimen, long steps) {
        return trace(specimen, FEW_STEPS).skip(steps).advanceTo(3 * FEW_STEPS);
    }

    private static boolean isSame(Trace one, Trace other) {
        double[] x = one.show(one.last().x());
        return one.steps() == other.steps()
                && distance(x, other.show(other.last().x())) <= 1e-9 * norm(x);
    }

    private Trace trace(Specimen specimen, int steps) {
        Trace trace = Trace.start(method, specimen, Trace.WIDTH).advanceTo(1);
        for (int step = 2; step <= steps && trace.steps() == step - 1 && !hasDrifted(trace); step++) {
            trace.advanceTo(step);
        }
        return trace;
    }

    private static boolean hasDrifted(Trace trace) {
        if (trace.steps() <= FEW_STEPS) {
            return false;
        }
        Stage first = trace.stage(1);
        Stage last = trace.last();
        double primal = last.primalStep() / first.primalStep();
        double dual = last.dualStep() / first.dualStep();
        // The anchor's gradients and K get their dye once. Only a general coupling has new ones in each step.
        boolean scaledOnce = trace.specimen().kind() != Kind.GENERAL;
        double drift = scaledOnce ? DRIFT : DRIFT * DRIFT;
        // Where no prox renews an iterate or a vector of the state, its dye can grow from step to step.
        boolean grown = last.strength() > DRIFT
                || last.strengthOfState() > DRIFT * trace.stage(FEW_STEPS).strengthOfState();
        return grown || isFar(Math.sqrt(dual / primal), DRIFT) || isFar(primal, drift) || isFar(dual, drift);
    }

    private static boolean isFar(double factor, double limit) {
        return Math.max(factor, 1 / factor) > limit;
    }

    private Run run(Trace trace, boolean skipped, int after) {
        Run run = new Run(Transcript.of(trace).orElseThrow(), skipped, after);
        all.add(run);
        adapts |= IntStream.rangeClosed(1, trace.steps())
                .anyMatch(step -> trace.stage(step).backtracks() > 0);
        if (trace.specimen().answersAtRandom()) {
            brokenAtRandom.addAll(run.transcript().brokenConditions());
        }
        return run;
    }
}
