package org.npdal.problem;

import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.npdal.operator.Operator;

/** The smooth part Φ(x,y) of a problem: convex in x, concave in y. */
public interface Coupling {
    /** Returns the length of x. */
    int primalSize();

    /** Returns the length of y. */
    int dualSize();

    /** Allocates an evaluation that is not at any x yet. This costs no pass. */
    Evaluation newEvaluation();

    /** Returns a new evaluation at x. Inside a step, move an existing one instead. */
    default Evaluation at(double[] x) {
        Evaluation evaluation = newEvaluation();
        evaluation.moveTo(x);
        return evaluation;
    }

    /** Returns what is known of the form of Φ. What that implies need not be listed. */
    default Set<Structure> structure() {
        return Set.of();
    }

    /** Returns K, if Φ is ⟨Kx,y⟩ or h(x) + ⟨Kx,y⟩ and has it apart. A method asks {@code Bilinear}, which needs none. */
    default Optional<Operator> operator() {
        return Optional.empty();
    }

    /** Returns h, a coupling with no y, if Φ is h(x) + ⟨Kx,y⟩ and can evaluate h without K. */
    default Optional<Coupling> smoothPart() {
        return Optional.empty();
    }

    /** Returns what the calls on an evaluation cost. */
    default Cost cost() {
        return Cost.ONE_PASS;
    }

    /** Returns the coupling with this value and these gradients. Each call of one counts as half a pass. */
    static Coupling of(int primalSize, int dualSize, Value value, Gradient gradientX, Gradient gradientY) {
        return new LambdaCoupling(primalSize, dualSize, value, gradientX, gradientY, new Cost(0, 0.5, 0.5, 0.5));
    }

    /** Returns ⟨Kx,y⟩. */
    static Coupling bilinear(Operator k) {
        return new OperatorCoupling(k, null);
    }

    /** Returns h(x) + ⟨Kx,y⟩, where h is a coupling with no y, such as {@link #smooth} or {@link #leastSquares}. */
    static Coupling bilinear(Operator k, Coupling h) {
        return new OperatorCoupling(k, h);
    }

    /** Returns a smooth h(x), with no y. The gradient writes into its second argument, and counts as a pass. */
    static Coupling smooth(int size, ToDoubleFunction<double[]> h, BiConsumer<double[], double[]> gradient) {
        return new LambdaCoupling(
                size,
                0,
                (x, y) -> h.applyAsDouble(x),
                (x, y, out) -> gradient.accept(x, out),
                (x, y, out) -> {},
                new Cost(0, 0.5, 1, 0));
    }

    /** Returns h(x) = ‖Ax − b‖²/2, with no y. A problem built on it knows the Lipschitz constant of ∇h. */
    static Coupling leastSquares(Operator a, double[] b) {
        return new LeastSquares(a, b);
    }

    /** The value of a coupling. */
    @FunctionalInterface
    interface Value {
        /** Returns Φ(x,y). */
        double at(double[] x, double[] y);
    }

    /** A partial gradient of a coupling. */
    @FunctionalInterface
    interface Gradient {
        /** Writes every entry of the gradient at (x,y) into out. */
        void at(double[] x, double[] y, double[] out);
    }
}
