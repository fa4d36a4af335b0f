package org.npdal.internal.discover;

import java.util.Optional;
import org.npdal.internal.sdp.Sdp;

/** Why nothing can be said of a method, in sentences that give the remedy. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The program that gave no answer, if it came to one. */
    final transient Optional<Sdp> program;

    Refusal(String reason) {
        this(reason, Optional.empty());
    }

    Refusal(String reason, Optional<Sdp> program) {
        super(reason);
        this.program = program;
    }

    static Refusal ofCertificate(String fault) {
        return new Refusal("The certificate is rejected: " + fault
                + ". It, the method or the release has changed: prove it again.");
    }
}
