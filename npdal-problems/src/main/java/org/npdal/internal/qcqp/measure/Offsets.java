package org.npdal.internal.qcqp.measure;

import org.npdal.internal.qcqp.model.Frame;

/** By variable, the share of its value that counts as its size. The rest is taken to be an offset. */
final class Offsets {
    /** A large value may be an offset, so it counts as no more than this, or than its share {@link #FINEST}. */
    private static final double LARGE = 100;

    private static final double FINEST = 1e-3;
    private static final double LEAST = 1e-2;
    private static final double LEAST_IN_PRODUCTS = 1e-6;
    private static final double LEAST_IN_SQUARES = 1e-7;

    /** The share in a single error, in a product of two errors, and in a quadratic row. */
    final double[] single;

    final double[] inProducts;
    final double[] inSquares;
    final boolean[] withoutOffset;

    /** Takes the diagonal of the Lagrangian's Hessian, and the objective's gradient wherever that is not 0. */
    Offsets(Frame frame, double[] x, double[] curved, double[] objectiveSlopes) {
        single = new double[x.length];
        inProducts = new double[x.length];
        inSquares = new double[x.length];
        withoutOffset = new boolean[x.length];
        double[] lower = frame.lower();
        double[] upper = frame.upper();
        for (int i = 0; i < x.length; i++) {
            double size = Math.abs(x[i]);
            // A variable that is far from 0, but near its bounds and near where its own cost is least, has an offset.
            double span = MeasureScales.size(x[i] - lower[i], x[i] - upper[i]);
            if (curved[i] > 0) {
                span += Math.abs(objectiveSlopes[i]) / curved[i];
            } else if (upper[i] - lower[i] == Double.POSITIVE_INFINITY && lower[i] != 0 && upper[i] != 0) {
                // So has one whose only bound is not 0. It may have drifted any way from it, which shows no size.
                span = 0;
            }
            double own = span >= size ? 1 : span / size;
            double most = size <= LARGE ? 1 : Math.max(LARGE / size, FINEST);
            withoutOffset[i] = size > 0 && own > LEAST;
            single[i] = Math.min(Math.max(own, LEAST), most);
            inProducts[i] = Math.min(Math.max(own, LEAST_IN_PRODUCTS), most);
            inSquares[i] = Math.min(Math.max(own * own, LEAST_IN_SQUARES), single[i]);
        }
    }
}
