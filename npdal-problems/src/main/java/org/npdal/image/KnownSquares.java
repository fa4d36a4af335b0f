package org.npdal.image;

import org.npdal.prox.Prox;

/** Half the squared distance from the data, over the entries at which these are not NaN. */
record KnownSquares(double[] data) implements Prox {
    @Override
    public void apply(double step, double[] v) {
        double share = step / (1 + step);
        for (int i = 0; i < v.length; i++) {
            v[i] += Double.isNaN(data[i]) ? 0 : share * (data[i] - v[i]);
        }
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Double.isNaN(data[i]) ? 0 : (x[i] - data[i]) * (x[i] - data[i]);
        }
        return sum / 2;
    }
}
