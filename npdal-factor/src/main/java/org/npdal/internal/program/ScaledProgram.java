package org.npdal.internal.program;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Point;

/**
 * A copy of a program in equilibrated units. A point of it is one vector: x, and then y. Bounds are numbered the same
 * way: the variables', and then the rows'.
 */
final class ScaledProgram {
    final int variables;
    final int size;
    final double[] lower;
    final double[] upper;
    final double[] cost;
    final SparseMatrix linear;

    // The entries of every A's lower triangle. An entry's owner is the place of its row, or OBJECTIVE.
    final int[] owner;
    final int[] left;
    final int[] right;
    final double[] curvature;

    private final Program program;
    private final double[] units;
    /** By variable, where its 0 lies. Only a variable that stands alone is moved, so that its size disturbs no other. */
    private final double[] offsets;

    /** By variable, its solution if it shares no row or product with another, and else NaN. */
    private final double[] settled;

    private double work;

    ScaledProgram(Program program) {
        this.program = program;
        variables = program.variables();
        size = variables + program.rows();
        Equilibration scales = Equilibration.ruiz(program, true);
        double[] columns = scales.columns();
        units = Arrays.copyOf(columns, size);
        System.arraycopy(scales.rows(), 0, units, variables, program.rows());
        lower = scaledBounds(program.lower(), program.rowLower());
        upper = scaledBounds(program.upper(), program.rowUpper());
        cost = new double[variables];
        program.coefficients().linear(Program.OBJECTIVE, (i, value) -> cost[i] += value * columns[i]);
        SparseMatrix.Builder rows = SparseMatrix.builder();
        IntStream.Builder owners = IntStream.builder();
        IntStream.Builder lefts = IntStream.builder();
        IntStream.Builder rights = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int j = Program.OBJECTIVE; j < program.rows(); j++) {
            int row = j;
            double factor = row < 0 ? 1 : units[variables + row];
            if (row >= 0) {
                program.coefficients().linear(row, (i, value) -> rows.add(row, i, factor * value * columns[i]));
            }
            program.coefficients().quadratic(row, (i, k, value) -> {
                owners.add(row < 0 ? Program.OBJECTIVE : variables + row);
                lefts.add(i);
                rights.add(k);
                values.add(factor * value * columns[i] * columns[k]);
            });
        }
        linear = rows.build(program.rows(), variables);
        owner = owners.build().toArray();
        left = lefts.build().toArray();
        right = rights.build().toArray();
        curvature = values.build().toArray();
        settled = solveLoneVariables();
        offsets = moveLoneVariables();
        work = scales.work() + passWork();
    }

    private double[] solveLoneVariables() {
        double[] bend = new double[variables];
        for (int k = 0; k < linear.nonzeros(); k++) {
            bend[linear.column(k)] = Double.NaN;
        }
        for (int e = 0; e < left.length; e++) {
            double entry = owner[e] == Program.OBJECTIVE && left[e] == right[e] ? curvature[e] / 2 : Double.NaN;
            bend[left[e]] += entry;
            bend[right[e]] += entry;
        }
        double[] solutions = new double[variables];
        Arrays.setAll(
                solutions, i -> program.clamp(i, cost[i] == 0 && bend[i] == 0 ? 0 : -cost[i] / bend[i] * units[i]));
        return solutions;
    }

    private double[] moveLoneVariables() {
        double[] moves = new double[size];
        Arrays.setAll(moves, k -> k < variables ? Math.min(Math.max(0, lower[k]), upper[k]) : 0);
        for (int k = 0; k < linear.nonzeros(); k++) {
            moves[linear.column(k)] = 0;
        }
        for (int e = 0; e < left.length; e++) {
            moves[left[e]] = 0;
            moves[right[e]] = 0;
        }
        Arrays.setAll(lower, k -> lower[k] - moves[k]);
        Arrays.setAll(upper, k -> upper[k] - moves[k]);
        return moves;
    }

    /** Returns the multiply-adds of one pass over the data. */
    double passWork() {
        return 2.0 * (linear.nonzeros() + curvature.length) + size;
    }

    /** Returns the multiply-adds so far. */
    double work() {
        return work;
    }

    boolean hasQuadraticRows() {
        return owner.length > 0 && owner[owner.length - 1] != Program.OBJECTIVE;
    }

    /** Returns whether this place is held at 0 in a step: a variable that is fixed, or a row with no bounds. */
    boolean isIdle(int place) {
        return place < variables
                ? lower[place] == upper[place]
                : Double.isInfinite(lower[place]) && Double.isInfinite(upper[place]);
    }

    /** Writes the gradient of the Lagrangian in x, and then the rows' values. */
    void evaluate(double[] point, double[] out) {
        System.arraycopy(cost, 0, out, 0, variables);
        for (int row = 0; row < linear.rows(); row++) {
            out[variables + row] = linear.rowDot(row, point);
            linear.addRow(row, point[variables + row], out);
        }
        addCurvature(point, 1, out);
        work += 2.0 * linear.nonzeros() + size;
    }

    /** Adds the part of {@link #evaluate} that comes from the matrices A, with the given weight on the objective. */
    void addCurvature(double[] point, double objectiveWeight, double[] out) {
        for (int e = 0; e < curvature.length; e++) {
            double entry = left[e] == right[e] ? curvature[e] / 2 : curvature[e];
            double weighted = entry * (owner[e] < 0 ? objectiveWeight : point[owner[e]]);
            out[left[e]] += weighted * point[right[e]];
            out[right[e]] += weighted * point[left[e]];
            if (owner[e] >= 0) {
                out[owner[e]] += entry * point[left[e]] * point[right[e]];
            }
        }
        work += 2.0 * curvature.length;
    }

    /** Writes a point that is given in the program's own units. */
    void scale(Point original, double[] point) {
        Arrays.setAll(
                point, k -> (k < variables ? original.x()[k] : original.y()[k - variables]) / units[k] - offsets[k]);
    }

    /** Returns the point in the program's own units, with x moved into its bounds. */
    Point unscale(double[] point) {
        Point original = new Point(new double[variables], new double[size - variables]);
        Arrays.setAll(
                original.x(),
                i -> Double.isFinite(settled[i]) ? settled[i] : program.clamp(i, (point[i] + offsets[i]) * units[i]));
        Arrays.setAll(original.y(), j -> point[variables + j] * units[variables + j]);
        return original;
    }

    private double[] scaledBounds(double[] ofVariables, double[] ofRows) {
        double[] bounds = new double[size];
        Arrays.setAll(bounds, k -> k < variables ? ofVariables[k] / units[k] : ofRows[k - variables] * units[k]);
        return bounds;
    }
}
