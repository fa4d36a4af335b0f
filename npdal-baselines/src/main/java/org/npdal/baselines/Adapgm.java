package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.dot;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Tau0Rule;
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
 * adaPGM, the adaptive proximal gradient method.
 *
 * <p>Problem: min F = g + h, with a locally Lipschitz ∇h.
 *
 * <p>Update: x⁺ = prox(x − τ∇h(x)). With s = dx, v = d∇h and Δ = (τ²‖v‖² − τ⟨v,s⟩)/‖s‖², the step then grows by ρ⁺ =
 * min(√(1 + ρ), 1/(2√max(Δ,0))). Their γ is {@code tau}.
 *
 * <p>Guarantee: ‖x − x*‖²/2 + ‖dx‖²/4 + τρ(F(x_{k−1}) − F*) never rises, so the iterates converge, and the best
 * objective is within O(1/N).
 *
 * <p>Reference: Latafat, Themelis, Stella and Patrinos, "Adaptive proximal algorithms for convex optimization under
 * local Lipschitz continuity of the gradient".
 */
public record Adapgm(
        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Method {

    /** Uses our rule for the first step. */
    public Adapgm(OptionalDouble tau0, double tauMax) {
        this(tau0, tauMax, Tau0Rule.OURS);
    }

    /** Uses the defaults. */
    public Adapgm() {
        this(OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "proximal gradient with steps from the local curvature (Latafat, Themelis, Stella, Patrinos)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.COMPOSITE);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("tau0-rule", Tau0Rule.AUTHORS));
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof());
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final Evaluation at = problem.coupling().at(x);
        private final double[] gradient = x.clone();
        private final double[] s = x.clone();
        private final double[] v = x.clone();
        private double rho = 1;

        Steps(Problem problem, Point start) {
            super(problem, start);
            at.gradientX(y, gradient);
            // The authors aim at the inverse curvature, and the estimate is a quarter of it.
            double factor = tau0Rule == Tau0Rule.AUTHORS ? 4 : 1;
            tau = Math.min(tau0.orElseGet(() -> factor * InitialStep.estimate(problem, start, at, 1)), tauMax);
        }

        @Override
        protected void step() {
            copy(s, x);
            copy(v, gradient);
            add(x, x, -tau, gradient);
            problem.g().apply(tau, x);
            resume();
            if (linesearch.isHeld()) {
                return;
            }
            add(s, x, -1, s);
            add(v, gradient, -1, v);
            double moved = dot(s, s);
            double delta = moved > 0 ? tau * (tau * dot(v, v) - dot(v, s)) / moved : 0;
            rho = Math.min(Math.min(Math.sqrt(1 + rho), tauMax / tau), 0.5 / Math.sqrt(Math.max(delta, 0)));
            tau *= rho;
        }

        @Override
        protected void state(State state) {
            rho = state.scalar("rho", rho);
        }

        @Override
        protected void resume() {
            at.moveTo(x);
            at.gradientX(y, gradient);
        }
    }

    /**
     * Iterate k holds the step that leaves it. Together with its J, the inequality leaves F(x_k) the weight τ(1 + ρ),
     * and the bound on the growth keeps the next energy's weight below that.
     */
    private static final class Proof implements Theorem {
        private @Nullable Iterate older;

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double tau = before.tau();
            double rho = older == null ? 1 : tau / older.tau();
            double nextRho = after.tau() / tau;
            claims.condition(
                    "the bound on the step's growth",
                    Term.of("next rho^2", nextRho * nextRho),
                    Term.of("1 + rho", 1 + rho));
            Term spent = Term.sum(
                    "Delta |s|^2",
                    Term.squared("tau^2 |v|^2", tau * tau, after.gradientX(), before.gradientX()),
                    Term.inner("-tau <v,s>", -tau, after.gradientX(), before.gradientX(), after.x(), before.x()));
            claims.condition(
                    "the bound from the curvature",
                    spent.times("next rho^2 Delta |s|^2", nextRho * nextRho),
                    Term.squared("|s|^2/4", 0.25, after.x(), before.x()));
            if (older != null) {
                claims.descent(
                        before,
                        tau,
                        energy("U_k", older, before, tau * rho),
                        energy("U_(k+1)", before, after, tau * rho),
                        Term.ZERO);
            }
            older = before;
        }

        private static Energy energy(String name, Iterate from, Iterate to, double gapWeight) {
            return anchor -> Term.sum(
                    name,
                    Term.squared("|x - u|^2/2", 0.5, to.x(), anchor.x()),
                    Term.squared("|dx|^2/4", 0.25, to.x(), from.x()),
                    anchor.gap(from.x(), from.y()).times("tau rho (F(x_old) - F(u))", gapWeight));
        }
    }
}
