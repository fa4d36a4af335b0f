package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;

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
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * GRPDA-L, the golden ratio primal-dual algorithm with linesearch.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩, whose norm need not be known.
 *
 * <p>Update: z = ((ψ − 1)x + z)/ψ and x_n = prox(z − τ_{n−1}Kᵀy). Then, from τ_n = (1/ψ + 1/ψ²)τ_{n−1} down, y⁺ =
 * prox(y + βτ_nKx_n), until βτ_nτ_{n−1}‖Kᵀdy‖² ≤ safety²·ψ‖dy‖².
 *
 * <p>Guarantee: 2τ_nJ(x_n,y_n) + a_{n+1} ≤ a_n − b_n with b_n ≥ 0, where a_n = ψ/(ψ − 1)‖z_{n+1} − u‖² + ‖y_{n−1} −
 * v‖²/β. So the iterates converge, and the ergodic gap is O(1/N).
 *
 * <p>Reference: Chang, Yang and Zhang, "Golden ratio primal-dual algorithm with linesearch".
 */
public record GrpdaL(
        @Parameter(value = "weight of the convex combination", range = "(1,1.618]")
        double psi,

        @Parameter(value = "share of the admissible step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double mu,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter("how beta changes") Ratio ratio,
        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax)
        implements Method {

    /** Uses the defaults. */
    public GrpdaL() {
        this(1.5, 0.99, 0.7, 1, Ratio.FIXED, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "GRPDA with a linesearch on the dual step (Chang, Yang, Zhang)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(psi, safety, ratio, true));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final double[] z = x.clone();
        private final DualTrials dual = new DualTrials(this, k, false);
        private final RatioRule rule;
        private double nextBeta;

        Steps(Problem problem, Point start) {
            super(problem, start);
            rule = ratio.start(problem, start, dual.kty());
            beta = GrpdaL.this.beta;
            tau = Math.min(tau0.orElseGet(() -> InitialStep.estimate(problem, start, k.at(), beta)), tauMax);
        }

        @Override
        protected void step() {
            if (steps() > 0 && !linesearch.isHeld()) {
                beta = nextBeta;
            }
            combine(z, (psi - 1) / psi, x, 1 / psi, z);
            add(x, z, -tau, dual.kty());
            problem.g().apply(tau, x);

            tau = dual.search(Math.min((1 / psi + 1 / (psi * psi)) * tau, tauMax), mu, trial -> {
                dual.step(beta * trial, 0);
                return beta * trial * tau * dual.changed() <= safety * safety * psi * dual.moved();
            });
            nextBeta = rule.next(new RatioRule.Step(point(), tau, beta, k.at(), dual.kty(), dual.oldY()));
        }

        @Override
        protected void state(State state) {
            state.primal("z", z);
            nextBeta = state.scalar("next-beta", nextBeta);
            rule.state(state.part("ratio"));
            dual.state(state);
        }

        @Override
        protected void resume() {
            dual.resume();
        }
    }

    /** Step n's inequality needs x_{n+1}, so it is checked one step late. It holds for any steps, and serves GRPDA too. */
    static final class Proof implements Theorem {
        private final double psi;
        private final double safety;
        private final Ratio ratio;
        private final boolean searches;
        private @Nullable Iterate older;
        private double @Nullable [] lastZ;

        Proof(double psi, double safety, Ratio ratio, boolean searches) {
            this.psi = psi;
            this.safety = safety;
            this.ratio = ratio;
            this.searches = searches;
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            // Without a linesearch, a change of β moves the step with no regard for these two conditions.
            if (searches || after.beta() == before.beta()) {
                claims.condition(
                        "the bound on the step",
                        change(before, after),
                        Term.squared("safety^2/beta |dy|^2", safety * safety / after.beta(), after.y(), before.y()));
                claims.condition(
                        "the bound on the step's growth",
                        Term.of("psi tau_n/tau_(n-1)", psi * after.tau() / before.tau()),
                        Term.of("1 + 1/psi", 1 + 1 / psi));
            }
            double[] z = lastZ == null ? before.x() : lastZ;
            double[] nextZ = z.clone();
            combine(nextZ, 1 - 1 / psi, after.x(), 1 / psi, z);
            if (older != null) {
                double beta = before.beta();
                double theta = psi * before.tau() / older.tau();
                Term dissipated = Term.sum(
                        "b_n",
                        Term.squared("|x_(n+1) - z_(n+1)|^2, weighted", 1 + 1 / psi - theta, after.x(), z),
                        Term.squared("|x_n - z_(n+1)|^2, weighted", theta, before.x(), z),
                        Term.squared("|dy|^2/beta", 1 / beta, before.y(), older.y()),
                        change(older, before).times("minus", -1));
                claims.descent(
                        before,
                        2 * before.tau(),
                        energy("a_n", z, older.y(), beta),
                        energy("a_(n+1)", nextZ, before.y(), beta),
                        dissipated);
                if (ratio == Ratio.FIXED) {
                    claims.rate(Term.ZERO);
                }
            }
            older = before;
            lastZ = nextZ;
        }

        private Term change(Iterate from, Iterate to) {
            return Term.squared(
                    "tau_n tau_(n-1)/psi |K'dy|^2", to.tau() * from.tau() / psi, to.gradientX(), from.gradientX());
        }

        private Energy energy(String name, double[] z, double[] y, double beta) {
            return anchor -> Term.sum(
                    name,
                    Term.squared("psi/(psi-1) |z - u|^2", psi / (psi - 1), z, anchor.x()),
                    Term.squared("|y - v|^2/beta", 1 / beta, y, anchor.y()));
        }
    }
}
