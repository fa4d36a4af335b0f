package org.npdal.internal.discover;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.npdal.accelerate.Accelerator;
import org.npdal.internal.trace.Specimen;
import org.npdal.internal.trace.Trace;
import org.npdal.method.Method;
import org.npdal.method.Parameters;

/** Tests that a method's steps are fixed. It can only try problems and steps, so a verdict says how many it tried. */
final class Fixedness {
    static final int SIBLINGS = 60;
    /** The first step that an energy covers. Those before it may be special. */
    static final int FIRST = 8;

    private static final int FEW_STEPS = 14;
    private static final int SIBLING_STEPS = 24;
    private static final long[] LEAPS = {10_000, 1_000_000, 1_000_000_000};

    private Fixedness() {}

    /** Refuses an accelerator, whose choices may agree on many problems for a while. */
    static void requirePlain(Method method) {
        if (method instanceof Accelerator accelerator) {
            throw new Refusal("An accelerator chooses its steps from the data. Ask of the method inside it, "
                    + accelerator.inner().name() + ".");
        }
    }

    /** Refuses a method that does something else on another problem with the same constants. */
    static void acrossProblems(Method method, Specimen specimen, Pattern usual, Function<Specimen, Pattern> traced) {
        for (int k = 1; k <= SIBLINGS; k++) {
            if (!traced.apply(specimen.sibling(k == SIBLINGS ? Specimen.LARGE_SIBLING : k))
                    .repeats(usual)) {
                throw dependsOnTheProblem(method);
            }
        }
    }

    /** Refuses a method that shows at a glance that one energy cannot serve for all its steps. */
    static void atAGlance(Method method, Trace trace, int memory) {
        Pattern usual = new Step(trace, FIRST, memory).pattern();
        onSiblings(method, trace.specimen(), usual, memory, 2, FIRST + 1);
        overTime(trace, memory, FEW_STEPS);
    }

    /** Does the same on many problems, over a long run, and with the count of steps set far ahead. */
    static void thoroughly(Method method, Specimen specimen, int memory, int steps) {
        Trace trace = Trace.start(method, specimen, Trace.WIDTH);
        Pattern usual = new Step(trace, FIRST, memory).pattern();
        onSiblings(method, specimen, usual, memory, SIBLINGS, SIBLING_STEPS);
        overTime(trace, memory, steps);
        for (long leap : LEAPS) {
            int n = trace.steps();
            if (!new Step(trace.skip(leap), n + 1, memory).pattern().repeats(usual)) {
                throw changes("after some " + leap + " steps it does not do what it did at step " + FIRST);
            }
        }
    }

    private static void onSiblings(Method method, Specimen specimen, Pattern usual, int memory, int count, int steps) {
        for (int k = 1; k <= count; k++) {
            Trace trace = Trace.start(method, specimen.sibling(k), Trace.WIDTH);
            // A window holds one step more than the memory, so these overlap.
            for (int n = FIRST; n < steps; n += memory) {
                if (!new Step(trace, n, memory).pattern().repeats(usual)) {
                    throw n == FIRST ? dependsOnTheProblem(method) : differsAt(n);
                }
            }
        }
    }

    private static void overTime(Trace trace, int memory, int steps) {
        Pattern usual = Step.pattern(trace, FIRST, memory);
        for (int n = FIRST + 1; n < steps; n += memory) {
            if (!Step.pattern(trace, n, memory).repeats(usual)) {
                throw differsAt(n);
            }
        }
        for (Map.Entry<String, double[]> number :
                trace.stage(FIRST).numbers().entries().entrySet()) {
            String name = number.getKey();
            if (!name.matches("(.*\\.)?steps")
                    && !Arrays.equals(
                            number.getValue(), trace.last().numbers().entries().get(name))) {
                throw changes("the number '" + name + "' of its state changes as it runs");
            }
        }
    }

    private static Refusal dependsOnTheProblem(Method method) {
        String unset = Parameters.of(method).stream()
                .filter(setting -> setting.value().equals("auto"))
                .map(setting -> " (" + setting.key() + " is auto)")
                .collect(Collectors.joining());
        return new Refusal(
                "Its steps are not fixed: on two problems with the same constants it takes different ones, as"
                        + " a linesearch, a restart or an estimated first step does. Set the parameters that fix them"
                        + unset + ", or declare a theorem and prove that.");
    }

    private static Refusal differsAt(int n) {
        return changes("step " + (n + 1) + " is not the same as step " + (FIRST + 1));
    }

    static Refusal changes(String how) {
        return new Refusal("Its steps are not fixed: " + how + ", so one energy cannot serve for all. Declare a theorem"
                + " and prove that, or ask for the worst case after N steps.");
    }
}
