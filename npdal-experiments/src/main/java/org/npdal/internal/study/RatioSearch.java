package org.npdal.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.npdal.method.Method;
import org.npdal.method.Parameters;
import org.npdal.solver.Result;
import org.npdal.solver.Status;

/**
 * Tunes the step ratio, by the same rule for every method: try 100 times more and 100 times less than the best so far,
 * go on while that helps, and otherwise halve the stride in decades.
 */
final class RatioSearch {
    private static final String RATIO = "beta";
    private static final double FIRST_STRIDE = 2;
    private static final double LAST_STRIDE = 1.0 / 64;
    private static final MathContext DIGITS = new MathContext(3);

    private RatioSearch() {}

    /**
     * Returns the method at the best of the ratios that it tried, its own being the first. The best converges in the
     * fewest passes, or else ends at the least residual.
     *
     * @param runner runs a method for at most so many passes
     */
    static Method best(Method start, int trials, BiFunction<Method, Double, Result> runner) {
        Object own = Parameters.values(start).get(RATIO);
        if (own == null) {
            return start;
        }
        double origin = own instanceof Number number && number.doubleValue() > 0 ? number.doubleValue() : 1;
        Result best = runner.apply(start, Double.POSITIVE_INFINITY);
        Set<Double> visited = new HashSet<>(Set.of(0.0));
        double centre = 0;
        double stride = FIRST_STRIDE;
        int left = trials - 1;
        while (left > 0 && stride >= LAST_STRIDE) {
            double from = centre;
            for (double place : new double[] {from + stride, from - stride}) {
                Optional<Method> candidate =
                        left > 0 && visited.add(place) ? at(start, origin * Math.pow(10, place)) : Optional.empty();
                if (candidate.isPresent()) {
                    left--;
                    Result tried = better(best, candidate.get(), runner);
                    centre = tried.method().equals(best.method()) ? centre : place;
                    best = tried;
                }
            }
            stride /= centre == from ? 2 : 1;
        }
        return best.method();
    }

    /** A ratio that the method refuses, or that takes it out of its theorem, costs no trial. */
    private static Optional<Method> at(Method start, double ratio) {
        try {
            return Optional.of(start.with(
                            RATIO, BigDecimal.valueOf(ratio).round(DIGITS).doubleValue()))
                    .filter(method -> method.outsideTheorem().size()
                            <= start.outsideTheorem().size());
        } catch (IllegalArgumentException refused) {
            return Optional.empty();
        }
    }

    private static Result better(Result best, Method candidate, BiFunction<Method, Double, Result> runner) {
        boolean solved = best.status() == Status.CONVERGED;
        try {
            Result run = runner.apply(candidate, solved ? best.passes() : Double.POSITIVE_INFINITY);
            boolean wins = run.status() == Status.CONVERGED
                    ? !solved || run.passes() < best.passes()
                    : !solved
                            && run.residual()
                                    < (Double.isNaN(best.residual()) ? Double.POSITIVE_INFINITY : best.residual());
            return wins ? run : best;
        } catch (IllegalArgumentException refusedOnSight) {
            return best;
        }
    }
}
