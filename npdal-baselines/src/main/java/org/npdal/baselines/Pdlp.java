package org.npdal.baselines;

import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * Restarted average PDHG with adaptive steps, the method of PDLP.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩. The solver PDLP also rescales a linear program: add {@code +scaling}.
 *
 * <p>Update: a step of {@link ChambollePock}, accepted if τ ≤ τ̄ = (‖dx‖² + ‖dy‖²/β)/(2|⟨K·dx,dy⟩|). After trial number k
 * the step becomes min((1 − (k + 1)^−0.3)τ̄, (1 + (k + 1)^−0.6)τ). Every {@code interval} steps the better of the last
 * point and the epoch's average is a candidate. The method restarts there if its {@link NormalizedGap} fell to the share
 * {@code sufficient} of that of the epoch's start, or to {@code necessary} and has risen since the last test, or if the
 * epoch is {@code artificial} of all steps. A restart moves √β toward ‖Δy‖/‖Δx‖. Their ω is √β, and their η is √β·τ.
 *
 * <p>Guarantee: each step obeys PDHG's inequality in its own norm. The norms change, so no rate follows: the step rule
 * and the restarts are heuristics.
 *
 * <p>Reference: Applegate, Díaz, Hinder, Lu, Lubin, O'Donoghue and Schudy, "Practical large-scale linear programming
 * using primal-dual hybrid gradient". The defaults are those of their code, FirstOrderLp.jl.
 */
public record Pdlp(
        @Parameter(value = "steps between restart tests", range = "[1,inf)")
        int interval,

        @Parameter(value = "fall of the gap that restarts", range = "[0,1)")
        double sufficient,

        @Parameter(value = "fall that restarts if the gap is rising", range = "[0,1)")
        double necessary,

        @Parameter(value = "longest epoch, as a share of all steps", range = "(0,1]")
        double artificial,

        @Parameter(value = "share of the way that a restart moves ln beta", range = "[0,1]")
        double smoothing,

        @Parameter(value = "factor on the first dual step over primal step", range = "(0,inf)")
        double beta,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Method {

    /** Uses the defaults. */
    public Pdlp() {
        this(40, 0.1, 0.9, 0.5, 0.5, 1, OptionalDouble.empty(), 1e6, Tau0Rule.OURS);
    }

    @Override
    public String summary() {
        return "restarted average PDHG with adaptive steps, as in PDLP (Applegate et al.)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("tau0-rule", Tau0Rule.AUTHORS));
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        Bilinear k = new Bilinear(problem);
        return Optional.of((before, after, claims) -> ChambollePock.claimStep(k, before.point(), after, claims));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    private final class Steps extends Iteration {
        private final Bilinear k = new Bilinear(problem);
        private final NormalizedGap gap = new NormalizedGap(problem);
        private final Lifted z = new Lifted(x, y);
        private final Lifted next = new Lifted(problem);
        private final Lifted mean = new Lifted(problem);
        private final Lifted origin = new Lifted(problem);
        private final Stamp stamp = new Stamp();
        private double nextTau;
        private double nextBeta;
        private long trials;
        private long epoch;
        private double weights;
        private double originGap;
        private double lastGap;

        Steps(Problem problem, Point start) {
            super(problem, start);
            resume();
            origin.set(z);
            double omega =
                    problem.g().form().priceNorm() / problem.fStar().form().priceNorm();
            double ratio = Pdlp.this.beta * (omega > 0 && Double.isFinite(omega) ? omega * omega : 1);
            double first = tau0.orElseGet(() -> tau0Rule == Tau0Rule.AUTHORS
                    ? 1 / (Entries.largest(problem) * Math.sqrt(ratio))
                    : InitialStep.estimate(problem, start, k.at(), ratio));
            adopt(Math.min(first, tauMax), ratio);
        }

        @Override
        protected void step() {
            stamp.cancel();
            if (linesearch.isHeld()) {
                next.stepFrom(z, problem, k, tau, beta);
            } else {
                beta = nextBeta;
                while (!tryStep()) {
                    problem.meter().addBacktracks(1);
                }
            }
            k.multiplyTransposed(next.y(), next.kty());
            z.set(next);
            if (!linesearch.isHeld()) {
                epoch++;
                weights += tau;
                mean.moveToward(tau / weights, z);
                if ((steps() + 1) % interval == 0) {
                    considerRestart();
                }
            }
        }

        private boolean tryStep() {
            tau = nextTau;
            next.stepFrom(z, problem, k, tau, beta);
            double moved = distanceSquared(next.x(), x) + distanceSquared(next.y(), y) / beta;
            double interaction = 2 * Math.abs(next.interaction(z));
            double limit = interaction > 0 && moved > 0 ? moved / interaction : Double.POSITIVE_INFINITY;
            double count = (double) ++trials + 1;
            double shrunk = (1 - StrictMath.pow(count, -0.3)) * limit;
            nextTau = Math.min(Math.min(shrunk, (1 + StrictMath.pow(count, -0.6)) * tau), tauMax);
            return !(tau > limit);
        }

        private void considerRestart() {
            double meanRadius = travelled(mean, beta);
            double lastRadius = travelled(z, beta);
            double atMean = gap.at(mean, meanRadius, tau, beta);
            double atLast = gap.at(z, lastRadius, tau, beta);
            boolean toMean = atMean * lastRadius <= atLast * meanRadius;
            double candidate = toMean ? atMean : atLast;
            boolean rising = candidate > lastGap;
            lastGap = candidate;
            if (candidate < (rising ? Math.max(necessary, sufficient) : sufficient) * originGap
                    || (double) epoch >= artificial * (double) (steps() + 1)) {
                restart(toMean ? mean : z);
            }
        }

        private void restart(Lifted to) {
            double target = distanceSquared(to.y(), origin.y()) / distanceSquared(to.x(), origin.x());
            if (target > 0 && Double.isFinite(target)) {
                nextBeta = beta * StrictMath.pow(target / beta, smoothing);
                nextTau = Math.min(nextTau * Math.sqrt(beta / nextBeta), tauMax);
            }
            originGap = gap.at(to, travelled(to, nextBeta), nextTau, nextBeta);
            lastGap = originGap;
            z.set(to);
            origin.set(to);
            stamp.set(x, y);
            epoch = 0;
            weights = 0;
        }

        private double travelled(Lifted to, double ratio) {
            return Math.sqrt(to.point().distanceSquared(origin.point(), ratio));
        }

        /** After a restart the iterate is the candidate, and this is still the point that the step reached. */
        @Override
        public Point averaged() {
            return next.point();
        }

        @Override
        public void adopt(double newTau, double newBeta) {
            super.adopt(newTau, newBeta);
            nextTau = newTau;
            nextBeta = newBeta;
        }

        @Override
        protected void state(State state) {
            mean.state(state.part("mean"));
            origin.state(state.part("origin"));
            stamp.state(state);
            nextTau = state.scalar("next-tau", nextTau);
            nextBeta = state.scalar("next-beta", nextBeta);
            trials = state.count("trials", trials);
            epoch = state.count("epoch", epoch);
            weights = state.scalar("weights", weights);
            originGap = state.scalar("origin-gap", originGap);
            lastGap = state.scalar("last-gap", lastGap);
        }

        @Override
        protected void resume() {
            // The products of an average are averages too, which fresh ones would miss by rounding.
            if (stamp.confirms(x, y)) {
                z.set(origin);
            } else {
                k.multiply(x, z.kx());
                k.multiplyTransposed(y, z.kty());
            }
        }
    }
}
