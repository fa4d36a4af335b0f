package org.npdal.accelerate;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;

import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** A KKT error that any problem has: how far both players' prox-gradient steps move a point, per unit of step. */
final class StepResidual {
    private final Problem problem;
    private final Evaluation at;
    private final Point point;
    private final Point slope;
    private final Point moved;

    StepResidual(Problem problem) {
        this.problem = problem;
        at = problem.coupling().newEvaluation();
        point = new Point(new double[problem.primalSize()], new double[problem.dualSize()]);
        slope = point.copy();
        moved = point.copy();
    }

    /** Costs a pass. */
    void moveTo(Point to) {
        copy(point.x(), to.x());
        copy(point.y(), to.y());
        at.moveTo(point.x());
        at.gradientX(point.y(), slope.x());
        if (problem.dualSize() > 0) {
            at.gradientY(point.y(), slope.y());
        }
    }

    /** Moves to a point whose gradients are known. */
    void assume(Point to, Point gradients) {
        point.set(to);
        slope.set(gradients);
    }

    Point point() {
        return point;
    }

    /** Returns the dual player's move per unit of its own step: for constraints, their violation. */
    double dualSize(double sigma) {
        add(moved.y(), point.y(), sigma, slope.y());
        problem.fStar().apply(sigma, moved.y());
        return length(point.y(), moved.y(), sigma, slope.y()) / sigma;
    }

    /** Returns the error in the norm that these steps define, at no pass. */
    double size(double tau, double beta) {
        add(moved.x(), point.x(), -tau, slope.x());
        problem.g().apply(tau, moved.x());
        double dual = dualSize(beta * tau);
        double primal = length(point.x(), moved.x(), tau, slope.x()) / tau;
        return Math.sqrt(primal * primal + beta * dual * dual);
    }

    /** A step that is lost in the rounding of a huge entry is no sign of a solution, so it counts in full. */
    private static double length(double[] from, double[] to, double step, double[] gradient) {
        double squares = 0;
        for (int i = 0; i < from.length; i++) {
            double push = step * gradient[i];
            double move = to[i] == from[i] && from[i] + push == from[i] ? push : to[i] - from[i];
            squares += move * move;
        }
        return Math.sqrt(squares);
    }
}
