package org.npdal.internal.relay;

import org.npdal.accelerate.Wrapper;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * A run that the inner method begins, that steps of another kind take over, and that the inner method takes back if
 * those stop short. A point of theirs is shown only if it is the best so far.
 */
public abstract class Relay extends Wrapper {
    protected final Measure measure = problem.newMeasure();

    private double bestResidual = Double.POSITIVE_INFINITY;
    private boolean innerStepped;

    protected Relay(Method inner, Problem problem, Point start) {
        super(inner, problem, start);
    }

    protected final void innerStep() {
        super.step();
        innerStepped = true;
    }

    /** Makes the point on show the one to beat. */
    protected final void takeOver(Evaluation atShown) {
        bestResidual = error(point(), atShown);
    }

    /** Shows a point of the other kind's if it is better, and returns whether it was. */
    protected final boolean offer(Point reached, Evaluation atReached) {
        innerStepped = false;
        double residual = error(reached, atReached);
        boolean better = residual < bestResidual;
        if (better) {
            bestResidual = residual;
            point().set(reached);
        }
        return better;
    }

    /** Returns the number by which points are ranked. */
    protected abstract double error(Point point, Evaluation at);

    protected final double bestResidual() {
        return bestResidual;
    }

    protected final void restartInner() {
        restart(point());
    }

    @Override
    public Point averaged() {
        return innerStepped ? super.averaged() : point();
    }

    @Override
    public double weight() {
        return innerStepped ? super.weight() : 0;
    }

    @Override
    public double estimatedResidual() {
        return innerStepped ? running().estimatedResidual() : 0;
    }

    @Override
    protected void state(State state) {
        bestResidual = state.scalar("best-residual", bestResidual);
        super.state(state);
    }
}
