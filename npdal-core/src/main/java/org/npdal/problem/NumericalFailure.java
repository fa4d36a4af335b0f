package org.npdal.problem;

/** Ends a step that cannot go on. The solver turns it into a status: it never reaches the solver's caller. */
public final class NumericalFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean stalled;

    private final boolean outsideDomain;

    private NumericalFailure(String cause, boolean stalled, boolean outsideDomain) {
        super(cause, null, false, false);
        this.stalled = stalled;
        this.outsideDomain = outsideDomain;
    }

    /** Returns the failure for numbers that are no longer finite. */
    public static NumericalFailure diverged(String cause) {
        return new NumericalFailure(cause, false, false);
    }

    /** Returns the failure for a method that can make no more progress. */
    public static NumericalFailure stalled(String cause) {
        return new NumericalFailure(cause, true, false);
    }

    static NumericalFailure outsideDomain(String cause) {
        return new NumericalFailure(cause, false, true);
    }

    /** Returns whether the coupling has no finite value or gradient at a point, which a shorter step may avoid. */
    public boolean isOutsideDomain() {
        return outsideDomain;
    }

    /** Returns whether the run stalled rather than diverged. */
    public boolean isStalled() {
        return stalled;
    }
}
