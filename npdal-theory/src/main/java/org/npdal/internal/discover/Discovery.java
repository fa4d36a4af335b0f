package org.npdal.internal.discover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.trace.Specimen;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Untraceable;
import org.npdal.method.Method;

/** Looks for an energy of a method with fixed steps, on each class of problems that it fits. */
public final class Discovery {
    /** The most steps whose calls an energy may depend on. */
    public static final int LONGEST_MEMORY = 3;

    /** Without a Lipschitz constant no fixed step is safe, so these are the kinds that have their constants. */
    static final List<Kind> KINDS = List.of(Kind.SMOOTH_PLUS_BILINEAR, Kind.BILINEAR, Kind.COMPOSITE);

    private final Method method;
    private final int steps;
    private final List<Case> cases = new ArrayList<>();
    private String reason = "";
    private Optional<Supplier<Sdp>> program = Optional.empty();

    /**
     * An energy for all problems of a class on which the steps have these sizes.
     *
     * @param unscaled whether the method did not ask for L or ‖K‖, so that the class is that on which those are at most 1
     */
    record Case(Specimen specimen, Sizes sizes, boolean unscaled, Energy energy, List<Checked> proofs) {}

    private Discovery(Method method, int steps) {
        this.method = method;
        this.steps = steps;
    }

    /** Finds energies, makes the first short, and tests that the steps are fixed, in runs of up to so many. */
    public static Discovery of(Method method, int steps) {
        Discovery discovery = new Discovery(method, steps);
        return discovery.cover(trace -> discovery.find(trace, LONGEST_MEMORY, discovery.cases.isEmpty()));
    }

    /** Does the same with these energies. It solves no semidefinite program. */
    public static Discovery check(Method method, int steps, List<Energy> stored) {
        Discovery discovery = new Discovery(method, steps);
        return discovery.cover(trace -> stored.stream()
                .skip(discovery.cases.size())
                .findFirst()
                .filter(energy -> energy.memory() >= 1 && energy.memory() <= LONGEST_MEMORY)
                .orElseThrow(() -> Refusal.ofCertificate("it lacks an energy")));
    }

    /** Only finds energies of at most this memory, which is no verdict: it guides a search over a parameter. */
    public static Discovery glance(Method method, int memory) {
        Discovery discovery = new Discovery(method, 0);
        return discovery.cover(trace -> discovery.find(trace, memory, false));
    }

    /** Returns whether the method has a theorem of its own, on any kind of problem. */
    public static boolean isNeedless(Method method) {
        return Arrays.stream(Kind.values())
                .flatMap(kind ->
                        Stream.of(false, true).map(strong -> new Specimen(kind, strong, kind.hasSmoothTerm(), 0)))
                .anyMatch(specimen -> Trace.fits(method, specimen) && Trace.hasTheorem(method, specimen));
    }

    /** Returns whether each class has an energy. */
    public boolean found() {
        return reason.isEmpty();
    }

    /** Returns why not. */
    public String reason() {
        return reason;
    }

    /** Returns whether an energy holds only where L and ‖K‖ are at most 1. */
    public boolean isUnscaled() {
        return cases.stream().anyMatch(Case::unscaled);
    }

    /** Returns an energy for each class, and each pattern of steps that the method takes there. */
    public List<Energy> energies() {
        return cases.stream().map(Case::energy).toList();
    }

    /** Returns the sizes of the steps for the first energy, by their formulas. */
    public Map<String, Double> sizes() {
        return cases.get(0).sizes.named();
    }

    /** Returns the last search's program, whose value is the least excess: 0 if there is an energy. */
    public Optional<Sdp> program() {
        return program.map(Supplier::get);
    }

    /** Returns what was found, for a person. */
    public Account account() {
        return Account.of(method, cases, steps);
    }

    private Discovery cover(Function<Trace, Energy> source) {
        List<Pattern> seen = new ArrayList<>();
        try {
            Fixedness.requirePlain(method);
            for (Specimen specimen : specimens(method)) {
                Trace trace = Trace.start(method, specimen, Trace.WIDTH);
                Step longest = new Step(trace, Fixedness.FIRST, LONGEST_MEMORY);
                if (longest.isUnscaled() && cases.stream().anyMatch(found -> isUnscaled(found, specimen))) {
                    continue;
                }
                boolean fresh = seen.stream().noneMatch(longest.pattern()::isLike);
                if (steps > 0 || fresh) {
                    Fixedness.atAGlance(method, trace, 1);
                }
                if (fresh) {
                    seen.add(longest.pattern());
                    Energy energy = source.apply(trace);
                    Step step = new Step(trace, Fixedness.FIRST, energy.memory());
                    List<Checked> proofs = new EnergySearch(step).check(energy);
                    cases.add(new Case(specimen, step.sizes(), step.isUnscaled(), energy, proofs));
                }
            }
            for (Case found : cases) {
                if (steps > 0 && found.specimen.variant() == 0) {
                    Fixedness.thoroughly(method, found.specimen, LONGEST_MEMORY, steps);
                }
            }
        } catch (Refusal | Untraceable refusal) {
            cases.clear();
            reason = String.valueOf(refusal.getMessage());
        }
        return this;
    }

    /** The first specimen of a class has L = ‖K‖ = 1, and stands for all if the steps ignore those. */
    private static boolean isUnscaled(Case found, Specimen specimen) {
        return found.unscaled && found.specimen.kind() == specimen.kind() && specimen.variant() > 0;
    }

    private static List<Specimen> specimens(Method method) {
        List<Specimen> specimens = new ArrayList<>();
        for (Kind kind : KINDS) {
            for (boolean strong : List.of(false, true)) {
                Specimen specimen = new Specimen(kind, strong, kind.hasSmoothTerm(), 0);
                for (int variant = 0; variant < Specimen.VARIANTS && Trace.fits(method, specimen); variant++) {
                    specimens.add(specimen.variant(variant));
                }
            }
        }
        if (specimens.isEmpty()) {
            throw outOfReach(method);
        }
        return specimens;
    }

    static Refusal outOfReach(Method method) {
        return new Refusal("It needs " + method.needs().stream().sorted().toList()
                + ", and the prover has facts only for g(x) + h(x) + <Kx,y> - f*(y) with any convex g and f*.");
    }

    private Energy find(Trace trace, int longest, boolean tidy) {
        for (int memory = 1; ; memory++) {
            Step step = new Step(trace, Fixedness.FIRST, memory);
            EnergySearch search = new EnergySearch(step);
            program = Optional.of(search::program);
            Optional<Energy> found = search.any();
            if (found.isPresent()) {
                return tidy ? search.tidied(found.get()) : found.get();
            } else if (memory == longest) {
                throw new Refusal("No energy was found on "
                        + trace.specimen().kind().word() + " problems with "
                        + step.sizes().words() + ", among the quadratic forms in the state and the calls of the last "
                        + memory + " steps. The method may diverge or cycle there, need an energy of another kind,"
                        + " or move too little for a step to show it. Try another step size.");
            }
        }
    }
}
