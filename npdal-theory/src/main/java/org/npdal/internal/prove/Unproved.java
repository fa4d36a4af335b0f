package org.npdal.internal.prove;

/** Ends a survey at a goal for which no proof was found. */
final class Unproved extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Place place;
    final transient Goal goal;

    Unproved(Place place, Goal goal) {
        super("no proof at " + place);
        this.place = place;
        this.goal = goal;
    }
}
