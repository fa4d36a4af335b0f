package org.npdal.internal.relay;

import java.util.List;
import java.util.stream.Stream;

/** What an accelerator says of a problem that it cannot help with. */
public final class Notices {
    private Notices() {}

    /** Returns the inner method's notices, and then that this accelerator does nothing, with what it would need. */
    public static List<String> idle(List<String> inner, String accelerator, String needs) {
        return Stream.concat(inner.stream(), Stream.of(accelerator + " does nothing here: it needs " + needs))
                .toList();
    }
}
