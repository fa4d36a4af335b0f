package org.npdal.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.npdal.method.Method;
import org.npdal.planted.Curve;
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

    private static final String STRONG = "strongly convex ";
    private static final int STEPS_AT_SOLUTION = 50;
    private static final int SAMPLES = 16;
    private static final int LEDGER_STEPS = 48;
    private static final int SLOW_LEDGER_STEPS = 200;

    /** Returns the families of which the method fits any sample. */
    static List<Family> fitting(Method method) {
        return all().filter(family -> family.sample(method).isPresent()).toList();
    }

    /** Returns the kinds of problem that the method does not fit, or fits only in part although it has its needs. */
    static List<String> notTried(Method method, List<Family> fitting) {
        List<Family> partly = fitting.stream()
                .filter(family -> family.samples()
                        .map(Planted::problem)
                        .anyMatch(problem -> method.needs().stream().allMatch(problem::has) && !method.fits(problem)))
                .toList();
        List<Family> unfit = all().filter(family -> !fitting.contains(family)).toList();
        List<String> kinds = new ArrayList<>();
        for (String name : names(unfit)) {
            boolean unlessStrong = fitting.stream().anyMatch(family -> family.name.equals(STRONG + name));
            kinds.add(unlessStrong ? name + " without strong convexity" : name);
        }
        names(partly).forEach(name -> kinds.add("the " + name + " problems that fits() refuses"));
        return kinds;
    }

    /** Returns the problem, or else the nearest plainer one that the method fits: quadratic, without bounds, or a game. */
    static Optional<Planted> fitted(Method method, Planted planted) {
        return Stream.<UnaryOperator<Planted>>of(
                        same -> same,
                        Planted::quadratic,
                        Family::unbounded,
                        other -> unbounded(other.quadratic()),
                        Family::game)
                .map(change -> change.apply(planted))
                .filter(candidate -> method.fits(candidate.problem()))
                .findFirst();
    }

    /** Returns a problem of this family that the method fits. */
    Optional<Planted> sample(Method method) {
        return samples().flatMap(planted -> fitted(method, planted).stream()).findFirst();
    }

    private Stream<Planted> samples() {
        return IntStream.range(0, SAMPLES).mapToObj(seed -> draw(1 + seed % 4, 1 + seed / 4 % 3, seed));
    }

    private static Stream<Family> all() {
        return Stream.concat(CONVEX.stream(), CONVEX.stream().map(Family::stronglyConvex));
    }

    /** Returns the families' names, with those that differ only in strong convexity as one. */
    static List<String> names(List<Family> families) {
        List<String> all = families.stream().map(Family::name).toList();
        return all.stream()
                .filter(name -> all.stream().noneMatch(other -> name.equals(STRONG + other)))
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
        problems.forEach(planted -> fromAfar(method, planted, 1, Convergence.STEPS, Convergence.TOLERANCE)
                .ifPresent(trials::add));
        fitted(method, ordinary)
                .or(() -> sample(method))
                .map(easy -> new Trial(method, easy, easy.solution(), easy.solution(), STEPS_AT_SOLUTION, 0))
                .ifPresent(trials::add);
        return trials;
    }

    /** Returns the runs on which a theorem's claims are added up. On a slow one, no fast descent hides a leak. */
    List<Trial> ledgerTrials(Method method) {
        return Stream.of(
                        fromAfar(method, unbounded(draw(1, 1, 2)), -1, LEDGER_STEPS, 0),
                        fromAfar(method, draw(3, 2, 1), 1, LEDGER_STEPS, 0),
                        fromAfar(method, illConditioned(draw(2, 2, 4)), 1, SLOW_LEDGER_STEPS, 0))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Trial> fromAfar(Method method, Planted wanted, double side, long steps, double tolerance) {
        return fitted(method, wanted).map(planted -> {
            Point start = planted.solution();
            Arrays.setAll(start.x(), i -> start.x()[i] + (i % 2 == 0 ? side : -side));
            Arrays.setAll(start.y(), j -> start.y()[j] + 1);
            Point inside = planted.inside(start);
            return new Trial(method, planted, inside, inside, steps, tolerance);
        });
    }

    /** Keeps only the bounds that convexity may rest on. */
    private static Planted unbounded(Planted planted) {
        boolean multipliers = planted.convex().stream().anyMatch(curve -> curve.row() != Curve.NO_ROW);
        return Edits.withVariables(
                planted,
                withRoom(planted).primal(),
                multipliers
                        ? withRoom(planted).dual()
                        : planted.dual().stream()
                                .map(v -> Variable.free(v.solution()))
                                .toList());
    }

    /** Returns a game for a bilinear problem, with one more variable a player, since a simplex fixes one. */
    private static Planted game(Planted planted) {
        if (planted.dual().isEmpty()
                || planted.ridge() > 0
                || !planted.problem().has(Structure.BILINEAR)) {
            return planted;
        }
        int n = planted.primal().size() + 1;
        int m = planted.dual().size() + 1;
        Planted drawn = Planted.random(n, m, Arrays.deepHashCode(planted.matrix()), Structure.SIMPLICES);
        boolean zero =
                Arrays.stream(planted.matrix()).flatMapToDouble(Arrays::stream).allMatch(entry -> entry == 0);
        return zero ? new Planted(drawn.primal(), drawn.dual(), 0, new double[m][n], List.of(), List.of()) : drawn;
    }

    /** The second entry of x barely counts. */
    private static Planted illConditioned(Planted planted) {
        Planted free = unbounded(planted);
        UnaryOperator<double[]> flatten = row -> new double[] {row[0], 0.003 * row[1]};
        return new Planted(
                free.primal(),
                free.dual(),
                0.003 * free.ridge(),
                Arrays.stream(free.matrix()).map(flatten).toArray(double[][]::new),
                free.convex().stream()
                        .map(c -> new Curve(c.shape(), c.weight(), flatten.apply(c.direction()), c.row()))
                        .toList(),
                free.concave());
    }

    private Family stronglyConvex() {
        return new Family(
                STRONG + name,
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
