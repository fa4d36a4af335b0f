package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.InitialStep;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * adaPDM, the adaptive primal-dual method, and with {@code norm-free} adaPDM+.
 *
 * <p>Problem: a coupling h(x) + ⟨Kx,y⟩, with a locally Lipschitz ∇h.
 *
 * <p>Update: x⁺ = prox(x − τ(∇h(x) + Kᵀy)). With the Δ of {@link Adapgm}, ξ = β(ητ)² and m = 1 − 4c²ξ, the step grows by
 * ρ⁺ = min(√(1 + ρ), 1/(2Θ√β·η⁺τ), √(m/(2c(Δ + √(Δ² + mβ(η⁺τ)²))))). Then y⁺ = prox(y + βτ⁺K(x⁺ + ρ⁺dx)). In adaPDM η = ‖K‖
 * and c = 1. In adaPDM+ η⁺ starts from 0.95η and doubles until ‖Kᵀdy‖ ≤ η⁺‖dy‖, and c = 1 + 1e-8. Their t² is β.
 *
 * <p>Guarantee: with P(x) = J(x,v), the energy ‖x − u‖²/2 + ‖y − v‖²/(2β) + (1/4 − cξ)‖dx‖² + τρP(x_{k−1}) falls at a
 * saddle point, and the iterates converge.
 *
 * <p>Reference: that of {@link Adapgm}.
 */
public record Adapdm(
        @Parameter("find the norm of K by a linesearch") boolean normFree,

        @Parameter(value = "margin on the step that K allows", range = "[1.001,inf)")
        double theta,

        @Parameter(value = "dual step over primal step", range = "(0,inf)")
        double beta,

        @Parameter(value = "first step; auto is the most that K allows", range = "(0,inf)")
        OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax)
        implements Method {

    private static final double DECAY = 0.95;

    /** While y stands still η decays, and doubling must be able to bring it back. */
    private static final double LEAST_ETA = 1e-18;

    /** Uses the defaults. */
    public Adapdm() {
        this(false, 1.2, 1, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "PDHG with steps from the local curvature of a smooth term (Latafat, Themelis, Stella, Patrinos)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.SMOOTH_PLUS_BILINEAR);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private double c() {
        return normFree ? 1 + 1e-8 : 1;
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final Smooth h = new Smooth(problem, k);
        private final Lifted now = new Lifted(x, y);
        private final Lifted old = new Lifted(problem);
        private final double[] slope = x.clone();
        private final double[] s = x.clone();
        private final double[] w = x.clone();
        private double eta;
        private double rho = 1;

        Steps(Problem problem, Point start) {
            super(problem, start);
            resume();
            eta = y.length == 0 ? 0 : normFree ? 1 : k.norm();
            double first = tau0.orElseGet(() -> eta > 0
                    ? tauMax
                    : InitialStep.estimate(problem, start, problem.coupling().at(x), Adapdm.this.beta));
            adopt(first, Adapdm.this.beta);
        }

        @Override
        protected void step() {
            old.set(now);
            copy(w, slope);
            add(x, x, -tau, slope);
            add(x, x, -tau, now.kty());
            problem.g().apply(tau, x);
            h.gradientAndImage(x, slope, now.kx());
            if (linesearch.isHeld()) {
                stepY(1);
                return;
            }
            add(s, x, -1, old.x());
            add(w, slope, -1, w);
            double moved = dot(s, s);
            double delta = moved > 0 ? tau * (tau * dot(w, w) - dot(w, s)) / moved : 0;
            double newEta = eta;
            if (normFree && y.length > 0) {
                newEta = 1
                        / linesearch.search(1 / Math.max(DECAY * eta, LEAST_ETA), 0.5, inverse -> {
                            stepY(growth(delta, 1 / inverse));
                            return inverse * distance(now.kty(), old.kty()) <= distance(y, old.y());
                        });
            } else {
                stepY(growth(delta, eta));
            }
            rho = growth(delta, newEta);
            eta = newEta;
            tau *= rho;
        }

        private double growth(double delta, double newEta) {
            double m = 1 - 4 * c() * c() * beta * (eta * tau) * (eta * tau);
            double coupled = m * beta * (newEta * tau) * (newEta * tau);
            double root = Math.sqrt(delta * delta + coupled);
            double resistance = delta < 0 ? coupled / (root - delta) : delta + root;
            return Math.min(
                    Math.min(Math.sqrt(1 + rho), longest(newEta, beta) / tau), Math.sqrt(m / (2 * c() * resistance)));
        }

        private double longest(double norm, double ratio) {
            return Math.min(1 / (2 * theta * Math.sqrt(ratio) * norm), tauMax);
        }

        private void stepY(double growth) {
            if (y.length > 0) {
                double sigma = beta * tau * growth;
                combine(y, sigma * (1 + growth), now.kx(), -sigma * growth, old.kx());
                add(y, old.y(), 1, y);
                problem.fStar().apply(sigma, y);
                k.multiplyTransposed(y, now.kty());
            }
        }

        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(Math.min(newTau, longest(eta, newBeta)), newBeta);
        }

        @Override
        protected void state(State state) {
            eta = state.scalar("eta", eta);
            rho = state.scalar("rho", rho);
        }

        @Override
        protected void resume() {
            h.gradientAndImage(x, slope, now.kx());
            if (y.length > 0) {
                k.multiplyTransposed(y, now.kty());
            }
        }
    }

    /** Iterate k holds x_k, y_{k+1} and τ_{k+1}, so a step's inequality is checked one step late, as {@link Pdal}'s is. */
    private final class Proof implements Theorem {
        private final Bilinear k;
        private final Smooth h;
        private @Nullable Iterate older;

        Proof(Problem problem) {
            k = new Bilinear(problem);
            h = new Smooth(problem, k);
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double tau = before.tau();
            double rho = older == null ? 1 : tau / older.tau();
            double nextRho = after.tau() / tau;
            double eta = after.state("eta")[0];
            claims.condition(
                    "the bound on the step's growth",
                    Term.of("next rho^2", nextRho * nextRho),
                    Term.of("1 + rho", 1 + rho));
            claims.condition("the bound on the step", Term.of("c xi", c() * xi(after)), Term.of("1/4", 0.25));
            claims.condition(
                    "the guarantee of eta",
                    Term.squared("|K'dy|^2", 1, kty(after), kty(before)),
                    Term.squared("eta^2 |dy|^2", eta * eta, after.y(), before.y()));
            double[] slope = slope(after);
            double[] oldSlope = slope(before);
            Term spent = Term.sum(
                    "(Delta + c next xi) |s|^2",
                    Term.squared("tau^2 |w|^2", tau * tau, slope, oldSlope),
                    Term.inner("-tau <w,s>", -tau, slope, oldSlope, after.x(), before.x()),
                    Term.squared("c next xi |s|^2", c() * xi(after), after.x(), before.x()));
            claims.condition(
                    "the bound from the curvature",
                    spent.times("times next rho^2", nextRho * nextRho),
                    budget(before, after));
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

        private Energy energy(String name, Iterate from, Iterate to, double gapWeight) {
            return anchor -> Term.sum(
                    name,
                    Term.squared("|(x,y) - (u,v)|^2/2", 0.5, new Point(to.x(), from.y()), anchor.point(), to.beta()),
                    budget(from, to),
                    anchor.gap(from.x(), anchor.y()).times("tau rho P", gapWeight));
        }

        private Term budget(Iterate from, Iterate to) {
            return Term.squared("(1/4 - c xi) |s|^2", 0.25 - c() * xi(from), to.x(), from.x());
        }

        private static double xi(Iterate iterate) {
            double product = iterate.state("eta")[0] * iterate.tau();
            return iterate.beta() * product * product;
        }

        private double[] kty(Iterate iterate) {
            double[] out = iterate.x().clone();
            k.multiplyTransposed(iterate.y(), out);
            return out;
        }

        private double[] slope(Iterate iterate) {
            double[] out = iterate.x().clone();
            h.gradient(iterate.x(), out);
            return out;
        }
    }
}
