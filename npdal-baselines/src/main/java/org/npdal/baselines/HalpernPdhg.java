package org.npdal.baselines;

import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.norm;

import java.util.Optional;
import java.util.Set;
import org.npdal.linalg.Spans;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * Restarted Halpern PDHG with reflection, the method of cuPDLPx.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩. The solver cuPDLPx also rescales a linear program: add {@code +scaling}.
 *
 * <p>Update: z_{k+1} = ((k + 1)((1 + γ)Tz_k − γz_k) + z_0)/(k + 2), where T is a step of {@link ChambollePock} and γ
 * the reflection. The iterate is Tz_k, which lies in the domains. Every {@code interval} steps the residual ‖z − Tz‖ is
 * compared with the first since z_0. The method restarts at Tz if it fell to the share {@code sufficient}, or to {@code
 * necessary} and has risen since the last test, or if the epoch is {@code artificial} of all steps. A restart moves √β
 * toward ‖Δy‖/‖Δx‖ by a proportional-integral controller.
 *
 * <p>Guarantee: each T obeys PDHG's inequality, and within an epoch k(1 + γ)/2·‖z_k − Tz_k‖² ≤ ⟨z_k − Tz_k, z_0 −
 * z_k⟩, both in PDHG's norm. So the residual is O(1/k). The restart tests and the controller are heuristics.
 *
 * <p>Reference: Lu, Peng and Yang, "cuPDLPx: a further enhanced GPU-based first-order solver for linear programming".
 * The defaults are those of their code.
 */
public record HalpernPdhg(
        @Parameter(value = "share of the admissible step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "how far to go beyond the PDHG step", range = "[0,1]")
        double reflection,

        @Parameter(value = "steps between restart tests", range = "[1,inf)")
        int interval,

        @Parameter(value = "fall of the residual that restarts", range = "[0,1)")
        double sufficient,

        @Parameter(value = "fall that restarts if the residual is rising", range = "[0,1)")
        double necessary,

        @Parameter(value = "longest epoch, as a share of all steps", range = "(0,1]")
        double artificial,

        @Parameter(value = "the controller's proportional gain", range = "[0,1]")
        double proportional,

        @Parameter(value = "the controller's integral gain", range = "[0,1]")
        double integral,

        @Parameter(value = "factor on the first dual step over primal step", range = "(0,inf)")
        double beta)
        implements Method {

    /** What is left of the controller's sum of errors after each restart. */
    private static final double MEMORY = 0.3;

    /** The controller trusts distances in this range, and residuals that are this close to each other. */
    private static final double SHORTEST = 1e-16;

    private static final double LONGEST = 1e12;
    private static final double MOST_IMBALANCE = Math.log(1e8);

    /** Uses the defaults. */
    public HalpernPdhg() {
        this(0.998, 1, 200, 0.2, 0.5, 0.36, 0.99, 0.01, 1);
    }

    @Override
    public String summary() {
        return "restarted Halpern PDHG with reflection, as in cuPDLPx (Lu, Peng, Yang)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    /** Moves z_k to z_{k+1}, in one of its parts. */
    private void anchor(double[] z, double[] tz, double[] origin, long k) {
        double pull = 1.0 / (double) (k + 2);
        Spans.each(z.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double reflected = tz[i] + reflection * (tz[i] - z[i]);
                z[i] = reflected + pull * (origin[i] - reflected);
            }
        });
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final Lifted tz = new Lifted(x, y);
        private final Lifted z = new Lifted(x.clone(), y.clone());
        private final Lifted origin = new Lifted(x.clone(), y.clone());
        private long epoch;
        private double firstResidual;
        private double lastResidual;
        private double nextBeta;
        private double errorSum;
        private double bestBeta;
        private double leastImbalance = Double.MAX_VALUE;

        Steps(Problem problem, Point start) {
            super(problem, start);
            // This has the effect of cuPDLPx's dividing an LP's costs c by 1 + ‖c‖, and its bounds b by 1 + ‖b‖.
            double omega = (1 + problem.g().form().priceNorm())
                    / (1 + problem.fStar().form().priceNorm());
            adopt(tau, HalpernPdhg.this.beta * (omega > 0 && Double.isFinite(omega) ? omega * omega : 1));
            resume();
        }

        @Override
        protected void step() {
            if (linesearch.isHeld()) {
                epoch = 0;
            } else if (epoch == 0) {
                beta = nextBeta;
                tau = safety * k.criticalStep(beta);
            }
            if (epoch == 0) {
                z.set(tz);
                origin.set(tz);
            }
            tz.stepFrom(z, problem, k, tau, beta);
            k.multiplyTransposed(y, tz.kty());

            if (epoch == 0) {
                firstResidual = residual();
                lastResidual = firstResidual;
            }
            if ((steps() + 1) % interval == 0 && shouldRestart()) {
                control();
                epoch = 0;
                return;
            }
            anchor(z.x(), x, origin.x(), epoch);
            anchor(z.y(), y, origin.y(), epoch);
            anchor(z.kx(), tz.kx(), origin.kx(), epoch);
            anchor(z.kty(), tz.kty(), origin.kty(), epoch);
            epoch++;
        }

        private double residual() {
            double cross = tz.interaction(z);
            return Math.sqrt(
                    Math.max(distanceSquared(x, z.x()) + distanceSquared(y, z.y()) / beta - 2 * tau * cross, 0));
        }

        private boolean shouldRestart() {
            double residual = residual();
            boolean rising = residual > lastResidual;
            lastResidual = residual;
            return residual <= (rising ? Math.max(necessary, sufficient) : sufficient) * firstResidual
                    || (double) (epoch + 1) >= artificial * (double) (steps() + 1);
        }

        /** Where the epoch says nothing about β, this goes back to the β under which the residuals were closest. */
        private void control() {
            double movedX = distance(x, origin.x());
            double movedY = distance(y, origin.y());
            double imbalance = Math.abs(StrictMath.log(
                    kktError(x, z.x(), tau, z.kty(), tz.kty()) / kktError(y, z.y(), beta * tau, z.kx(), tz.kx())));
            if (Math.min(movedX, movedY) > SHORTEST
                    && Math.max(movedX, movedY) < LONGEST
                    && imbalance < MOST_IMBALANCE) {
                double error = StrictMath.log(movedY / movedX / Math.sqrt(beta));
                errorSum = MEMORY * errorSum + error;
                nextBeta = beta * StrictMath.exp(2 * (proportional * error + integral * errorSum));
            } else {
                errorSum = 0;
                nextBeta = bestBeta;
            }
            if (imbalance < leastImbalance) {
                leastImbalance = imbalance;
                bestBeta = nextBeta;
            }
        }

        /** Returns by how much one player's optimality condition fails at Tz, relative to the size of its product. */
        private static double kktError(double[] now, double[] old, double step, double[] oldProduct, double[] product) {
            double sum = 0;
            for (int i = 0; i < now.length; i++) {
                double error = (old[i] - now[i]) / step + product[i] - oldProduct[i];
                sum += error * error;
            }
            return Math.sqrt(sum) / (1 + norm(product));
        }

        /** Takes the ratio alone: the step follows from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(safety * k.criticalStep(newBeta), newBeta);
            nextBeta = newBeta;
            bestBeta = newBeta;
            epoch = 0;
        }

        @Override
        protected void state(State state) {
            z.state(state.part("z"));
            origin.state(state.part("origin"));
            epoch = state.count("epoch", epoch);
            firstResidual = state.scalar("first-residual", firstResidual);
            lastResidual = state.scalar("last-residual", lastResidual);
            nextBeta = state.scalar("next-beta", nextBeta);
            errorSum = state.scalar("error-sum", errorSum);
            bestBeta = state.scalar("best-beta", bestBeta);
            leastImbalance = state.scalar("least-imbalance", leastImbalance);
        }

        @Override
        protected void resume() {
            k.multiply(x, tz.kx());
            k.multiplyTransposed(y, tz.kty());
        }
    }

    /** Rebuilds z from the iterates. It takes the method's word only for when it restarted. */
    private final class Proof implements Theorem {
        private final Bilinear k;
        private Point origin;
        private Point z;
        private long epoch;
        private Term potential = Term.ZERO;

        Proof(Problem problem) {
            k = new Bilinear(problem);
            origin = problem.defaultStart();
            z = origin;
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            if (before.state("epoch")[0] == 0) {
                origin = before.point();
                z = origin;
                epoch = 0;
                potential = Term.ZERO;
            }
            Point tz = after.point();
            ChambollePock.claimStep(k, z, after, claims);
            if (epoch > 0) {
                Term left = ChambollePock.inner("|z - Tz|^2", k, after, z, tz, z, tz)
                        .times("k (1 + gamma)/2 |z - Tz|^2", (double) epoch * (1 + reflection) / 2);
                // The bound sums all of the epoch's steps, and so their rounding errors too.
                left = new Term(left.name(), left.value(), (double) epoch * left.magnitude(), left.parts());
                Term right = ChambollePock.inner("<z - Tz, z_0 - z>", k, after, z, tz, origin, z);
                claims.condition("Halpern's bound on the residual", left, right);
                // The bound follows from the fall of this potential, which starts at 0.
                Term current = potential;
                Term next = Term.sum("excess", left, right.times("minus", -1)).times("V_k", (double) (epoch + 1));
                claims.descent(after, 0, anchor -> current, anchor -> next, Term.ZERO);
                potential = next;
            }
            z = z.copy();
            anchor(z.x(), tz.x(), origin.x(), epoch);
            anchor(z.y(), tz.y(), origin.y(), epoch);
            epoch++;
        }
    }
}
