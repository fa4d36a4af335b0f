package org.npdal.internal.dense;

import java.util.function.Supplier;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;

/** The choice between Java and ND4J for dense data. */
public final class Backends {
    private Backends() {}

    /**
     * Returns what the environment asks for, which by default is native only for large data. Give a lambda for the
     * native one, not a constructor reference: ND4J must not be linked before it is chosen.
     */
    public static <T> T choose(Environment environment, boolean large, Supplier<T> natives, Supplier<T> java) {
        if (environment.backend() == Backend.ND4J || (environment.backend() == Backend.AUTO && large)) {
            try {
                return natives.get();
            } catch (LinkageError failure) {
                String cause = "ND4J's native libraries did not load ("
                        + failure.getClass().getSimpleName() + ")";
                if (environment.backend() == Backend.ND4J) {
                    throw new IllegalArgumentException(cause + ": use the java back end", failure);
                }
                environment.notices().accept(cause + ": using the java back end");
            }
        }
        return java.get();
    }
}
