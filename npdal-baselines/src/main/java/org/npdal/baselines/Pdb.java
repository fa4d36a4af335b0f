package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.paper.ANpdalTheorem;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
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
 * PDB, the primal-dual algorithm with backtracking.
 *
 * <p>Problem: any convex-concave one with Lipschitz gradients.
 *
 * <p>Update: with σ = βτ and G = ∇_yΦ, y⁺ = prox(y + σG_k + σ_{k−1}(G_k − G_{k−1})), then x⁺ = prox(x − τ∇ₓΦ(x,y⁺)). A
 * rejected trial repeats both. The authors' c_α + c_β is {@code c}: all of it is c_α where Φ is linear in y, and half
 * otherwise. Their γ is β.
 *
 * <p>Guarantee: V_{k+1} + σJ(x⁺,y⁺) ≤ V_k, where V_k = (β‖x − u‖² + ‖y − v‖² + σ²D)/2 + σ⟨G_k − G_{k−1}, y − v⟩ and D
 * is the linesearch's measure of the change in G. So the ergodic gap is O(1/N).
 *
 * <p>Reference: Hamedani and Aybat, "A primal-dual algorithm with line search for general convex-concave saddle point
 * problems".
 */
public record Pdb(
        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double eta,

        @Parameter(value = "Young's weight; auto is 1 if the coupling is linear in y, else 0.9", range = "(0,1]")
        OptionalDouble c,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter("how beta changes") Ratio ratio,
        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax)
        implements Method {

    /** Uses the defaults. */
    public Pdb() {
        this(0.7, OptionalDouble.empty(), 1, Ratio.FIXED, OptionalDouble.of(1e-3), 1e6);
    }

    @Override
    public String summary() {
        return "dual momentum, and backtracking on both steps (Hamedani, Aybat)";
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("tau-max", 1e300));
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(theorem(problem, 0));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return start(problem, start, 0);
    }

    /** Returns the theorem of a run that uses the modulus μ of g. */
    Theorem theorem(Problem problem, double mu) {
        return new Proof(problem, mu);
    }

    /** Starts a run that uses the modulus μ of g. */
    Iteration start(Problem problem, Point start, double mu) {
        return new Steps(problem, start, mu);
    }

    private double share(Problem problem) {
        return c.orElse(problem.has(Structure.LINEAR_IN_Y) ? 1 : 0.9);
    }

    static double grown(double beta, double mu, double tau) {
        return mu == 0 ? beta : Math.min(beta * (1 + mu * tau), ANpdalTheorem.LARGEST_BETA);
    }

    private final class Steps extends Iteration {
        private final boolean linear = problem.has(Structure.LINEAR_IN_Y);
        private final boolean bilinear = problem.has(Structure.BILINEAR);
        private final double share = share(problem);
        private final Point old = point().copy();
        private final double[] ascent = y.clone();
        private final double[] oldAscent = y.clone();
        private final double[] between = y.clone();
        private final double[] momentum = new double[y.length];
        private final double[] oldGradient = x.clone();
        private final double[] gradient = bilinear ? oldGradient : x.clone();
        private final double mu;
        private final RatioRule rule;
        private Evaluation at = problem.coupling().newEvaluation();
        private Evaluation oldAt = problem.coupling().newEvaluation();
        private double nextBeta;
        private double delta = 1;

        Steps(Problem problem, Point start, double mu) {
            super(problem, start);
            this.mu = mu;
            resume();
            if (ratio != Ratio.FIXED) {
                at.gradientX(y, gradient);
            }
            rule = ratio.start(problem, start, gradient);
            beta = Pdb.this.beta;
            tau = Math.min(tau0.orElseGet(() -> InitialStep.estimate(problem, start, at, beta)), tauMax);
        }

        @Override
        protected void step() {
            double first = tau;
            if (steps() > 0 && !linesearch.isHeld()) {
                first = Math.min(tau * Math.sqrt(beta / nextBeta * (1 + delta)), tauMax);
                beta = nextBeta;
            }
            old.set(point());
            copy(oldAscent, ascent);
            Evaluation free = oldAt;
            oldAt = at;
            at = free;

            double accepted = linesearch.search(first, eta, this::attempt);

            delta = accepted / tau;
            tau = accepted;
            combine(momentum, beta * tau, ascent, -beta * tau, oldAscent);
            nextBeta = grown(rule.next(new RatioRule.Step(point(), tau, beta, at, gradient, old.y())), mu, tau);
        }

        private boolean attempt(double trial) {
            double sigma = beta * trial;
            add(y, old.y(), sigma, oldAscent);
            add(y, y, 1, momentum);
            problem.fStar().apply(sigma, y);
            oldAt.gradientX(y, oldGradient);
            add(x, old.x(), -trial, oldGradient);
            problem.g().apply(trial, x);
            resume();

            double curvature = 0;
            if (!bilinear) {
                at.gradientX(y, gradient);
                for (int i = 0; i < x.length; i++) {
                    curvature += (gradient[i] - oldGradient[i]) * (x[i] - old.x()[i]);
                }
            }
            double budget = distanceSquared(x, old.x()) / trial + (1 - share) * distanceSquared(y, old.y()) / sigma;
            return 2 * curvature + sigma * changeOfAscent() <= budget;
        }

        /** Returns D. */
        private double changeOfAscent() {
            if (linear) {
                return distanceSquared(ascent, oldAscent) / share;
            }
            oldAt.gradientY(y, between);
            return (distanceSquared(ascent, between) + distanceSquared(between, oldAscent)) / (share / 2);
        }

        @Override
        public double weight() {
            return beta * tau;
        }

        @Override
        protected void state(State state) {
            state.dual("momentum", momentum);
            delta = state.scalar("delta", delta);
            nextBeta = state.scalar("next-beta", nextBeta);
            rule.state(state.part("ratio"));
        }

        @Override
        protected void resume() {
            at.moveTo(x);
            if (y.length > 0) {
                at.gradientY(y, ascent);
            }
        }
    }

    private final class Proof implements Theorem {
        private final Problem problem;
        private final double mu;
        private Energy carried = anchor -> Term.ZERO;

        Proof(Problem problem, double mu) {
            this.problem = problem;
            this.mu = mu;
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double gamma = after.beta();
            double sigma = gamma * after.tau();
            double[] gradient = new double[problem.primalSize()];
            before.at().gradientX(after.y(), gradient);
            Term change = changeOfAscent(before, after).times("sigma^2 D/2", sigma * sigma / 2);
            Term spent = Term.sum(
                    "spent",
                    change,
                    Term.inner("sigma <d grad_x, dx>", sigma, after.gradientX(), gradient, after.x(), before.x()));
            Term budget = Term.sum(
                    "budget",
                    Term.squared("beta/2 |dx|^2", gamma / 2, after.x(), before.x()),
                    Term.squared("(1-c)/2 |dy|^2", (1 - share(problem)) / 2, after.y(), before.y()));
            claims.condition("the linesearch guarantee", spent, budget);
            if (ratio == Ratio.FIXED && before.step() > 0) {
                Term rule = Term.of("(1 + mu tau) beta", grown(before.beta(), mu, before.tau()));
                claims.condition("the upper bound on beta's growth", Term.of("beta", gamma), rule);
                claims.condition("the lower bound on beta's growth", rule, Term.of("beta", gamma));
            }

            Energy current = energy("V_k", before, gamma, carried);
            carried = anchor -> Term.sum(
                    "momentum",
                    change,
                    Term.inner(
                            "sigma <dG, y - v>", sigma, after.gradientY(), before.gradientY(), after.y(), anchor.y()));
            Energy next = energy("V_(k+1)", after, gamma * (1 + mu * after.tau()), carried);
            claims.descent(after, sigma, current, next, Term.sum("slack", budget, spent.times("-spent", -1)));
            if (ratio == Ratio.FIXED) {
                claims.rate(Term.ZERO);
            }
        }

        private Term changeOfAscent(Iterate before, Iterate after) {
            double[] between = new double[problem.dualSize()];
            before.at().gradientY(after.y(), between);
            boolean linear = problem.has(Structure.LINEAR_IN_Y);
            double weight = (linear ? 1 : 2) / share(problem);
            return Term.sum(
                    "D",
                    Term.squared("from dx", weight, after.gradientY(), between),
                    linear ? Term.ZERO : Term.squared("from dy", weight, between, before.gradientY()));
        }

        private static Energy energy(String name, Iterate iterate, double gamma, Energy momentum) {
            return anchor -> Term.sum(
                    name,
                    Term.squared("beta/2 |(x,y) - (u,v)|^2", gamma / 2, iterate.point(), anchor.point(), gamma),
                    momentum.at(anchor));
        }
    }
}
