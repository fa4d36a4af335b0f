package org.npdal.internal.sdp;

import static org.npdal.internal.sdp.ScaledSystem.plus;
import static org.npdal.internal.sdp.ScaledSystem.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.npdal.linalg.Vectors;

/**
 * A point of the homogeneous self-dual embedding of a balanced program with independent matrices: S = τC + Σ xᵥFᵥ,
 * ⟨Fᵥ,Y⟩ = τcᵥ and κ = −cᵀx − ⟨C,Y⟩. Its state is x, τ, κ and then each block's factors.
 */
final class Iterate {
    /** An objective below this is compared absolutely. */
    private static final double SMALL_OBJECTIVE = 1e-2;

    private final Sdp sdp;
    private final int m;
    final double[] state;
    final double[] x;
    final double[] y;
    final double tau;
    private final double kappa;
    private final double[] s;
    private final double[] primalExcess;
    private final double[] dualExcess;

    /** A Newton direction, with ds and dy in the scaled basis. */
    private record Direction(double[] dx, double[] ds, double[] dy, double dtau, double dkappa) {}

    Iterate(Sdp sdp, double[] state) {
        this.sdp = sdp;
        this.state = state;
        m = sdp.costs().length;
        x = Arrays.copyOf(state, m);
        tau = state[m];
        kappa = state[m + 1];
        s = new double[sdp.length()];
        y = new double[sdp.length()];
        int at = m + 2;
        for (Block block : sdp.blocks()) {
            int size = factorSize(block);
            if (block.cone() == Cone.PSD && size > 0) {
                MatrixScaling.expand(block, state, at, s);
                MatrixScaling.expand(block, state, at + size, y);
            } else {
                System.arraycopy(state, at, s, block.offset(), size);
                System.arraycopy(state, at + size, y, block.offset(), size);
            }
            at += 2 * size;
        }
        primalExcess = plus(sdp.combine(tau, x), -1, s);
        dualExcess = plus(sdp.products(y), -tau, sdp.costs());
    }

    private static int factorSize(Block block) {
        return switch (block.cone()) {
            case PSD -> block.order() * block.order();
            case NONNEGATIVE -> block.order();
            case ZERO -> 0;
        };
    }

    /** The state with x = 0, τ = κ = 1 and S = Y = I. */
    static double[] start(Sdp sdp) {
        int at = sdp.costs().length + 2;
        double[] state = new double
                [at + 2 * sdp.blocks().stream().mapToInt(Iterate::factorSize).sum()];
        Arrays.fill(state, at - 2, at, 1);
        for (Block block : sdp.blocks()) {
            int size = factorSize(block);
            for (int k = 0; k < size; k += block.cone() == Cone.PSD ? block.order() + 1 : 1) {
                state[at + k] = 1;
                state[at + size + k] = 1;
            }
            at += 2 * size;
        }
        return state;
    }

    double primalResidual() {
        return Vectors.norm(primalExcess) / tau;
    }

    double dualResidual() {
        return Vectors.norm(dualExcess) / tau;
    }

    /** The objectives' difference, or ⟨S,Y⟩ if residuals have made that look smaller, relative to their size. */
    double gap() {
        double primal = Vectors.dot(sdp.costs(), x) / tau;
        double dual = -sdp.constant().dot(y) / tau;
        double difference = Math.max(Math.abs(primal - dual), Math.abs(Vectors.dot(s, y)) / (tau * tau));
        return difference / (SMALL_OBJECTIVE + Math.max(Math.abs(primal), Math.abs(dual)));
    }

    double error() {
        return Math.max(gap(), Math.max(primalResidual(), dualResidual()));
    }

    /** No feasible x is shorter than the reciprocal of this. */
    double infeasibility() {
        return ratio(
                Vectors.norm(sdp.products(y)) + Math.ulp(Vectors.norm(y)),
                -sdp.constant().dot(y));
    }

    /** No feasible Y is shorter than the reciprocal of this. */
    double unboundedness() {
        double error = Vectors.norm(plus(sdp.combine(0, x), -1, s)) + Math.ulp(Vectors.norm(x));
        return ratio(error, -Vectors.dot(sdp.costs(), x));
    }

    private static double ratio(double error, double gain) {
        return gain > 0 ? error / gain : Double.POSITIVE_INFINITY;
    }

    /** The state after one of Mehrotra's predictor-corrector steps, unless rounding leaves none. */
    Optional<double[]> next() {
        return new Step().take();
    }

    /** The Newton system at this point. It solves for dx − x·dτ/τ, which keeps the huge scaled C out of it. */
    private final class Step {
        private final List<Scaling> scalings = new ArrayList<>();
        private final double[] lambda = new double[s.length];
        private final double mu;
        private final ScaledSystem system;
        private final double[] excess;
        private final double[] image;
        private final ScaledSystem.Solution perTau;

        Step() {
            int at = m + 2;
            int degree = 1;
            for (Block block : sdp.blocks()) {
                if (factorSize(block) > 0) {
                    scalings.add(
                            block.cone() == Cone.PSD
                                    ? new MatrixScaling(block, state, at)
                                    : new DiagonalScaling(block, state, at));
                    degree += block.order();
                    at += 2 * factorSize(block);
                }
            }
            scalings.forEach(scaling -> scaling.point(lambda));
            mu = (Vectors.dot(lambda, lambda) + tau * kappa) / degree;
            double tolerance = Math.max(1e-2 * Vectors.norm(dualExcess), 1e-15 * Vectors.norm(y));
            system = new ScaledSystem(sdp, scalings, tolerance);
            excess = system.scale(primalExcess);
            image = plus(excess, 1, lambda);
            perTau = system.solve(times(tau, sdp.costs()), times(-1, image));
        }

        Optional<double[]> take() {
            Direction affine = direction(1, times(-1, lambda), -tau * kappa);
            double reach = 1 / Math.max(1, steepness(affine));
            double sigma = Math.max(Math.pow(1 - reach, reach > 0.6 ? 3 : 2), 1e-4);
            double[] centre = new double[s.length];
            scalings.forEach(scaling -> scaling.centre(sigma * mu, affine.ds, affine.dy, centre));
            Direction d = direction(1 - sigma, centre, sigma * mu - tau * kappa - affine.dtau * affine.dkappa);
            double steepness = steepness(d);
            double step = Math.min(1, (0.9 + 0.09 * Math.min(reach, 1 / steepness)) / steepness);
            double[] next = new double[state.length];
            System.arraycopy(plus(x, step, d.dx), 0, next, 0, m);
            next[m] = tau + step * d.dtau;
            next[m + 1] = kappa + step * d.dkappa;
            boolean moved = step > 1e-6
                    && scalings.stream().allMatch(scaling -> scaling.move(step, d.ds, d.dy, next))
                    && Arrays.stream(next).allMatch(Double::isFinite);
            return moved ? Optional.of(next) : Optional.empty();
        }

        /** Removes a share of the residuals, with ds + dy = centre and κ·dτ + τ·dκ = pair. */
        private Direction direction(double share, double[] centre, double pair) {
            ScaledSystem.Solution fixed = system.solve(times(-share, dualExcess), plus(centre, -share, excess));
            double growth = (share * (Vectors.dot(image, lambda) + tau * kappa) + pair + effect(fixed))
                    / (tau * kappa - effect(perTau));
            double[] dy = plus(fixed.y(), growth, perTau.y());
            double[] dx = plus(fixed.x(), growth, perTau.x());
            // ds comes from dx and not from dy, so that rounding costs centrality and not feasibility.
            double[] ds = plus(system.scale(plus(sdp.combine(0, dx), share, primalExcess)), growth, image);
            return new Direction(plus(dx, growth, x), ds, dy, growth * tau, pair / tau - growth * kappa);
        }

        private double effect(ScaledSystem.Solution solution) {
            return tau * Vectors.dot(sdp.costs(), solution.x()) + Vectors.dot(image, solution.y());
        }

        private double steepness(Direction d) {
            double most = Math.max(0, Math.max(-d.dtau / tau, -d.dkappa / kappa));
            for (Scaling scaling : scalings) {
                most = Math.max(most, Math.max(scaling.steepness(d.ds), scaling.steepness(d.dy)));
            }
            return most;
        }
    }
}
