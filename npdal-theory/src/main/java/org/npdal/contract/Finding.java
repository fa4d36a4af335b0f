package org.npdal.contract;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.npdal.method.Parameters;
import org.npdal.monitor.Check;
import org.npdal.planted.Shape;
import org.npdal.problem.Structure;

/**
 * A counter-example to the contract.
 *
 * @param kind which promise is broken
 * @param message what happened, in a sentence
 * @param trial the run in which it happens
 * @param check the inequality that fails, for {@link Kind#INEQUALITY}
 */
public record Finding(Kind kind, String message, Trial trial, Optional<Check> check) {
    Finding(Kind kind, String message, Trial trial) {
        this(kind, message, trial, Optional.empty());
    }

    /** Returns the message, the problem written out, the parameters, and the terms of a failing inequality. */
    public String describe() {
        String parameters = Parameters.values(trial.method()).entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
        StringBuilder text =
                new StringBuilder(message + "\n\nOn this " + trial.planted().describe() + ":\n");
        text.append(trial.planted().formula().indent(2));
        text.append("  solution    ").append(Digits.of(trial.planted().solution()));
        text.append("\n  start       ").append(Digits.of(trial.start()));
        check.flatMap(Check::anchor)
                .ifPresent(anchor -> text.append("\n  anchor      ").append(Digits.of(anchor)));
        text.append(parameters.isEmpty() ? "" : "\n  parameters  " + parameters);
        check.ifPresent(failed -> text.append("\n\n").append(failed.describe()));
        if (mayCountOnAConstant()) {
            text.append("\n\nThe curvature of this h varies. A method that counts on a bound for it should need"
                    + " Structure.LIPSCHITZ_GRADIENT, and ask problem.lipschitz().");
        }
        return text.toString();
    }

    private boolean mayCountOnAConstant() {
        Set<Structure> needs = trial.method().needs();
        return (kind == Kind.INEQUALITY || kind == Kind.CONVERGENCE || kind == Kind.NOT_A_NUMBER)
                && (needs.contains(Structure.SMOOTH_PLUS_BILINEAR) || needs.contains(Structure.COMPOSITE))
                && !needs.contains(Structure.LIPSCHITZ_GRADIENT)
                && trial.planted().convex().stream().anyMatch(curve -> curve.shape() != Shape.SQUARE);
    }

    /** The promises of the contract. */
    public enum Kind {
        /** An inequality of the method's theorem fails by more than rounding. */
        INEQUALITY,
        /** The method cycles, diverges or stops short of a planted solution, or does not stay at one. */
        CONVERGENCE,
        /** An iterate leaves dom g × dom f*, although the method says that none does. */
        DOMAIN,
        /** Two runs from the same start differ. */
        DETERMINISM,
        /** The method changed the start or the problem that it was given. */
        INPUTS,
        /** An iterate became NaN or infinite in one step from numbers of ordinary size. */
        NOT_A_NUMBER,
        /** The method or its theorem threw an exception. */
        EXCEPTION,
        /** A step did not return. */
        HANG,
        /** Saving the declared state and restoring it changes the run. */
        STATE
    }
}
