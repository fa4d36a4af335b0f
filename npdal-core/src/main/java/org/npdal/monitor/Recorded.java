package org.npdal.monitor;

import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Snapshot;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.theorem.Iterate;

/** The monitor's copy of an iterate. */
final class Recorded implements Iterate {
    private final Gaps gaps;
    private final Snapshot snapshot;
    private final Point point;
    private final Point averaged;
    private final double weight;
    private double @Nullable [] gradientX;
    private double @Nullable [] gradientY;

    Recorded(Iteration iteration, Gaps gaps) {
        this.gaps = gaps;
        snapshot = Snapshot.of(iteration::exchange);
        point = new Point(snapshot.get("x"), snapshot.get("y"));
        averaged = iteration.averaged().copy();
        weight = iteration.weight();
    }

    @Override
    public Point point() {
        return point;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    double weight() {
        return weight;
    }

    @Override
    public long step() {
        return (long) state("steps")[0];
    }

    @Override
    public double[] x() {
        return point.x();
    }

    @Override
    public double[] y() {
        return point.y();
    }

    @Override
    public double tau() {
        return state("tau")[0];
    }

    @Override
    public double beta() {
        return state("beta")[0];
    }

    @Override
    public Point averaged() {
        return averaged;
    }

    @Override
    public Evaluation at() {
        return gaps.at(x());
    }

    @Override
    public double[] gradientX() {
        if (gradientX == null) {
            gradientX = new double[x().length];
            at().gradientX(y(), gradientX);
        }
        return gradientX;
    }

    @Override
    public double[] gradientY() {
        if (gradientY == null) {
            gradientY = new double[y().length];
            at().gradientY(y(), gradientY);
        }
        return gradientY;
    }

    @Override
    public double[] state(String name) {
        return snapshot.get(name);
    }
}
