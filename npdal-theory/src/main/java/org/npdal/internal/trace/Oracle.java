package org.npdal.internal.trace;

import org.npdal.internal.certificate.Side;

/** All that can be asked of a traced problem. */
interface Oracle {
    int size(Side side);

    /** Applies the prox of g or f*. */
    void prox(Side side, double step, double[] v);

    /** Returns the value of g or f*. */
    double value(Side side, double[] point);

    double coupling(double[] x, double[] y);

    void gradient(Side side, double[] x, double[] y, double[] out);

    double linearizationError(double[] x, double[] from, double[] to);

    /** Writes Kx or Kᵀy. */
    void product(Side side, double[] v, double[] out);

    /** Returns a vector of the run as this oracle's callers see it. */
    double[] show(Dyed vector);
}
