package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.minus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.Ratio;
import org.npdal.parts.RatioRule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * The primal-dual hybrid gradient method, PDHG.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩.
 *
 * <p>Update: x⁺ = prox(x − τKᵀy), then y⁺ = prox(y + σK(2x⁺ − x)), with σ = βτ and √(τσ) = safety/‖K‖.
 *
 * <p>Guarantee: 2τJ(z⁺) + ‖z⁺ − z*‖² ≤ ‖z − z*‖² − ‖z⁺ − z‖² for z = (x,y), in the norm ‖z‖² = ‖x‖² + ‖y‖²/β −
 * 2τ⟨Kx,y⟩. So the iterates converge, and the ergodic gap is O(1/N).
 *
 * <p>Reference: Chambolle and Pock, "A first-order primal-dual algorithm for convex problems with applications to
 * imaging".
 */
public record ChambollePock(
        @Parameter(value = "share of the admissible step that is taken", range = "(0,1]")
        double safety,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter("how beta changes") Ratio ratio)
        implements Method {

    /** Uses the defaults. */
    public ChambollePock() {
        this(0.99, 1, Ratio.FIXED);
    }

    @Override
    public String summary() {
        return "PDHG with a fixed step from the norm of K (Chambolle, Pock)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("safety", 1));
    }

    @Override
    public List<String> outsideTheorem() {
        return safety < 1 ? List.of() : List.of("safety < 1 fails: safety = " + safety);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        Bilinear k = new Bilinear(problem);
        return Optional.of((before, after, claims) -> {
            claimStep(k, before.point(), after, claims);
            if (ratio == Ratio.FIXED) {
                claims.rate(Term.ZERO);
            }
        });
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    /** Claims the inequality of one step from z. */
    static void claimStep(Bilinear k, Point z, Iterate after, Claims claims) {
        Point next = after.averaged();
        Term move = inner("|z+ - z|^2", k, after, next, z, next, z);
        claims.condition("the bound on the step", Term.ZERO, move);
        claims.descent(
                after,
                2 * after.tau(),
                anchor -> inner("|z - z*|^2", k, after, z, anchor.point(), z, anchor.point()),
                anchor -> inner("|z+ - z*|^2", k, after, next, anchor.point(), next, anchor.point()),
                move);
    }

    /** Returns ⟨p − q, r − s⟩ in the norm of the step that led to the iterate. */
    static Term inner(String name, Bilinear k, Iterate iterate, Point p, Point q, Point r, Point s) {
        double[] zero = new double[p.y().length];
        double[] left = zero.clone();
        double[] right = zero.clone();
        k.multiply(minus(p.x(), q.x()), left);
        k.multiply(minus(r.x(), s.x()), right);
        return Term.sum(
                name,
                Term.inner("in x", 1, p.x(), q.x(), r.x(), s.x()),
                Term.inner("in y", 1 / iterate.beta(), p.y(), q.y(), r.y(), s.y()),
                Term.inner("-tau <Kx, y>", -iterate.tau(), left, zero, r.y(), s.y()),
                Term.inner("-tau <y, Kx>", -iterate.tau(), right, zero, p.y(), q.y()));
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final double[] kx = y.clone();
        private final double[] kty = x.clone();
        private final double[] oldY = y.clone();
        private final RatioRule rule;
        private double nextBeta;

        Steps(Problem problem, Point start) {
            super(problem, start);
            adopt(tau, ChambollePock.this.beta);
            resume();
            rule = ratio.start(problem, start, kty);
        }

        @Override
        protected void step() {
            if (steps() > 0 && !linesearch.isHeld()) {
                beta = nextBeta;
                tau = safety * k.criticalStep(beta);
            }
            add(x, x, -tau, kty);
            problem.g().apply(tau, x);
            copy(oldY, y);
            add(y, y, -beta * tau, kx);
            k.multiply(x, kx);
            add(y, y, 2 * beta * tau, kx);
            problem.fStar().apply(beta * tau, y);
            k.multiplyTransposed(y, kty);
            nextBeta = rule.next(new RatioRule.Step(point(), tau, beta, k.at(), kty, oldY));
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(safety * k.criticalStep(newBeta), newBeta);
        }

        @Override
        protected void state(State state) {
            nextBeta = state.scalar("next-beta", nextBeta);
            rule.state(state.part("ratio"));
        }

        @Override
        protected void resume() {
            k.multiply(x, kx);
            k.multiplyTransposed(y, kty);
        }
    }
}
