package org.npdal.internal.samples;

import java.util.Arrays;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * The method of multipliers on {@link WeightedLosses}, with semismooth Newton steps.
 *
 * <p>Update: minimise φ(x) = max over y of L(x,y) − ‖y − centre‖²/(2σ), then move the centre to that y. The function φ
 * is strongly convex, with a piecewise smooth gradient. The inner tolerance and the growth of σ are heuristic, and no
 * theorem is declared.
 */
public record MultiplierNewton(
        @Parameter("whether Newton's matrix may be factored")
        boolean factor) implements Method {
    /** The centre moves once Newton's decrement is below this share of ‖y − centre‖²/σ. */
    private static final double INNER = 0.01;

    private static final int MOST_NEWTON_STEPS = 50;

    /** After this many passes control goes back to the loop, which watches the time. */
    private static final double MOST_PASSES = 100;

    /** While a move of the centre leaves more than this share of the last one's residual, σ grows. */
    private static final double SLOW = 0.1;

    private static final double GROWTH = 4;

    /** The rounding of σ·ℓ may cost y this factor of its precision. */
    private static final double MOST_AMPLIFIED = 1e6;

    /** After this many moves in a row with no growth of σ and no record in the residual, only rounding is left. */
    private static final int MOST_IDLE_MOVES = 30;

    /** A linesearch ends where the slope has fallen to this share. */
    private static final double FLAT = 0.1;

    private static final int MOST_TRIALS = 60;

    /** May factor. */
    public MultiplierNewton() {
        this(true);
    }

    @Override
    public String summary() {
        return "the method of multipliers, with semismooth Newton steps";
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(WeightedLosses.class).isPresent();
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start, problem.data(WeightedLosses.class).orElseThrow(), factor);
    }

    private static final class Steps extends Iteration {
        private final WeightedLosses data;
        private final SparseMatrix matrix;
        private final NewtonDirection newton;
        private final double ridge = problem.g().modulus();
        private final double[] centre = y.clone();
        private final double[] z = new double[y.length];
        private final double[] zMove = new double[y.length];
        private final double[] trial = new double[y.length];
        private final double[] losses = new double[y.length];
        private final double[] slopes = new double[y.length];
        private final double[] curvatures = new double[y.length];
        private final double[] weights = new double[y.length];
        private final double[] tied = new double[y.length];
        private final double[] gradient = new double[x.length];
        private double sigma;
        private double lastResidual = Double.MAX_VALUE;
        private double leastResidual = Double.MAX_VALUE;
        private long newtonSteps;
        private long idleMoves;

        Steps(Problem problem, Point start, WeightedLosses data, boolean factor) {
            super(problem, start);
            this.data = data;
            matrix = data.matrix();
            newton = new NewtonDirection(matrix, ridge, factor, problem.meter());
            sigma = data.firstStep();
        }

        @Override
        protected void step() {
            if (idleMoves >= MOST_IDLE_MOVES) {
                return;
            }
            double spent = problem.meter().passes();
            multiply(x, z);
            respond(z);
            boolean solved;
            do {
                solved = newtonStep() || ++newtonSteps >= MOST_NEWTON_STEPS;
            } while (!solved && problem.meter().passes() - spent < MOST_PASSES);
            if (solved) {
                moveCentre();
                Vectors.scale(x, data.stretch(x, z), x);
            }
        }

        /** Sets y to the maximiser for these entries of Kx. */
        private void respond(double[] at) {
            data.differentiate(at, losses, slopes, curvatures);
            Vectors.add(y, centre, sigma, losses);
            problem.fStar().apply(sigma, y);
        }

        /** Returns whether φ is as good as minimised. */
        private boolean newtonStep() {
            Arrays.setAll(weights, i -> y[i] * slopes[i]);
            matrix.multiplyTransposed(weights, gradient);
            problem.meter().add(matrix.cost());
            Vectors.add(gradient, gradient, ridge, x);
            weighRows();
            double[] direction = newton.solve(weights, tied, gradient);
            double decrement = -Vectors.dot(gradient, direction);
            if (!(decrement > 0)) {
                return true;
            }
            multiply(direction, zMove);
            double length = search(direction, decrement);
            Vectors.add(x, x, length, direction);
            Vectors.copy(z, trial);
            double rounding = 1e-28 * (ridge * Vectors.dot(x, x) + Math.abs(Vectors.dot(y, losses)));
            return decrement <= Math.max(INNER * Vectors.distanceSquared(y, centre) / sigma, rounding);
        }

        /** Writes φ's Hessian as ridge + Kᵀ(diag(weights) − tied·tiedᵀ)K. The last term keeps y on a simplex. */
        private void weighRows() {
            double give = sigma / (1 + sigma * problem.fStar().modulus());
            double ceiling = data.ceiling();
            int free = 0;
            for (int i = 0; i < y.length; i++) {
                boolean moves = y[i] > 0 && y[i] < ceiling;
                free += moves ? 1 : 0;
                tied[i] = moves ? slopes[i] : 0;
                weights[i] = y[i] * curvatures[i] + give * tied[i] * tied[i];
            }
            Vectors.scale(tied, Double.isFinite(ceiling) ? 0 : Math.sqrt(give / free), tied);
        }

        /**
         * Finds where φ's slope along the direction is nearly 0, by false position, and leaves the state there. It
         * compares no two values of φ, whose difference drowns in rounding near the solution.
         */
        private double search(double[] direction, double decrement) {
            double along = Vectors.dot(x, direction);
            double square = Vectors.dot(direction, direction);
            double low = 0;
            double high = 1;
            double atLow = -decrement;
            double atHigh = 0;
            double length = 1;
            for (int trials = 0; ; trials++) {
                Vectors.add(trial, z, length, zMove);
                respond(trial);
                double slope = ridge * (along + length * square);
                for (int i = 0; i < y.length; i++) {
                    slope += y[i] * slopes[i] * zMove[i];
                }
                boolean flat = slope >= -FLAT * decrement && slope <= FLAT * FLAT * decrement;
                if (flat || (trials == 0 && slope < 0) || trials == MOST_TRIALS) {
                    problem.meter().addBacktracks(trials);
                    return length;
                }
                // Halving the other end keeps it from holding the interval open.
                if (slope < 0) {
                    low = length;
                    atLow = slope;
                    atHigh /= 2;
                } else {
                    high = length;
                    atHigh = slope;
                    atLow /= trials == 0 ? 1 : 2;
                }
                length = low + (high - low) * Math.min(Math.max(atLow / (atLow - atHigh), 0.05), 0.95);
            }
        }

        private void moveCentre() {
            double residual = Vectors.distance(y, centre) / sigma;
            double largest = 0;
            for (int i = 0; i < y.length; i++) {
                largest = Math.max(largest, y[i] > 0 && y[i] < data.ceiling() ? Math.abs(losses[i]) : 0);
            }
            boolean grows = residual > SLOW * lastResidual
                    && sigma * largest < MOST_AMPLIFIED * Vectors.normInf(y)
                    && newtonSteps < MOST_NEWTON_STEPS;
            sigma *= grows ? GROWTH : 1;
            idleMoves = grows || residual < 0.99 * leastResidual ? 0 : idleMoves + 1;
            lastResidual = residual;
            leastResidual = Math.min(leastResidual, residual);
            newtonSteps = 0;
            Vectors.copy(centre, y);
        }

        private void multiply(double[] v, double[] out) {
            matrix.multiply(v, out);
            problem.meter().add(matrix.cost());
        }

        @Override
        protected void state(State state) {
            state.vector("centre", centre);
            sigma = state.scalar("sigma", sigma);
            lastResidual = state.scalar("last-residual", lastResidual);
            leastResidual = state.scalar("least-residual", leastResidual);
            newtonSteps = state.count("newton-steps", newtonSteps);
            idleMoves = state.count("idle-moves", idleMoves);
            newton.state(state);
        }
    }
}
