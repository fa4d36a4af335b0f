package org.npdal.accelerate;

import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.Snapshot;
import org.npdal.method.State;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** A second iteration of a method, whose step size is held and whose every step starts from a mixed state. */
final class MixedSteps {
    /** A mixed state is dropped, and the memory with it, if the step from it is this many times the one before. */
    private static final double SETBACK = 2;

    /** A mixed state lies at most this many steps from the last output. */
    private static final double LONGEST_LEAP = 1e6;

    private final Problem problem;
    private final double stepFactor;
    private final MixedCoupling coupling;
    private final StepResidual error;
    private final Iteration iteration;
    private final FlatState vectors;
    private final Mixer mixer;
    private final Point mixed;
    private final Point gradients;
    private final double[] change;

    /** Where the next step starts: the iteration's vectors, and then both gradients at its point. */
    private final double[] next;

    private double heldStep;
    private double lastLength;

    // Errors are compared across epochs, so all are measured with the steps of the first.
    private double firstTau;
    private double firstBeta;

    MixedSteps(Anderson settings, Problem problem, Point start) {
        this.problem = problem;
        stepFactor = settings.andersonStep();
        coupling = new MixedCoupling(problem);
        error = new StepResidual(problem);
        mixed = start.copy();
        gradients = start.copy();
        assumeTheTruthAt(start);
        iteration = settings.inner().start(problem.withCoupling(coupling), start.copy());
        vectors = new FlatState(iteration, settings.andersonPointOnly());
        change = new double[vectors.size()];
        next = new double[change.length + problem.primalSize() + problem.dualSize()];
        mixer = new Mixer(settings.andersonMemory(), change.length, next.length);
    }

    /** Goes on from where a plain iteration is, which is left as it was. Returns the KKT error there. */
    double takeOver(Iteration plain) {
        if (firstTau == 0) {
            firstTau = plain.tau();
            firstBeta = plain.beta();
        } else {
            assumeTheTruthAt(plain.point());
        }
        Snapshot.of(plain::exchange).restore(iteration::exchange);
        heldStep = stepFactor * plain.tau();
        iteration.adopt(heldStep, plain.beta());
        mixer.clear();
        lastLength = Double.POSITIVE_INFINITY;
        flatten();
        return errorHere();
    }

    /** Takes a step, and returns the KKT error of the {@link #point} reached: NaN if the numbers have gone wrong. */
    double step() {
        try {
            cut(0, mixed);
            cut(change.length, gradients);
            coupling.assume(mixed, gradients);
            vectors.write(next);
            iteration.linesearch().hold(heldStep);
            iteration.advance();
            findGradients(point(), coupling.exactlyAt(point().x()));
            vectors.change(next, change);
            flatten();
            return mix() ? errorHere() : Double.NaN;
        } catch (NumericalFailure failure) {
            // A mixed point may lie where the problem's functions are not defined.
            return Double.NaN;
        }
    }

    Point point() {
        return iteration.point();
    }

    void state(State state) {
        heldStep = state.scalar("held-step", heldStep);
        lastLength = state.scalar("last-length", lastLength);
        firstTau = state.scalar("first-tau", firstTau);
        firstBeta = state.scalar("first-beta", firstBeta);
        state.vector("next", next);
        mixer.state(state.part("mixer"));
        iteration.exchange(state.part("inner"));
    }

    private boolean mix() {
        double length = Vectors.norm(change);
        if (!Double.isFinite(length) || !Vectors.isFinite(next)) {
            return false;
        }
        if (mixer.isMixing() && length > SETBACK * lastLength) {
            mixer.retreat();
        } else {
            mixer.add(next, change);
            lastLength = length;
        }
        mixer.mix(next);
        shortenLeap();
        return true;
    }

    /** Where the iterates drift, the residuals differ by rounding alone, and their mix lies absurdly far away. */
    private void shortenLeap() {
        vectors.change(next, change);
        double excess = Vectors.norm(change) / (LONGEST_LEAP * lastLength);
        if (excess > 1 && mixer.isMixing()) {
            mixer.shorten(next, 1 / excess);
        }
    }

    private double errorHere() {
        error.assume(point(), gradients);
        return error.size(firstTau, firstBeta);
    }

    private void assumeTheTruthAt(Point point) {
        findGradients(point, Meter.borrow(problem, point.x()));
        coupling.assume(point, gradients);
    }

    private void findGradients(Point point, Evaluation at) {
        at.gradientX(point.y(), gradients.x());
        if (point.y().length > 0) {
            at.gradientY(point.y(), gradients.y());
        }
    }

    private void flatten() {
        vectors.read(next);
        System.arraycopy(gradients.x(), 0, next, change.length, gradients.x().length);
        System.arraycopy(gradients.y(), 0, next, next.length - gradients.y().length, gradients.y().length);
    }

    private void cut(int position, Point out) {
        System.arraycopy(next, position, out.x(), 0, out.x().length);
        System.arraycopy(next, position + out.x().length, out.y(), 0, out.y().length);
    }
}
