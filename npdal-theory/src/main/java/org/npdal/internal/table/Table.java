package org.npdal.internal.table;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.isFinite;
import static org.npdal.linalg.Vectors.norm;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.operator.Operator;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;

/**
 * The problem g(x) + h(x) + ⟨Kx,y⟩ − f*(y). It is convex-concave whatever its numbers are, so none need be trusted.
 *
 * @param g the largest of these facets, plus curvature·‖x‖²/2
 * @param fStar the same in y, with no facet if there is no y
 * @param h the Moreau envelope of the largest of these facets, whose gradient has the curvature as a Lipschitz constant;
 *     0 if there are none
 * @param matrix the rows of K
 * @param declaresLipschitz whether a method may ask for that constant
 * @param solutions a saddle point, or none
 */
public record Table(
        Function g, Function fStar, Function h, double[][] matrix, boolean declaresLipschitz, List<Point> solutions)
        implements Instance {
    private static final double ROUNDING = 1e-13;

    /** Refuses sizes that do not fit, and numbers that make no such problem. */
    public Table {
        require(!g.facets.isEmpty(), "g needs a facet");
        int n = g.facets.get(0).slope().length;
        require(n > 0, "x needs an entry");
        require(fStar.facets.isEmpty() == (matrix.length == 0), "f* has facets just if the matrix has rows");
        require(h.facets.isEmpty() ? matrix.length > 0 : h.curvature > 0, "h needs facets and a curvature above 0");
        require(
                g.hasSize(n) && h.hasSize(n) && fStar.hasSize(matrix.length),
                "a slope must have an entry for each variable");
        require(
                Arrays.stream(matrix).allMatch(row -> row.length == n && isFinite(row)),
                "each row of the matrix needs " + n + " finite entries");
    }

    @Override
    public Problem problem() {
        int n = g.facets.get(0).slope().length;
        Problem problem;
        if (matrix.length == 0) {
            problem = Problem.composite(g.prox(), h.envelope(n));
        } else {
            Operator k = new Dense(MatrixUtils.createRealMatrix(matrix));
            Coupling coupling = h.facets.isEmpty() ? Coupling.bilinear(k) : Coupling.bilinear(k, h.envelope(n));
            problem = Problem.saddle(g.prox(), coupling, fStar.prox());
        }
        problem = declaresLipschitz ? problem.withLipschitz(h.curvature) : problem;
        for (Point solution : solutions) {
            problem = problem.withSolution(solution);
            require(isSaddle(problem, solution), "the solution is no saddle point");
        }
        return problem.withData(this);
    }

    @Override
    public String describe() {
        return "problem made of affine pieces, with " + g.facets.get(0).slope().length + " primal and " + matrix.length
                + " dual variables";
    }

    @Override
    public String fingerprint() {
        Fingerprint print = new Fingerprint().add("table " + declaresLipschitz);
        for (Function function : List.of(g, fStar, h)) {
            print.add(function.curvature, function.facets.size());
            function.facets.forEach(facet -> print.add(facet.offset()).add(facet.slope()));
        }
        Arrays.stream(matrix).forEach(print::add);
        return print.hex();
    }

    private static boolean isSaddle(Problem problem, Point point) {
        Point slope = point.copy();
        problem.coupling().at(point.x()).gradientX(point.y(), slope.x());
        problem.coupling().at(point.x()).gradientY(point.y(), slope.y());
        return rests(problem.g(), point.x(), -1, slope.x()) && rests(problem.fStar(), point.y(), 1, slope.y());
    }

    private static boolean rests(Prox function, double[] point, double sign, double[] slope) {
        double[] moved = point.clone();
        add(moved, point, sign, slope);
        function.apply(1, moved);
        return distance(moved, point) <= ROUNDING * (norm(point) + norm(slope));
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** The numbers of one of the three functions. */
    public record Function(List<Facet> facets, double curvature) {
        /** Refuses what is not convex, or too much for an exact prox. */
        public Function {
            require(curvature >= 0 && Double.isFinite(curvature), "a curvature must be finite and at least 0");
            require(facets.size() <= Maximum.MOST_FACETS, "a function has at most " + Maximum.MOST_FACETS + " facets");
            require(
                    facets.stream().allMatch(facet -> Double.isFinite(facet.offset()) && isFinite(facet.slope())),
                    "a facet must be finite");
        }

        private boolean hasSize(int size) {
            return facets.stream().allMatch(facet -> facet.slope().length == size);
        }

        private Prox prox() {
            return new Maximum(facets).plusQuadratic(curvature);
        }

        private Coupling envelope(int size) {
            Maximum maximum = new Maximum(facets);
            return Coupling.smooth(
                    size,
                    x -> {
                        double[] slope = maximum.slopeAfter(1 / curvature, x);
                        double[] foot = x.clone();
                        add(foot, x, -1 / curvature, slope);
                        return maximum.value(foot) + dot(slope, slope) / (2 * curvature);
                    },
                    (x, out) -> copy(out, maximum.slopeAfter(1 / curvature, x)));
        }
    }

    private record Dense(RealMatrix k) implements Operator {
        @Override
        public int rows() {
            return k.getRowDimension();
        }

        @Override
        public int columns() {
            return k.getColumnDimension();
        }

        @Override
        public void multiply(double[] x, double[] out) {
            copy(out, k.operate(x));
        }

        @Override
        public void multiplyTransposed(double[] y, double[] out) {
            copy(out, k.preMultiply(y));
        }

        @Override
        public double normBound() {
            return new SingularValueDecomposition(k).getNorm();
        }
    }
}
