package org.npdal.internal.prove;

import java.util.Locale;

/** Ends a survey at a goal for which no proof was found. */
final class Unproved extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final double UNSETTLED = 1e-8;
    private static final double SLIGHT = 1e-5;

    final transient Place place;
    final transient Goal goal;

    Unproved(Place place, Goal goal) {
        super("no proof at " + place);
        this.place = place;
        this.goal = goal;
    }

    /** Returns whether it fails, if at all, by too little for a counter-example. */
    boolean isUnsettled() {
        return Math.abs(Search.excess(goal.statement())) < UNSETTLED;
    }

    /** Returns what has no proof, and what to do about it. */
    String reason(boolean adapts) {
        String what = (place.condition() < 0 ? "The descent" : "The condition '" + goal.name() + "'") + " at step "
                + (place.skipped() ? "10^9 or so" : place.step()) + " of "
                + place.specimen().describe() + " has no proof";
        double excess = Search.excess(goal.statement());
        if (isUnsettled()) {
            return what + ". It is true or false by less than 1e-8 of the energy, and the semidefinite program did not"
                    + " settle which. Move the parameters a little inside their limits, or claim a little less.";
        }
        String amount = Double.isFinite(excess)
                ? String.format(Locale.ROOT, "by %.1e of the energy", excess)
                : "by any amount, since its function values do not cancel";
        return what + ". Convexity and the stated conditions allow it to fail " + amount
                + ", but no counter-example replayed in the first few steps. " + remedy(excess, adapts);
    }

    private String remedy(double excess, boolean adapts) {
        if (place.step() > Refuter.STEPS || (place.specimen().variant() > 0 && !adapts)) {
            return "Check what the code or the theorem does otherwise at that step, or on such data.";
        }
        if (excess < SLIGHT) {
            return "So little suggests a parameter just past its limit: move it inside.";
        }
        if (place.condition() >= 0) {
            return "The code does not enforce that condition, so it needs a proof. Test it in the step, or drop it.";
        }
        return adapts
                ? "The steps depend on the data. If a linesearch or a rule guarantees an inequality, state that with"
                        + " claims.condition."
                : "If the proof needs a bound on the norm of K or on L, take the step from that bound.";
    }
}
