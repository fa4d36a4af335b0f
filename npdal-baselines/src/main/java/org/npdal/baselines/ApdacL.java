package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Parameter;
import org.npdal.paper.ANpdalTheorem;
import org.npdal.paper.Combining;
import org.npdal.paper.CombiningSteps;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * aPDAc-L, the accelerated {@link PdacL}.
 *
 * <p>Problem: a strongly convex g, of modulus γ, and a coupling that is linear in y.
 *
 * <p>Update: that of PDAc-L, with a monotone linesearch and a β that grows by the factor 1 + γρτ, where ρ = (ψ − φ)/(ψ
 * + γφτ).
 *
 * <p>Guarantee: the ergodic gap is O(1/N²): {@link ANpdalTheorem} with a = b = 0.
 *
 * <p>Reference: that of {@link PdacL}.
 */
public record ApdacL(
        @Parameter(value = "weight of the convex combination", range = "(1,2.7321)")
        double psi,

        @Parameter(value = "most growth of the step", range = "[1,2.7321)")
        double phi,

        @Parameter(value = "Young's weight on the gradient change", range = "(0,2)")
        double xi,

        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double mu,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Combining {

    /** Refuses parameters for which no step passes the linesearch. */
    public ApdacL {
        PdacL.requireAStep(psi, phi, xi);
    }

    /** Uses our rule for the first step. */
    public ApdacL(double psi, double phi, double xi, double mu, double beta, OptionalDouble tau0, double tauMax) {
        this(psi, phi, xi, mu, beta, tau0, tauMax, Tau0Rule.OURS);
    }

    /** Uses the defaults. */
    public ApdacL() {
        this(2, 1.2, 0.4, 0.7, 1, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "PDAc-L accelerated by a growing ratio (Chang, Yang, Zhang)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.LINEAR_IN_Y, Structure.STRONGLY_CONVEX);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("tau0-rule", Tau0Rule.AUTHORS));
    }

    @Override
    public double estimateTau0(Problem problem, Point start, Evaluation at) {
        return tau0Rule == Tau0Rule.AUTHORS
                ? InitialStep.atRandom(problem, start, at)
                : Combining.super.estimateTau0(problem, start, at);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new ANpdalTheorem(problem, theta(), 0));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends CombiningSteps {
        private final double gamma = problem.g().modulus();
        private final double[] ascent = y.clone();

        Steps(Problem problem, Point start) {
            super(ApdacL.this, problem, start);
        }

        @Override
        protected void step() {
            stepX();
            at.gradientY(oldY, ascent);

            double primalBudget = beta * (omega1 * delta + gamma * tau) * distanceSquared(x, oldX);
            if (!linesearch.isHeld()) {
                double rho = (psi - phi) / (psi + gamma * phi * tau);
                beta = Math.min(beta * (1 + gamma * rho * tau), ANpdalTheorem.LARGEST_BETA);
            }
            accept(linesearch.search(longestStep(), mu, trial -> {
                add(y, oldY, beta * trial, ascent);
                problem.fStar().apply(beta * trial, y);
                at.gradientX(y, gradient);
                return beta * thetaTerm(trial) <= primalBudget + distanceSquared(y, oldY);
            }));
        }

        @Override
        public double weight() {
            return beta * tau;
        }
    }
}
