package org.npdal.contract;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.npdal.internal.adjoint.OperatorCheck;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Tests a problem of one's own at random points of its domains: {@code ProblemCheck.of(problem).assertHolds()}. It
 * compares gradients with finite differences, samples convexity in x and concavity in y, tests the declared structure
 * and an operator's adjoint, and holds each prox to its optimality condition, its modulus and its form. Sampling finds mistakes; it proves nothing.
 */
public final class ProblemCheck {
    private static final double[] SPREADS = {1, 0.1, 10};
    private static final double[] PROX_SPREADS = {1, 0.1, 10, 1e-3, 100};
    private static final int SAMPLES = 30;
    private static final double SOLVED = 1e-10;

    private final Problem problem;
    private final long seed;

    private ProblemCheck(Problem problem, long seed) {
        this.problem = problem;
        this.seed = seed;
    }

    /** Returns the check of a problem, with the seed 1. */
    public static ProblemCheck of(Problem problem) {
        return new ProblemCheck(problem, 1);
    }

    /** Returns this check with another seed. */
    public ProblemCheck seed(long newSeed) {
        return new ProblemCheck(problem, newSeed);
    }

    /** Returns a sentence for each property that fails, with the first point at which it does. */
    public List<String> failures() {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Map<String, String> failures = new LinkedHashMap<>();
        Domain primal = new Domain("g", problem.g(), problem.primalSize(), random);
        Domain dual = new Domain("f*", problem.fStar(), problem.dualSize(), random);
        for (int sample = 0; sample < SAMPLES; sample++) {
            double spread = PROX_SPREADS[sample % PROX_SPREADS.length];
            boolean sparse = sample % 3 == 2;
            boolean thorough = !sparse && sample < SAMPLES / 2;
            test(failures, "g", () -> primal.proxFailure(spread, sparse, thorough));
            test(failures, "f*", () -> dual.proxFailure(spread, sparse, thorough));
        }
        test(failures, "g", primal::formFailure);
        test(failures, "f*", dual::formFailure);
        test(failures, "K", this::operatorFailure);
        // The coupling is tested at points from the prox operators, and would repeat a fault of K in other words.
        boolean testable = failures.isEmpty();
        for (int sample = 0; sample < SAMPLES && testable; sample++) {
            double spread = SPREADS[sample % SPREADS.length];
            Point one = new Point(primal.draw(spread), dual.draw(spread));
            Point other = new Point(primal.draw(spread), dual.draw(spread));
            boolean thorough = sample < SPREADS.length;
            test(failures, "x", () -> Slice.inX(problem, one.y()).failure(primal, one.x(), other.x(), thorough));
            test(failures, "y", () -> Slice.inY(problem, one.x()).failure(dual, one.y(), other.y(), thorough));
            if (!failures.containsKey("x") && !failures.containsKey("y")) {
                test(failures, "structure", () -> new Declared(problem, one, other).failure(primal, thorough));
            }
        }
        if (failures.isEmpty()) {
            test(failures, "solution", () -> problem.solution().flatMap(this::solutionFailure));
        }
        return failures.values().stream().distinct().toList();
    }

    /** Throws an {@link AssertionError} that lists the failures, if there are any. */
    public void assertHolds() {
        List<String> failures = failures();
        if (!failures.isEmpty()) {
            throw new AssertionError(String.join("\n", failures));
        }
    }

    private Optional<String> operatorFailure() {
        return problem.coupling()
                .operator()
                .flatMap(k -> OperatorCheck.fault(k, seed))
                .map(fault -> Character.toUpperCase(fault.charAt(0)) + fault.substring(1) + ".");
    }

    private Optional<String> solutionFailure(Point solution) {
        double residual = problem.newMeasure()
                .of(solution, problem.coupling().at(solution.x()))
                .residual();
        return residual <= SOLVED
                ? Optional.empty()
                : Optional.of("The declared solution is not exact: its residual is " + Digits.of(residual) + ".");
    }

    private static void test(Map<String, String> failures, String property, Supplier<Optional<String>> test) {
        try {
            if (!failures.containsKey(property)) {
                test.get().ifPresent(failure -> failures.put(property, failure));
            }
        } catch (RuntimeException thrown) {
            failures.put(
                    property, "A function of the problem threw " + thrown + Watchdog.place(thrown.getStackTrace()));
        }
    }
}
