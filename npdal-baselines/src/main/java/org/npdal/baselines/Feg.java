package org.npdal.baselines;

import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * FEG, the fast extragradient method, in its monotone case.
 *
 * <p>Problem: a coupling h(x) + ⟨Kx,y⟩ with a known Lipschitz constant, and no constraints: g and f* are linear or
 * quadratic. F is the gradient of the whole problem, with the sign changed in y, and L its Lipschitz constant.
 *
 * <p>Update: with b = 1/(k + 1) and τ = 1/L: c = z + b(z₀ − z), p = c − (1 − b)τF(z) and z⁺ = c − τF(p).
 *
 * <p>Guarantee: k²‖F(z)‖²/(2L) + k⟨F(z), z − z₀⟩ never rises. So ‖F(z)‖ ≤ 2L‖z₀ − z*‖/k at the last point.
 *
 * <p>Reference: Lee and Kim, "Fast extra gradient methods for smooth structured nonconvex-nonconcave minimax problems".
 */
public record Feg(
        @Parameter(value = "dual step over primal step", range = "(0,inf)")
        double beta) implements Method {

    /** Uses the defaults. */
    public Feg() {
        this(1);
    }

    @Override
    public String summary() {
        return "extragradient anchored at the start, with the full step (Lee, Kim)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.LIPSCHITZ_GRADIENT, Structure.UNCONSTRAINED);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        Anchored.Lipschitz ofF = Anchored.Lipschitz.of(problem);
        return Optional.of(Anchored.theorem(problem, iterate -> {
            double k = (double) iterate.step();
            double lipschitz = ofF.at(iterate.beta());
            return new Anchored.Weights(k * k / (2 * lipschitz), k, lipschitz);
        }));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Anchored {
        Steps(Problem problem, Point start) {
            super(problem, start);
            adopt(tau, Feg.this.beta);
        }

        @Override
        protected void step() {
            double b = linesearch.isHeld() ? 0 : 1 / (steps() + 1.0);
            step(b, 1 - b);
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(1 / lipschitz.at(newBeta), newBeta);
        }
    }
}
