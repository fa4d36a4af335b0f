package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.npdal.method.Iteration;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.paper.Combining;
import org.npdal.paper.CombiningSteps;
import org.npdal.paper.NpdalTheorem;
import org.npdal.paper.Theta;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
import org.npdal.parts.RecentMean;
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Evaluation;
import org.npdal.problem.LinearizationError;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Theorem;

/**
 * PDAc-L, the primal-dual algorithm with a convex combination and linesearch.
 *
 * <p>Problem: any convex-concave one with locally Lipschitz gradients.
 *
 * <p>Update: z = ((ψ − 1)x + z)/ψ, a prox step in x from z, then one in y, whose length a non-monotone linesearch
 * finds. δ is τ_n/τ_{n−1}, as in the proof; the authors' code has its inverse.
 *
 * <p>Guarantee: the iterates converge, and the ergodic gap is O(1/N): {@link NpdalTheorem} with a = b = 0.
 *
 * <p>Reference: Chang, Yang and Zhang, "A convex combination based primal-dual algorithm with linesearch for general
 * convex-concave saddle point problems".
 */
public record PdacL(
        @Parameter(value = "weight of the convex combination", range = "(1,2.7321)")
        double psi,

        @Parameter(value = "most growth of the step", range = "[1,2.7321)")
        double phi,

        @Parameter(value = "Young's weight on the gradient change", range = "(0,2)")
        double xi,

        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double mu,

        @Parameter(value = "share of this step in the linesearch's budget", range = "(0,1)")
        double nu,

        @Parameter(value = "weight of past steps in that budget", range = "[0,1)")
        double eta,

        @Parameter(value = "how many past steps count", range = "[1,1000]")
        int M,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter("how beta changes") Ratio ratio,
        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Combining {

    /** Refuses parameters for which no step passes the linesearch. */
    public PdacL {
        requireAStep(psi, phi, xi);
    }

    /** Uses our rule for the first step. */
    public PdacL(
            double psi,
            double phi,
            double xi,
            double mu,
            double nu,
            double eta,
            int M,
            double beta,
            Ratio ratio,
            OptionalDouble tau0,
            double tauMax) {
        this(psi, phi, xi, mu, nu, eta, M, beta, ratio, tau0, tauMax, Tau0Rule.OURS);
    }

    /** Uses the defaults. */
    public PdacL() {
        this(2, 1.2, 0.4, 0.7, 0.9, 0.9, 5, 1, Ratio.FIXED, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "one convex combination and a non-monotone linesearch (Chang, Yang, Zhang)";
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("M", 6, "tau0-rule", Tau0Rule.AUTHORS));
    }

    /** The authors take μξ‖dy‖²/(2β‖d∇ₓΦ‖²) for a small change of y alone, and at least 0.001. */
    @Override
    public double estimateTau0(Problem problem, Point start, Evaluation at) {
        if (tau0Rule == Tau0Rule.OURS) {
            return Combining.super.estimateTau0(problem, start, at);
        }
        double inverse = InitialStep.atRandomInY(start, at);
        return Math.max(1e-3, mu * xi * inverse * inverse / (2 * beta));
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new NpdalTheorem(problem, theta(), 0, nu, eta, M, ratio));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    static void requireAStep(double psi, double phi, double xi) {
        new Theta(psi, phi, xi, 0.5 / phi, 0).require(true);
    }

    private final class Steps extends CombiningSteps {
        private final RecentMean pastR = new RecentMean(M);
        private final LinearizationError phiY = new LinearizationError(problem);
        private final double[] ascent = y.clone();
        private final RatioRule rule;
        private double nextBeta;
        private double r;

        Steps(Problem problem, Point start) {
            super(PdacL.this, problem, start);
            rule = ratio.start(problem, start, gradient);
        }

        @Override
        protected void step() {
            if (steps() > 0 && !linesearch.isHeld()) {
                beta = nextBeta;
            }
            stepX();
            at.gradientY(oldY, ascent);

            double primalR = omega1 * delta * distanceSquared(x, oldX);
            double c = eta * pastR.mean();
            accept(linesearch.search(longestStep(), mu, trial -> {
                add(y, oldY, beta * trial, ascent);
                problem.fStar().apply(beta * trial, y);
                at.gradientX(y, gradient);
                r = primalR + distanceSquared(y, oldY) / beta;
                return thetaTerm(trial) + 2 * trial * phiY.between(at, oldY, y) <= nu * r + (1 - nu) * c;
            }));

            pastR.add(r);
            nextBeta = rule.next(new RatioRule.Step(point(), tau, beta, at, gradient, oldY));
        }

        @Override
        protected void state(State state) {
            super.state(state);
            pastR.state(state.part("r"));
            nextBeta = state.scalar("next-beta", nextBeta);
            rule.state(state.part("ratio"));
        }
    }
}
