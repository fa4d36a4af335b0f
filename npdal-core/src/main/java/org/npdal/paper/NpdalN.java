package org.npdal.paper;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.npdal.method.Iteration;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.ConvexCombination;
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
import org.npdal.parts.RecentMean;
import org.npdal.problem.LinearizationError;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Theorem;

/**
 * NPDAL-n, for any convex-concave problem with locally Lipschitz gradients.
 *
 * <p>Update: a prox step in x and then in y, each from two convex combinations of past iterates, with a non-monotone
 * linesearch on the dual step alone. Guarantee: the iterates converge, and the ergodic gap is O(1/N); see {@link
 * NpdalTheorem}. Reference: Liu, Liu and Li, Algorithm 1. The defaults are those of its strongly convex experiment,
 * because Table 1's, the preset {@code table1}, lie outside the theorem. With {@code table1-repaired} the step grows
 * by a little less, which brings them inside.
 */
public record NpdalN(
        @Parameter(value = "weight of the first primal combination", range = "(1,2.7321)")
        double psi,

        @Parameter(value = "most growth of the step", range = "[1,2.7321)")
        double phi,

        @Parameter(value = "Young's weight on the gradient change", range = "(0,2)")
        double xi,

        @Parameter(value = "Young's weight on the second combination", range = "(0,inf)")
        double xi1,

        @Parameter(value = "weight of the second primal combination", range = "[0,1)")
        double a,

        @Parameter(value = "weight of the dual combinations", range = "[0,1)")
        double b,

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

        @Parameter("run parameters that the theorem does not cover")
        boolean unproven)
        implements Combining {

    /** Refuses parameters outside Θ_ψ, unless {@code unproven}. */
    public NpdalN {
        new Theta(psi, phi, xi, xi1, a).require(unproven);
    }

    /** Uses the defaults. */
    public NpdalN() {
        this(2, 1.1, 0.3, 0.9, 0.3, 0.5, 0.75, 0.9, 0.9, 5, 1, Ratio.FIXED, OptionalDouble.empty(), 1e6, false);
    }

    @Override
    public String summary() {
        return "two convex combinations and a non-monotone linesearch (Liu, Liu, Li: Algorithm 1)";
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        Map<String, Object> shared = Map.of("psi", 1.9, "xi", 0.69, "xi1", 0.8, "a", 0.02, "b", 0.775, "mu", 0.7);
        Map<String, Object> printed = new HashMap<>(shared);
        printed.putAll(Map.of("phi", 1.3, "unproven", true));
        Map<String, Object> repaired = new HashMap<>(shared);
        repaired.put("phi", 1.249);
        return Map.of("table1", printed, "table1-repaired", repaired);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new NpdalTheorem(problem, theta(), b, nu, eta, M, ratio));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends CombiningSteps {
        private final ConvexCombination dual = ConvexCombination.dual(b, y);
        private final RecentMean pastR = new RecentMean(M);
        private final LinearizationError phiY = new LinearizationError(problem);
        private final double[] ascent = y.clone();
        private final RatioRule rule;
        private double nextBeta;
        private double r;

        Steps(Problem problem, Point start) {
            super(NpdalN.this, problem, start);
            rule = ratio.start(problem, start, gradient);
        }

        @Override
        protected void step() {
            if (steps() > 0 && !linesearch.isHeld()) {
                beta = nextBeta;
            }
            stepX();
            at.gradientY(oldY, ascent);

            double[] yMd = dual.advance(oldY);
            double primalR = omega1 * delta * distanceSquared(x, oldX);
            double c = eta * pastR.mean();
            accept(linesearch.search(longestStep(), mu, trial -> {
                add(y, yMd, beta * trial, ascent);
                problem.fStar().apply(beta * trial, y);
                at.gradientX(y, gradient);
                r = primalR + (b * distanceSquared(y, oldY) + (1 - b * b) * distanceSquared(y, dual.trailing())) / beta;
                return thetaTerm(trial) + 2 * trial * phiY.between(at, oldY, y) <= nu * r + (1 - nu) * c;
            }));

            pastR.add(r);
            nextBeta = rule.next(new RatioRule.Step(point(), tau, beta, at, gradient, yMd, dual.trailing()));
        }

        @Override
        protected void state(State state) {
            super.state(state);
            state.dual("z-bar", dual.trailing());
            nextBeta = state.scalar("next-beta", nextBeta);
            pastR.state(state.part("r"));
            rule.state(state.part("ratio"));
        }
    }
}
