package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.Gradients;
import org.npdal.parts.InitialStep;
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
 * The method of Zhu, Liu and Tran-Dinh, in its variant with a rate at the last x.
 *
 * <p>Problem: min g(x) + h(x) + f(c(x)): a coupling that is linear in y, and defined outside the domain of g too.
 *
 * <p>Update: with t = 1/(k + 1), ρ = ρ₀/t and 1/τ = L + M²ρ/γ: y⁺ = prox(ỹ + ρc(x̂)) with the step ρ, and x⁺ = prox(x̂ −
 * τ∇ₓΦ(x̂,y⁺)). With e⁺ = c(x⁺) − c(x̂) + (y⁺ − ỹ)/ρ: ỹ⁺ = ỹ + (1 − γ)ρ(e⁺ − (1 − t)e), and x̂⁺ = x⁺ + k/(k + 2)·dx. M is the Lipschitz constant of c, L that of ∇ₓΦ, and ρ₀ = √β/M.
 *
 * <p>They take L and M as known. Where the problem does not give them, each step here tests them, at the cost of one
 * more evaluation, and raises them if need be.
 *
 * <p>Guarantee: k·W_k + t‖x̃ − u‖²/(2τ) + ‖ỹ − v‖²/(2(1 − γ)ρ₀) never rises while L and M stay. W_k is J plus a Fenchel gap
 * and ρ₀k‖e‖²/2, and x̃ = x + dx/t. So J(x,ȳ) is O(1/k), where ȳ is the mean of the y⁺.
 *
 * <p>The y⁺ oscillate, and ȳ never forgets the first ones, so that no multiplier of it reaches 0. The iterate's y is
 * therefore their mean with the weights (k + 1)(k + 2). No step reads it.
 *
 * <p>Reference: Zhu, Liu and Tran-Dinh, "New primal-dual algorithms for a class of nonsmooth and nonlinear
 * convex-concave minimax problems". This is a reconstruction: neither their text nor their code was at hand, and the
 * defaults are ours.
 */
public record Zhu(
        @Parameter(value = "the primal step's share of the penalty", range = "(0,1)")
        double gamma,

        @Parameter(value = "square of the first penalty times the norm of K", range = "(0,inf)")
        double beta)
        implements Method {

    /** A move below this share of x drowns in the rounding of the gradients. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Uses the defaults. */
    public Zhu() {
        this(0.5, 1);
    }

    @Override
    public String summary() {
        return "a growing penalty with Nesterov's momentum (Zhu, Liu, Tran-Dinh; reconstructed)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.LINEAR_IN_Y);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final boolean known = problem.has(Structure.LIPSCHITZ_GRADIENT);
        private final Evaluation at = problem.coupling().newEvaluation();
        private final double[] xHat = x.clone();
        private final double[] yTilde = y.clone();
        private final double[] lastY = y.clone();
        private final Point mean = new Point(x, y.clone());
        private final double[] s = y.clone();
        private final double[] c = y.clone();
        private final double[] cHat = y.clone();
        private final double[] oldX = x.clone();
        private final double[] gradient = x.clone();
        private final double[] nextGradient = x.clone();
        private final double[] nextC = y.clone();
        private final double unit;
        private double curvature;
        private double slope;
        private double rho0;

        Steps(Problem problem, Point start) {
            super(problem, start);
            resume();
            copy(c, cHat);
            copy(s, cHat);
            curvature = known ? problem.lipschitz() : 1 / InitialStep.atRandom(problem, start, at);
            slope = known || y.length == 0 ? new Bilinear(problem).norm() : 1 / InitialStep.atRandomInY(start, at);
            unit = slope > 0 ? slope : 1;
            adopt(tau, Zhu.this.beta);
        }

        @Override
        protected void step() {
            // Held, every step is a first one.
            double k = linesearch.isHeld() ? 0 : (double) steps();
            double rho = rho0 * (k + 1);
            double momentum = k / (k + 2);
            add(lastY, yTilde, rho, cHat);
            problem.fStar().apply(rho, lastY);
            combine(mean.y(), k / (k + 1), mean.y(), 1 / (k + 1), lastY);
            combine(y, k / (k + 3), y, 3 / (k + 3), lastY);
            at.gradientX(lastY, gradient);
            copy(oldX, x);
            boolean tested = !known && !linesearch.isHeld();
            if (tested) {
                linesearch.search(stepFor(rho), 0.5, trial -> passes(trial, rho));
            } else {
                stepX(stepFor(rho));
            }

            for (int i = 0; i < y.length; i++) {
                double oldE = c[i] - s[i];
                s[i] = cHat[i] + (yTilde[i] - lastY[i]) / rho;
                yTilde[i] -= (1 - gamma) * rho0 * k * oldE;
            }
            combine(xHat, 1 + momentum, x, -momentum, oldX);
            resume();
            for (int i = 0; i < y.length; i++) {
                // An affine c follows at x from its values at x̂ and at the last x, at no product.
                c[i] = tested ? nextC[i] : (cHat[i] + momentum * c[i]) / (1 + momentum);
                yTilde[i] += (1 - gamma) * rho * (c[i] - s[i]);
            }
        }

        private double stepFor(double rho) {
            double resistance = curvature + slope * slope * rho / gamma;
            return resistance > 0 ? 1 / resistance : 1;
        }

        private void stepX(double step) {
            tau = step;
            add(x, xHat, -tau, gradient);
            problem.g().apply(tau, x);
        }

        /** By convexity this test on the gradients implies the one on the values that the proof needs. */
        private boolean passes(double step, double rho) {
            stepX(step);
            at.moveTo(x);
            at.gradientX(lastY, nextGradient);
            at.gradientY(lastY, nextC);
            double bend = 0;
            for (int i = 0; i < x.length; i++) {
                bend += 2 * (nextGradient[i] - gradient[i]) * (x[i] - xHat[i]);
            }
            double moved = distanceSquared(x, xHat);
            double changed = distanceSquared(nextC, cHat);
            if (Math.sqrt(moved) <= NEGLIGIBLE * norm(x)) {
                return true;
            }
            boolean accepted = bend + rho / gamma * changed <= moved / step;
            if (accepted && step < stepFor(rho)) {
                slope = Math.max(slope, Math.sqrt(changed / moved));
                curvature = Math.max(curvature, 1 / step - slope * slope * rho / gamma);
            }
            return accepted;
        }

        @Override
        public Point averaged() {
            return mean;
        }

        /** Takes the ratio alone: the steps follow from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            rho0 = Math.sqrt(newBeta) / unit;
            super.adopt(stepFor(rho0), newBeta);
        }

        @Override
        protected void state(State state) {
            state.primal("x-hat", xHat);
            state.dual("y-tilde", yTilde);
            state.vector("last-y", lastY);
            state.vector("mean-y", mean.y());
            state.vector("c", c);
            state.vector("s", s);
            curvature = state.scalar("curvature", curvature);
            slope = state.scalar("slope", slope);
            rho0 = state.scalar("rho0", rho0);
        }

        @Override
        protected void resume() {
            at.moveTo(xHat);
            if (y.length > 0) {
                at.gradientY(y, cHat);
            }
        }
    }

    private final class Proof implements Theorem {
        private final Problem problem;
        private final Gradients atHat;
        private final Gradients atNext;
        private double[] aim = {};

        Proof(Problem problem) {
            this.problem = problem;
            atHat = new Gradients(problem);
            atNext = new Gradients(problem);
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double count = (double) after.step();
            double weight = 1 / (2 * count * after.tau());
            if (!problem.has(Structure.LIPSCHITZ_GRADIENT)) {
                claimLinesearch(before.state("x-hat"), after, claims);
            }
            Energy current = energy("E_k", before, weight, before.step() == 0 ? before.x() : aim);
            aim = minus(after.x(), before.x());
            add(aim, before.x(), count, aim);
            claims.descent(after, 0, current, energy("E_(k+1)", after, weight, aim), Term.ZERO);
        }

        private void claimLinesearch(double[] xHat, Iterate after, Claims claims) {
            double rho = after.state("rho0")[0] * (double) after.step();
            atHat.moveTo(new Point(xHat, after.state("last-y")));
            atNext.moveTo(new Point(after.x(), after.state("last-y")));
            claims.condition(
                    "the linesearch guarantee",
                    Term.sum(
                            "spent",
                            Term.inner("2 <d grad, x - xhat>", 2, atNext.x(), atHat.x(), after.x(), xHat),
                            Term.squared("rho/gamma |dc|^2", rho / gamma, atNext.y(), atHat.y())),
                    Term.squared("|x - xhat|^2/tau", 1 / after.tau(), after.x(), xHat));
        }

        private Energy energy(String name, Iterate iterate, double weight, double[] xTilde) {
            double k = (double) iterate.step();
            double rho0 = iterate.state("rho0")[0];
            double[] s = iterate.state("s");
            double[] lastY = iterate.state("last-y");
            return anchor -> Term.sum(
                    name,
                    anchor.gap(iterate.x(), iterate.state("mean-y")).times("k J", k),
                    Term.inner("k <s, y - v>", k, s, new double[s.length], lastY, anchor.y()),
                    Term.of("k f*(v)", k * problem.fStar().value(anchor.y())),
                    Term.of("-k f*(y)", -k * problem.fStar().value(lastY)),
                    Term.squared("rho0 k^2 |e|^2/2", rho0 * k * k / 2, iterate.gradientY(), s),
                    Term.squared("t/(2 tau) |xtilde - u|^2", weight, xTilde, anchor.x()),
                    Term.squared(
                            "|ytilde - v|^2, weighted",
                            0.5 / ((1 - gamma) * rho0),
                            iterate.state("y-tilde"),
                            anchor.y()));
        }
    }
}
