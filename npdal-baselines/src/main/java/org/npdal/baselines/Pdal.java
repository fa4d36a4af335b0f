package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;

import java.util.Map;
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
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * PDAL, the primal-dual algorithm with linesearch.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩, whose norm need not be known.
 *
 * <p>Update: x_k = prox(x_{k−1} − τ_{k−1}Kᵀy). Then, from τ_k = τ_{k−1}√(1 + θ_{k−1}) down, θ_k = τ_k/τ_{k−1} and y⁺ =
 * prox(y + βτ_kK(x_k + θ_k·dx)), until √β·τ_k‖Kᵀdy‖ ≤ δ‖dy‖. Here δ is {@code safety}.
 *
 * <p>Guarantee: with P(x) = J(x,v), the energy ‖x_k − u‖² + ‖y − v‖²/β + 2τ_kθ_kP(x_{k−1}) falls at a saddle point, and
 * the iterates converge. The paper's O(1/N) is for an average of the extrapolated x, and is not checked.
 *
 * <p>Reference: Malitsky and Pock, "A first-order primal-dual algorithm with linesearch".
 */
public record Pdal(
        @Parameter(value = "share of the admissible step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double mu,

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
    public Pdal(double safety, double mu, double beta, Ratio ratio, OptionalDouble tau0, double tauMax) {
        this(safety, mu, beta, ratio, tau0, tauMax, Tau0Rule.OURS);
    }

    /** Uses the defaults. */
    public Pdal() {
        this(0.99, 0.7, 1, Ratio.FIXED, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "PDHG with a linesearch on the dual step (Malitsky, Pock)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("tau0-rule", Tau0Rule.AUTHORS));
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(theorem(0));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return start(problem, start, 0);
    }

    /** Returns the theorem of a run that uses this modulus of g. */
    Theorem theorem(double modulus) {
        return new Proof(modulus);
    }

    /** Starts a run that uses this modulus of g. */
    Iteration start(Problem problem, Point start, double modulus) {
        return new Steps(problem, start, modulus);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final DualTrials dual = new DualTrials(this, k, true);
        private final double modulus;
        private final RatioRule rule;
        private double nextBeta;
        private double theta = 1;

        Steps(Problem problem, Point start, double modulus) {
            super(problem, start);
            this.modulus = modulus;
            rule = ratio.start(problem, start, dual.kty());
            beta = Pdal.this.beta;
            tau = Math.min(tau0.orElseGet(this::firstStep), tauMax);
        }

        private double firstStep() {
            double frobenius = tau0Rule == Tau0Rule.AUTHORS ? Entries.frobenius(problem) : 0;
            return frobenius > 0
                    ? Math.sqrt(Math.min(x.length, y.length)) / frobenius
                    : InitialStep.estimate(problem, point(), k.at(), beta);
        }

        @Override
        protected void step() {
            double growth = 1 + theta;
            if (!linesearch.isHeld()) {
                double plain = steps() > 0 ? nextBeta : beta;
                beta = Pdb.grown(plain, modulus, tau);
                growth *= plain / beta;
            }
            add(x, x, -tau, dual.kty());
            problem.g().apply(tau, x);

            tau = dual.search(Math.min(tau * Math.sqrt(growth), tauMax), mu, trial -> {
                theta = trial / tau;
                dual.step(beta * trial, theta);
                return beta * trial * trial * dual.changed() <= safety * safety * dual.moved();
            });
            nextBeta = rule.next(new RatioRule.Step(point(), tau, beta, k.at(), dual.kty(), dual.oldY()));
        }

        @Override
        protected void state(State state) {
            theta = state.scalar("theta", theta);
            nextBeta = state.scalar("next-beta", nextBeta);
            rule.state(state.part("ratio"));
            dual.state(state);
        }

        @Override
        protected void resume() {
            dual.resume();
        }
    }

    /**
     * Step k's inequality needs x_{k+1}, so it is checked one step late. It gives P(x_k) the weight τ_k(1 + θ_k), of
     * which J takes τ_k. The bound on the growth keeps the next energy's weight below the whole. With a modulus, all of
     * it is multiplied by β.
     */
    private final class Proof implements Theorem {
        private final double modulus;
        private @Nullable Iterate older;

        Proof(double modulus) {
            this.modulus = modulus;
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double weight = after.beta() * after.tau() * after.tau();
            claims.condition(
                    "the linesearch guarantee",
                    Term.squared("beta tau^2 |K'dy|^2", weight, after.gradientX(), before.gradientX()),
                    Term.squared("delta^2 |dy|^2", safety * safety, after.y(), before.y()));
            double theta = older == null ? 1 : before.tau() / older.tau();
            double scale = modulus > 0 ? before.beta() : 1;
            double nextScale = modulus > 0 ? after.beta() : 1;
            claims.condition(
                    "the bound on the step's growth",
                    Term.of("tau_k", after.tau()),
                    Term.of("its first trial", before.tau() * Math.sqrt((1 + theta) * scale / nextScale)));
            if (modulus > 0) {
                Term rule = Term.of("(1 + mu tau_(k-1)) beta_(k-1)", Pdb.grown(scale, modulus, before.tau()));
                claims.condition("the upper bound on beta's growth", Term.of("beta_k", nextScale), rule);
                claims.condition("the lower bound on beta's growth", rule, Term.of("beta_k", nextScale));
            }
            if (older != null) {
                double inY = scale / before.beta();
                double gapWeight = 2 * scale * before.tau() * theta;
                claims.descent(
                        before,
                        2 * scale * before.tau(),
                        energy("E_k", older, before, scale, inY, gapWeight),
                        energy("E_(k+1)", before, after, nextScale, inY, gapWeight),
                        Term.sum(
                                "dissipated",
                                Term.squared("theta^2 |dx|^2", scale * theta * theta, before.x(), older.x()),
                                Term.squared(
                                        "(1 - delta^2)/beta |dy|^2",
                                        (1 - safety * safety) * inY,
                                        before.y(),
                                        older.y())));
            }
            older = before;
        }

        private static Energy energy(String name, Iterate from, Iterate to, double inX, double inY, double gapWeight) {
            return anchor -> Term.sum(
                    name,
                    Term.squared("|x - u|^2, weighted", inX, to.x(), anchor.x()),
                    Term.squared("|y - v|^2, weighted", inY, from.y(), anchor.y()),
                    anchor.gap(from.x(), anchor.y()).times("2 tau theta P", gapWeight));
        }
    }
}
