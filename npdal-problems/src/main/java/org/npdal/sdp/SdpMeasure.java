package org.npdal.sdp;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.npdal.internal.sdp.Block;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Entries;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.Spectrum;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;

/**
 * The duality gap of the balanced program, widened by what the violations on both sides are worth. Each cone and each
 * equation is held to its own data, so that one huge bound or cost hides no other.
 */
final class SdpMeasure implements Measure {
    /** The smallest datum gives the unit, unless it is below this share of them all. */
    private static final double LEAST_UNIT = 1e-9;

    /** This share of a sum's terms counts as data: it leaves room for their rounding. */
    private static final double TERMS = 1e-3;

    private final Semidefinite instance;
    private final Sdp sdp;
    private final double[] constant;
    private final double constantUnit;
    private final double costUnit;
    private final boolean fixesDiagonal;

    SdpMeasure(Semidefinite instance) {
        this.instance = instance;
        sdp = instance.balance.balanced();
        constant = sdp.combine(1, new double[sdp.costs().length]);
        constantUnit = unit(sdp.blocks().stream()
                .flatMapToDouble(block -> block.cone() == Cone.PSD
                        ? DoubleStream.of(norm(constant, block.offset(), block.end()))
                        : Arrays.stream(constant, block.offset(), block.end())));
        costUnit = unit(Arrays.stream(sdp.costs()));
        fixesDiagonal = fixesDiagonal(sdp);
    }

    private static double unit(DoubleStream data) {
        return Math.max(
                LEAST_UNIT, data.map(Math::abs).filter(size -> size > 0).min().orElse(1));
    }

    /** Returns whether the equations on Y just fix its diagonal, in order, as in the relaxation of a cut. */
    private static boolean fixesDiagonal(Sdp sdp) {
        Block block = sdp.blocks().get(0);
        boolean fixes = sdp.blocks().size() == 1 && block.order() == sdp.costs().length;
        for (int v = 0; fixes && v < block.order(); v++) {
            Entries matrix = sdp.matrices().get(v);
            fixes = Arrays.equals(matrix.positions(), new int[] {block.position(v, v)})
                    && matrix.values()[0] > 0
                    && sdp.costs()[v] > 0;
        }
        return fixes;
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        return of(point);
    }

    /** The equations on Y cost no eigenvalues. */
    @Override
    public double lowerBound(Point point, Evaluation at) {
        double[] y = instance.balance.balancedDual(instance.layout.pack(point.y()));
        return dualResidual(y, Vectors.minus(sdp.products(y), sdp.costs()));
    }

    Accuracy of(Point point) {
        double[] x = instance.balance.balancedPrimal(point.x());
        double[] y = instance.balance.balancedDual(instance.layout.pack(point.y()));
        double[] slack = sdp.combine(1, x);
        double[] excess = Vectors.minus(sdp.products(y), sdp.costs());
        double objective = Vectors.dot(sdp.costs(), x);
        double gap = Math.abs(objective + Vectors.dot(constant, y));
        for (int v = 0; v < x.length; v++) {
            gap += Math.abs(x[v] * excess[v]);
        }
        double primal = 0;
        double dual = dualResidual(y, excess);
        double worst = 0;
        double worstOfY = 0;
        for (Block block : sdp.blocks()) {
            int length = block.cone() == Cone.PSD ? block.end() - block.offset() : 1;
            for (int from = block.offset(); from < block.end(); from += length) {
                double violation = violation(block, from, slack);
                double size = norm(constant, from, from + length) + TERMS * norm(slack, from, from + length);
                primal = Math.max(primal, violation / (size + constantUnit));
                gap += violation * Math.abs(trace(block, from, y));
                worst = Math.max(worst, violation);
                worstOfY = Math.max(worstOfY, violation(block, from, y));
            }
        }
        dual = Math.max(dual, worstOfY / (costUnit + Vectors.normInf(y)));
        if (fixesDiagonal) {
            gap = Math.max(gap, certainGap(objective, worst, y, worstOfY));
        }
        return Accuracy.of(
                Vectors.dot(instance.program.costs(), point.x()),
                worst > 0 ? meanViolation(point.x()) : 0,
                primal,
                dual,
                Accuracy.ofGap(objective, gap, constantUnit * costUnit).residual(),
                fixesDiagonal ? Accuracy.Basis.DUALITY_GAP : Accuracy.Basis.RESIDUALS);
    }

    private double dualResidual(double[] y, double[] excess) {
        double largest = 0;
        for (int v = 0; v < excess.length; v++) {
            Entries matrix = sdp.matrices().get(v);
            double terms = 0;
            for (int k = 0; k < matrix.values().length; k++) {
                terms += Math.abs(matrix.values()[k] * y[matrix.positions()[k]]);
            }
            largest = Math.max(largest, Math.abs(excess[v]) / (Math.abs(sdp.costs()[v]) + costUnit + TERMS * terms));
        }
        return largest;
    }

    /** Raising every xᵢ by the violation makes x feasible, and so does scaling Y to its diagonal. Their values bracket. */
    private double certainGap(double objective, double violation, double[] y, double violationOfY) {
        Block block = sdp.blocks().get(0);
        double upper = objective;
        double[] factors = new double[block.order()];
        double lower = 0;
        for (int v = 0; v < factors.length; v++) {
            double diagonal = sdp.costs()[v] / sdp.matrices().get(v).values()[0];
            double found = y[block.position(v, v)] + violationOfY;
            upper += violation * diagonal;
            factors[v] = found > 0 ? Math.sqrt(diagonal / found) : 0;
            lower -= constant[block.position(v, v)] * diagonal;
        }
        for (int p : sdp.constant().positions()) {
            int i = block.row(p);
            int j = block.column(p);
            lower -= i == j ? 0 : constant[p] * y[p] * factors[i] * factors[j];
        }
        return Math.max(upper, objective) - Math.min(lower, objective);
    }

    /** Returns the mean over the cones of how far the least eigenvalue is below 0, in the program's own units. */
    private double meanViolation(double[] x) {
        double[] slack = instance.program.combine(1, x);
        double sum = 0;
        int cones = 0;
        for (int p = 0; p < slack.length; p++) {
            slack[p] *= instance.layout.upper[p] == instance.layout.lower[p] ? 1 : Math.sqrt(2);
        }
        for (Block block : sdp.blocks()) {
            for (int k = 0; k < (block.cone() == Cone.PSD ? 1 : block.order()); k++, cones++) {
                sum += violation(block, block.offset() + k, slack);
            }
        }
        return sum / cones;
    }

    /** A cone is a PSD block, or the one entry of a diagonal block at this position. */
    static double violation(Block block, int position, double[] packed) {
        double least = block.cone() == Cone.PSD
                ? Spectrum.least(Spectrum.unpack(block, packed), block.order())
                : packed[position];
        return Math.max(0, -least);
    }

    private static double trace(Block block, int position, double[] packed) {
        double sum = 0;
        for (int i = 0; block.cone() == Cone.PSD && i < block.order(); i++) {
            sum += packed[block.position(i, i)];
        }
        return block.cone() == Cone.PSD ? sum : packed[position];
    }

    private static double norm(double[] packed, int from, int to) {
        return Vectors.norm(Arrays.copyOfRange(packed, from, to));
    }
}
