package org.npdal.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A copy of what a {@link State} visited.
 *
 * @param entries each name with its numbers; a scalar is an array of one
 */
public record Snapshot(Map<String, double[]> entries) {
    /** Copies what the owner declares. */
    public static Snapshot of(Consumer<State> owner) {
        Map<String, double[]> entries = new LinkedHashMap<>();
        owner.accept(new State() {
            @Override
            public double[] array(String name, double[] values) {
                if (entries.put(name, values.clone()) != null) {
                    throw new IllegalArgumentException("the state declares '" + name + "' twice");
                }
                return values;
            }

            @Override
            public boolean isRestoring() {
                return false;
            }
        });
        return new Snapshot(Collections.unmodifiableMap(entries));
    }

    /** Gives the owner these values back. */
    public void restore(Consumer<State> owner) {
        owner.accept(new State() {
            @Override
            public double[] array(String name, double[] values) {
                return get(name).clone();
            }

            @Override
            public boolean isRestoring() {
                return true;
            }

            @Override
            public boolean has(String name) {
                return entries.containsKey(name);
            }
        });
    }

    /** Returns the numbers saved under a name. */
    public double[] get(String name) {
        double[] values = entries.get(name);
        if (values == null) {
            throw Names.unknown("part of the state", name, entries.keySet());
        }
        return values;
    }
}
