package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * GRPDA, the golden ratio primal-dual algorithm.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩.
 *
 * <p>Update: z = ((ψ − 1)x + z)/ψ, x⁺ = prox(z − τKᵀy), then y⁺ = prox(y + σKx⁺), with σ = βτ and √(τσ) =
 * safety·√ψ/‖K‖.
 *
 * <p>Guarantee: that of {@link GrpdaL}, with a constant step.
 *
 * <p>Reference: Chang and Yang, "A golden ratio primal-dual algorithm for structured convex optimization".
 */
public record Grpda(
        @Parameter(value = "weight of the convex combination", range = "(1,1.618]")
        double psi,

        @Parameter(value = "share of the admissible step that is taken", range = "(0,1]")
        double safety,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter("how beta changes") Ratio ratio)
        implements Method {

    /** Uses the defaults. */
    public Grpda() {
        this(1.618, 0.99, 1, Ratio.FIXED);
    }

    @Override
    public String summary() {
        return "a golden ratio combination in place of PDHG's extrapolation (Chang, Yang)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("safety", 1));
    }

    @Override
    public List<String> outsideTheorem() {
        return safety < 1 ? List.of() : List.of("safety < 1 fails: safety = " + safety);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new GrpdaL.Proof(psi, safety, ratio, false));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final double[] z = x.clone();
        private final double[] kx = y.clone();
        private final double[] kty = x.clone();
        private final double[] oldY = y.clone();
        private final RatioRule rule;
        private double nextBeta;

        Steps(Problem problem, Point start) {
            super(problem, start);
            adopt(tau, Grpda.this.beta);
            resume();
            rule = ratio.start(problem, start, kty);
        }

        @Override
        protected void step() {
            combine(z, (psi - 1) / psi, x, 1 / psi, z);
            add(x, z, -tau, kty);
            problem.g().apply(tau, x);
            k.multiply(x, kx);
            if (steps() > 0 && !linesearch.isHeld()) {
                beta = nextBeta;
                tau = stepFor(beta);
            }
            copy(oldY, y);
            add(y, y, beta * tau, kx);
            problem.fStar().apply(beta * tau, y);
            k.multiplyTransposed(y, kty);
            nextBeta = rule.next(new RatioRule.Step(point(), tau, beta, k.at(), kty, oldY));
        }

        private double stepFor(double newBeta) {
            return safety * Math.sqrt(psi) * k.criticalStep(newBeta);
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(stepFor(newBeta), newBeta);
        }

        @Override
        protected void state(State state) {
            state.primal("z", z);
            nextBeta = state.scalar("next-beta", nextBeta);
            rule.state(state.part("ratio"));
        }

        @Override
        protected void resume() {
            k.multiplyTransposed(y, kty);
        }
    }
}
