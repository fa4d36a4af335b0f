package org.npdal.planted;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Proxes;

/**
 * A problem with a known saddle point: {@code Planted.random(3, 2, seed, Structure.LINEAR_IN_Y).problem()}.
 *
 * <p>Φ(x,y) = ⟨Kx,y⟩ + the convex curves in x − the concave curves in y. The functions g and f* hold the variables'
 * bounds and weights, and the linear terms that make the variables' solutions a saddle point. Those terms are derived,
 * so any number here can be changed and the solution stays exact. It need not be the only one. Where
 * the variables are {@link Variable#share shares} the problem is a matrix game, and those terms go into its K.
 *
 * @param primal the entries of x: at least one
 * @param dual the entries of y
 * @param ridge the weight of ‖x‖²/2 in g
 * @param matrix K, with a row for each entry of y; held, not copied
 * @param convex the terms in x. An entry of y that multiplies one must have a lower bound of at least 0.
 * @param concave the terms in y, which are subtracted
 */
public record Planted(
        List<Variable> primal,
        List<Variable> dual,
        double ridge,
        double[][] matrix,
        List<Curve> convex,
        List<Curve> concave)
        implements Instance {

    /** Refuses sizes that disagree, and anything that would not be convex-concave. */
    public Planted {
        primal = Shares.normalized(primal);
        dual = Shares.normalized(dual);
        convex = List.copyOf(convex);
        concave = List.copyOf(concave);
        require(!primal.isEmpty(), "needs at least one primal variable");
        require(ridge >= 0 && Double.isFinite(ridge), "needs a finite ridge of at least 0");
        require(matrix.length == dual.size(), "needs a row of the matrix for each dual variable");
        require(
                Stream.concat(primal.stream(), dual.stream()).noneMatch(Variable::share)
                        || (Shares.all(primal)
                                && Shares.all(dual)
                                && ridge == 0
                                && convex.isEmpty()
                                && concave.isEmpty()),
                "with shares is a matrix game: it needs shares alone in both x and y, no ridge and no curves");
        for (double[] row : matrix) {
            require(
                    row.length == primal.size() && Vectors.isFinite(row),
                    "needs a finite entry in each row of the matrix for each primal variable");
        }
        for (Curve curve : convex) {
            int row = curve.row();
            require(curve.direction().length == primal.size(), "needs convex curves with the length of x");
            require(
                    row == Curve.NO_ROW
                            || (row >= 0 && row < dual.size() && dual.get(row).lower() >= 0),
                    "can multiply a curve only by a dual variable that is at least 0");
        }
        for (Curve curve : concave) {
            require(
                    curve.direction().length == dual.size() && curve.row() == Curve.NO_ROW,
                    "needs concave curves with the length of y and no row");
        }
    }

    /**
     * Returns a random problem with numbers of about 1 that has this structure and, in general, no more: with none it
     * is nonlinear in y. Some bounds and constraints are active. A composite problem ignores the dual size, and one
     * on simplices is a matrix game.
     */
    public static Planted random(int primalSize, int dualSize, long seed, Structure... structure) {
        require(primalSize >= 1 && dualSize >= 0, "needs at least 1 primal and at least 0 dual variables");
        List<Structure> asked = List.of(structure);
        require(
                !asked.contains(Structure.SIMPLICES)
                        || Stream.of(
                                        Structure.STRONGLY_CONVEX,
                                        Structure.COMPOSITE,
                                        Structure.UNCONSTRAINED,
                                        Structure.DUAL_BLOCKS)
                                .noneMatch(asked::contains),
                "on simplices is a matrix game, and cannot be all of " + asked);
        // Random's first draws barely differ between neighbouring seeds.
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        return new Planter(random, Set.copyOf(Arrays.asList(structure))).plant(primalSize, dualSize);
    }

    /** Returns the point within the bounds that is nearest to this one, and in a game scales it onto the simplices. */
    public Point inside(Point point) {
        return new Point(inside(primal, point.x()), inside(dual, point.y()));
    }

    private static double[] inside(List<Variable> variables, double[] values) {
        double[] inside = new double[values.length];
        Arrays.setAll(
                inside,
                i -> Math.min(
                        Math.max(values[i], variables.get(i).lower()),
                        variables.get(i).upper()));
        return Shares.all(variables) ? Shares.normalized(inside) : inside;
    }

    /** Returns the K of the problem, which in a game also holds the linear terms. */
    double[][] payoff() {
        if (!Shares.all(primal)) {
            return matrix;
        }
        Point pull = pull(new PlantedCoupling(primal.size(), matrix, convex, concave));
        return Shares.payoff(matrix, new Separable(primal, 0, pull.x()), new Separable(dual, 0, pull.y()));
    }

    /** Returns the subgradients that g and f* must have at the saddle point. */
    private Point pull(Coupling coupling) {
        Point saddle = solution();
        Evaluation at = coupling.at(saddle.x());
        Point pull = saddle.copy();
        at.gradientX(saddle.y(), pull.x());
        Vectors.scale(pull.x(), -1, pull.x());
        at.gradientY(saddle.y(), pull.y());
        return pull;
    }

    /** Returns this problem with every curve a square: a QP, a QCQP, or a QCQP less a quadratic in y. */
    public Planted quadratic() {
        return new Planted(primal, dual, ridge, matrix, squares(convex), squares(concave));
    }

    /** Returns the saddle point. */
    public Point solution() {
        return new Point(solutions(primal), solutions(dual));
    }

    /** Returns L at the saddle point, which is the objective that a run reports there. */
    public double optimum() {
        Problem problem = problem();
        Point saddle = solution();
        return problem.g().value(saddle.x())
                + problem.coupling().at(saddle.x()).value(saddle.y())
                - problem.fStar().value(saddle.y());
    }

    @Override
    public Problem problem() {
        Coupling coupling = new PlantedCoupling(primal.size(), payoff(), convex, concave);
        Point saddle = solution();
        if (Shares.all(primal)) {
            return Problem.saddle(Proxes.simplex(), coupling, Proxes.simplex())
                    .withMeasure(() -> Shares.measure(payoff()))
                    .withSolution(saddle)
                    .withData(this);
        }
        Point pull = pull(coupling);
        Problem problem = Problem.saddle(
                        new Separable(primal, ridge, pull.x()), coupling, new Separable(dual, 0, pull.y()))
                .withSolution(saddle)
                .withData(this);
        boolean steep = convex.stream().anyMatch(curve -> curve.shape() == Shape.QUARTIC);
        return problem.has(Structure.SMOOTH_PLUS_BILINEAR) && !steep
                ? problem.withLipschitz(run -> curvatureAtOrigin())
                : problem;
    }

    /** Squares and hyperbolas all curve most at the origin, so no smaller Lipschitz constant is true. */
    private double curvatureAtOrigin() {
        int n = primal.size();
        double[][] hessian = new double[n][n];
        for (Curve curve : convex) {
            double[] direction = curve.direction();
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    hessian[i][j] += curve.weight() * (direction[i] * direction[j]);
                }
            }
        }
        return new SingularValueDecomposition(new Array2DRowRealMatrix(hessian, false)).getNorm();
    }

    /** Returns the problem written out, on several lines. */
    public String formula() {
        return Formula.of(this);
    }

    @Override
    public String describe() {
        Problem problem = problem();
        String form;
        if (problem.has(Structure.COMPOSITE)) {
            form = "composite";
        } else if (problem.has(Structure.BILINEAR)) {
            form = Shares.all(primal) ? "matrix game" : "bilinear";
        } else if (problem.has(Structure.SMOOTH_PLUS_BILINEAR)) {
            form = "smooth plus bilinear";
        } else {
            form = problem.has(Structure.LINEAR_IN_Y) ? "linear in y" : "nonlinear in y";
        }
        return "planted problem, " + form + (ridge > 0 ? ", strongly convex, " : ", ") + primal.size() + " primal and "
                + dual.size() + " dual variables";
    }

    @Override
    public String fingerprint() {
        Fingerprint print = new Fingerprint()
                .add(Shares.all(primal) ? "planted game" : "planted")
                .add(ridge);
        print.add(new int[] {primal.size(), dual.size(), convex.size(), concave.size()});
        for (List<Variable> variables : List.of(primal, dual)) {
            variables.forEach(v -> print.add(v.lower(), v.upper(), v.weight(), v.solution(), v.force()));
        }
        Arrays.stream(matrix).forEach(print::add);
        for (List<Curve> curves : List.of(convex, concave)) {
            curves.forEach(
                    c -> print.add(c.shape().name()).add(c.weight(), c.row()).add(c.direction()));
        }
        return print.hex();
    }

    private static List<Curve> squares(List<Curve> curves) {
        return curves.stream()
                .map(curve -> new Curve(Shape.SQUARE, curve.weight(), curve.direction(), curve.row()))
                .toList();
    }

    private static double[] solutions(List<Variable> variables) {
        double[] values = new double[variables.size()];
        Arrays.setAll(values, i -> variables.get(i).solution());
        return values;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException("a planted problem " + otherwise);
        }
    }
}
