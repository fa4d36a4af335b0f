package org.npdal.internal.prove;

import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Calls.Sample;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.sdp.SdpSolution;
import org.npdal.internal.table.Facet;
import org.npdal.internal.table.Table;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;

/**
 * Turns the Gram matrices on which a claim fails into vectors, and those into a problem that gives the same answers.
 * Nothing here is trusted: only a run of the real code on that problem refutes.
 */
final class Witness {
    private static final double NEGLIGIBLE = 1e-13;

    private final Calls calls;
    private final double[][][] roots = new double[2][][];
    private final double[] values;

    Witness(Calls calls, SdpSolution solution) {
        this.calls = calls;
        for (Side side : Side.values()) {
            roots[side.index()] =
                    Squares.of(solution.dual(side.index()), NEGLIGIBLE).toArray(double[][]::new);
        }
        values = solution.dualDiagonal(Program.VALUES);
        Arrays.setAll(values, k -> values[k] * calls.values().units()[k]);
    }

    /** Returns a formula's vector. Its last entry is 0, and is left for K to reach its norm in. */
    double[] vector(Side side, double[] formula) {
        double[][] root = roots[side.index()];
        double[] units = calls.symbols(side).units();
        double[] vector = new double[size(side)];
        for (int k = 0; k < root.length; k++) {
            for (int i = 0; i < formula.length; i++) {
                vector[k] += formula[i] * units[i] * root[k][i];
            }
        }
        return vector;
    }

    /**
     * Returns the problem.
     *
     * @param norm what ‖K‖ must be for the method to take the traced steps, or +∞ if it does not ask
     * @param saddles the anchor, if it is to be a saddle point
     */
    Table table(double norm, boolean declaresLipschitz, List<Point> saddles) {
        Calls.Constants constants = calls.constants();
        Table.Function g = function(Side.X, calls.g(), constants.modulus());
        Table.Function fStar = function(Side.Y, calls.fStar(), constants.dualModulus());
        Table.Function h = smooth();
        double[][] matrix = size(Side.Y) == 0 ? new double[0][] : matrix(norm);
        for (Point saddle : saddles) {
            Evaluation at = new Table(g, fStar, h, matrix, false, List.of())
                    .problem()
                    .coupling()
                    .at(saddle.x());
            Point slope = saddle.copy();
            at.gradientX(saddle.y(), slope.x());
            at.gradientY(saddle.y(), slope.y());
            scale(slope.x(), -1, slope.x());
            g = tilted(g, saddle.x(), slope.x());
            fStar = tilted(fStar, saddle.y(), slope.y());
        }
        return new Table(g, fStar, h, matrix, declaresLipschitz, saddles);
    }

    private int size(Side side) {
        return calls.symbols(side).size() == 0 ? 0 : roots[side.index()].length + 1;
    }

    private Table.Function function(Side side, List<Sample> samples, double modulus) {
        List<Facet> facets = new ArrayList<>();
        for (Sample sample : samples) {
            double[] point = vector(side, sample.point());
            double[] slope = vector(side, sample.slope());
            double offset = values[sample.value()] - dot(slope, point) + modulus * dot(point, point) / 2;
            add(slope, slope, -modulus, point);
            facets.add(new Facet(offset, slope));
        }
        if (facets.isEmpty() && size(side) > 0) {
            facets.add(new Facet(0, new double[size(side)]));
        }
        return new Table.Function(facets, modulus);
    }

    private Table.Function smooth() {
        double lipschitz = calls.constants().lipschitz();
        List<Facet> facets = new ArrayList<>();
        for (Sample sample : calls.h()) {
            double[] slope = vector(Side.X, sample.slope());
            double offset = values[sample.value()] - dot(slope, vector(Side.X, sample.point()));
            facets.add(new Facet(offset + dot(slope, slope) / (2 * lipschitz), slope));
        }
        return new Table.Function(facets, facets.isEmpty() ? 0 : lipschitz);
    }

    /** Takes out the solver's error, so that the function has exactly this slope at the point. */
    private static Table.Function tilted(Table.Function function, double[] point, double[] slope) {
        List<Facet> facets = new ArrayList<>(function.facets());
        facets.sort((one, other) ->
                Double.compare(other.offset() + dot(other.slope(), point), one.offset() + dot(one.slope(), point)));
        if (!facets.isEmpty()) {
            double[] exact = slope.clone();
            add(exact, slope, -function.curvature(), point);
            Facet top = facets.get(0);
            facets.set(0, new Facet(top.offset() + dot(top.slope(), point) - dot(exact, point), exact));
        }
        return new Table.Function(facets, function.curvature());
    }

    /** The products give K's first rows and columns. The corner that is left is Davis, Kahan and Weinberger's. */
    private double[][] matrix(double norm) {
        Known right = known(Side.X);
        Known left = known(Side.Y);
        RealMatrix shared = left.projector.multiply(right.map);
        RealMatrix below = right.map.subtract(shared);
        RealMatrix beside = left.map.transpose().subtract(left.map.transpose().multiply(right.projector));
        RealMatrix k = right.map.add(beside);
        if (Double.isFinite(norm)) {
            RealMatrix room = createRealIdentityMatrix(size(Side.Y))
                    .scalarMultiply(norm * norm)
                    .subtract(shared.multiply(shared.transpose()));
            k = k.subtract(
                    below.multiply(shared.transpose()).multiply(inverse(room)).multiply(beside));
            k.setEntry(size(Side.Y) - 1, size(Side.X) - 1, norm);
        }
        return k.getData();
    }

    private Known known(Side side) {
        int count = Math.max(1, calls.products().size());
        RealMatrix vectors = createRealMatrix(size(side), count);
        RealMatrix images = createRealMatrix(size(side.other()), count);
        for (int p = 0; p < calls.products().size(); p++) {
            Calls.Product product = calls.products().get(p);
            if (product.side() == side) {
                vectors.setColumn(p, vector(side, product.vector()));
                images.setColumn(p, vector(side.other(), product.image()));
            }
        }
        RealMatrix inverse = inverse(vectors);
        return new Known(vectors.multiply(inverse), images.multiply(inverse));
    }

    /** Returns the pseudo-inverse, for which a direction that is only rounding does not count. */
    private static RealMatrix inverse(RealMatrix matrix) {
        SingularValueDecomposition svd = new SingularValueDecomposition(matrix);
        RealMatrix middle = svd.getS().copy();
        for (int i = 0; i < middle.getRowDimension(); i++) {
            double value = middle.getEntry(i, i);
            middle.setEntry(i, i, value > 1e-10 * svd.getNorm() ? 1 / value : 0);
        }
        return svd.getV().multiply(middle).multiply(svd.getUT());
    }

    /** The span of one side's multiplied vectors, and the product on it. */
    private record Known(RealMatrix projector, RealMatrix map) {}
}
