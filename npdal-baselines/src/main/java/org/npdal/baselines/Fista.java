package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.DescentLemma;
import org.npdal.parts.InitialStep;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * FISTA, with backtracking and an optional restart.
 *
 * <p>Problem: min F = g + h, where h is defined everywhere and has a Lipschitz gradient.
 *
 * <p>Update: x⁺ = prox(w − τ∇h(w)), with τ shrunk until h(x⁺) lies below its quadratic model at w; t⁺ = (1 + √(1 +
 * 4t²))/2 and w⁺ = x⁺ + (t − 1)/t⁺·(x⁺ − x). A restart drops the momentum when ⟨w − x⁺, x⁺ − x⟩ is positive.
 *
 * <p>Guarantee: 2τt²(F(x⁺) − F*) + ‖x + t(x⁺ − x) − x*‖² never rises between restarts, so F − F* is O(1/N²).
 *
 * <p>Reference: Beck and Teboulle, "A fast iterative shrinkage-thresholding algorithm for linear inverse problems". The
 * restart is O'Donoghue and Candès's gradient scheme.
 */
public record Fista(
        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double mu,

        @Parameter("drop the momentum when it points uphill")
        boolean restart,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0)
        implements Method {

    /** Uses the defaults. */
    public Fista() {
        this(0.5, false, OptionalDouble.empty());
    }

    @Override
    public String summary() {
        return "accelerated proximal gradient with backtracking (Beck, Teboulle)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.COMPOSITE);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(new DescentLemma(problem)));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private static double nextT(double t) {
        return (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    }

    private final class Steps extends Iteration {
        private final Evaluation at = problem.coupling().newEvaluation();
        private final double[] w = x.clone();
        private final double[] dx = x.clone();
        private final double[] gradient = x.clone();
        private final DescentLemma lemma = new DescentLemma(problem);
        private double t = 1;

        Steps(Problem problem, Point start) {
            super(problem, start);
            // The step never grows, so it starts at the inverse curvature itself, not at a quarter of it.
            tau = tau0.orElseGet(() ->
                    4 * InitialStep.estimate(problem, start, problem.coupling().at(x), 1));
        }

        @Override
        protected void step() {
            if (linesearch.isHeld()) {
                t = 1;
                copy(w, x);
            }
            copy(dx, x);
            at.moveTo(w);
            at.gradientX(y, gradient);
            double value = at.value(y);
            tau = linesearch.search(tau, mu, trial -> {
                add(x, w, -trial, gradient);
                problem.g().apply(trial, x);
                return linesearch.isHeld() || lemma.holds(w, y, value, gradient, x, trial);
            });

            add(dx, x, -1, dx);
            add(w, w, -1, x);
            if (restart && dot(w, dx) > 0) {
                t = 1;
                copy(w, x);
            } else {
                add(w, x, (t - 1) / nextT(t), dx);
                t = nextT(t);
            }
        }

        @Override
        protected void state(State state) {
            state.primal("w", w);
            t = state.scalar("t", t);
        }
    }

    /** Rebuilds t from its recurrence. It takes the method's word only for when it restarted. */
    private static final class Proof implements Theorem {
        private final DescentLemma lemma;
        private double t = 1;
        private double[] aim = {};

        Proof(DescentLemma lemma) {
            this.lemma = lemma;
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            boolean fresh = before.state("t")[0] == 1;
            t = fresh ? 1 : nextT(t);
            double[] oldAim = fresh ? before.x() : aim;
            double[] w = minus(oldAim, before.x());
            add(w, before.x(), 1 / t, w);
            lemma.claim(w, after.y(), after.x(), 1 / after.tau(), claims);
            aim = minus(after.x(), before.x());
            add(aim, before.x(), t, aim);
            claims.condition(
                    "the bound on the step's growth",
                    Term.of("tau_k", after.tau()),
                    Term.of("tau_(k-1)", before.tau()));
            claims.descent(
                    after,
                    0,
                    energy("E_k", before, 2 * after.tau() * t * (t - 1), oldAim),
                    energy("E_(k+1)", after, 2 * after.tau() * t * t, aim),
                    Term.ZERO);
        }

        private static Energy energy(String name, Iterate iterate, double weight, double[] aim) {
            return anchor -> Term.sum(
                    name,
                    anchor.gap(iterate.x(), iterate.y()).times("2 tau t^2 (F(x) - F(u))", weight),
                    Term.squared("|x_old + t dx - u|^2", 1, aim, anchor.x()));
        }
    }
}
