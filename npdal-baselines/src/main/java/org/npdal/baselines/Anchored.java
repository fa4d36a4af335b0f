package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.scale;

import java.util.function.Function;
import org.npdal.method.Iteration;
import org.npdal.method.State;
import org.npdal.parts.Bilinear;
import org.npdal.parts.Gradients;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * The steps of {@link Eag} and {@link Feg}: an extragradient step on F = (∇ₓL, −∇_yL), from a centre that is pulled
 * toward the start. The norms are those of {@link Gradients}.
 */
abstract class Anchored extends Iteration {
    final Lipschitz lipschitz = Lipschitz.of(problem);
    private final Field field = new Field(problem);
    private final Point origin = point().copy();
    private final Point center = point().copy();
    private final Point slope = point().copy();

    Anchored(Problem problem, Point start) {
        super(problem, start);
        resume();
    }

    /** With c = z + pull·(z₀ − z): p = c − share·τF(z), and z⁺ = c − τF(p). */
    final void step(double pull, double share) {
        combine(center.x(), 1 - pull, x, pull, origin.x());
        combine(center.y(), 1 - pull, y, pull, origin.y());
        descend(share * tau);
        descend(tau);
    }

    private void descend(double length) {
        add(x, center.x(), -length, slope.x());
        add(y, center.y(), -beta * length, slope.y());
        resume();
    }

    @Override
    protected final void state(State state) {
        state.vector("origin-x", origin.x());
        state.vector("origin-y", origin.y());
    }

    @Override
    protected final void resume() {
        field.at(point(), slope);
    }

    /** The Lipschitz constants of F's three blocks. */
    record Lipschitz(double inX, double inY, double across) {
        static Lipschitz of(Problem problem) {
            return new Lipschitz(
                    problem.lipschitz() + problem.g().modulus(),
                    problem.fStar().modulus(),
                    new Bilinear(problem).norm());
        }

        /** Returns a constant of F itself. One that is constant allows any step, and is given 1. */
        double at(double beta) {
            double half = Math.max(inX, beta * inY) / 2;
            double bound = half + Math.sqrt(half * half + beta * across * across);
            return bound > 0 ? bound : 1;
        }
    }

    /** The weights of an energy a‖F(z)‖² + k⟨F(z), z − z₀⟩ + c‖z₀ − z*‖², where z is iterate number k or k − 1. */
    record Weights(double a, double k, double c) {}

    /** Returns the theorem that this energy never rises. Its last term is constant, and keeps it above a‖F(z)‖²/2. */
    static Theorem theorem(Problem problem, Function<Iterate, Weights> weights) {
        Field field = new Field(problem);
        Point[] origin = new Point[1];
        return (before, after, claims) -> {
            if (before.step() == 0) {
                origin[0] = before.point();
            }
            claims.descent(
                    after,
                    0,
                    field.energy("V_k", before, origin[0], weights.apply(before)),
                    field.energy("V_(k+1)", after, origin[0], weights.apply(after)),
                    Term.ZERO);
        };
    }

    private static final class Field {
        private final Problem problem;
        private final Gradients coupled;
        private final Point linear;

        Field(Problem problem) {
            this.problem = problem;
            coupled = new Gradients(problem);
            linear = new Point(
                    Smooth.linearTerm(problem.g(), problem.primalSize()),
                    Smooth.linearTerm(problem.fStar(), problem.dualSize()));
        }

        void at(Point z, Point out) {
            coupled.moveTo(z);
            own(z, out);
            add(out.x(), out.x(), 1, coupled.x());
            add(out.y(), out.y(), -1, coupled.y());
        }

        /** Writes the gradients of g and f*. */
        private void own(Point z, Point out) {
            add(out.x(), linear.x(), problem.g().modulus(), z.x());
            add(out.y(), linear.y(), problem.fStar().modulus(), z.y());
        }

        Energy energy(String name, Iterate z, Point origin, Weights weights) {
            // F is kept as a difference, so that its terms know the size of what cancels in it.
            Point plus = z.point().copy();
            own(z.point(), plus);
            Point minus = new Point(z.gradientX().clone(), z.gradientY());
            scale(minus.x(), -1, minus.x());
            Term size = Term.squared("|F|^2, weighted", weights.a(), plus, minus, 1 / z.beta());
            Term inX = Term.inner("<F, z - z_0> in x, weighted", weights.k(), plus.x(), minus.x(), z.x(), origin.x());
            Term inY = Term.inner("<F, z - z_0> in y, weighted", weights.k(), plus.y(), minus.y(), z.y(), origin.y());
            return anchor -> {
                Term constant = Term.squared("|z_0 - z*|^2, weighted", weights.c(), origin, anchor.point(), z.beta());
                Term sum = Term.sum(name, size, inX, inY, constant);
                // The rounding of z reaches the first term through F, magnified k times.
                return new Term(name, sum.value(), sum.magnitude() + weights.k() * constant.magnitude(), sum.parts());
            };
        }
    }
}
