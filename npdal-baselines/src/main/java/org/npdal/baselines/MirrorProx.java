package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.norm1;
import static org.npdal.linalg.Vectors.scale;

import java.util.Arrays;
import java.util.List;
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
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * Mirror-prox with the entropy: {@link Extragradient} in the geometry of the simplex.
 *
 * <p>Problem: a matrix game.
 *
 * <p>Update: entry by entry, p ∝ x·exp(−τKᵀy) and q ∝ y·exp(σKx); then x⁺ ∝ x·exp(−τKᵀq) and y⁺ ∝ y·exp(σKp). Here √(τσ) =
 * safety/max|K_ij|. The iterate is the mean of the m = (p,q), since z = (x,y) itself circles for long.
 *
 * <p>Guarantee: τJ(m) + D(w,z⁺) ≤ D(w,z) − (1 − safety)(D(m,z) + D(z⁺,m)), where D is the relative entropy in x plus that
 * in y over β. So from the uniform start, with β = 1, the average's gap is at most ln(rows·columns)/(τN).
 *
 * <p>Reference: Nemirovski, "Prox-method with rate of convergence O(1/t) for variational inequalities with Lipschitz
 * continuous monotone operators and smooth convex-concave saddle point problems".
 */
public record MirrorProx(
        @Parameter(value = "share of the admissible step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "dual step over primal step", range = "(0,inf)")
        double beta)
        implements Method {

    /** An entry of 0 would stay 0 for ever, so a start's entries are raised to this. */
    private static final double LEAST_START = 1e-14;

    /** Uses the defaults. */
    public MirrorProx() {
        this(0.99, 1);
    }

    @Override
    public String summary() {
        return "extragradient with entropic steps on simplices (Nemirovski)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR, Structure.SIMPLICES);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of((before, after, claims) -> {
            double beta = after.beta();
            Point middle = after.averaged();
            Point logs = logs(before);
            Point nextLogs = logs(after);
            Point middleLogs = new Point(logs(middle.x(), Double.MIN_NORMAL), logs(middle.y(), Double.MIN_NORMAL));
            claims.condition(
                    "the bound on the step",
                    Term.of("sqrt(tau sigma) max|K|", after.tau() * Math.sqrt(beta) * Entries.largest(problem)),
                    Term.of("safety", safety));
            Term moves = Term.sum(
                    "moves",
                    divergence("D(m,z)", middle, logs, beta),
                    divergence("D(z+,m)", new Point(exp(nextLogs.x()), exp(nextLogs.y())), middleLogs, beta));
            claims.descent(
                    after,
                    after.tau(),
                    anchor -> divergence("D(w,z)", anchor.point(), logs, beta),
                    anchor -> divergence("D(w,z+)", anchor.point(), nextLogs, beta),
                    moves.times("(1 - safety)(D(m,z) + D(z+,m))", 1 - safety));
            claims.rate(Term.ZERO);
        });
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private static double[] logs(double[] shares, double least) {
        return Arrays.stream(shares)
                .map(share -> StrictMath.log(Math.max(share, least)))
                .toArray();
    }

    /** Returns the logarithms of z. */
    private static Point logs(Iterate iterate) {
        return new Point(normalized(iterate.state("log-x")), normalized(iterate.state("log-y")));
    }

    private static double[] exp(double[] logs) {
        return Arrays.stream(logs).map(StrictMath::exp).toArray();
    }

    private static double[] normalized(double[] logs) {
        double shift = StrictMath.log(Arrays.stream(exp(logs)).sum());
        return Arrays.stream(logs).map(log -> log - shift).toArray();
    }

    private static Term divergence(String name, Point point, Point logs, double beta) {
        return Term.sum(
                name, divergence("in x", point.x(), logs.x(), 1), divergence("in y", point.y(), logs.y(), beta));
    }

    private static Term divergence(String name, double[] shares, double[] logs, double over) {
        double value = 0;
        double magnitude = 1;
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                double log = StrictMath.log(shares[i]);
                value += shares[i] * (log - logs[i]);
                magnitude -= shares[i] * (log + logs[i]);
            }
        }
        return new Term(name, value / over, magnitude / over, List.of());
    }

    /** Shifts the logarithms until their largest is 0, and writes the point of the simplex that they stand for. */
    private static void exponentiate(double[] out, double[] logs) {
        double top = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            top = Math.max(top, log);
        }
        for (int i = 0; i < out.length; i++) {
            logs[i] -= top;
            // Arithmetic on numbers near underflow is many times slower.
            out[i] = logs[i] < -600 ? 0 : StrictMath.exp(logs[i]);
        }
        scale(out, 1 / norm1(out), out);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final Point logs = new Point(logs(x, LEAST_START), logs(y, LEAST_START));
        private final Point z = point().copy();
        private final Point middle = point().copy();
        private final Point middleLogs = point().copy();
        private final double[] kx = y.clone();
        private final double[] kty = x.clone();

        Steps(Problem problem, Point start) {
            super(problem, start);
            adopt(tau, MirrorProx.this.beta);
            resume();
        }

        @Override
        protected void step() {
            descend(middleLogs, middle);
            descend(logs, z);
            // Held, it must be a fixed map.
            double share = linesearch.isHeld() ? 1 : 1 / (steps() + 1.0);
            combine(x, 1 - share, x, share, middle.x());
            combine(y, 1 - share, y, share, middle.y());
            // Rounding would gather in the sums.
            scale(x, 1 / norm1(x), x);
            scale(y, 1 / norm1(y), y);
        }

        private void descend(Point newLogs, Point to) {
            add(newLogs.x(), logs.x(), -tau, kty);
            add(newLogs.y(), logs.y(), beta * tau, kx);
            moveTo(newLogs, to);
        }

        private void moveTo(Point newLogs, Point to) {
            exponentiate(to.x(), newLogs.x());
            exponentiate(to.y(), newLogs.y());
            k.multiply(to.x(), kx);
            k.multiplyTransposed(to.y(), kty);
        }

        @Override
        public Point averaged() {
            return middle;
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            double largest = Entries.largest(problem);
            super.adopt(safety / (Math.sqrt(newBeta) * (largest > 0 ? largest : 1)), newBeta);
        }

        @Override
        protected void state(State state) {
            state.primal("log-x", logs.x());
            state.dual("log-y", logs.y());
        }

        @Override
        protected void resume() {
            moveTo(logs, z);
        }
    }
}
