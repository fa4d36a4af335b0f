package org.npdal.qcqp;

import java.util.Optional;
import org.npdal.method.Iteration;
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
abstract class Relay extends Iteration {
    final Measure measure = problem.newMeasure();

    private final Method inner;
    private Iteration steps;
    private double bestResidual = Double.POSITIVE_INFINITY;
    private boolean innerStepped;

    Relay(Method inner, Problem problem, Point start) {
        super(problem, start);
        this.inner = inner;
        steps = inner.start(problem, start.copy());
        show();
    }

    final void innerStep() {
        steps.advance();
        innerStepped = true;
        show();
    }

    /** Makes the point on show the one to beat. */
    final void takeOver(Evaluation atShown) {
        bestResidual = error(point(), atShown);
    }

    /** Shows a point of the other kind's if it is better, and returns whether it was. */
    final boolean offer(Point reached, Evaluation atReached) {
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
    abstract double error(Point point, Evaluation at);

    final double bestResidual() {
        return bestResidual;
    }

    final void restartInner() {
        steps = inner.start(problem, point().copy());
    }

    @Override
    public Point averaged() {
        return innerStepped ? steps.averaged() : point();
    }

    @Override
    public double weight() {
        return innerStepped ? steps.weight() : 0;
    }

    @Override
    public boolean isCandidate() {
        return steps.isCandidate();
    }

    @Override
    public double estimatedResidual() {
        return innerStepped ? steps.estimatedResidual() : 0;
    }

    @Override
    public Optional<Plain> plain(Method owner) {
        return steps.plain(inner);
    }

    @Override
    public void adopt(double newTau, double newBeta) {
        steps.adopt(newTau, newBeta);
        show();
    }

    @Override
    protected void state(State state) {
        bestResidual = state.scalar("best-residual", bestResidual);
        exchangeInner(steps, state);
    }

    private void show() {
        point().set(steps.point());
        tau = steps.tau();
        beta = steps.beta();
    }
}
