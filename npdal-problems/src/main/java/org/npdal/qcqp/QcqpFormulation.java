package org.npdal.qcqp;

import java.util.Optional;
import org.npdal.internal.program.Barrier;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.internal.relay.Formulation;

/** A program as itself. */
record QcqpFormulation(QcqpData data) implements Formulation {
    /** A dense program's own passes are this many times faster than those over its sparse copy. */
    private static final double DENSE_SPEED = 10;

    /** Planning reads at random, so it slows down more than a pass does beyond this many multiply-adds a pass. */
    private static final double IN_CACHE = 1e5;

    private static final double MOST_SLOWDOWN = 16;

    @Override
    public Optional<Barrier> plan(double passes) {
        return Barrier.plan(data.program(), passes);
    }

    @Override
    public double planningPasses() {
        double least = Formulation.super.planningPasses();
        return data.isDense()
                ? DENSE_SPEED * least
                : least * Math.min(Math.max(1, data.passWork() / IN_CACHE), MOST_SLOWDOWN);
    }
}
