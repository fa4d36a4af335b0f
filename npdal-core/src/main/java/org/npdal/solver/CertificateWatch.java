package org.npdal.solver;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Snapshot;
import org.npdal.method.State;
import org.npdal.problem.Certificate;
import org.npdal.problem.Certifier;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** A run's search for a proof that its problem has no solution, and that search's part of a checkpoint. */
final class CertificateWatch {
    private static final String MEMORY = "certifier.";
    private static final String FOUND = "certificate-found";

    private final Problem problem;
    private final boolean mayFactor;
    private @Nullable Certifier certifier;
    private boolean found;

    CertificateWatch(Problem problem, boolean mayFactor) {
        this.problem = problem;
        this.mayFactor = mayFactor;
    }

    /** Returns the ending that a certificate gives, if one is found with about so many passes. */
    Optional<Result.Ending> search(Point point, double passes) {
        Optional<Certificate> certificate = certifier().search(point.copy(), passes);
        found = certificate.isPresent();
        return certificate.map(proof -> new Result.Ending(
                proof.kind() == Certificate.Kind.INFEASIBLE ? Status.INFEASIBLE : Status.UNBOUNDED, "", certificate));
    }

    /** Returns whether the last search succeeded, so that a run resumed after it should ask again at once. */
    boolean hasFound() {
        return found;
    }

    void save(State state) {
        if (certifier != null) {
            state.flag(FOUND, found);
            certifier.memory().forEach((name, values) -> state.array(MEMORY + name, values));
        }
    }

    /** A checkpoint from before the first search has no such part, and neither has one from the first release. */
    void restore(Snapshot checkpoint) {
        if (checkpoint.entries().containsKey(FOUND)) {
            found = checkpoint.get(FOUND)[0] == 1;
            Map<String, double[]> memory = new TreeMap<>();
            checkpoint.entries().forEach((name, values) -> {
                if (name.startsWith(MEMORY)) {
                    memory.put(name.substring(MEMORY.length()), values);
                }
            });
            certifier().recall(memory);
        }
    }

    private Certifier certifier() {
        if (certifier == null) {
            certifier = problem.newCertifier();
            if (!mayFactor) {
                certifier.forgoFactoring();
            }
        }
        return certifier;
    }
}
