package org.npdal.qcqp;

import java.util.Optional;
import org.npdal.internal.program.Barrier;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.internal.relay.Formulation;

/** A program as itself. */
record QcqpFormulation(QcqpData data) implements Formulation {
    /** A dense program's own passes are this many times faster than those over its sparse copy. */
    private static final double DENSE_SPEED = 10;

    @Override
    public Optional<Barrier> plan() {
        return Barrier.plan(data.program());
    }

    @Override
    public double planningPasses() {
        return Formulation.super.planningPasses() * (data.isDense() ? DENSE_SPEED : 1);
    }
}
