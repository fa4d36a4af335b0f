package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.DescentLemma;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * APD, the accelerated primal-dual method.
 *
 * <p>Problem: a coupling h(x) + ⟨Kx,y⟩, where ∇h has the Lipschitz constant L.
 *
 * <p>Update: at step t, with α = 2/(t + 1) and r = √β: y⁺ = prox(y + σK(x + (t − 1)/t·dx)) with σ = r/‖K‖, then x⁺ =
 * prox(x − τ(∇h(x_md) + Kᵀy⁺)) with τ = t/(2L + t‖K‖r) and x_md = x_ag + α(x − x_ag). The iterate is the aggregate,
 * which moves the share α of the way to (x⁺,y⁺). Their r is the diameter of y's domain over that of x's.
 *
 * <p>They take L as known. Here it is the curvature of h at the start. Unless h is quadratic, each step then also tests
 * L, at the cost of one more evaluation, and doubles it if need be.
 *
 * <p>Guarantee: each step's inequality bounds t(t + 1)·J(aggregate) by the previous such term and a difference of
 * distances. On bounded domains they add up to a gap of O(L/N² + ‖K‖/N). As an average, it gains digits slowly.
 *
 * <p>Reference: Chen, Lan and Ouyang, "Optimal primal-dual methods for a class of saddle point problems".
 */
public record Apd(
        @Parameter(value = "dual step over primal step, in the limit", range = "(0,inf)")
        double beta) implements Method {

    private static final double[] RAY = {0, 1, 1024};
    private static final double ROUNDING = 1e-12;

    /** Doubling cannot start from 0. */
    private static final double LEAST_GUESS = 1e-12;

    /** Uses the defaults. */
    public Apd() {
        this(1);
    }

    @Override
    public String summary() {
        return "PDHG with Nesterov's acceleration on a smooth term (Chen, Lan, Ouyang)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.SMOOTH_PLUS_BILINEAR);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    /** Returns how far ∇h is from affine between a near and a far point of a random ray, relative to its size. */
    private static double bend(Problem problem, Point start) {
        double[] near = new Random(1).doubles(problem.primalSize(), -1, 1).toArray();
        scale(near, 1 + norm(start.x()), near);
        double[][] slopes = new double[RAY.length][near.length];
        double[] x = near.clone();
        for (int i = 0; i < RAY.length; i++) {
            scale(x, RAY[i], near);
            problem.coupling().at(x).gradientX(new double[problem.dualSize()], slopes[i]);
        }
        combine(x, 1 - 1 / RAY[2], slopes[0], 1 / RAY[2], slopes[2]);
        return distance(x, slopes[1]) / (norm(slopes[0]) + norm(slopes[1]) + Double.MIN_NORMAL);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final DescentLemma lemma = new DescentLemma(problem);
        private final double[] oldX = x.clone();
        private final double[] oldLast = x.clone();
        private final Evaluation at = problem.coupling().newEvaluation();
        private final Point last = point().copy();
        private final double[] middle = x.clone();
        private final double[] gradient = x.clone();
        private final double[] kMiddle = y.clone();
        private final double[] kLast = new double[y.length];
        private final double[] kAggregate = new double[y.length];
        private final boolean quadratic;
        private double lipschitz;

        Steps(Problem problem, Point start) {
            super(problem, start);
            quadratic = problem.has(Structure.BILINEAR)
                    || problem.once("the bend of h", () -> bend(problem, start)) <= ROUNDING;
            lipschitz = Math.max(problem.once("the curvature of h", () -> k.curvature(x)), quadratic ? 0 : LEAST_GUESS);
            adopt(tau, Apd.this.beta);
        }

        @Override
        protected void step() {
            // Held, it has no aggregate and no t: it is PDHG with a gradient step on h.
            boolean held = linesearch.isHeld();
            double t = (double) steps() + 1;
            double alpha = held ? 1 : 2 / (t + 1);
            double oldAlpha = held ? 1 : Math.min(2 / t, 1);
            double theta = held && t > 1 ? 1 : (t - 1) / t;
            double sigma = beta * k.criticalStep(beta);

            combine(middle, 1 - alpha, x, alpha, last.x());
            at.moveTo(middle);
            if (y.length > 0) {
                at.gradientY(last.y(), kMiddle);
            }
            // x_md lies between the last x and the aggregate before it, so Kx follows from Kx_md at no product.
            double lag = (1 - alpha) * (1 - oldAlpha);
            for (int i = 0; i < y.length; i++) {
                double kx = kAggregate[i] + (kMiddle[i] - kAggregate[i]) / (1 - lag);
                last.y()[i] += sigma * (kx + theta * (kx - kLast[i]));
                kLast[i] = kx;
                kAggregate[i] += oldAlpha * (kx - kAggregate[i]);
            }
            problem.fStar().apply(sigma, last.y());
            combine(y, 1 - alpha, y, alpha, last.y());

            at.gradientX(last.y(), gradient);
            copy(oldX, x);
            copy(oldLast, last.x());
            if (quadratic || held) {
                moveX(held ? 2 : t, alpha);
                return;
            }
            double value = at.value(last.y());
            linesearch.search(1 / lipschitz, 0.5, inverse -> {
                lipschitz = 1 / inverse;
                moveX(t, alpha);
                return lemma.holds(middle, last.y(), value, gradient, x, inverse);
            });
        }

        private void moveX(double t, double alpha) {
            tau = stepAt(t, beta);
            add(last.x(), oldLast, -tau, gradient);
            problem.g().apply(tau, last.x());
            combine(x, 1 - alpha, oldX, alpha, last.x());
        }

        private double stepAt(double t, double ratio) {
            double resistance = 2 * lipschitz + t * k.norm() * Math.sqrt(ratio);
            return resistance > 0 ? t / resistance : t;
        }

        /** Takes the ratio alone: the steps follow from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(stepAt(1, newBeta), newBeta);
        }

        @Override
        public Point averaged() {
            return last;
        }

        /** These weights make the ergodic average the aggregate. */
        @Override
        public double weight() {
            return (double) steps();
        }

        @Override
        protected void state(State state) {
            state.primal("last-x", last.x());
            state.dual("last-y", last.y());
            state.dual("k-last", kLast);
            state.vector("k-aggregate", kAggregate);
            lipschitz = state.scalar("lipschitz", lipschitz);
        }
    }

    private static final class Proof implements Theorem {
        private final Problem problem;
        private final Bilinear k;
        private final DescentLemma lemma;
        private Energy carried = anchor -> Term.ZERO;

        Proof(Problem problem) {
            this.problem = problem;
            k = new Bilinear(problem);
            lemma = new DescentLemma(problem);
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double t = (double) after.step();
            double tau = after.tau();
            double lipschitz = after.state("lipschitz")[0];
            double sigma = after.beta() * k.criticalStep(after.beta());
            Point from = before.averaged();
            Point to = after.averaged();
            if (!problem.has(Structure.BILINEAR)) {
                double[] middle = before.x().clone();
                combine(middle, 1 - 2 / (t + 1), middle, 2 / (t + 1), from.x());
                lemma.claim(middle, to.y(), after.x(), lipschitz, claims);
            }
            double[] oldKx = new double[problem.dualSize()];
            double[] kx = oldKx.clone();
            k.multiply(from.x(), oldKx);
            k.multiply(to.x(), kx);
            Term change = Term.squared("t sigma |K dx|^2", t * sigma, kx, oldKx);
            Term budget = Term.squared(
                    "t (1/tau - 2L/(t+1)) |dx|^2", t / tau - 2 * lipschitz * t / (t + 1), to.x(), from.x());
            claims.condition("the bound on the step", change, budget);

            Energy current = energy("E_t", before, t / tau, sigma / tau, carried);
            carried = anchor -> Term.sum(
                    "gap and momentum",
                    anchor.gap(after.x(), after.y()).times("t (t+1) J(aggregate)", t * (t + 1)),
                    Term.inner("2t <K dx, y - v>", 2 * t, kx, oldKx, to.y(), anchor.y()),
                    change);
            Energy next = energy("E_(t+1)", after, t / tau, sigma / tau, carried);
            claims.descent(after, 0, current, next, Term.sum("slack", budget, change.times("minus", -1)));
        }

        private static Energy energy(String name, Iterate iterate, double weight, double ratio, Energy rest) {
            return anchor -> Term.sum(
                    name,
                    Term.squared("t/tau |(x,y) - (u,v)|^2", weight, iterate.averaged(), anchor.point(), ratio),
                    rest.at(anchor));
        }
    }
}
