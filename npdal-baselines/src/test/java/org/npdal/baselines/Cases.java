package org.npdal.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.method.Parameters;
import org.npdal.parts.Ratio;
import org.npdal.planted.Planted;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Solver;

/** The methods under test, and problems for them. */
final class Cases {
    private static final Structure[][] KINDS = {
        {},
        {Structure.LINEAR_IN_Y},
        {Structure.LINEAR_IN_Y, Structure.STRONGLY_CONVEX},
        {Structure.SMOOTH_PLUS_BILINEAR},
        {Structure.BILINEAR},
        {Structure.COMPOSITE}
    };

    private static final Structure[][] RARE_KINDS = {
        {Structure.BILINEAR, Structure.STRONGLY_CONVEX},
        {Structure.UNCONSTRAINED},
        {Structure.SIMPLICES}
    };

    private Cases() {}

    static Stream<String> baselines() {
        return Methods.all().stream()
                .filter(method -> method.getClass().getPackage() == Cases.class.getPackage())
                .map(Method::name);
    }

    /** Returns the method under each ratio rule that it takes, and with its restarts in play. */
    static List<Method> variants(String name) {
        Method method = Methods.named(name);
        if (Parameters.values(method).containsKey("ratio")) {
            return Stream.of(Ratio.values())
                    .map(ratio -> method.with("ratio", ratio))
                    .toList();
        }
        return switch (name) {
            case "fista" -> List.of(method, method.with("restart", true));
            case "halpern-pdhg" -> List.of(method, method.with(Map.of("interval", 3, "reflection", 0.6)));
            case "pdlp" -> List.of(method, method.with("interval", 7));
            case "adapdm" -> List.of(method, method.with("norm-free", true));
            case "spdhg" -> List.of(method, method.with("blocks", 2));
            default -> List.of(method);
        };
    }

    /** Returns one planted problem of each kind that the method fits. */
    static List<Problem> problems(Method method, long seed) {
        List<Problem> common = problems(method, seed, KINDS);
        return common.isEmpty() ? problems(method, seed, RARE_KINDS) : common;
    }

    private static List<Problem> problems(Method method, long seed, Structure[][] kinds) {
        return Stream.of(kinds)
                .map(kind -> Planted.random(6, List.of(kind).contains(Structure.COMPOSITE) ? 0 : 4, seed, kind))
                .map(Planted::problem)
                .filter(method::fits)
                .toList();
    }

    /** Returns the iterates of a run of this many steps, the start included. */
    static List<Point> path(Solver solver, Problem problem, int steps) {
        List<Point> path = new ArrayList<>();
        solver.tolerance(0)
                .maxIterations(steps)
                .observe(now -> path.add(now.point()))
                .solve(problem);
        return path;
    }
}
