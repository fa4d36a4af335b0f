package org.npdal.internal.table;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.npdal.problem.NumericalFailure;
import org.npdal.prox.Prox;

/** The largest of a few facets. Its prox tries each set of them, and so is exact, as a refutation needs. */
final class Maximum implements Prox {
    static final int MOST_FACETS = 14;

    private static final double ROUNDING = 1e-12;

    private final List<Facet> facets;
    private final List<Integer> subsets;

    Maximum(List<Facet> facets) {
        this.facets = facets;
        subsets = IntStream.range(1, 1 << facets.size())
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .toList();
    }

    @Override
    public double value(double[] x) {
        return facets.stream().mapToDouble(facet -> facet.at(x)).max().orElseThrow();
    }

    @Override
    public void apply(double step, double[] v) {
        add(v, v, -step, slopeAfter(step, v));
    }

    /** Returns (v − prox(v))/step, without that difference's cancellation. */
    double[] slopeAfter(double step, double[] v) {
        for (int subset : subsets) {
            List<Facet> active = IntStream.range(0, facets.size())
                    .filter(i -> (subset >> i & 1) == 1)
                    .mapToObj(facets::get)
                    .toList();
            Optional<double[]> slope = mixture(active, step, v).filter(found -> areLargest(active, step, v, found));
            if (slope.isPresent()) {
                return slope.get();
            }
        }
        throw NumericalFailure.stalled("the prox of a maximum of affine functions is lost in rounding");
    }

    /** Returns the convex combination of slopes along which v moves to where these facets are equal. */
    private static Optional<double[]> mixture(List<Facet> active, double step, double[] v) {
        Facet first = active.get(0);
        double[] slope = new double[v.length];
        copy(slope, first.slope());
        int others = active.size() - 1;
        if (others == 0) {
            return Optional.of(slope);
        }
        double[] moved = v.clone();
        add(moved, v, -step, slope);
        double[][] edges = new double[others][];
        Arrays.setAll(edges, i -> minus(active.get(i + 1).slope(), first.slope()));
        double[][] gram = new double[others][others];
        double[] lead = new double[others];
        for (int i = 0; i < others; i++) {
            double[] edge = edges[i];
            Arrays.setAll(gram[i], j -> step * dot(edge, edges[j]));
            lead[i] = active.get(i + 1).at(moved) - first.at(moved);
        }
        DecompositionSolver solver =
                new LUDecomposition(MatrixUtils.createRealMatrix(gram), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        double[] shares = solver.solve(MatrixUtils.createRealVector(lead)).toArray();
        for (int i = 0; i < others; i++) {
            add(slope, slope, shares[i], edges[i]);
        }
        boolean convex = Arrays.stream(shares).allMatch(share -> share >= 0)
                && Arrays.stream(shares).sum() <= 1;
        return convex ? Optional.of(slope) : Optional.empty();
    }

    private boolean areLargest(List<Facet> active, double step, double[] v, double[] slope) {
        double[] point = v.clone();
        add(point, v, -step, slope);
        double reach = norm(v) + step * norm(slope);
        double size = facets.stream()
                .mapToDouble(facet -> Math.abs(facet.offset()) + norm(facet.slope()) * reach)
                .max()
                .orElseThrow();
        double least = value(point) - ROUNDING * size;
        return active.stream().allMatch(facet -> facet.at(point) >= least);
    }
}
