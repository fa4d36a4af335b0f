package org.npdal.internal.discover;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.trace.Specimen;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Untraceable;
import org.npdal.method.Method;

/**
 * The energies that were found for a method with fixed steps.
 *
 * @param cases one for each class of problems that it fits, and each pattern of steps that it takes there; none if any
 *     has no energy
 * @param reason why there are none, or else empty
 * @param program the program that found the first energy, or the last that found none. Its value is the least excess.
 */
public record Discovery(List<Case> cases, String reason, Optional<Sdp> program) {
    /** Without a Lipschitz constant no fixed step is safe, so these are the kinds that have their constants. */
    static final List<Kind> KINDS = List.of(Kind.SMOOTH_PLUS_BILINEAR, Kind.BILINEAR, Kind.COMPOSITE);

    private static final int LONGEST_MEMORY = 3;

    /**
     * An energy for all problems of a class on which the steps have these sizes.
     *
     * @param unscaled whether the method did not ask for L or ‖K‖, so that the class is that on which those are at most 1
     * @param memory how many steps' calls the energy may depend on
     */
    public record Case(Specimen specimen, Sizes sizes, boolean unscaled, int memory, Energy energy) {}

    /** Looks for energies, tests at length that the steps are fixed, and makes the first energy short. */
    public static Discovery of(Method method) {
        return search(method, true);
    }

    /** Does only the first, which is no verdict: it guides a search over a parameter. */
    public static Discovery glance(Method method) {
        return search(method, false);
    }

    /** Returns whether each class has an energy. */
    public boolean found() {
        return !cases.isEmpty();
    }

    /** Returns whether an energy holds only where L and ‖K‖ are at most 1. */
    public boolean isUnscaled() {
        return cases.stream().anyMatch(Case::unscaled);
    }

    private static Discovery search(Method method, boolean thorough) {
        List<Case> cases = new ArrayList<>();
        List<Pattern> seen = new ArrayList<>();
        try {
            for (Specimen specimen : specimens(method)) {
                Trace trace = Trace.start(method, specimen, Trace.WIDTH);
                Step step = new Step(trace, Fixedness.FIRST, LONGEST_MEMORY);
                if (step.isUnscaled() && cases.stream().anyMatch(found -> isUnscaled(found, specimen))) {
                    continue;
                }
                boolean fresh = seen.stream().noneMatch(step.pattern()::isLike);
                if (thorough || fresh) {
                    Fixedness.atAGlance(method, trace, 1);
                }
                if (fresh) {
                    seen.add(step.pattern());
                    cases.add(find(trace, thorough && cases.isEmpty()));
                }
            }
            for (Case found : thorough ? cases : List.<Case>of()) {
                if (found.specimen.variant() == 0) {
                    Fixedness.thoroughly(method, found.specimen, found.memory);
                }
            }
            return new Discovery(
                    List.copyOf(cases), "", Optional.of(cases.get(0).energy.program()));
        } catch (Refusal refusal) {
            return new Discovery(List.of(), String.valueOf(refusal.getMessage()), refusal.program);
        } catch (Untraceable refusal) {
            return new Discovery(List.of(), String.valueOf(refusal.getMessage()), Optional.empty());
        }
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

    private static Case find(Trace trace, boolean tidy) {
        for (int memory = 1; ; memory++) {
            Step step = new Step(trace, Fixedness.FIRST, memory);
            EnergySearch search = new EnergySearch(step);
            Optional<Energy> found = search.any();
            if (found.isPresent()) {
                Energy energy = tidy ? search.tidied(found.get()) : found.get();
                return new Case(trace.specimen(), step.sizes(), step.isUnscaled(), memory, energy);
            } else if (memory == LONGEST_MEMORY) {
                throw new Refusal(
                        "No energy was found on " + trace.specimen().kind().word() + " problems with "
                                + step.sizes().words()
                                + ", among the quadratic forms in the state and the calls of the last "
                                + memory
                                + " steps. The method may diverge or cycle there, need an energy of another kind,"
                                + " or move too little for a step to show it. Try another step size.",
                        Optional.of(search.program()));
            }
        }
    }
}
