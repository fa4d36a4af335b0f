package org.npdal.contract;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/** Chambolle and Pock's method with τσ‖K‖² = product, and any theorem. It converges below 4/3; its norm is one below 1. */
final class Pdhg implements Method {
    private final double product;
    private final double extrapolation;
    private final Function<Norm, Theorem> theorem;

    Pdhg(double product, double extrapolation, Function<Norm, Theorem> theorem) {
        this.product = product;
        this.extrapolation = extrapolation;
        this.theorem = theorem;
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.ofNullable(theorem.apply(new Norm(new Bilinear(problem))));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        Bilinear k = new Bilinear(problem);
        return new Iteration(problem, start) {
            @Override
            protected void step() {
                tau = Math.sqrt(product) * k.criticalStep(1);
                double[] bar = x.clone();
                double[] kty = x.clone();
                double[] kx = y.clone();
                k.multiplyTransposed(y, kty);
                add(x, x, -tau, kty);
                problem.g().apply(tau, x);
                combine(bar, 1 + extrapolation, x, -extrapolation, bar);
                k.multiply(bar, kx);
                add(y, y, tau, kx);
                problem.fStar().apply(tau, y);
            }
        };
    }

    /** The quadratic form in which a step is a proximal one. */
    record Norm(Bilinear k) {
        Term between(Iterate z, Point w, double tau) {
            double[] ku = new double[z.y().length];
            k.multiply(w.x(), ku);
            return Term.sum(
                    "E",
                    Term.squared("distance", 1, z.point(), w, 1),
                    Term.inner("cross", -2 * tau, z.gradientY(), ku, z.y(), w.y()));
        }

        Term move(Iterate before, Iterate after) {
            return between(after, before.point(), after.tau());
        }

        /** Returns factor·E + shift at an iterate, in the norm of the step that led to another. */
        Energy energy(Iterate z, Iterate after, double factor, double shift) {
            return w -> Term.sum(
                    "energy", between(z, w.point(), after.tau()).times("scaled", factor), Term.of("shift", shift));
        }
    }
}
