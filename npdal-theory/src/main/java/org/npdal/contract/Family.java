package org.npdal.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.npdal.method.Method;
import org.npdal.planted.Planted;
import org.npdal.planted.Variable;
import org.npdal.problem.Point;
import org.npdal.problem.Structure;

/** A kind of planted problem. */
record Family(String name, List<Structure> structure) {
    /** The simplest come first, so that a failure is shown on the simplest problem that has it. */
    private static final List<Family> CONVEX = List.of(
            new Family("bilinear", List.of(Structure.BILINEAR)),
            new Family("smooth plus bilinear", List.of(Structure.SMOOTH_PLUS_BILINEAR)),
            new Family("linear in y", List.of(Structure.LINEAR_IN_Y)),
            new Family("nonlinear in y", List.of()),
            new Family("composite", List.of(Structure.COMPOSITE)));

    private static final int STEPS_AT_SOLUTION = 50;

    static List<Family> fitting(Method method) {
        return Stream.concat(CONVEX.stream(), CONVEX.stream().map(Family::stronglyConvex))
                .filter(family -> method.fits(family.draw(2, 2, 0).problem()))
                .toList();
    }

    /** Returns the families' names, with those that differ only in strong convexity as one. */
    static List<String> names(List<Family> families) {
        List<String> all = families.stream().map(Family::name).toList();
        return all.stream()
                .filter(name -> all.stream().noneMatch(other -> name.equals("strongly convex " + other)))
                .toList();
    }

    Planted draw(int primalSize, int dualSize, long seed) {
        return Planted.random(primalSize, dualSize, seed, structure.toArray(Structure[]::new));
    }

    /**
     * Returns the problems that a method must converge on. They do not depend on the seed: a random problem is now and
     * then so ill conditioned that a sound method would seem to fail.
     */
    List<Trial> standardTrials(Method method) {
        Planted ordinary = draw(3, 2, 1);
        List<Planted> problems = List.of(
                withRoom(draw(1, 1, 2)),
                ordinary,
                draw(4, 3, 3),
                withSlackConstraints(draw(2, 2, 4)),
                withZeroMatrices(ordinary),
                draw(2, 0, 5));
        List<Trial> trials = new ArrayList<>();
        for (Planted planted : problems) {
            Point start = planted.solution();
            Arrays.setAll(start.x(), i -> start.x()[i] + (i % 2 == 0 ? 1 : -1));
            Arrays.setAll(start.y(), j -> start.y()[j] + 1);
            Point inside = Edits.inside(planted, start);
            trials.add(new Trial(method, planted, inside, inside, Convergence.STEPS, Convergence.TOLERANCE));
        }
        trials.add(new Trial(method, ordinary, ordinary.solution(), ordinary.solution(), STEPS_AT_SOLUTION, 0));
        trials.removeIf(trial -> !method.fits(trial.planted().problem()));
        return trials;
    }

    private Family stronglyConvex() {
        return new Family(
                "strongly convex " + name,
                Stream.concat(structure.stream(), Stream.of(Structure.STRONGLY_CONVEX))
                        .toList());
    }

    /** No bound is near the solution. */
    private static Planted withRoom(Planted planted) {
        return Edits.withVariables(
                planted,
                planted.primal().stream().map(v -> Variable.free(v.solution())).toList(),
                planted.dual().stream()
                        .map(v -> new Variable(0, Double.POSITIVE_INFINITY, 0, 3, 0))
                        .toList());
    }

    /** Every multiplier is 0 at the solution. */
    private static Planted withSlackConstraints(Planted planted) {
        return Edits.withVariables(
                planted,
                withRoom(planted).primal(),
                planted.dual().stream()
                        .map(v -> new Variable(0, Double.POSITIVE_INFINITY, 0, 0, -1))
                        .toList());
    }

    /** Φ is 0, and bounds hold the solution. */
    private static Planted withZeroMatrices(Planted planted) {
        return new Planted(
                planted.primal().stream().map(v -> new Variable(-1, 1, 0, 1, 1)).toList(),
                withSlackConstraints(planted).dual(),
                planted.ridge(),
                new double[planted.dual().size()][planted.primal().size()],
                List.of(),
                List.of());
    }
}
