package org.npdal.game;

import java.util.Optional;
import org.npdal.internal.program.Barrier;
import org.npdal.internal.program.GameProgram;
import org.npdal.internal.relay.Formulation;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Point;

/** A game as a linear program. */
record GameFormulation(SparseMatrix payoff) implements Formulation {
    /** The passes that it takes to move strategies inside. */
    private static final double START = 3;

    @Override
    public Optional<Barrier> plan(double passes) {
        return GameProgram.plan(payoff, passes);
    }

    /** Strategies are always feasible, so the progress so far can be kept. */
    @Override
    public double startNear(Point strategies, Barrier steps) {
        GameProgram.inside(payoff, strategies).ifPresent(steps::startAt);
        return START;
    }

    @Override
    public Point toProblem(Point point) {
        return GameProgram.strategies(point);
    }
}
