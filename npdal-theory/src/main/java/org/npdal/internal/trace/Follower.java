package org.npdal.internal.trace;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.certificate.Side;
import org.npdal.monitor.Check;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.theorem.Anchor;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/** Takes a method's theorem along a trace, in the numbers of one oracle. */
abstract class Follower implements Claims {
    private static final double CLEAR = 1000 * Check.TOLERANCE;

    private final Trace trace;
    private final Oracle oracle;

    Follower(Trace trace, Oracle oracle) {
        this.trace = trace;
        this.oracle = oracle;
    }

    /** Announces the step that is about to be checked, or 0 for the theorem's set-up. */
    abstract void enter(int step);

    /** Takes an inequality. One that is not wanted need not be evaluated. */
    abstract void take(Claim.Type type, String name, int about, Supplier<Sides> sides);

    /** Returns false if the method declares no theorem. */
    final boolean follow(int steps) {
        trace.facade().use(oracle);
        enter(0);
        Theorem theorem = trace.method().theorem(trace.facade().problem()).orElse(null);
        Iterate before = new Shown(trace.stage(0));
        for (int step = 1; theorem != null && step <= steps; step++) {
            Iterate after = new Shown(trace.stage(step));
            enter(step);
            theorem.check(before, after, this);
            before = after;
        }
        return theorem != null;
    }

    @Override
    public void descent(Iterate iterate, double weight, Energy current, Energy next, Term dissipated) {
        take(Claim.Type.DESCENT, "", (int) iterate.step(), () -> sides(iterate, weight, current, next, dissipated));
    }

    @Override
    public void descentAtSaddle(Iterate iterate, double weight, Energy current, Energy next, Term dissipated) {
        take(Claim.Type.AT_SADDLE, "", (int) iterate.step(), () -> sides(iterate, weight, current, next, dissipated));
    }

    @Override
    public void descentInExpectation(
            Iterate iterate, double weight, Energy current, Function<Iterate, Energy> next, Term dissipated) {
        throw new Untraceable("The claim is in expectation, and a trace follows one outcome only. Rely on verify.");
    }

    @Override
    public void rate(Term allowance) {}

    @Override
    public void condition(String name, Term left, Term right) {
        take(Claim.Type.CONDITION, name, -1, () -> {
            Check check = new Check(Check.Kind.CONDITION, name, 0, left, right, Optional.empty());
            return new Sides(left.value() - right.value(), 0, List.of(), check.excess() > CLEAR);
        });
    }

    private Sides sides(Iterate iterate, double weight, Energy current, Energy next, Term dissipated) {
        Anchor anchor = new Anchored();
        Term now = current.at(anchor);
        Term then = next.at(anchor);
        Point point = iterate.averaged();
        double gap = weight == 0 ? 0 : weight * anchor.gap(point.x(), point.y()).value();
        return new Sides(
                gap + then.value() - now.value() + dissipated.value(),
                Math.max(Math.abs(now.value()), Math.abs(then.value())),
                List.of(Term.of("J", weight), then, now, dissipated),
                false);
    }

    /**
     * An inequality in numbers.
     *
     * @param excess its left side minus its right side
     * @param energy the size of its energies
     * @param terms a descent's weight, its next and current energies, and what it dissipates
     * @param broken whether it is a condition that the monitor would reject
     */
    record Sides(double excess, double energy, List<Term> terms, boolean broken) {}

    private final class Anchored implements Anchor {
        private final double[] u = oracle.show(trace.anchor(Side.X));
        private final double[] v = oracle.show(trace.anchor(Side.Y));

        @Override
        public double[] x() {
            return u;
        }

        @Override
        public double[] y() {
            return v;
        }

        @Override
        public Term gap(double[] x, double[] y) {
            return Term.of("J", lagrangian(x, v) - lagrangian(u, y));
        }

        private double lagrangian(double[] x, double[] y) {
            return oracle.value(Side.X, x) + oracle.coupling(x, y) - (y.length == 0 ? 0 : oracle.value(Side.Y, y));
        }
    }

    private final class Shown implements Iterate {
        private final Stage stage;
        private final double[] x;
        private final double[] y;
        private @Nullable Point averaged;

        Shown(Stage stage) {
            this.stage = stage;
            x = oracle.show(stage.x());
            y = oracle.show(stage.y());
        }

        @Override
        public long step() {
            return stage.step();
        }

        @Override
        public double[] x() {
            return x;
        }

        @Override
        public double[] y() {
            return y;
        }

        @Override
        public double tau() {
            return stage.tau();
        }

        @Override
        public double beta() {
            return stage.beta();
        }

        @Override
        public Point averaged() {
            if (averaged == null) {
                averaged = new Point(oracle.show(stage.averagedX()), oracle.show(stage.averagedY()));
            }
            return averaged;
        }

        @Override
        public Evaluation at() {
            return trace.facade().problem().coupling().at(x);
        }

        @Override
        public double[] gradientX() {
            return gradient(Side.X);
        }

        @Override
        public double[] gradientY() {
            return gradient(Side.Y);
        }

        @Override
        public double[] state(String name) {
            Dyed vector = stage.vectors().get(name);
            return vector == null ? stage.numbers().get(name) : oracle.show(vector);
        }

        private double[] gradient(Side side) {
            double[] gradient = new double[oracle.size(side)];
            oracle.gradient(side, x, y, gradient);
            return gradient;
        }
    }
}
