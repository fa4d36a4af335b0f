package org.npdal.monitor;

import java.util.Locale;
import java.util.Optional;
import org.npdal.problem.Point;
import org.npdal.theorem.Term;

/**
 * One inequality left ≤ right, evaluated at one step.
 *
 * @param kind which of the four checks it belongs to
 * @param name what is claimed
 * @param step the step that it is about
 * @param left the side that should be smaller
 * @param right the side that should be larger
 * @param anchor the anchor, if the inequality has one
 */
public record Check(Kind kind, String name, long step, Term left, Term right, Optional<Point> anchor) {
    /**
     * The {@link #excess} that rounding can explain. Sound methods were measured to stay below 1e-14; the rest
     * is room for cancellation inside a user's functions, which the monitor cannot see.
     */
    public static final double TOLERANCE = 1e-12;

    /**
     * Returns left − right relative to the size of the numbers behind them: negative where there is slack, and 1 if a
     * term or its magnitude is NaN or infinite.
     */
    public double excess() {
        double difference = left.value() - right.value();
        double size = Math.abs(left.magnitude()) + Math.abs(right.magnitude());
        if (!Double.isFinite(difference) || !Double.isFinite(size)) {
            return 1;
        }
        return difference / (size + Double.MIN_NORMAL / TOLERANCE);
    }

    /** Returns whether the inequality holds up to rounding. With a term that is not finite it does not. */
    public boolean holds() {
        return excess() <= TOLERANCE;
    }

    /** Returns the step, both sides and their terms, on several lines. */
    public String describe() {
        String sides = notFinite(left)
                .or(() -> notFinite(right))
                .orElseGet(() -> String.format(
                        Locale.ROOT, "left %.12g %s right %.12g", left.value(), holds() ? "<=" : ">", right.value()));
        StringBuilder text =
                new StringBuilder(name + (holds() ? " holds" : " fails") + " at step " + step + ": " + sides);
        append(text, left, "  ");
        append(text, right, "  ");
        return text.toString();
    }

    /** Names the innermost term that is not finite. */
    private static Optional<String> notFinite(Term term) {
        if (Double.isFinite(term.value()) && Double.isFinite(term.magnitude())) {
            return Optional.empty();
        }
        String what = Double.isFinite(term.value()) ? "has the magnitude " + term.magnitude() : "is " + term.value();
        return term.parts().stream()
                .flatMap(part -> notFinite(part).stream())
                .findFirst()
                .or(() -> Optional.of("the term '" + term.name() + "' " + what));
    }

    private static void append(StringBuilder text, Term term, String indent) {
        text.append(String.format(Locale.ROOT, "\n%-60s % .12g", indent + term.name(), term.value() + 0.0));
        term.parts().forEach(part -> append(text, part, indent + "  "));
    }

    /** The four checks. */
    public enum Kind {
        /** One step's inequality, gap included, at some anchor. */
        STEP,
        /** The fall of the energy, at a known saddle point. */
        DESCENT,
        /** The linesearch's guarantee, or another condition that the proof rests on. */
        CONDITION,
        /** The bound on the gap of the ergodic average. */
        RATE
    }
}
