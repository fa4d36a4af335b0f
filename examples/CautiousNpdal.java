import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.Optional;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.paper.NpdalTheorem;
import org.npdal.paper.Theta;
import org.npdal.parts.ConvexCombination;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Ratio;
import org.npdal.problem.Evaluation;
import org.npdal.problem.LinearizationError;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Theorem;

/** A variant of NPDAL-n whose step does not grow right after a backtrack. It should still obey NPDAL-n's theorem. */
public record CautiousNpdal(
        @Parameter(value = "weight of the dual combinations", range = "[0,1)")
        double b,

        @Parameter(value = "share of the budget that a step may use", range = "(0,1)")
        double nu,

        @Parameter(value = "dual step over primal step", range = "(0,inf)")
        double beta)
        implements Method {
    private static final Theta THETA = new Theta(2, 1.1, 0.3, 0.9, 0.3);

    public CautiousNpdal() {
        this(0.5, 0.9, 1);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new NpdalTheorem(problem, THETA, b, nu, 0, 1, Ratio.FIXED));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final ConvexCombination primal = ConvexCombination.primal(THETA.psi(), THETA.a(), x);
        private final ConvexCombination dual = ConvexCombination.dual(b, y);
        private final LinearizationError phiY = new LinearizationError(problem);
        private final Evaluation at = problem.coupling().at(x);
        private final double[] gradient = x.clone();
        private final double[] ascent = y.clone();
        private double delta = 1;

        Steps(Problem problem, Point start) {
            super(problem, start);
            beta = CautiousNpdal.this.beta;
            at.gradientX(y, gradient);
            tau = InitialStep.estimate(problem, start, at, beta);
        }

        @Override
        protected void step() {
            Point old = point().copy();
            double[] oldGradient = gradient.clone();
            add(x, primal.advance(old.x()), -tau, gradient);
            problem.g().apply(tau, x);
            at.moveTo(x);
            at.gradientY(old.y(), ascent);
            double[] yMd = dual.advance(old.y());

            double first = delta < 1 ? tau : Math.min(THETA.phi() * tau, 1e6); // the variant's idea
            double accepted = linesearch.search(first, 0.75, trial -> {
                add(y, yMd, beta * trial, ascent);
                problem.fStar().apply(beta * trial, y);
                at.gradientX(y, gradient);
                double dualR = b * distanceSquared(y, old.y()) + (1 - b * b) * distanceSquared(y, dual.trailing());
                double r = THETA.omega1() * delta * distanceSquared(x, old.x()) + dualR / beta;
                double thetaTerm =
                        trial * tau * distanceSquared(gradient, oldGradient) / ((1 - THETA.a()) * THETA.xi());
                return thetaTerm + 2 * trial * phiY.between(at, old.y(), y) <= nu * r;
            });
            delta = accepted / tau;
            tau = accepted;
        }
    }
}
