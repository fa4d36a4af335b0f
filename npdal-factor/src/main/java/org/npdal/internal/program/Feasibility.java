package org.npdal.internal.program;

import static org.npdal.linalg.Vectors.dot;

import java.util.Arrays;
import org.npdal.internal.run.Pace;
import org.npdal.method.Iteration;
import org.npdal.paper.Npgm;
import org.npdal.problem.Coupling;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

/** Seeks a feasible point with no factorization, by gradient steps on the squared violations in equilibrated units. */
record Feasibility(Program program, Coupling rows, Equilibration units) {
    /** Returns the point after so many steps from the origin, or the first that violates nothing. */
    double[] approach(double steps) {
        int n = program.variables();
        double[] lower = new double[n];
        double[] upper = new double[n];
        double[] origin = new double[n];
        for (int i = 0; i < n; i++) {
            lower[i] = program.lower()[i] / units.columns()[i];
            upper[i] = program.upper()[i] / units.columns()[i];
            origin[i] = program.clamp(i, 0) / units.columns()[i];
        }
        Problem squares = Problem.composite(Proxes.box(lower, upper), n, this::value, this::gradient);
        double[] last = origin;
        try {
            Iteration descent = new Npgm().start(squares, new Point(origin, new double[0]));
            while (descent.steps() < steps && value(last) > 0) {
                Pace.current().heed();
                descent.advance();
                last = descent.point().x().clone();
            }
        } catch (NumericalFailure stuck) {
            // The caller judges the last finite point.
        }
        return unscaled(last);
    }

    private double value(double[] scaled) {
        double[] violations = violations(unscaled(scaled));
        return dot(violations, violations) / 2;
    }

    private void gradient(double[] scaled, double[] out) {
        double[] x = unscaled(scaled);
        double[] violations = violations(x);
        Arrays.fill(out, 0);
        for (int j = 0; j < violations.length; j++) {
            double weight = violations[j] * units.rows()[j];
            if (weight != 0) {
                program.coefficients().linear(j, (i, entry) -> out[i] += weight * entry);
                program.coefficients().quadratic(j, (i, k, entry) -> {
                    out[i] += weight * entry * x[k];
                    out[k] += i == k ? 0 : weight * entry * x[i];
                });
            }
        }
        Arrays.setAll(out, i -> out[i] * units.columns()[i]);
    }

    private double[] violations(double[] x) {
        double[] values = new double[program.rows()];
        rows.at(x).gradientY(new double[values.length], values);
        for (int j = 0; j < values.length; j++) {
            double allowed = Math.min(Math.max(values[j], program.rowLower()[j]), program.rowUpper()[j]);
            values[j] = (values[j] - allowed) * units.rows()[j];
        }
        return values;
    }

    private double[] unscaled(double[] scaled) {
        double[] x = new double[scaled.length];
        Arrays.setAll(x, i -> scaled[i] * units.columns()[i]);
        return x;
    }
}
