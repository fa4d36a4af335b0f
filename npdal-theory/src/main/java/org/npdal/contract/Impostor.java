package org.npdal.contract;

import static org.npdal.linalg.Vectors.combine;

import java.util.Optional;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Theorem;

/**
 * Has a method's theorem and its step sizes, but iterates that run away from the solution. A theorem that it obeys
 * bounds nothing. It declares no state, so a theorem that reads any fails on it.
 */
final class Impostor implements Method {
    /** So far out, the constants of a theorem with summable errors cannot pay for the growth. */
    private static final double FAR = 100;

    /** Within this many steps the distance more than triples, and yet grows more slowly than the step count. */
    private static final int STEPS = 40;

    private final Trial real;

    private Impostor(Trial real) {
        this.real = real;
    }

    /** Returns the run that stands in for this one. */
    static Trial of(Trial real) {
        Impostor impostor = new Impostor(real);
        return new Trial(impostor, real.planted(), impostor.at(0), real.anchor(), STEPS, 0);
    }

    /** Returns whether the bounds leave the iterates room to run away. */
    static boolean escapes(Trial real) {
        Impostor impostor = new Impostor(real);
        Point solution = real.planted().solution();
        return impostor.at(STEPS).distanceSquared(solution, 1)
                > 4 * impostor.at(0).distanceSquared(solution, 1);
    }

    private Point at(long step) {
        double factor = FAR * Math.pow(1 + 0.8 * step / STEPS, 2);
        Point point = real.planted().solution();
        combine(point.x(), 1 - factor, point.x(), factor, real.start().x());
        combine(point.y(), 1 - factor, point.y(), factor, real.start().y());
        return real.planted().inside(point);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return real.method().theorem(problem);
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        Iteration shadow = real.method().start(problem, real.start());
        Iteration away = new Iteration(problem, start) {
            @Override
            protected void step() {
                shadow.advance();
                tau = shadow.tau();
                beta = shadow.beta();
                point().set(at(steps() + 1));
            }

            @Override
            public double weight() {
                return shadow.weight();
            }
        };
        away.adopt(shadow.tau(), shadow.beta());
        return away;
    }
}
