package org.npdal.internal.qcqp.halpern;

import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.method.Iteration;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Restarted epochs of Halpern's iteration. One step of the loop is a stretch of them that ends with a restart test,
 * since on a sparse program the loop's own copies and tests cost several times what the products do.
 */
public final class HalpernSteps extends Iteration {
    /** A stretch is this share of all steps so far, within these limits. */
    private static final int STRETCH_SHARE = 32;

    private static final int SHORTEST = 16;
    private static final int LONGEST = 256;

    /** Nor is it much longer than this many multiply-adds, so that a time limit holds. */
    private static final double MOST_WORK = 2e8;

    /** An epoch ends when its residual has fallen to the first share, or to the second and rises. */
    private static final double SUFFICIENT = 0.2;

    private static final double NECESSARY = 0.5;

    /** It also ends when it is this share of all steps, since the step sizes adapt only then. */
    private static final double OVERDUE = 0.08;

    private final StepSizes sizes;
    private final Epoch epoch;
    private final long longest;
    private long taken;
    private boolean ended;
    private double firstResidual;
    private double lastResidual;

    public HalpernSteps(Problem problem, Point start, QcqpData data) {
        super(problem, start);
        Matrices matrices = Matrices.of(data);
        sizes = new StepSizes(matrices);
        epoch = new Epoch(matrices, sizes, start);
        longest = Math.max(2, Math.min(LONGEST, (long) (MOST_WORK / matrices.work())));
        epoch.restart(start);
        problem.meter().add(sizes.setUpPasses() + 1);
        showSteps();
    }

    @Override
    protected void step() {
        if (ended) {
            sizes.adapt();
            epoch.restart(point());
            problem.meter().add(2);
            showSteps();
        }
        long stretch = Math.min(Math.max(taken / STRETCH_SHARE, SHORTEST), longest);
        for (long k = 1; k < stretch; k++) {
            if (epoch.length() == 0) {
                firstResidual = measuredStep();
                lastResidual = Double.POSITIVE_INFINITY;
            } else {
                epoch.step();
            }
        }
        double residual = measuredStep();
        taken += stretch;
        problem.meter().add((double) stretch);
        epoch.write(point());
        sizes.primal.note(epoch.offset().x());
        sizes.dual.note(epoch.offset().y());
        ended = residual <= (residual > lastResidual ? NECESSARY : SUFFICIENT) * firstResidual
                || (double) epoch.length() >= OVERDUE * (double) taken;
        lastResidual = residual;
    }

    private double measuredStep() {
        problem.meter().add(0.5);
        return epoch.measuredStep();
    }

    /** Shows the steps that an entry of unit size would take. */
    private void showSteps() {
        tau = 1 / sizes.weight();
        beta = sizes.weight() * sizes.weight();
    }

    @Override
    public double weight() {
        return 1;
    }

    @Override
    protected void state(State state) {
        taken = state.count("taken", taken);
        ended = state.flag("ended", ended);
        firstResidual = state.scalar("first-residual", firstResidual);
        lastResidual = state.scalar("last-residual", lastResidual);
        sizes.state(state.part("sizes"));
        epoch.state(state.part("epoch"));
    }

    @Override
    protected void resume() {
        epoch.shift();
    }
}
