package org.npdal.paper;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.ConvexCombination;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * Accelerated NPDAL-n, for a strongly convex g and a coupling that is linear in y.
 *
 * <p>Update: that of {@link NpdalN}, with a monotone linesearch and a β that grows with g's modulus γ. Guarantee: the
 * ergodic gap is O(1/N²); see {@link ANpdalTheorem}. Reference: Liu, Liu and Li, Algorithm 2, with its experiment's
 * parameters as defaults.
 */
public record ANpdalN(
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

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("run parameters that the theorem does not cover")
        boolean unproven)
        implements Combining {

    /** Refuses parameters outside Θ_ψ, unless {@code unproven}. */
    public ANpdalN {
        new Theta(psi, phi, xi, xi1, a).require(unproven);
    }

    /** Uses the defaults. */
    public ANpdalN() {
        this(2, 1.1, 0.2, 0.9, 0.3, 0.7, 0.8, 1, OptionalDouble.empty(), 1e6, false);
    }

    @Override
    public String summary() {
        return "NPDAL-n accelerated by a growing ratio (Liu, Liu, Li: Algorithm 2)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.LINEAR_IN_Y, Structure.STRONGLY_CONVEX);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new ANpdalTheorem(problem, theta(), b));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends CombiningSteps {
        private final double gamma = problem.g().modulus();
        private final ConvexCombination dual = ConvexCombination.dual(b, y);
        private final double[] ascent = y.clone();

        Steps(Problem problem, Point start) {
            super(ANpdalN.this, problem, start);
        }

        @Override
        protected void step() {
            double kappa = omega1 * delta + (1 - a) * gamma * tau;
            double rho = (psi - phi) / (psi + gamma * phi * tau);
            double oldBeta = beta;
            if (!linesearch.isHeld()) {
                beta = Math.min(beta * (1 + gamma * rho * tau), ANpdalTheorem.LARGEST_BETA);
            }
            stepX();
            at.gradientY(oldY, ascent);

            double[] yMd = dual.advance(oldY);
            double primalBudget = kappa * oldBeta * distanceSquared(x, oldX);
            accept(linesearch.search(longestStep(), mu, trial -> {
                add(y, yMd, beta * trial, ascent);
                problem.fStar().apply(beta * trial, y);
                at.gradientX(y, gradient);
                double dualBudget = b * distanceSquared(y, oldY) + (1 - b * b) * distanceSquared(y, dual.trailing());
                return thetaTerm(trial) <= (primalBudget + dualBudget) / beta;
            }));
        }

        @Override
        public double weight() {
            return beta * tau;
        }

        @Override
        protected void state(State state) {
            super.state(state);
            state.dual("z-bar", dual.trailing());
        }
    }
}
