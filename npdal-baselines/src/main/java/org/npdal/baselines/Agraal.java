package org.npdal.baselines;

import static org.npdal.linalg.Vectors.combine;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Gradients;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * aGRAAL, the adaptive golden ratio algorithm.
 *
 * <p>Problem: any convex-concave one with locally Lipschitz gradients, composite ones included.
 *
 * <p>Update: on u = (x,y), with F and the norms of {@link Gradients}: ū = ((ψ − 1)u + ū)/ψ and u⁺ = prox(ū − λF(u)).
 * The next λ is min(ρλ, ψθ‖du‖²/(4λ‖dF‖²)), where ρ = 1/ψ + 1/ψ² and θ_k = ψλ_k/λ_{k−1}. Here λ is {@code tau}.
 *
 * <p>Guarantee: 2λ_kJ(u_k) + E_{k+1} ≤ E_k − θ_k‖u_k − ū_k‖², where E_k = ψ/(ψ − 1)‖ū_k − u*‖² + θ_{k−1}‖u_k −
 * u_{k−1}‖²/2. So the iterates converge, and the ergodic gap is O(1/N). A step that changes β is not covered.
 *
 * <p>Reference: Malitsky, "Golden ratio algorithms for variational inequalities".
 */
public record Agraal(
        @Parameter(value = "weight of the convex combination", range = "(1,1.618]")
        double psi,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter("how beta changes") Ratio ratio,
        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Method {

    /** Uses our rule for the first step. */
    public Agraal(double psi, double beta, Ratio ratio, OptionalDouble tau0, double tauMax) {
        this(psi, beta, ratio, tau0, tauMax, Tau0Rule.OURS);
    }

    /** Uses the defaults. */
    public Agraal() {
        this(1.5, 1, Ratio.FIXED, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "golden ratio steps from the local curvature, without a linesearch (Malitsky)";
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
        private final Point center = point().copy();
        private final Point old = point().copy();
        private final RatioRule rule;
        private Gradients slope = new Gradients(problem);
        private Gradients oldSlope = new Gradients(problem);
        private double theta = 1;

        Steps(Problem problem, Point start) {
            super(problem, start);
            slope.moveTo(start);
            rule = ratio.start(problem, start, slope.x());
            beta = Agraal.this.beta;
            tau = Math.min(
                    tau0.orElseGet(() -> tau0Rule == Tau0Rule.AUTHORS
                            ? psi / 2 * InitialStep.atRandom(problem, start, slope.at())
                            : InitialStep.estimate(problem, start, slope.at(), beta)),
                    tauMax);
        }

        @Override
        protected void step() {
            old.set(point());
            combine(center.x(), (psi - 1) / psi, x, 1 / psi, center.x());
            combine(center.y(), (psi - 1) / psi, y, 1 / psi, center.y());
            slope.step(point(), center, tau, beta);
            Gradients free = oldSlope;
            oldSlope = slope;
            slope = free;
            slope.moveTo(point());
            if (linesearch.isHeld()) {
                return;
            }
            beta = rule.next(new RatioRule.Step(point(), tau, beta, slope.at(), slope.x(), center.y()));
            double bound =
                    psi * theta / (4 * tau) * point().distanceSquared(old, beta) / slope.changeSquared(oldSlope, beta);
            double next = Math.min(Math.min((1 / psi + 1 / (psi * psi)) * tau, tauMax), bound > 0 ? bound : tauMax);
            theta = psi * next / tau;
            tau = next;
        }

        @Override
        protected void state(State state) {
            state.primal("x-bar", center.x());
            state.dual("y-bar", center.y());
            theta = state.scalar("theta", theta);
            rule.state(state.part("ratio"));
        }

        @Override
        protected void resume() {
            slope.moveTo(point());
        }
    }

    /** Iterate k holds u_k, and the λ_k and β of the step that leaves it. */
    private final class Proof implements Theorem {
        private @Nullable Iterate older;
        private @Nullable Point lastCenter;
        private double oldTheta = 1;

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            Point center = lastCenter == null ? before.point() : lastCenter;
            Point nextCenter = center.copy();
            combine(nextCenter.x(), 1 - 1 / psi, after.x(), 1 / psi, center.x());
            combine(nextCenter.y(), 1 - 1 / psi, after.y(), 1 / psi, center.y());
            double theta = older == null ? 1 : psi * before.tau() / older.tau();
            double beta = before.beta();
            if (older != null && older.beta() == beta) {
                claims.condition(
                        "the bound on the step's growth", Term.of("theta_k", theta), Term.of("1 + 1/psi", 1 + 1 / psi));
                double weight = 4 * before.tau() * before.tau();
                claims.condition(
                        "the bound from the curvature",
                        Term.squared("4 lambda_k^2 |dF|^2", weight, slopeAt(before), slopeAt(older), 1 / beta),
                        Term.squared(
                                "theta_k theta_(k-1) |du|^2", theta * oldTheta, before.point(), older.point(), beta));
                claims.descent(
                        before,
                        2 * before.tau(),
                        energy("E_k", center, oldTheta, older, before, beta),
                        energy("E_(k+1)", nextCenter, theta, before, after, beta),
                        Term.squared("theta_k |u - ubar|^2", theta, before.point(), center, beta));
                if (ratio == Ratio.FIXED) {
                    claims.rate(Term.ZERO);
                }
            }
            older = before;
            lastCenter = nextCenter;
            oldTheta = theta;
        }

        private Energy energy(String name, Point center, double theta, Iterate from, Iterate to, double beta) {
            return anchor -> Term.sum(
                    name,
                    Term.squared("psi/(psi-1) |ubar - u*|^2", psi / (psi - 1), center, anchor.point(), beta),
                    Term.squared("theta/2 |du|^2", theta / 2, to.point(), from.point(), beta));
        }

        private static Point slopeAt(Iterate iterate) {
            return new Point(iterate.gradientX(), iterate.gradientY());
        }
    }
}
