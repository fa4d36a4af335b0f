package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;

import org.npdal.linalg.Spans;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** A point with its products, which follow it through every linear combination. */
record Lifted(double[] x, double[] y, double[] kx, double[] kty) {
    Lifted(double[] x, double[] y) {
        this(x, y, new double[y.length], new double[x.length]);
    }

    Lifted(Problem problem) {
        this(new double[problem.primalSize()], new double[problem.dualSize()]);
    }

    Point point() {
        return new Point(x, y);
    }

    void set(Lifted other) {
        copy(x, other.x);
        copy(y, other.y);
        copy(kx, other.kx);
        copy(kty, other.kty);
    }

    /** Sets x, Kx and y to a PDHG step from z, and leaves Kᵀy. */
    void stepFrom(Lifted z, Problem problem, Bilinear k, double tau, double beta) {
        add(x, z.x, -tau, z.kty);
        problem.g().apply(tau, x);
        k.multiply(x, kx);
        Spans.each(y.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = z.y[i] + beta * tau * (2 * kx[i] - z.kx[i]);
            }
        });
        problem.fStar().apply(beta * tau, y);
    }

    /** Returns ⟨K(x − x′), y − y′⟩. */
    double interaction(Lifted other) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            sum += (kx[i] - other.kx[i]) * (y[i] - other.y[i]);
        }
        return sum;
    }

    void moveToward(double share, Lifted other) {
        combine(x, 1 - share, x, share, other.x);
        combine(y, 1 - share, y, share, other.y);
        combine(kx, 1 - share, kx, share, other.kx);
        combine(kty, 1 - share, kty, share, other.kty);
    }

    void state(State state) {
        state.vector("x", x);
        state.vector("y", y);
        state.vector("kx", kx);
        state.vector("kty", kty);
    }
}
