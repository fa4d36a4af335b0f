package org.npdal.transport;

import java.util.Arrays;
import java.util.Random;

/** Points in the plane. */
record Places(double[] x, double[] y) {
    /** Draws them in the unit square, and numbers them from left to right, so that a plan is a band. */
    static Places draw(int count, Random random) {
        double[] x = new double[count];
        double[] y = new double[count];
        Arrays.setAll(x, i -> random.nextDouble());
        Arrays.setAll(y, i -> random.nextDouble());
        Arrays.sort(x);
        return new Places(x, y);
    }

    double squaredDistance(int i, Places other, int j) {
        return (x[i] - other.x[j]) * (x[i] - other.x[j]) + (y[i] - other.y[j]) * (y[i] - other.y[j]);
    }
}
