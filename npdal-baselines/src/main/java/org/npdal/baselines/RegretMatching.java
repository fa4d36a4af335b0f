package org.npdal.baselines;

import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm1;
import static org.npdal.linalg.Vectors.scale;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.Gradients;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * Predictive regret matching+, with alternation. It has no step size.
 *
 * <p>Problem: a matrix game.
 *
 * <p>Update: a player with the loss ℓ, which is Kᵀy or −Kx, takes r = ⟨ℓ,x⟩ − ℓ and R⁺ = max(R + r, 0), and next plays in
 * proportion to θ = max(R⁺ + r, 0). Where θ is 0 the strategy stays. The player of y sees the new x. The iterate is the
 * mean of the strategies, with the weights t².
 *
 * <p>Guarantee: 2⟨r,c⟩ + ‖R⁺ − c‖² ≤ ‖R − c‖² + ‖dr‖² − ‖θ − R‖² for each player and any c ≥ 0. So ‖R‖² ≤ Σ‖dr‖², and
 * each regret is O(√N).
 * No rate is claimed for the mean.
 *
 * <p>Reference: Farina, Kroer and Sandholm, "Faster game solving via predictive Blackwell approachability".
 */
public record RegretMatching() implements Method {
    /** A θ below this share of K's entries is rounding, which would throw a player off an equilibrium. */
    private static final double NOISE = 1e-13;

    @Override
    public String summary() {
        return "predictive regret matching+, with no step size (Farina, Kroer, Sandholm)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR, Structure.SIMPLICES);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private static final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final double noise = NOISE * Entries.largest(problem);
        private final Point total = new Point(new double[x.length], new double[y.length]);
        private final Point last = total.copy();
        private final Point played = point().copy();

        Steps(Problem problem, Point start) {
            super(problem, start);
        }

        @Override
        protected void step() {
            play(played.x(), total.x(), last.x());
            k.multiply(played.x(), last.y());
            scale(last.y(), -1, last.y());
            learn(played.y(), total.y(), last.y());
            play(played.y(), total.y(), last.y());
            k.multiplyTransposed(played.y(), last.x());
            learn(played.x(), total.x(), last.x());
            // Held, it must be a fixed map.
            double t = linesearch.isHeld() ? 1 : steps() + 1.0;
            double share = 6 * t / ((t + 1) * (2 * t + 1));
            combine(x, 1 - share, x, share, played.x());
            combine(y, 1 - share, y, share, played.y());
            // Rounding would gather in the sums.
            scale(x, 1 / norm1(x), x);
            scale(y, 1 / norm1(y), y);
        }

        @Override
        public Point averaged() {
            return played;
        }

        /** Turns the loss into the regret, and adds that to the total. */
        private static void learn(double[] strategy, double[] total, double[] loss) {
            double mean = dot(loss, strategy);
            for (int i = 0; i < loss.length; i++) {
                loss[i] = mean - loss[i];
                total[i] = Math.max(total[i] + loss[i], 0);
            }
        }

        private void play(double[] strategy, double[] total, double[] last) {
            double sum = 0;
            for (int i = 0; i < total.length; i++) {
                sum += Math.max(total[i] + last[i], 0);
            }
            for (int i = 0; i < total.length && sum > noise * total.length; i++) {
                strategy[i] = Math.max(total[i] + last[i], 0) / sum;
            }
        }

        @Override
        public double weight() {
            return (double) steps() * (double) steps();
        }

        @Override
        protected void state(State state) {
            state.primal("played-x", played.x());
            state.dual("played-y", played.y());
            state.primal("total-x", total.x());
            state.dual("total-y", total.y());
            state.primal("last-x", last.x());
            state.dual("last-y", last.y());
        }
    }

    private static final class Proof implements Theorem {
        private final Gradients products;
        private final Point origin;
        private double mispredicted;

        Proof(Problem problem) {
            products = new Gradients(problem);
            origin = new Point(new double[problem.primalSize()], new double[problem.dualSize()]);
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            Point played = after.averaged();
            double[] oldY = before.averaged().y();
            products.moveTo(played);
            Point regret = new Point(regret(products.x(), 1, played.x()), regret(products.y(), -1, oldY));
            Point last = part(before, "last");
            Point total = part(before, "total");
            Point next = part(after, "total");
            Term missed = Term.squared("-|dr|^2", -1, regret, last, 1);
            Term led = Term.squared("|theta - R|^2", 1, positiveSum(total, last), total, 1);

            // With c = 0 the inequality bounds R, and so the regrets, by the mispredictions so far.
            Energy current = excess("|R|^2 - sum |dr|^2", total);
            mispredicted -= missed.value();
            Energy following = excess("|R+|^2 - sum |dr|^2", next);
            claims.descent(after, 0, current, following, led);

            // With the anchor for c, the two players' ⟨r,c⟩ add up to J and to what alternation adds.
            Term alternation = Term.inner("2 <Kx, dy>", 2, products.y(), origin.y(), played.y(), oldY);
            claims.descent(
                    after,
                    2,
                    anchor -> Term.squared("|R - c|^2", 1, total, anchor.point(), 1),
                    anchor -> Term.squared("|R+ - c|^2", 1, next, anchor.point(), 1),
                    Term.sum("dissipated", alternation, led, missed));
        }

        private Energy excess(String name, Point total) {
            Term term =
                    Term.sum(name, Term.squared("|R|^2", 1, total, origin, 1), Term.of("-sum |dr|^2", -mispredicted));
            return anchor -> term;
        }

        private static Point part(Iterate iterate, String name) {
            return new Point(iterate.state(name + "-x"), iterate.state(name + "-y"));
        }

        private static Point positiveSum(Point p, Point q) {
            Point sum = p.copy();
            Arrays.setAll(sum.x(), i -> Math.max(p.x()[i] + q.x()[i], 0));
            Arrays.setAll(sum.y(), j -> Math.max(p.y()[j] + q.y()[j], 0));
            return sum;
        }

        private static double[] regret(double[] product, double sign, double[] strategy) {
            double mean = dot(product, strategy);
            return Arrays.stream(product).map(entry -> sign * (mean - entry)).toArray();
        }
    }
}
