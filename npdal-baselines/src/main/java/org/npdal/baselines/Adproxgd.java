package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * AdProxGD, the adaptive proximal gradient method of Malitsky and Mishchenko.
 *
 * <p>Problem: min F = g + h, with a locally Lipschitz ∇h.
 *
 * <p>Update: x⁺ = prox(x − τ∇h(x)). With L = ‖d∇h‖/‖dx‖, the step then grows by θ⁺ = min(√(2/3 + θ), 1/√max(2τ²L² − 1,
 * 0)), from θ₀ = 1/3. Their α is {@code tau}. The automatic first step is theirs: from 0.01 it grows tenfold while τL ≤
 * 2 and τ ≤ 10, and then halves until τL ≤ 2.
 *
 * <p>Guarantee: ‖x_k − x*‖² + τ_{k−1}²‖e_{k−1}‖² + 3τ_kθ_k(F(x_{k−1}) − F*) never rises, where e_k is the subgradient of F
 * that the prox step to x_k finds. So the iterates converge, and the best objective is within O(1/N).
 *
 * <p>Reference: Malitsky and Mishchenko, "Adaptive proximal gradient method for convex optimization".
 */
public record Adproxgd(
        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax)
        implements Method {

    /** Uses the defaults. */
    public Adproxgd() {
        this(OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "proximal gradient with steps from the local Lipschitz constant (Malitsky, Mishchenko)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.COMPOSITE);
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
        private final Evaluation at = problem.coupling().newEvaluation();
        private final double[] gradient = x.clone();
        private final double[] oldX = x.clone();
        private final double[] oldGradient = x.clone();
        private double theta = 1.0 / 3;

        Steps(Problem problem, Point start) {
            super(problem, start);
            resume();
            tau = Math.min(tau0.orElseGet(this::firstStep), tauMax);
        }

        private double firstStep() {
            double step = 0.01;
            boolean mild = isMild(step);
            while (mild && step <= 10) {
                step *= 10;
                mild = isMild(step);
            }
            return mild ? step : linesearch.search(step / 2, 0.5, this::isMild);
        }

        /** Tries a step from x, and leaves x where it is. */
        private boolean isMild(double step) {
            add(oldX, x, -step, gradient);
            problem.g().apply(step, oldX);
            try {
                at.moveTo(oldX);
                at.gradientX(y, oldGradient);
            } catch (NumericalFailure overflow) {
                return false;
            }
            return step * distance(oldGradient, gradient) <= 2 * distance(oldX, x);
        }

        @Override
        protected void step() {
            copy(oldX, x);
            copy(oldGradient, gradient);
            add(x, x, -tau, gradient);
            problem.g().apply(tau, x);
            resume();
            if (linesearch.isHeld()) {
                return;
            }
            double moved = distanceSquared(x, oldX);
            double excess = moved > 0 ? 2 * tau * tau * distanceSquared(gradient, oldGradient) / moved - 1 : 0;
            theta = Math.min(Math.min(Math.sqrt(2.0 / 3 + theta), tauMax / tau), 1 / Math.sqrt(Math.max(excess, 0)));
            tau *= theta;
        }

        @Override
        protected void state(State state) {
            theta = state.scalar("theta", theta);
        }

        @Override
        protected void resume() {
            at.moveTo(x);
            at.gradientX(y, gradient);
        }
    }

    /**
     * Iterate k holds the step that leaves it. The inequality gives F(x_k) the weight τ_k(2 + 3θ_k). The next energy takes
     * its part of that, and the bound on the growth keeps the rest from being negative.
     */
    private static final class Proof implements Theorem {
        private @Nullable Iterate older;
        private @Nullable Energy current;

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double theta = older == null ? 1.0 / 3 : before.tau() / older.tau();
            double nextTheta = after.tau() / before.tau();
            claims.condition(
                    "the bound on the step's growth",
                    Term.of("next theta^2", nextTheta * nextTheta),
                    Term.of("2/3 + theta", 2.0 / 3 + theta));
            claims.condition(
                    "the bound from the curvature",
                    Term.squared(
                            "2 next tau^2 |d grad|^2",
                            2 * after.tau() * after.tau(),
                            after.gradientX(),
                            before.gradientX()),
                    Term.squared("(1 + next theta^2) |dx|^2", 1 + nextTheta * nextTheta, after.x(), before.x()));
            if (older != null) {
                double carried = 3 * after.tau() * nextTheta;
                Energy next = energy(older, before, after, carried);
                if (current != null) {
                    double weight = Math.max(before.tau() * (2 + 3 * theta) - carried, 0);
                    claims.descent(before, weight, current, next, Term.ZERO);
                }
                current = next;
            }
            older = before;
        }

        private static Energy energy(Iterate older, Iterate before, Iterate after, double gapWeight) {
            double[] plus = before.x().clone();
            double[] minus = before.x().clone();
            add(plus, before.gradientX(), 1 / older.tau(), older.x());
            add(minus, older.gradientX(), 1 / older.tau(), before.x());
            return anchor -> Term.sum(
                    "E",
                    Term.squared("|x - u|^2", 1, after.x(), anchor.x()),
                    Term.squared("tau^2 |e|^2", before.tau() * before.tau(), plus, minus),
                    anchor.gap(before.x(), before.y()).times("3 tau theta (F(x_old) - F(u))", gapWeight));
        }
    }
}
