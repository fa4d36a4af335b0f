package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.norm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.npdal.method.Snapshot;

/**
 * Where a traced run stood after one step.
 *
 * @param step the number of steps taken
 * @param x the primal iterate
 * @param y the dual iterate, which has no entries in a composite problem
 * @param averagedX what the step gave to the ergodic average, in x
 * @param averagedY and in y
 * @param vectors the vectors of the declared state, x and y included
 * @param numbers the rest of the declared state, with tau and beta
 * @param primalStep the step of the prox that gave x, or else tau
 * @param dualStep the step of the prox that gave y, or else beta times tau
 * @param backtracks the trials that the step rejected
 */
public record Stage(
        int step,
        Dyed x,
        Dyed y,
        Dyed averagedX,
        Dyed averagedY,
        Map<String, Dyed> vectors,
        Snapshot numbers,
        double primalStep,
        double dualStep,
        long backtracks) {
    /** Returns the step size that the method reports. */
    public double tau() {
        return numbers.get("tau")[0];
    }

    /** Returns the ratio that the method reports. */
    public double beta() {
        return numbers.get("beta")[0];
    }

    /** Returns the length of the iterate's dye. That of a prox's answer is about 1. */
    public double strength() {
        return Math.max(norm(x.dye), norm(y.dye));
    }

    /** Returns the same of the strongest vector of the state. */
    public double strengthOfState() {
        return all().stream().mapToDouble(vector -> norm(vector.dye)).max().orElseThrow();
    }

    List<Dyed> all() {
        List<Dyed> all = new ArrayList<>(List.of(x, y, averagedX, averagedY));
        all.addAll(vectors.values());
        return all;
    }
}
