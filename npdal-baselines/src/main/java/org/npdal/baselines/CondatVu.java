package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;

import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * The method of Condat and Vũ: {@link ChambollePock} with a gradient step on h.
 *
 * <p>Problem: a coupling h(x) + ⟨Kx,y⟩, where ∇h has the known Lipschitz constant L.
 *
 * <p>Update: x⁺ = prox(x − τ(∇h(x) + Kᵀy)), then y⁺ = prox(y + σK(2x⁺ − x)), with 1/τ = L/2 + σ‖K‖²/safety. With {@code
 * beta} at 1, σ = safety/(α‖K‖), where α is 1 if ‖K‖ exceeds 5L, and 100‖K‖/L otherwise.
 *
 * <p>Guarantee: in PDHG's norm, ‖z⁺ − z*‖² ≤ ‖z − z*‖² − ‖dz‖² + τL‖dx‖²/2 at a saddle point, so the iterates converge.
 * Without an h it has PDHG's guarantee.
 *
 * <p>Reference: Condat, "A primal-dual splitting method for convex optimization involving Lipschitzian, proximable and
 * linear composite terms"; Vũ, "A splitting algorithm for dual monotone inclusions involving cocoercive operators". The
 * rule for α is that of the code of {@link Adapdm}'s authors.
 */
public record CondatVu(
        @Parameter(value = "share of the admissible dual step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "factor on the rule's dual step over primal step", range = "(0,inf)")
        double beta)
        implements Method {

    /** Uses the defaults. */
    public CondatVu() {
        this(0.99, 1);
    }

    @Override
    public String summary() {
        return "PDHG with a gradient step on a smooth term (Condat; Vu)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.LIPSCHITZ_GRADIENT);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        Bilinear k = new Bilinear(problem);
        return Optional.of((before, after, claims) -> {
            Point z = before.point();
            if (problem.has(Structure.BILINEAR)) {
                ChambollePock.claimStep(k, z, after, claims);
                claims.rate(Term.ZERO);
                return;
            }
            Point next = after.point();
            Term dissipated = Term.sum(
                    "dissipated",
                    ChambollePock.inner("|dz|^2", k, after, next, z, next, z),
                    Term.squared("-tau L/2 |dx|^2", -after.tau() * problem.lipschitz() / 2, next.x(), z.x()));
            claims.condition("the bound on the step", Term.ZERO, dissipated);
            claims.descentAtSaddle(
                    after,
                    0,
                    anchor -> ChambollePock.inner("|z - z*|^2", k, after, z, anchor.point(), z, anchor.point()),
                    anchor -> ChambollePock.inner("|z+ - z*|^2", k, after, next, anchor.point(), next, anchor.point()),
                    dissipated);
        });
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final double lipschitz = problem.lipschitz();
        private final Evaluation at = problem.coupling().newEvaluation();
        private final double[] gradient = x.clone();
        private final double[] kx = y.clone();
        private final double norm;

        Steps(Problem problem, Point start) {
            super(problem, start);
            double ofK = new Bilinear(problem).norm();
            // Where ‖K‖ is at most 5L, τ does not depend on it. So L may stand in for a norm of 0.
            norm = ofK > 0 ? ofK : lipschitz > 0 ? lipschitz : 1;
            double alpha = norm > 5 * lipschitz ? 1 : 100 * norm / lipschitz;
            adopt(tau, CondatVu.this.beta * safety / (alpha * norm) * (lipschitz / 2 + norm / alpha));
            resume();
        }

        @Override
        protected void step() {
            add(x, x, -tau, gradient);
            problem.g().apply(tau, x);
            add(y, y, -beta * tau, kx);
            moveToX();
            add(y, y, 2 * beta * tau, kx);
            problem.fStar().apply(beta * tau, y);
            at.gradientX(y, gradient);
        }

        private void moveToX() {
            at.moveTo(x);
            if (y.length > 0) {
                at.gradientY(y, kx);
            }
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            double root = Math.sqrt(lipschitz * lipschitz / 16 + newBeta * norm * norm / safety);
            super.adopt(1 / (lipschitz / 4 + root), newBeta);
        }

        @Override
        protected void state(State state) {}

        @Override
        protected void resume() {
            moveToX();
            at.gradientX(y, gradient);
        }
    }
}
