package org.npdal.qcqp;

import static org.npdal.qcqp.Qcqp.OBJECTIVE;

import java.util.Arrays;
import java.util.List;
import org.npdal.internal.qcqp.kernel.DenseKernel;
import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;

/**
 * Collects one {@link Qcqp}, on one thread. A row is a number from 0, or {@link Qcqp#OBJECTIVE}. Coefficients add to
 * those given before, and no array is kept. Give the names first, and messages will use them.
 */
public final class QcqpBuilder {
    private final Functions.Builder functions;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private List<String> variableNames = List.of();
    private List<String> rowNames = List.of();
    private boolean maximizes;
    private double constant;
    private double ridge;
    private String recipe = "";
    private boolean finished;

    QcqpBuilder(int variables, int rows, Functions.Builder functions) {
        this.functions = functions;
        lower = filled(variables, Double.NEGATIVE_INFINITY);
        upper = filled(variables, Double.POSITIVE_INFINITY);
        rowLower = filled(rows, Double.NEGATIVE_INFINITY);
        rowUpper = filled(rows, Double.POSITIVE_INFINITY);
    }

    /** Says whether the objective is to be maximised. The default is to minimise. */
    public QcqpBuilder maximize(boolean maximize) {
        maximizes = maximize;
        return this;
    }

    /** Sets the objective's constant. */
    public QcqpBuilder constant(double value) {
        requireFinite(OBJECTIVE, value);
        constant = value;
        return this;
    }

    /** Sets the {@link Qcqp#ridge}, which makes g strongly convex. */
    public QcqpBuilder ridge(double weight) {
        if (!Double.isFinite(weight) || weight < 0) {
            throw new IllegalArgumentException("the ridge must be finite and at least 0, not " + weight);
        }
        ridge = weight;
        return this;
    }

    /** Sets the bounds of one variable. */
    public QcqpBuilder bounds(int variable, double low, double high) {
        requireVariable(variable);
        lower[variable] = low;
        upper[variable] = high;
        return this;
    }

    /** Sets the same bounds on every variable. */
    public QcqpBuilder bounds(double low, double high) {
        requireOpen();
        Arrays.fill(lower, low);
        Arrays.fill(upper, high);
        return this;
    }

    /** Sets the bounds of a row. A quadratic row may have only one that is finite. */
    public QcqpBuilder rowBounds(int row, double low, double high) {
        if (function(row) == 0) {
            throw new IllegalArgumentException("the objective has no bounds");
        }
        rowLower[row] = low;
        rowUpper[row] = high;
        return this;
    }

    /** Adds to one entry of the row's b. */
    public QcqpBuilder linear(int row, int variable, double value) {
        int function = function(row);
        requireVariable(variable);
        requireFinite(row, value);
        functions.addLinear(function, variable, value);
        return this;
    }

    /** Adds to the whole of the row's b. */
    public QcqpBuilder linear(int row, double[] coefficients) {
        requireLength("linear coefficients", coefficients.length, lower.length);
        for (int i = 0; i < coefficients.length; i++) {
            linear(row, i, coefficients[i]);
        }
        return this;
    }

    /** Adds to A[i][j] and, off the diagonal, to A[j][i]: the row gains value·x_i·x_j, or ½·value·x_i² if i = j. */
    public QcqpBuilder quadratic(int row, int i, int j, double value) {
        int function = function(row);
        requireVariable(i);
        requireVariable(j);
        requireFinite(row, value);
        functions.addQuadratic(function, Math.max(i, j), Math.min(i, j), value);
        return this;
    }

    /** Adds to the whole of the row's A, given as its lower triangle by rows: A[i][j] is at i(i+1)/2 + j. */
    public QcqpBuilder quadratic(int row, double[] packed) {
        int function = function(row);
        requireLength("entries in a packed triangle", packed.length, DenseKernel.start(lower.length));
        for (double value : packed) {
            requireFinite(row, value);
        }
        functions.addPacked(function, packed);
        return this;
    }

    /** Names the variables. */
    public QcqpBuilder variableNames(List<String> names) {
        requireLength("variable names", names.size(), lower.length);
        variableNames = List.copyOf(names);
        return this;
    }

    /** Names the rows. */
    public QcqpBuilder rowNames(List<String> names) {
        requireLength("row names", names.size(), rowLower.length);
        rowNames = List.copyOf(names);
        return this;
    }

    /** Returns the program, which takes over the builder's memory. Refuses crossed bounds and quadratic ranges. */
    public Qcqp build() {
        requireOpen();
        finished = true;
        try {
            Functions built = functions.build();
            validate(built);
            return new Qcqp(
                    built,
                    new Frame(
                            maximizes,
                            constant,
                            ridge,
                            lower,
                            upper,
                            rowLower,
                            rowUpper,
                            variableNames,
                            rowNames,
                            recipe));
        } catch (IllegalArgumentException refusal) {
            functions.discard();
            throw refusal;
        }
    }

    /** Frees the memory of a builder that will not be built. Does nothing after {@link #build}. */
    public void discard() {
        if (!finished) {
            finished = true;
            functions.discard();
        }
    }

    QcqpBuilder recipe(String text) {
        recipe = text;
        return this;
    }

    static void requireSizes(int variables, int rows) {
        if (variables < 1 || rows < 0 || rows == Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a program needs at least 1 variable and 0 rows, not " + variables
                    + " variables and " + rows + " rows");
        }
    }

    private void validate(Functions built) {
        for (int i = 0; i < lower.length; i++) {
            if (isEmpty(lower[i], upper[i])) {
                throw emptyInterval(
                        "variable " + (variableNames.isEmpty() ? i : variableNames.get(i)), lower[i], upper[i]);
            }
        }
        for (int row = 0; row < rowLower.length; row++) {
            if (isEmpty(rowLower[row], rowUpper[row])) {
                throw emptyInterval(name(row), rowLower[row], rowUpper[row]);
            }
            if (built.isQuadratic(row + 1) && Double.isFinite(rowLower[row]) && Double.isFinite(rowUpper[row])) {
                throw new IllegalArgumentException(name(row) + " is a quadratic "
                        + (rowLower[row] == rowUpper[row] ? "equality" : "range")
                        + ", which is not convex: a quadratic row may be bounded on one side only");
            }
        }
    }

    private static boolean isEmpty(double low, double high) {
        return !(low <= high && low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY);
    }

    private static IllegalArgumentException emptyInterval(String name, double low, double high) {
        return new IllegalArgumentException(
                name + " has the lower bound " + low + " and the upper bound " + high + ", which no number meets");
    }

    private int function(int row) {
        requireOpen();
        if (row < OBJECTIVE || row >= rowLower.length) {
            throw new IllegalArgumentException("there is no row " + row + " among " + rowLower.length + ", from 0");
        }
        return row + 1;
    }

    private void requireVariable(int variable) {
        requireOpen();
        if (variable < 0 || variable >= lower.length) {
            throw new IllegalArgumentException(
                    "there is no variable " + variable + " among " + lower.length + ", from 0");
        }
    }

    private void requireFinite(int row, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name(row) + " has the coefficient " + value + ", which is not finite");
        }
    }

    private void requireOpen() {
        if (finished) {
            throw new IllegalStateException("this builder has been built or discarded");
        }
    }

    private static void requireLength(String what, long found, long wanted) {
        if (found != wanted) {
            throw new IllegalArgumentException("expected " + wanted + " " + what + ", but got " + found);
        }
    }

    private String name(int row) {
        return row == OBJECTIVE ? "the objective" : "row " + (rowNames.isEmpty() ? row : rowNames.get(row));
    }

    private static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }
}
