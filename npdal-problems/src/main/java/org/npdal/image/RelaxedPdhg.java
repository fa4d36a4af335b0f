package org.npdal.image;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.normInf;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.npdal.image.ImageFamily.Model;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.operator.Operator;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * Over-relaxed PDHG for total variation, with the products and proxes fused.
 *
 * <p>Update: a step is 10 to 64 sweeps z ← z + ρ(Tz − z) at one τ and σ, where T is a step of Chambolle and Pock. The last
 * has ρ = 1, and so ends in the domain. Guarantee: T is firmly nonexpansive in its own norm, so no step lengthens Tz − z.
 * Heuristic: between steps, σ/τ follows the distances that y and x have travelled, as in PDLP.
 */
record RelaxedPdhg() implements Method {
    private static final double RELAXATION = 1.9;
    private static final int FEWEST_SWEEPS = 10;
    private static final int MOST_SWEEPS = 64;

    /** The ratio changes whenever the sweeps have grown by one part in so many. */
    private static final int PARTS = 8;

    /** How far a change moves ln τ toward what the distances say. */
    private static final double SAY = 0.3;

    /** Without strong convexity, τ grows by this factor at least while the total variation has less of the gap than this. */
    private static final double RECOVERY = 1.1;

    private static final double LEAST_SHARE = 0.3;

    /** A move below this share of the point may be rounding. */
    private static final double NOISE = 1e-14;

    @Override
    public String summary() {
        return "over-relaxed PDHG in fused sweeps over an image, with the step ratio set from the distances travelled";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(Restoration.class).isPresent();
    }

    /** T is taken from the problem's own operator and proxes, so this holds the fused sweeps to them. */
    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of((before, after, claims) -> {
            // The first step picks its own start.
            if (before.step() > 0) {
                claims.condition(
                        "the residual falls",
                        residual("|Tz+ - z+|", problem, after.point(), after.tau(), after.beta()),
                        residual("|Tz - z|", problem, before.point(), after.tau(), after.beta()));
            }
        });
    }

    private static Term residual(String name, Problem problem, Point z, double tau, double beta) {
        Operator k = problem.coupling().operator().orElseThrow();
        Point next = z.copy();
        k.multiplyTransposed(z.y(), next.x());
        add(next.x(), z.x(), -tau, next.x());
        problem.g().apply(tau, next.x());
        double[] dx = minus(next.x(), z.x());
        add(next.x(), next.x(), 1, dx);
        k.multiply(next.x(), next.y());
        add(next.y(), z.y(), beta * tau, next.y());
        problem.fStar().apply(beta * tau, next.y());
        double[] dy = minus(next.y(), z.y());
        k.multiply(dx, next.y());
        double squared = dot(dx, dx) + dot(dy, dy) / beta - 2 * tau * dot(next.y(), dy);
        return new Term(name, Math.sqrt(Math.max(squared, 0)), norm(z.x()) + norm(z.y()) / Math.sqrt(beta), List.of());
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start, problem.data(Restoration.class).orElseThrow());
    }

    private static final class Steps extends Iteration {
        private final Restoration image;
        private final Grid grid;
        private final ImageGap gap;
        private final Point origin = point().copy();
        private final double squaredNorm;
        private long sweeps;
        private long sweepsAtOrigin;

        Steps(Problem problem, Point start, Restoration image) {
            super(problem, start);
            this.image = image;
            grid = new Grid(image);
            gap = new ImageGap(image);
            squaredNorm = image.model == Model.DEBLUR ? 9 : 8;
            setStep(1);
            resume();
        }

        private void setStep(double step) {
            tau = step;
            beta = 1 / (squaredNorm * step * step);
        }

        @Override
        protected void step() {
            if (steps() == 0 && beginsAtSolution()) {
                return;
            }
            if (sweeps - sweepsAtOrigin >= Math.max(1, sweepsAtOrigin / PARTS)) {
                rebalance();
            }
            long count = Math.max(FEWEST_SWEEPS, Math.min(sweeps / PARTS, MOST_SWEEPS));
            for (long left = count; left > 0; left--) {
                grid.sweep(tau, beta * tau, left == 1 ? 1 : RELAXATION);
            }
            sweeps += count;
            problem.meter().add((double) count);
            grid.store(x, y);
        }

        /** Picks the start and the first step. Under a large weight, no sweep could make the image flat to the last bit. */
        private boolean beginsAtSolution() {
            Point flat = Flows.ofFlatImage(image);
            double longest = Flows.longest(image, flat.y());
            problem.meter().add(1);
            if (longest <= image.weight) {
                point().set(flat);
            } else if (normInf(x) == 0) {
                copy(x, image.filled());
            }
            // The multipliers have a weight's way to go, and the pixels about a tenth of their range.
            double range = image.known.getMax() - image.known.getMin();
            setStep(range > 0 ? 0.1 * range / image.weight : 1);
            origin.set(point());
            resume();
            return longest <= image.weight;
        }

        private void rebalance() {
            double primal = distance(x, origin.x());
            double dual = distance(y, origin.y());
            boolean bothMoved = primal > NOISE * norm(x) && dual > NOISE * norm(y);
            double factor = bothMoved ? StrictMath.pow(primal / dual / Math.sqrt(squaredNorm) / tau, SAY) : 1;
            if (image.model == Model.L1 || image.model == Model.INPAINT) {
                // A short step makes x travel little, which would shorten it further while the data term waits.
                gap.of(point(), problem.coupling().at(x));
                factor = gap.shareOfVariation() < LEAST_SHARE ? Math.max(factor, RECOVERY) : factor;
            }
            setStep(tau * factor);
            origin.set(point());
            sweepsAtOrigin = sweeps;
        }

        @Override
        protected void state(State state) {
            sweeps = state.count("sweeps", sweeps);
            sweepsAtOrigin = state.count("sweeps-at-origin", sweepsAtOrigin);
            state.vector("origin-x", origin.x());
            state.vector("origin-y", origin.y());
        }

        @Override
        protected void resume() {
            grid.load(x, y);
        }
    }
}
