package org.npdal.method;

/**
 * Visits, by name, all that an iteration carries from one step to the next. One description serves to save and to
 * restore: {@code previous = state.scalar("previous", previous); state.primal("z", z);}. Checkpoints store the names.
 */
public interface State {
    /** Saves the values and returns them, or returns the saved ones, whose number may differ. */
    double[] array(String name, double[] values);

    /** Returns whether values flow into the iteration rather than out of it. */
    boolean isRestoring();

    /** Returns whether a part can be exchanged. A checkpoint lacks one that the method did not have when it was saved. */
    default boolean has(String name) {
        return true;
    }

    /** Saves the value and returns it, or returns the saved one. */
    default double scalar(String name, double value) {
        return array(name, new double[] {value})[0];
    }

    /** Saves a count and returns it, or returns the saved one. */
    default long count(String name, long value) {
        return (long) scalar(name, (double) value);
    }

    /** Saves a flag and returns it, or returns the saved one. */
    default boolean flag(String name, boolean value) {
        return count(name, value ? 1 : 0) == 1;
    }

    /** Saves the vector, or overwrites it with the saved one. */
    default void vector(String name, double[] values) {
        double[] kept = array(name, values);
        if (kept.length != values.length) {
            throw new IllegalArgumentException(
                    "the saved '" + name + "' has " + kept.length + " entries, not " + values.length);
        }
        System.arraycopy(kept, 0, values, 0, values.length);
    }

    /** Like {@link #vector}, for a point in the space of x. An accelerator may mix such points across steps. */
    default void primal(String name, double[] values) {
        vector(name, values);
    }

    /** Like {@link #vector}, for a point in the space of y. */
    default void dual(String name, double[] values) {
        vector(name, values);
    }

    /** Returns the state of a part, whose names are kept apart by a prefix. */
    default State part(String prefix) {
        State whole = this;
        return new State() {
            @Override
            public double[] array(String name, double[] values) {
                return whole.array(prefix + "." + name, values);
            }

            @Override
            public boolean isRestoring() {
                return whole.isRestoring();
            }

            @Override
            public boolean has(String name) {
                return whole.has(prefix + "." + name);
            }

            @Override
            public void primal(String name, double[] values) {
                whole.primal(prefix + "." + name, values);
            }

            @Override
            public void dual(String name, double[] values) {
                whole.dual(prefix + "." + name, values);
            }
        };
    }
}
