package org.npdal.internal.sdp;

import static org.npdal.internal.sdp.ScaledSystem.times;

import java.util.Optional;
import org.npdal.internal.sdp.SdpSolution.Status;

/**
 * A dense primal-dual interior-point method, with Nesterov-Todd scaling on the homogeneous self-dual embedding. So it
 * needs no feasible start and no interior, and it ends with a solution or a ray. A step depends on the program and on
 * one array alone, so a run can be saved and resumed exactly.
 */
public final class CentralPath {
    private static final double SOLVED = 1e-7;
    private static final double CERTIFIED = 1e-9;
    private static final double EXACT = 1e-13;
    private static final int MOST_STEPS = 150;

    private final Sdp program;
    private final Equalities equalities;
    private final Balance balance;
    private final Independent independent;

    public CentralPath(Sdp program) {
        this(program, 0);
    }

    CentralPath(Sdp program, double noise) {
        this.program = program;
        equalities = new Equalities(program, noise);
        balance = new Balance(equalities.reduced());
        independent = new Independent(balance.balanced());
    }

    /** The first state. */
    public double[] start() {
        return Iterate.start(independent.reduced());
    }

    /** Takes a step in place. If rounding leaves none to take, it changes nothing and returns false. */
    public boolean step(double[] state) {
        Optional<double[]> next = new Iterate(independent.reduced(), state).next();
        next.ifPresent(values -> System.arraycopy(values, 0, state, 0, state.length));
        return next.isPresent();
    }

    /** What a state amounts to, after some number of steps. */
    public SdpSolution read(double[] state, int steps) {
        return read(new Iterate(independent.reduced(), state), steps);
    }

    SdpSolution follow() {
        Iterate point = new Iterate(independent.reduced(), start());
        Iterate best = point;
        Iterate ray = point;
        int steps = 0;
        int idle = 0;
        // Far from the end a measure may rise for a while. Near it, a rise is rounding.
        while (steps < MOST_STEPS
                && Math.min(best.error(), rayError(ray)) > EXACT
                && idle < (best.error() <= SOLVED || rayError(ray) <= CERTIFIED ? 2 : 12)) {
            Optional<double[]> next = point.next();
            if (next.isEmpty()) {
                break;
            }
            point = new Iterate(independent.reduced(), next.get());
            steps++;
            idle = point.error() < 0.8 * best.error() || rayError(point) < 0.8 * rayError(ray) ? 0 : idle + 1;
            best = point.error() < best.error() ? point : best;
            ray = rayError(point) < rayError(ray) ? point : ray;
        }
        // A ray that was the best for a while, and then lost its way, was a long solution.
        boolean certified = best.error() > SOLVED && rayError(ray) <= CERTIFIED && point.error() > 1e-2;
        return read(certified ? ray : best, steps);
    }

    private static double rayError(Iterate point) {
        return Math.min(point.infeasibility(), point.unboundedness());
    }

    private SdpSolution read(Iterate point, int steps) {
        Status status = status(point);
        double weight = status == Status.INFEASIBLE || status == Status.UNBOUNDED ? 0 : 1;
        double scale = weight == 0 ? 1 : 1 / point.tau;
        double[] x = equalities.primal(balance.primal(independent.primal(times(scale, point.x))), weight);
        double[] y = equalities.dual(balance.dual(times(scale, point.y)), weight);
        return new SdpSolution(program, status, x, y, point.primalResidual(), point.dualResidual(), point.gap(), steps);
    }

    private static Status status(Iterate point) {
        if (point.error() <= SOLVED) {
            return Status.OPTIMAL;
        }
        if (point.infeasibility() <= CERTIFIED) {
            return Status.INFEASIBLE;
        }
        return point.unboundedness() <= CERTIFIED ? Status.UNBOUNDED : Status.UNSETTLED;
    }
}
