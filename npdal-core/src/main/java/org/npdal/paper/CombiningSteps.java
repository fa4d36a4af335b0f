package org.npdal.paper;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distanceSquared;

import java.util.OptionalDouble;
import org.npdal.method.Iteration;
import org.npdal.method.State;
import org.npdal.parts.ConvexCombination;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** The set-up, the primal step and the state that the paper's methods share with their parents. */
public abstract class CombiningSteps extends Iteration {
    /** The paper's ω₁. */
    protected final double omega1;

    /** The coupling at x. */
    protected final Evaluation at;

    /** ∇ₓΦ(x,y). A step must leave it up to date. */
    protected final double[] gradient;

    /** The x that the last primal step left. */
    protected final double[] oldX;

    /** The y of that step. */
    protected final double[] oldY;

    /** The last step size over the one before. */
    protected double delta = 1;

    private final Theta theta;
    private final double tauMax;
    private final ConvexCombination primal;
    private final double[] oldGradient;

    /** Evaluates the coupling at the start, and sets τ₀ and β₀. */
    protected CombiningSteps(Combining method, Problem problem, Point start) {
        super(problem, start);
        theta = method.theta();
        omega1 = theta.omega1();
        tauMax = method.tauMax();
        primal = ConvexCombination.primal(theta.psi(), theta.a(), x);
        oldX = x.clone();
        oldY = y.clone();
        oldGradient = x.clone();
        gradient = x.clone();
        at = problem.coupling().at(x);
        at.gradientX(y, gradient);
        beta = method.beta();
        OptionalDouble given = method.tau0();
        tau = Math.min(given.isPresent() ? given.getAsDouble() : method.estimateTau0(problem, start, at), tauMax);
    }

    /** Starts on a composite problem, where the linesearch test can be solved for τ. The step takes the share ν of that. */
    public static Iteration withoutLinesearch(Combining method, double nu, Problem problem, Point start) {
        return new CombiningSteps(method, problem, start) {
            @Override
            protected void step() {
                stepX();
                at.gradientX(y, gradient);
                if (!linesearch.isHeld()) {
                    double bound = nu * omega1 * delta * distanceSquared(x, oldX) / thetaTerm(1);
                    // A bound of 0 means only that ‖dx‖² underflowed.
                    accept(bound > 0 ? Math.min(longestStep(), bound) : longestStep());
                }
            }
        };
    }

    /** Takes the prox step in x from the combinations, and moves the coupling there. */
    protected final void stepX() {
        copy(oldX, x);
        copy(oldY, y);
        copy(oldGradient, gradient);
        add(x, primal.advance(oldX), -tau, gradient);
        problem.g().apply(tau, x);
        at.moveTo(x);
    }

    /** Returns the most that the step may grow to. */
    protected final double longestStep() {
        return Math.min(theta.phi() * tau, tauMax);
    }

    /** Returns what a trial step spends on θ, the change of the gradient: τ_nτ_{n−1}‖θ_n‖²/((1 − a)ξ). */
    protected final double thetaTerm(double trial) {
        return trial * tau * distanceSquared(gradient, oldGradient) / ((1 - theta.a()) * theta.xi());
    }

    /** Makes this the step size. */
    protected final void accept(double accepted) {
        delta = accepted / tau;
        tau = accepted;
    }

    @Override
    protected void state(State state) {
        state.primal("z", primal.trailing());
        delta = state.scalar("delta", delta);
    }

    @Override
    protected void resume() {
        at.moveTo(x);
        at.gradientX(y, gradient);
    }
}
