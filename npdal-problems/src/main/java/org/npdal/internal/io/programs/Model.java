package org.npdal.internal.io.programs;

import static org.npdal.internal.io.input.BadFile.quote;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.io.input.BadFile;
import org.npdal.matrix.SparseMatrix;

/** A program as a file states it, before it is known to be continuous and convex. Each function is ½xᵀAx + bᵀx. */
public final class Model {
    static final int OBJECTIVE = -1;

    private static final double INFINITY = 1e20;

    public final double[] cost;
    public final double[] lower;
    public final double[] upper;
    public final double[] rowLower;
    public final double[] rowUpper;
    public final String[] variableNames;
    public final String[] rowNames;
    public final BitSet discrete = new BitSet();
    public final Map<Integer, Quadratic> quadratics = new TreeMap<>();
    public SparseMatrix linear;
    public boolean named = true;
    public boolean maximise;
    public double constant;

    /** The multiple of ½‖x‖² that the objective has beside its matrix. */
    public double ridge;

    /** Dense matrices, which stream from the open file as packed lower triangles, each with its row. */
    public @Nullable Consumer<ObjIntConsumer<double[]>> triangles;

    /** Starts with no terms and no bounds. */
    public Model(int variables, int rows) {
        if (variables == 0) {
            throw new BadFile("the problem has no variables");
        }
        cost = new double[variables];
        lower = filled(variables, Double.NEGATIVE_INFINITY);
        upper = filled(variables, Double.POSITIVE_INFINITY);
        rowLower = filled(rows, Double.NEGATIVE_INFINITY);
        rowUpper = filled(rows, Double.POSITIVE_INFINITY);
        variableNames = new String[variables];
        rowNames = new String[rows];
        linear = SparseMatrix.builder().build(rows, variables);
    }

    /** Files write infinity as a large number. */
    static double saturate(double bound) {
        return Math.abs(bound) >= INFINITY ? Math.copySign(Double.POSITIVE_INFINITY, bound) : bound;
    }

    /** Returns 1 if this quadratic function must be convex, −1 if concave, and 0 if nothing bounds it. */
    public int curvature(int row) {
        if (row == OBJECTIVE) {
            return maximise ? -1 : 1;
        } else if (Double.isFinite(rowLower[row]) && Double.isFinite(rowUpper[row])) {
            throw new BadFile(name(row) + " is a quadratic " + (rowLower[row] == rowUpper[row] ? "equality" : "range")
                    + ", so the problem is not convex: a quadratic row may be bounded on one side only");
        }
        return Double.isFinite(rowUpper[row]) ? 1 : Double.isFinite(rowLower[row]) ? -1 : 0;
    }

    public String name(int row) {
        if (row == OBJECTIVE) {
            return "the objective";
        }
        return named ? "row " + quote(rowNames[row]) : "constraint " + (row + 1);
    }

    private static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }
}
