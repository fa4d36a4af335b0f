package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;

import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * PD3O, the primal-dual three-operator splitting.
 *
 * <p>Problem: a coupling h(x) + ⟨Kx,y⟩, where ∇h has the known Lipschitz constant L.
 *
 * <p>Update: x⁺ = prox(z) with z = x − τ(∇h(x) + Kᵀy), then y⁺ = prox(y + σK(2x⁺ − x − τ(∇h(x⁺) − ∇h(x)))). Its two
 * conditions are separate: τ is the smaller of reach/L and safety/(√β‖K‖), and √(τσ) = safety/‖K‖.
 *
 * <p>Guarantee: N(z⁺ − z*, y⁺ − y*) ≤ N(z − z*, y − y*) − (1 − τL/2)·N(dz,dy) at a saddle point, where N(z,y) = ‖z‖² +
 * ‖y‖²/β − τ²‖Kᵀy‖². So the iterates converge.
 *
 * <p>Reference: Yan, "A new primal-dual algorithm for minimizing the sum of three functions with a linear operator". His
 * code fixes no steps: the defaults are ours.
 */
public record Pd3o(
        @Parameter(value = "the most that tau L may be", range = "(0,2)")
        double reach,

        @Parameter(value = "share of the admissible step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "dual step over primal step, unless L shortens the latter", range = "(0,inf)")
        double beta)
        implements Method {

    /** Uses the defaults. */
    public Pd3o() {
        this(1.5, 0.99, 1);
    }

    @Override
    public String summary() {
        return "three-operator splitting, with separate bounds from L and from K (Yan)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.LIPSCHITZ_GRADIENT);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final Smooth h = new Smooth(problem, k);
        private final double[] slope = x.clone();
        private final double[] kty = new double[x.length];
        private final double[] ahead = x.clone();
        private final double[] image = y.clone();

        Steps(Problem problem, Point start) {
            super(problem, start);
            adopt(tau, Pd3o.this.beta);
            resume();
        }

        @Override
        protected void step() {
            add(ahead, x, -tau, slope);
            add(x, ahead, -tau, kty);
            problem.g().apply(tau, x);
            h.gradient(x, slope);
            if (y.length > 0) {
                combine(ahead, 2, x, -1, ahead);
                add(ahead, ahead, -tau, slope);
                k.multiply(ahead, image);
                add(y, y, beta * tau, image);
                problem.fStar().apply(beta * tau, y);
                k.multiplyTransposed(y, kty);
            }
        }

        /** Takes the ratio alone, or the least above it that L allows. */
        @Override
        public void adopt(double newTau, double newBeta) {
            double byK = safety * k.criticalStep(newBeta);
            double byL = reach / problem.lipschitz();
            if (k.norm() == 0) {
                super.adopt(Double.isFinite(byL) ? byL : byK, newBeta);
            } else {
                double step = Math.min(byK, byL);
                super.adopt(step, newBeta * (byK / step) * (byK / step));
            }
        }

        @Override
        protected void state(State state) {}

        @Override
        protected void resume() {
            h.gradient(x, slope);
            if (y.length > 0) {
                k.multiplyTransposed(y, kty);
            }
        }
    }

    private static final class Proof implements Theorem {
        private final Problem problem;
        private final Bilinear k;

        Proof(Problem problem) {
            this.problem = problem;
            k = new Bilinear(problem);
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            double share = after.tau() * problem.lipschitz() / 2;
            Point from = lifted(before.point(), before.gradientX(), after);
            Point to = lifted(after.point(), after.gradientX(), after);
            Term move = distance("N(dz,dy)", to, from, after);
            claims.condition("the bound on the primal step", Term.of("tau L/2", share), Term.of("1", 1));
            claims.condition("the bound on the dual step", Term.squared("|dz|^2", 1, to.x(), from.x()), move);
            claims.descentAtSaddle(
                    after,
                    0,
                    energy("N(z - z*, y - y*)", from, after),
                    energy("N(z+ - z*, y+ - y*)", to, after),
                    move.times("(1 - tau L/2) N(dz,dy)", 1 - share));
        }

        private Energy energy(String name, Point point, Iterate step) {
            return anchor -> {
                double[] gradient = anchor.x().clone();
                problem.coupling().at(anchor.x()).gradientX(anchor.y(), gradient);
                return distance(name, point, lifted(anchor.point(), gradient, step), step);
            };
        }

        /** Returns (z,y). */
        private static Point lifted(Point point, double[] gradient, Iterate step) {
            Point lifted = point.copy();
            add(lifted.x(), point.x(), -step.tau(), gradient);
            return lifted;
        }

        private Term distance(String name, Point p, Point q, Iterate step) {
            double[] ktP = p.x().clone();
            double[] ktQ = ktP.clone();
            k.multiplyTransposed(p.y(), ktP);
            k.multiplyTransposed(q.y(), ktQ);
            return Term.sum(
                    name,
                    Term.squared("|z|^2 + |y|^2/beta", 1, p, q, step.beta()),
                    Term.squared("-tau^2 |K'y|^2", -step.tau() * step.tau(), ktP, ktQ));
        }
    }
}
