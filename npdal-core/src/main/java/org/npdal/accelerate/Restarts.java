package org.npdal.accelerate;

import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.dot;

import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.parts.ErgodicAverage;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Starts the inner method afresh from the better of its last and its averaged point, whenever the KKT error has fallen
 * enough or the epoch has grown long, and then moves the step ratio toward that of the distances travelled.
 *
 * <p>Proved: within an epoch the inner method's theorem holds, and the monitor checks it. Heuristic: when to restart,
 * and the ratio. Reference: Applegate et al. (PDLP); Lu and Yang (cuPDLP).
 */
public record Restarts(
        Method inner,

        @Parameter(value = "restart when the error falls to this share", range = "(0,1)")
        double restartDrop,

        @Parameter(value = "or when it is below this share and rising", range = "(0,1)")
        double restartStall,

        @Parameter(value = "or when the epoch is this share of all steps", range = "(0,1]")
        double restartShare,

        @Parameter(value = "how far a restart moves ln beta toward the distances' ratio", range = "[0,1]")
        double ratioUpdate,

        @Parameter("guess the ratio from the forces where it is far off, as in other units")
        boolean ratioGuess)
        implements Accelerator {
    /** A test costs two passes, so tests are at least this many steps apart. */
    private static final int CLOSEST_TESTS = 10;

    private static final int WIDEST_TESTS = 64;

    private static final double RECOVERY = 4;

    /** A move below this share of the point's size, squared, may be rounding. */
    private static final double NOISE = 1e-26;

    /** A guess within this factor of the method's own ratio is no better than that. */
    private static final double OTHER_UNITS = 1e3;

    /** Keeps the method's own first ratio. */
    public Restarts(Method inner, double restartDrop, double restartStall, double restartShare, double ratioUpdate) {
        this(inner, restartDrop, restartStall, restartShare, ratioUpdate, false);
    }

    /** Uses the defaults. */
    public Restarts(Method inner) {
        this(inner, 0.2, 0.8, 0.36, 0.5);
    }

    @Override
    public String summary() {
        return "adaptive restarts, with the step ratio set from the distances travelled";
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Epochs(problem, start);
    }

    private final class Epochs extends Wrapper {
        private final Point origin = point().copy();
        private final StepResidual lastError = new StepResidual(problem);
        private final StepResidual meanError = new StepResidual(problem);
        private ErgodicAverage average = new ErgodicAverage(problem);

        private long epochStart;
        private long nextTest = CLOSEST_TESTS;
        private double originError = Double.POSITIVE_INFINITY;
        private double originDualError = Double.POSITIVE_INFINITY;
        private double testedError = Double.POSITIVE_INFINITY;
        private double weight;

        // Errors are compared within an epoch, so they are all measured with the steps that it began with.
        private double originTau;
        private double originBeta;

        Epochs(Problem problem, Point start) {
            super(inner, problem, start);
            double guess = ratioGuess ? RatioGuess.of(problem, start) : Double.NaN;
            if (guess > OTHER_UNITS * running().beta() || guess < running().beta() / OTHER_UNITS) {
                running().adopt(RatioGuess.step(problem, start, guess), guess);
            }
            beginEpoch();
        }

        @Override
        protected void step() {
            super.step();
            weight = running().weight();
            average.add(weight, running().averaged());
            long done = steps() + 1;
            if (done >= nextTest && running().isCandidate()) {
                test(done);
                nextTest = done + Math.min(Math.max(CLOSEST_TESTS, done / 16), WIDEST_TESTS);
            }
        }

        private void test(long done) {
            lastError.moveTo(point());
            meanError.moveTo(average.orElse(point()));
            double last = lastError.size(originTau, originBeta);
            double mean = meanError.size(originTau, originBeta);
            double error = Math.min(last, mean);
            boolean stalled = error <= restartStall * originError && error > testedError;
            boolean overdue = (double) (done - epochStart) >= restartShare * (double) done;
            testedError = error;
            if (error <= restartDrop * originError || stalled || overdue) {
                restartFrom(mean < last ? meanError : lastError);
                epochStart = done;
            }
        }

        private void restartFrom(StepResidual best) {
            Point from = problem.intoDomain(best.point());
            double ratio = nextRatio(from);
            // A short dual step makes y travel little, which would shorten it further while the violation grows.
            if (ratio < beta && best.dualSize(originBeta * originTau) > originDualError) {
                ratio = RECOVERY * beta;
            }
            // The product of the two steps is what the coupling limits, so it is kept.
            double step = tau * Math.sqrt(beta / ratio);
            boolean stepSettled = tau < 2 * originTau;
            if (ratioGuess && stepSettled && best.dualSize(originBeta * originTau) > restartStall * originDualError) {
                double load = RatioGuess.dualLoad(problem, from, tau, beta);
                if (load > 0 && load < 1 / (OTHER_UNITS * OTHER_UNITS)) {
                    ratio = beta / load / OTHER_UNITS;
                    step = tau;
                }
            }
            restart(from);
            running().adopt(step, ratio);
            average = new ErgodicAverage(problem);
            beginEpoch();
            originError = best.size(originTau, originBeta);
            originDualError = best.dualSize(originBeta * originTau);
            testedError = Double.POSITIVE_INFINITY;
        }

        private double nextRatio(Point to) {
            double primal = distanceSquared(to.x(), origin.x());
            double dual = distanceSquared(to.y(), origin.y());
            boolean bothMoved = primal > NOISE * dot(to.x(), to.x()) && dual > NOISE * dot(to.y(), to.y());
            double ratio = beta * StrictMath.pow(dual / primal / beta, ratioUpdate);
            return bothMoved && ratio > 0 && Double.isFinite(ratio) ? ratio : beta;
        }

        private void beginEpoch() {
            show();
            copy(origin.x(), x);
            copy(origin.y(), y);
            originTau = tau;
            originBeta = beta;
        }

        @Override
        public Point averaged() {
            return running().steps() == 0 ? point() : running().averaged();
        }

        @Override
        public double weight() {
            return weight;
        }

        @Override
        public void adopt(double newTau, double newBeta) {
            running().adopt(newTau, newBeta);
            beginEpoch();
        }

        @Override
        protected void state(State state) {
            state.vector("origin-x", origin.x());
            state.vector("origin-y", origin.y());
            originTau = state.scalar("origin-tau", originTau);
            originBeta = state.scalar("origin-beta", originBeta);
            originError = state.scalar("origin-error", originError);
            originDualError = state.scalar("origin-dual-error", originDualError);
            testedError = state.scalar("tested-error", testedError);
            epochStart = state.count("epoch-start", epochStart);
            nextTest = state.count("next-test", nextTest);
            average.state(state.part("average"));
            super.state(state);
        }
    }
}
