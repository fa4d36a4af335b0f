package org.npdal.planted;

import java.util.Arrays;
import java.util.List;
import org.npdal.prox.Form;
import org.npdal.prox.Prox;

/** The g or f* of a planted problem: bounds, absolute values, a ridge, and the linear term that plants the solution. */
final class Separable implements Prox {
    /** An average of points on a bound may miss it by a few roundings. */
    private static final double ROUNDING = 1e-12;

    private final Variable[] variables;
    private final double ridge;
    private final double[] slope;

    /** Chooses the linear term so that the given vector is a subgradient at the solution. */
    Separable(List<Variable> variables, double ridge, double[] subgradient) {
        this.variables = variables.toArray(Variable[]::new);
        this.ridge = ridge;
        slope = new double[subgradient.length];
        for (int i = 0; i < slope.length; i++) {
            Variable variable = this.variables[i];
            slope[i] = subgradient[i] - variable.subgradient() - ridge * variable.solution();
        }
    }

    double slope(int i) {
        return slope[i];
    }

    @Override
    public void apply(double step, double[] v) {
        for (int i = 0; i < v.length; i++) {
            Variable variable = variables[i];
            double moved = v[i] - step * slope[i];
            double threshold = step * variable.weight();
            double shrunk = (moved - Math.min(Math.max(moved, -threshold), threshold)) / (1 + step * ridge);
            v[i] = Math.min(Math.max(shrunk, variable.lower()), variable.upper());
        }
    }

    @Override
    public double value(double[] v) {
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            Variable variable = variables[i];
            double slack = ROUNDING * (1 + Math.abs(v[i]));
            if (!(v[i] >= variable.lower() - slack && v[i] <= variable.upper() + slack)) {
                return Double.POSITIVE_INFINITY;
            }
            sum += (slope[i] + ridge * v[i] / 2) * v[i] + variable.weight() * Math.abs(v[i]);
        }
        return sum;
    }

    @Override
    public double modulus() {
        return ridge;
    }

    @Override
    public Form form() {
        boolean smooth = Arrays.stream(variables)
                .allMatch(v -> v.weight() == 0 && Double.isInfinite(v.lower()) && Double.isInfinite(v.upper()));
        return smooth ? Form.QUADRATIC : Form.ENTRYWISE;
    }
}
