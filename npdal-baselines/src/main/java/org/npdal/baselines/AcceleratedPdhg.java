package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * The accelerated {@link ChambollePock}.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩, and a strongly convex g, of modulus μ.
 *
 * <p>Update: y⁺ = prox(y + K(σ_n·x + σ_{n−1}·dx)), then x⁺ = prox(x − τKᵀy⁺). Then β grows by the factor 1 + μτ, and
 * √(τσ) stays at 1/‖K‖. The factor 1 + 2μτ of the 2011 paper breaks the inequality below.
 *
 * <p>Guarantee: V_{n+1} + 2σ_nJ(x⁺,y⁺) ≤ V_n, where V_n = β_n‖x − u‖² + ‖y − v + σ_{n−1}K·dx‖². So the gap of the average
 * with the weights σ is O(1/N²).
 *
 * <p>Reference: Chambolle and Pock, "On the ergodic convergence rates of a first-order primal-dual algorithm".
 */
public record AcceleratedPdhg(
        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta) implements Method {

    /** Uses the defaults. */
    public AcceleratedPdhg() {
        this(1);
    }

    @Override
    public String summary() {
        return "PDHG accelerated by a growing ratio (Chambolle, Pock)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR, Structure.STRONGLY_CONVEX);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem.g().modulus()));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final double[] oldX = x.clone();
        private final double[] kx = y.clone();
        private final double[] oldKx = y.clone();
        private final double[] kty = x.clone();

        Steps(Problem problem, Point start) {
            super(problem, start);
            adopt(tau, AcceleratedPdhg.this.beta);
            k.multiply(x, kx);
            copy(oldKx, kx);
        }

        @Override
        protected void step() {
            double oldSigma = beta * tau;
            if (steps() > 0 && !linesearch.isHeld()) {
                beta *= 1 + problem.g().modulus() * tau;
                tau = k.criticalStep(beta);
            }
            for (int i = 0; i < y.length; i++) {
                y[i] += beta * tau * kx[i] + oldSigma * (kx[i] - oldKx[i]);
            }
            problem.fStar().apply(beta * tau, y);
            k.multiplyTransposed(y, kty);
            copy(oldX, x);
            copy(oldKx, kx);
            add(x, x, -tau, kty);
            problem.g().apply(tau, x);
            k.multiply(x, kx);
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(k.criticalStep(newBeta), newBeta);
        }

        @Override
        public double weight() {
            return beta * tau;
        }

        @Override
        protected void state(State state) {
            state.primal("old-x", oldX);
        }

        @Override
        protected void resume() {
            k.multiply(oldX, oldKx);
            k.multiply(x, kx);
        }
    }

    private static final class Proof implements Theorem {
        private final double mu;
        private @Nullable Iterate older;

        Proof(double mu) {
            this.mu = mu;
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double sigma = after.beta() * after.tau();
            claims.condition(
                    "the bound on the step",
                    Term.squared("sigma^2 |K dx|^2", sigma * sigma, after.gradientY(), before.gradientY()),
                    Term.squared("beta |dx|^2", after.beta(), after.x(), before.x()));
            Term beta = Term.of("beta_n", after.beta());
            Term rule = Term.of("(1 + mu tau_(n-1)) beta_(n-1)", older == null ? before.beta() : grown(before));
            claims.condition("the upper bound on beta's growth", beta, rule);
            claims.condition("the lower bound on beta's growth", rule, beta);
            claims.descent(
                    after,
                    2 * sigma,
                    energy("V_n", older == null ? before : older, before, after.beta()),
                    energy("V_(n+1)", before, after, grown(after)),
                    Term.ZERO);
            claims.rate(Term.ZERO);
            older = before;
        }

        private double grown(Iterate iterate) {
            return iterate.beta() * (1 + mu * iterate.tau());
        }

        private static Energy energy(String name, Iterate from, Iterate to, double beta) {
            double sigma = to.beta() * to.tau();
            return anchor -> Term.sum(
                    name,
                    Term.squared("beta |x - u|^2", beta, to.x(), anchor.x()),
                    Term.squared("|y - v|^2", 1, to.y(), anchor.y()),
                    Term.inner(
                            "2 sigma <K dx, y - v>", 2 * sigma, to.gradientY(), from.gradientY(), to.y(), anchor.y()),
                    Term.squared("sigma^2 |K dx|^2", sigma * sigma, to.gradientY(), from.gradientY()));
        }
    }
}
