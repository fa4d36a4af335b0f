package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;

import java.util.Optional;
import java.util.OptionalDouble;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Gradients;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * Tseng's forward-backward-forward method, with a linesearch.
 *
 * <p>Problem: any convex-concave one whose gradients are continuous, and defined outside the domains too.
 *
 * <p>Update: with F and the norms of {@link Gradients}: p = prox(z − τF(z)), accepted if τ‖F(p) − F(z)‖ ≤ θ‖p − z‖; then
 * z⁺ = p − τ(F(p) − F(z)). Here θ is {@code safety}. The iterate is p, which lies in the domains.
 *
 * <p>Guarantee: 2τJ(p) + ‖z⁺ − z*‖² ≤ ‖z − z*‖² − (1 − θ²)‖p − z‖². So the iterates converge, and the ergodic gap is
 * O(1/N).
 *
 * <p>Reference: Tseng, "A modified forward-backward splitting method for maximal monotone mappings". The defaults are
 * those of Malitsky's code for {@link Agraal}, where it is a competitor.
 */
public record Tseng(
        @Parameter(value = "share of the admissible step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "growth of the step before each linesearch", range = "[1,2]")
        double growth,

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
    public Tseng() {
        this(0.99, 2, 0.7, 1, Ratio.FIXED, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "a prox step, then a correction by the change of the gradients (Tseng)";
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        Gradients slope = new Gradients(problem);
        return Optional.of((before, after, claims) -> {
            double beta = after.beta();
            Point z = new Point(before.state("z-x"), before.state("z-y"));
            Point next = new Point(after.state("z-x"), after.state("z-y"));
            slope.moveTo(z);
            Term move = Term.squared("|p - z|^2", 1, after.point(), z, beta);
            Point newSlope = new Point(after.gradientX(), after.gradientY());
            Term change = Term.squared("|dF|^2", 1, newSlope, new Point(slope.x(), slope.y()), 1 / beta);
            claims.condition(
                    "the linesearch guarantee",
                    change.times("tau^2 |dF|^2", after.tau() * after.tau()),
                    move.times("theta^2 |p - z|^2", safety * safety));
            claims.descent(
                    after,
                    2 * after.tau(),
                    anchor -> Term.squared("|z - z*|^2", 1, z, anchor.point(), beta),
                    anchor -> Term.squared("|z+ - z*|^2", 1, next, anchor.point(), beta),
                    move.times("(1 - theta^2) |p - z|^2", 1 - safety * safety));
            if (ratio == Ratio.FIXED) {
                claims.rate(Term.ZERO);
            }
        });
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final Point z = point().copy();
        private final Gradients slope = new Gradients(problem);
        private final Gradients slopeAtP = new Gradients(problem);
        private final RatioRule rule;
        private double nextBeta;

        Steps(Problem problem, Point start) {
            super(problem, start);
            resume();
            rule = ratio.start(problem, start, slope.x());
            beta = Tseng.this.beta;
            tau = Math.min(tau0.orElseGet(() -> InitialStep.estimate(problem, start, slope.at(), beta)), tauMax);
        }

        @Override
        protected void step() {
            if (steps() > 0 && !linesearch.isHeld()) {
                beta = nextBeta;
            }
            tau = linesearch.search(Math.min(growth * tau, tauMax), mu, trial -> {
                slope.step(point(), z, trial, beta);
                slopeAtP.moveTo(point());
                return trial * trial * slopeAtP.changeSquared(slope, beta)
                        <= safety * safety * point().distanceSquared(z, beta);
            });
            nextBeta = rule.next(new RatioRule.Step(point(), tau, beta, slopeAtP.at(), slopeAtP.x(), z.y()));
            add(z.x(), slopeAtP.x(), -1, slope.x());
            add(z.x(), x, -tau, z.x());
            add(z.y(), slopeAtP.y(), -1, slope.y());
            add(z.y(), y, beta * tau, z.y());
            resume();
        }

        @Override
        protected void state(State state) {
            state.primal("z-x", z.x());
            state.dual("z-y", z.y());
            nextBeta = state.scalar("next-beta", nextBeta);
            rule.state(state.part("ratio"));
        }

        @Override
        protected void resume() {
            slope.moveTo(z);
        }
    }
}
