package org.npdal.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.npdal.method.Method;
import org.npdal.planted.Curve;
import org.npdal.planted.Planted;
import org.npdal.planted.Variable;
import org.npdal.problem.Point;
import org.npdal.solver.Solver;

/** Random trials. Most are tiny and short: a fault shows where few terms leave it no slack to hide in. */
final class Draws {
    private static final int[][] SIZES = {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {2, 1}, {2, 1}, {1, 2}, {2, 2}, {3, 2}, {4, 3}
    };

    private final List<Family> families;
    private final Knobs knobs;
    private final Random random;

    Draws(List<Family> families, Knobs knobs, Random random) {
        this.families = families;
        this.knobs = knobs;
        this.random = random;
    }

    Trial any() {
        int[] size = SIZES[random.nextInt(SIZES.length)];
        Planted drawn = draw(size[0], size[1]);
        int length = random.nextInt(100);
        return trial(
                fitting(roughen(random.nextInt(3) == 0 ? drawn.quadratic() : drawn), drawn),
                length < 75 ? 10 : length < 98 ? 40 : 300);
    }

    /** Returns two or three steps on one variable a player, with no curvature beyond what the method needs. */
    Trial plain() {
        Planted drawn = draw(1, 1);
        List<Curve> convex = drawn.dual().isEmpty() ? drawn.quadratic().convex() : List.of();
        Planted flat = new Planted(drawn.primal(), drawn.dual(), drawn.ridge(), drawn.matrix(), convex, List.of());
        Planted flatter = new Planted(drawn.primal(), drawn.dual(), 0, drawn.matrix(), convex, List.of());
        return trial(fitting(flatter, fitting(flat, drawn)), 2 + random.nextInt(2));
    }

    private Planted draw(int primalSize, int dualSize) {
        Family family = families.get(random.nextInt(families.size()));
        return Family.fitted(knobs.given(), family.draw(primalSize, dualSize, random.nextLong()))
                .or(() -> family.sample(knobs.given()))
                .orElseThrow();
    }

    private Planted fitting(Planted wanted, Planted otherwise) {
        return knobs.given().fits(wanted.problem()) ? wanted : otherwise;
    }

    private Trial trial(Planted planted, int steps) {
        Method varied = random.nextBoolean() ? knobs.given() : knobs.draw();
        Method method = varied.fits(planted.problem()) ? varied : knobs.given();
        return new Trial(method, planted, around(planted), around(planted), steps, Solver.DEFAULT_TOLERANCE);
    }

    /** Scales the whole coupling and each of its parts, and often drops the bounds, which absorb mistakes. */
    private Planted roughen(Planted planted) {
        double whole = scale(2);
        boolean unbounded = random.nextInt(3) == 0;
        double[][] matrix = new double[planted.matrix().length][];
        for (int j = 0; j < matrix.length; j++) {
            double factor = random.nextInt(12) == 0 ? 0 : whole * scale(1);
            matrix[j] = Arrays.stream(planted.matrix()[j]).map(k -> factor * k).toArray();
        }
        return new Planted(
                variables(planted.primal(), whole, unbounded, false),
                variables(planted.dual(), whole, unbounded, true),
                planted.ridge() * whole * scale(1),
                matrix,
                curves(planted.convex(), whole),
                curves(planted.concave(), whole));
    }

    private List<Variable> variables(List<Variable> variables, double whole, boolean unbounded, boolean dual) {
        List<Variable> scaled = new ArrayList<>();
        for (Variable v : variables) {
            boolean multiplier = v.share() || (dual && v.lower() == 0);
            scaled.add(
                    unbounded && !multiplier
                            ? Variable.free(v.solution())
                            : new Variable(
                                    v.lower(),
                                    v.upper(),
                                    whole * v.weight(),
                                    v.solution(),
                                    whole * v.force(),
                                    v.share()));
        }
        return scaled;
    }

    private List<Curve> curves(List<Curve> curves, double whole) {
        List<Curve> kept = new ArrayList<>();
        for (Curve curve : curves) {
            if (random.nextInt(6) > 0) {
                kept.add(new Curve(curve.shape(), curve.weight() * whole * scale(1), curve.direction(), curve.row()));
            }
        }
        return kept;
    }

    private Point around(Planted planted) {
        Point point = planted.solution();
        for (double[] part : List.of(point.x(), point.y())) {
            double distance = random.nextInt(10) == 0 ? 0 : scale(1);
            Arrays.setAll(part, i -> part[i] + distance * random.nextGaussian());
        }
        return planted.inside(point);
    }

    /** Returns 1, or else a factor within so many powers of ten of it. */
    private double scale(int decades) {
        return random.nextBoolean() ? 1 : StrictMath.pow(10, decades * (2 * random.nextDouble() - 1));
    }
}
