package org.npdal.internal.l1;

import java.util.Arrays;
import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Steps for a loss with a {@link Penalty}: take the whole gradient, keep the columns where x is not 0 and those nearest
 * to entering, and improve x on these. The sizes and inner tolerances are heuristic. A subclass fills the gradient in
 * {@link #resume}, which its constructor calls.
 */
public abstract class WorkingSetSteps extends Iteration {
    /** At least this many columns may enter in a step, and otherwise as many as are in use. */
    private static final int LEAST_ENTERING = 100;

    /** A column whose slope is below this share of the weight is unlikely to enter. */
    private static final double NEAR = 0.9;

    /** By how much a step lowers the violation, while columns enter and once none does. */
    private static final double ROUGH = 0.1;

    private static final double FINE = 1e-4;

    /** After this many steps in a row whose gain the objective cannot show, only rounding is left. */
    private static final int MOST_IDLE_STEPS = 10;

    /** The gradient of the loss at x. */
    protected final double[] gradient = new double[x.length];

    /** What the next step aims at. */
    protected Penalty penalty;

    private final double[] slopes = new double[x.length];
    private final int[] chosen = new int[x.length];
    private long idleSteps;

    protected WorkingSetSteps(Problem problem, Point start, Penalty penalty) {
        super(problem, start);
        this.penalty = penalty;
    }

    protected abstract double objective();

    protected abstract double objectiveAtZero();

    /** Moves x until its violation on these columns is down to the target. Returns a lower bound on the gain. */
    protected abstract double improve(int[] columns, double target);

    @Override
    protected final void step() {
        if (idleSteps >= MOST_IDLE_STEPS) {
            return;
        }
        double objective = objective();
        // The factor errs low by more than rounding, so that 0 also replaces a start that is only as good.
        if (steps() == 0 && objective > (1 - 1e-12) * objectiveAtZero() && Vectors.normInf(x) > 0) {
            // Far out every column is in use, and a loss that flattens there misleads Newton's model.
            Arrays.fill(x, 0);
            resume();
            return;
        }
        int[] columns = workingSet();
        double inside = 0;
        double entering = 0;
        for (int j : columns) {
            double violation = penalty.violation(x[j], gradient[j]);
            inside = Math.max(inside, violation);
            entering = Math.max(entering, x[j] == 0 ? violation : 0);
        }
        double target = Math.max(ROUGH * entering, FINE * inside);
        double gain = inside > 0 ? improve(columns, target) : 0;
        idleSteps = gain > Math.ulp(objective) ? 0 : idleSteps + 1;
        resume();
    }

    private int[] workingSet() {
        int count = 0;
        int outside = 0;
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                chosen[count++] = j;
            } else if (penalty.pull(gradient[j]) > NEAR * penalty.weight()) {
                chosen[count++] = j;
                slopes[outside++] = penalty.pull(gradient[j]);
            }
        }
        int room = Math.max(LEAST_ENTERING, count - outside);
        if (outside <= room) {
            return Arrays.copyOf(chosen, count);
        }
        Arrays.sort(slopes, 0, outside);
        double least = slopes[outside - room];
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int j = chosen[k];
            if (x[j] != 0 || penalty.pull(gradient[j]) >= least) {
                chosen[kept++] = j;
            }
        }
        return Arrays.copyOf(chosen, kept);
    }

    @Override
    protected void state(State state) {
        idleSteps = state.count("idle-steps", idleSteps);
    }
}
