package org.npdal.internal.qcqp.model;

import org.npdal.linalg.Spans;
import org.npdal.prox.Form;
import org.npdal.prox.Prox;

/**
 * The support function of the rows' intervals. Its prox is written out because Moreau's identity leaves rounding noise
 * where a slack row's multiplier should be exactly 0.
 */
public record RowSupport(double[] lower, double[] upper) implements Prox {
    @Override
    public void apply(double step, double[] v) {
        Spans.each(v.length, (from, to) -> {
            for (int j = from; j < to; j++) {
                v[j] = Math.max(v[j] - step * upper[j], 0) + Math.min(v[j] - step * lower[j], 0);
            }
        });
    }

    @Override
    public double value(double[] y) {
        double sum = 0;
        for (int j = 0; j < y.length; j++) {
            if (y[j] != 0) {
                sum += y[j] * (y[j] > 0 ? upper[j] : lower[j]);
            }
        }
        return sum;
    }

    @Override
    public Form form() {
        return Form.box(lower, upper).conjugate();
    }
}
