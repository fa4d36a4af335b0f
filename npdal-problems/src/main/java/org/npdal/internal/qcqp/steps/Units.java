package org.npdal.internal.qcqp.steps;

import java.util.Arrays;
import java.util.Set;
import org.npdal.internal.program.Equilibration;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.QcqpCoupling;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.internal.qcqp.model.RowSupport;
import org.npdal.linalg.Spans;
import org.npdal.problem.Cost;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** A problem in other units: x = columns·x̃ and y = rows·ỹ. Its coupling works through the original's: no data is copied. */
public final class Units {
    private final double[] columns;
    private final double[] rows;
    private final Problem problem;

    private Units(double[] columns, double[] rows, Problem problem) {
        this.columns = columns;
        this.rows = rows;
        this.problem = problem;
    }

    public static Units unchanged(Problem problem) {
        return new Units(ones(problem.primalSize()), ones(problem.dualSize()), problem);
    }

    /** Counts its work on the problem's meter. A ridge would not survive unequal units, so it keeps those of x. */
    public static Units equilibrating(Problem problem, QcqpData source) {
        if (source.isDense() && !problem.has(Structure.BILINEAR)) {
            return byCurvature(problem, source);
        }
        Program program = source.program();
        Equilibration found =
                Equilibration.ruiz(program, source.frame().ridge() == 0).thenPockChambolle();
        problem.meter().add(found.work() / source.passWork());
        double[] columns = powersOfTwo(found.columns());
        double[] rows = powersOfTwo(found.rows());
        Prox g = problem.g();
        if (source.frame().ridge() == 0) {
            g = Proxes.box(over(program.lower(), columns), over(program.upper(), columns));
            if (problem.has(Structure.BILINEAR)) {
                double[] price = new double[columns.length];
                program.coefficients().linear(Program.OBJECTIVE, (i, value) -> price[i] = value * columns[i]);
                g = g.plusLinear(price);
            }
        }
        Prox fStar = new RowSupport(times(program.rowLower(), rows), times(program.rowUpper(), rows));
        Problem scaled = problem.restated(g, new Converted(problem.coupling(), columns, rows), fStar);
        return new Units(columns, rows, QcqpCoupling.withCurvature(scaled));
    }

    /** A ridge stays a ridge where all variables share one unit. */
    private static Units byCurvature(Problem problem, QcqpData source) {
        DenseUnits found = new DenseUnits(source);
        problem.meter().add(found.work() / source.passWork());
        double[] columns = found.columns(source.frame().ridge() > 0);
        double[] rows = found.rows();
        Prox g = Proxes.box(
                over(source.frame().lower(), columns), over(source.frame().upper(), columns));
        if (source.frame().ridge() > 0) {
            g = g.plusQuadratic(source.frame().ridge() * columns[0] * columns[0]);
        }
        Prox fStar = new RowSupport(
                times(source.frame().rowLower(), rows), times(source.frame().rowUpper(), rows));
        Problem scaled = problem.restated(g, new Converted(problem.coupling(), columns, rows), fStar);
        // Watched, so that an accelerator can borrow the method's evaluation.
        return new Units(columns, rows, problem.meter().watch(QcqpCoupling.withCurvature(scaled)));
    }

    public Problem problem() {
        return problem;
    }

    public Point toScaled(Point original) {
        return new Point(over(original.x(), columns), over(original.y(), rows));
    }

    public void toOriginal(Point scaled, Point out) {
        multiply(out.x(), scaled.x(), columns);
        multiply(out.y(), scaled.y(), rows);
    }

    /** Such factors cause no rounding: a point on a bound is on it in both units. */
    static double powerOfTwo(double factor) {
        return Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * factor));
    }

    private static double[] powersOfTwo(double[] factors) {
        return Arrays.stream(factors).map(Units::powerOfTwo).toArray();
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    private static double[] over(double[] values, double[] factors) {
        double[] quotients = new double[values.length];
        Arrays.setAll(quotients, i -> values[i] / factors[i]);
        return quotients;
    }

    private static double[] times(double[] values, double[] factors) {
        return multiply(new double[values.length], values, factors);
    }

    private static double[] multiply(double[] out, double[] values, double[] factors) {
        Spans.each(out.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = values[i] * factors[i];
            }
        });
        return out;
    }

    private static final class Converted implements Coupling {
        private final Coupling original;
        private final double[] columns;
        private final double[] rows;

        Converted(Coupling original, double[] columns, double[] rows) {
            this.original = original;
            this.columns = columns;
            this.rows = rows;
        }

        @Override
        public int primalSize() {
            return columns.length;
        }

        @Override
        public int dualSize() {
            return rows.length;
        }

        @Override
        public Set<Structure> structure() {
            return original.structure();
        }

        /** The original's calls are counted already. */
        @Override
        public Cost cost() {
            return new Cost(0, 0, 0, 0);
        }

        @Override
        public Evaluation newEvaluation() {
            Evaluation at = original.newEvaluation();
            double[] originalX = new double[columns.length];
            double[] originalY = new double[rows.length];
            return new Evaluation() {
                @Override
                public void moveTo(double[] x) {
                    at.moveTo(multiply(originalX, x, columns));
                }

                @Override
                public double value(double[] y) {
                    return at.value(multiply(originalY, y, rows));
                }

                @Override
                public void gradientX(double[] y, double[] out) {
                    at.gradientX(multiply(originalY, y, rows), out);
                    multiply(out, out, columns);
                }

                @Override
                public void gradientY(double[] y, double[] out) {
                    at.gradientY(multiply(originalY, y, rows), out);
                    multiply(out, out, rows);
                }
            };
        }
    }
}
