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
 * EAG, the extra anchored gradient method, with varying steps.
 *
 * <p>Problem: a coupling h(x) + ⟨Kx,y⟩ with a known Lipschitz constant, and no constraints: g and f* are linear or
 * quadratic. F is the gradient of the whole problem, with the sign changed in y, and L its Lipschitz constant.
 *
 * <p>Update: c = z + (z₀ − z)/(k + 2), p = c − τF(z) and z⁺ = c − τF(p). From τ₀ = 0.618/L, the step then shrinks by the
 * share τ²L²/((k + 1)(k + 3)(1 − τ²L²)).
 *
 * <p>Guarantee: τ_k(k + 1)(k + 2)‖F(z)‖²/2 + (k + 1)⟨F(z), z − z₀⟩ never rises. So ‖F(z)‖ is O(1/k) at the last point.
 *
 * <p>Reference: Yoon and Ryu, "Accelerated algorithms for smooth convex-concave minimax problems with O(1/k²) rate on
 * squared gradient norm". This is a reconstruction: neither their text nor their code was at hand.
 */
public record Eag(
        @Parameter(value = "dual step over primal step", range = "(0,inf)")
        double beta) implements Method {

    private static final double FIRST = 0.618;

    /** The product τL stays above this. */
    private static final double LAST = 0.43;

    /** Uses the defaults. */
    public Eag() {
        this(1);
    }

    @Override
    public String summary() {
        return "extragradient anchored at the start, with shrinking steps (Yoon, Ryu; reconstructed)";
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
            double least = LAST / ofF.at(iterate.beta());
            return new Anchored.Weights(iterate.tau() * (k + 1) * (k + 2) / 2, k + 1, 1 / least);
        }));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Anchored {
        Steps(Problem problem, Point start) {
            super(problem, start);
            adopt(tau, Eag.this.beta);
        }

        @Override
        protected void step() {
            if (linesearch.isHeld()) {
                step(0, 1);
                return;
            }
            double k = (double) steps();
            step(1 / (k + 2), 1);
            double product = tau * lipschitz.at(beta);
            double square = product * product;
            tau *= 1 - square / ((k + 1) * (k + 3) * (1 - square));
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(FIRST / lipschitz.at(newBeta), newBeta);
        }
    }
}
