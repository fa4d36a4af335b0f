package org.npdal.internal.program;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.isFinite;

import java.util.Arrays;
import java.util.Optional;
import org.npdal.method.State;
import org.npdal.problem.Point;

/**
 * A primal-dual interior-point method with Mehrotra's predictor and corrector, for convex programs. It starts outside
 * the feasible set, and goes on until it makes no more progress: its caller judges the points.
 */
public final class Barrier {
    /** A program with more coefficients than this is not copied. */
    private static final long MOST_COEFFICIENTS = 5_000_000;

    private static final int MOST_STEPS = 300;

    /** It gives up after this many steps in which neither the gap nor the error has halved. */
    private static final int PATIENCE = 60;

    private static final int LULL = 10;

    private static final double TO_BOUNDARY = 0.995;

    /** A quadratic row may stray from its tangent by this many times its slack and error. */
    private static final double STRAY = 10;

    /** The gap is kept above this share of what the errors weigh: if it runs ahead, steps jam at the boundary. */
    private static final double LAG = 0.2;

    /** It is still asked to shrink to this share, or x runs off where the solutions are unbounded. */
    private static final double MOST_LAG = 0.3;

    private final ScaledProgram program;
    private final NewtonSystem system;
    private final Sides sides;
    private final int variables;
    private final double[] point;

    private long steps;
    private long lastProgress;
    private double bestGap = Double.POSITIVE_INFINITY;
    private double bestError = Double.POSITIVE_INFINITY;
    private double balance = 1;
    private double largestGap;

    // Of the current point: by place, the error in the gradient or in an equality; by side, the error in its equation.
    private final double[] errors;
    private final double[] sideErrors;

    /** By place, the sum of multiplier over slack of its sides. */
    private final double[] stiffness;

    // The direction, with what its curvature will add to the errors.
    private final double[] move;
    private final double[] slackMove;
    private final double[] multiplierMove;
    private final double[] bend;

    /** By side, what the direction is to add to slack times multiplier. */
    private final double[] wanted;

    private final double[] scratch;

    private Barrier(ScaledProgram program, double passes, int... postponed) {
        this.program = program;
        system = new NewtonSystem(program, passes, postponed);
        sides = new Sides(program);
        variables = program.variables;
        point = new double[program.size];
        errors = point.clone();
        stiffness = point.clone();
        move = point.clone();
        bend = point.clone();
        scratch = point.clone();
        sideErrors = new double[sides.count];
        slackMove = sideErrors.clone();
        multiplierMove = sideErrors.clone();
        wanted = sideErrors.clone();
    }

    /**
     * Copies the program and plans its factorization, unless it has too many coefficients.
     *
     * @param passes what the run has cost so far, which limits the search for an order
     * @param postponed variables and rows, numbered in that order, to eliminate last
     */
    public static Optional<Barrier> plan(Program program, double passes, int... postponed) {
        return canCopy(program)
                ? Optional.of(new Barrier(new ScaledProgram(program), passes, postponed))
                : Optional.empty();
    }

    static boolean canCopy(Program program) {
        long[] count = {0};
        for (int row = Program.OBJECTIVE; row < program.rows() && count[0] <= MOST_COEFFICIENTS; row++) {
            program.coefficients().linear(row, (i, value) -> count[0]++);
            program.coefficients().quadratic(row, (i, j, value) -> count[0] += 2);
        }
        return count[0] <= MOST_COEFFICIENTS;
    }

    /** Returns whether the factors are small enough to be stored. If not, do not step. */
    public boolean isAffordable() {
        return system.isAffordable();
    }

    /** Returns whether planning was cut short, so that a longer run may find the factors affordable after all. */
    public boolean wasHurried() {
        return system.wasHurried();
    }

    /** Returns about what a step costs, in passes. */
    public double stepPasses() {
        return system.stepWork() / program.passWork();
    }

    /** Returns the work so far, planning included: its multiply-adds over those of a pass. */
    public double passes() {
        return (system.work() + program.work()) / program.passWork();
    }

    /** Returns whether it has stopped making progress. */
    public boolean isSpent() {
        return steps >= MOST_STEPS || steps - lastProgress > PATIENCE;
    }

    /** Returns whether the gap or the error has halved in the last few steps. */
    public boolean isProgressing() {
        return steps - lastProgress < LULL;
    }

    /** Returns the least gap so far over the largest; NaN for a program without inequalities. */
    double gapShare() {
        return bestGap / largestGap;
    }

    /** Returns the current point, in the program's own units. */
    public Point point() {
        return program.unscale(point);
    }

    /** Starts at this point, if it is strictly feasible for the program and its dual. Call it before any step. */
    public void startAt(Point start) {
        program.scale(start, point);
        steps = CentralStart.adopt(program, point, sides) ? 1 : 0;
    }

    /** Takes one step. Unless a start was given, the first finds one. A step that is given up can be taken again. */
    public void step() {
        if (steps == 0) {
            CentralStart.find(program, system, point, sides);
            gatherMultipliers();
        } else {
            predictAndCorrect();
        }
        steps++;
    }

    private void predictAndCorrect() {
        measure();
        double gap = dot(sides.slack, sides.multiplier);
        double extent = rebalance();
        for (int k = 0; k < scratch.length; k++) {
            scratch[k] = k < variables || stiffness[k] == 0 ? stiffness[k] : 1 / stiffness[k];
        }
        system.factor(point, scratch, balance);
        double error = Math.sqrt(Math.pow(system.norm(errors), 2) + balance * dot(sideErrors, sideErrors));
        noteProgress(gap, error);
        double accuracy = Math.max(1e-3 * error, 1e-4 * gap / extent);

        Arrays.fill(bend, 0);
        Arrays.setAll(wanted, k -> -sides.slack[k] * sides.multiplier[k]);
        findDirection(100 * accuracy);
        Lengths predicted = lengths(1);
        double shrink = sides.count == 0 ? 0 : gapAfter(predicted) / gap;
        double lag = Math.min(MOST_LAG, LAG * errorEffect() / gap);
        double centre = Math.min(1, Math.max(lag, shrink * shrink * shrink)) * gap / sides.count;
        // Second-order terms are those of a full step: they mislead where only a sliver of it is possible.
        double trust = Math.min(1, 10 * Math.min(predicted.primal, predicted.dual));
        Arrays.setAll(wanted, k -> wanted[k] + centre - trust * slackMove[k] * multiplierMove[k]);
        program.addCurvature(move, 0, bend);
        double bendTrust = predicted.primal * predicted.primal;
        Arrays.setAll(bend, k -> bendTrust * bend[k]);
        findDirection(accuracy);
        Lengths lengths = lengths(TO_BOUNDARY);
        advance(lengths);
    }

    /** Saves or restores all that is carried between steps. */
    public void state(State state) {
        state.vector("point", point);
        state.vector("slacks", sides.slack);
        state.vector("multipliers", sides.multiplier);
        steps = state.count("steps", steps);
        lastProgress = state.count("last-progress", lastProgress);
        bestGap = state.scalar("best-gap", bestGap);
        largestGap = state.scalar("largest-gap", largestGap);
        bestError = state.scalar("best-error", bestError);
        balance = state.scalar("balance", balance);
        system.state(state);
    }

    private void measure() {
        program.evaluate(point, scratch);
        for (int k = 0; k < errors.length; k++) {
            boolean equality = k >= variables && program.lower[k] == program.upper[k];
            errors[k] = equality ? scratch[k] - program.lower[k] : k < variables && !program.isIdle(k) ? scratch[k] : 0;
        }
        Arrays.fill(stiffness, 0);
        for (int k = 0; k < sides.count; k++) {
            int place = sides.place[k];
            sideErrors[k] = sides.excess(k, place < variables ? point[place] : scratch[place]) + sides.slack[k];
            stiffness[place] += sides.multiplier[k] / sides.slack[k];
            errors[place] += place < variables ? sides.sign[k] * sides.multiplier[k] : 0;
        }
    }

    /** Sets the balance from the sizes of the two halves of the point, and returns its size in balanced units. */
    private double rebalance() {
        double primal = 0;
        double dual = dot(sides.multiplier, sides.multiplier) + dot(program.cost, program.cost);
        for (int k = 0; k < point.length; k++) {
            primal += k < variables ? point[k] * point[k] : 0;
            dual += k < variables ? 0 : point[k] * point[k];
        }
        double ratio = Math.sqrt(dual / primal);
        if (ratio > 0 && Double.isFinite(ratio)) {
            balance = ratio;
        }
        return Math.sqrt(balance * primal + dual / balance) + Double.MIN_NORMAL;
    }

    /** Returns how much the errors weigh in the objective, in the units of the gap. */
    private double errorEffect() {
        double sum = 0;
        for (int k = 0; k < sides.count; k++) {
            sum += sides.multiplier[k] * Math.abs(sideErrors[k]);
        }
        for (int k = 0; k < point.length; k++) {
            sum += Math.abs(errors[k] * point[k]);
        }
        return sum;
    }

    private void noteProgress(double gap, double error) {
        largestGap = Math.max(largestGap, gap);
        if (gap < bestGap / 2 || error < bestError / 2) {
            lastProgress = steps + 1;
            bestGap = Math.min(bestGap, gap);
            bestError = Math.min(bestError, error);
        }
    }

    /** Solves the Newton equations. The sides are eliminated before, and recovered after. */
    private void findDirection(double accuracy) {
        double[] pull = scratch;
        Arrays.fill(pull, 0);
        for (int k = 0; k < sides.count; k++) {
            pull[sides.place[k]] += sides.sign[k] * (wanted[k] + sides.multiplier[k] * sideError(k)) / sides.slack[k];
        }
        for (int k = 0; k < move.length; k++) {
            move[k] = k >= variables && stiffness[k] > 0 ? -pull[k] / stiffness[k] : -errors[k] - bend[k] - pull[k];
        }
        system.solve(move, accuracy, steps > lastProgress);
        for (int k = 0; k < sides.count; k++) {
            int place = sides.place[k];
            double change = place < variables ? move[place] : (move[place] - pull[place]) / stiffness[place];
            slackMove[k] = -sideError(k) - sides.sign[k] * change;
            multiplierMove[k] = (wanted[k] - sides.multiplier[k] * slackMove[k]) / sides.slack[k];
        }
    }

    private double sideError(int k) {
        return sideErrors[k] + (sides.place[k] < variables ? 0 : sides.sign[k] * bend[sides.place[k]]);
    }

    private Lengths lengths(double share) {
        double primal = Math.min(1, share * Sides.longestStep(sides.slack, slackMove));
        double dual = Math.min(1, share * Sides.longestStep(sides.multiplier, multiplierMove));
        if (program.curvature.length == 0) {
            return new Lengths(primal, dual);
        }
        // With curvature x enters the gradient, whose error falls only if both take the same step.
        double common = Math.min(primal, dual);
        Arrays.fill(scratch, 0);
        program.addCurvature(move, 0, scratch);
        for (int k = 0; k < sides.count; k++) {
            double strays = sides.place[k] < variables ? 0 : sides.sign[k] * scratch[sides.place[k]];
            double allowed = STRAY * (sides.slack[k] + Math.abs(sideErrors[k]));
            if (common * common * strays > allowed) {
                common = Math.sqrt(allowed / strays);
            }
        }
        return new Lengths(common, common);
    }

    private double gapAfter(Lengths lengths) {
        double gap = 0;
        for (int k = 0; k < sides.count; k++) {
            gap += (sides.slack[k] + lengths.primal * slackMove[k])
                    * (sides.multiplier[k] + lengths.dual * multiplierMove[k]);
        }
        return gap;
    }

    private void advance(Lengths lengths) {
        Arrays.setAll(scratch, k -> point[k] + (k < variables ? lengths.primal : lengths.dual) * move[k]);
        if (!isFinite(scratch) || !isFinite(slackMove) || !isFinite(multiplierMove)) {
            steps = MOST_STEPS;
            return;
        }
        copy(point, scratch);
        add(sides.slack, sides.slack, lengths.primal, slackMove);
        add(sides.multiplier, sides.multiplier, lengths.dual, multiplierMove);
        gatherMultipliers();
    }

    /** An inequality's y is what its sides add up to, so it always has a sign that its bounds allow. */
    private void gatherMultipliers() {
        for (int k = 0; k < sides.count; k++) {
            int place = sides.place[k];
            if (place >= variables) {
                boolean second = k > 0 && sides.place[k - 1] == place;
                point[place] = (second ? point[place] : 0) + sides.sign[k] * sides.multiplier[k];
            }
        }
    }

    private record Lengths(double primal, double dual) {}
}
