package org.npdal.internal.program;

/**
 * A view of the program: minimise ½xᵀA₀x + b₀ᵀx over bounds on x and on the rows ½xᵀAx + bᵀx. The arrays are shared,
 * and never changed.
 *
 * @param lower the variables' lower bounds
 * @param upper the variables' upper bounds
 * @param rowLower the rows' lower bounds
 * @param rowUpper the rows' upper bounds
 * @param coefficients every A and b
 */
public record Program(double[] lower, double[] upper, double[] rowLower, double[] rowUpper, Coefficients coefficients) {
    /** The row number of the objective. */
    public static final int OBJECTIVE = -1;

    /** Returns the number of variables. */
    public int variables() {
        return lower.length;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rowLower.length;
    }

    /** Returns the value nearest to the given one that the variable may take. */
    double clamp(int variable, double value) {
        return Math.min(Math.max(value, lower[variable]), upper[variable]);
    }

    /** Visits a row's nonzeros. The defaults are those of a linear program. */
    @FunctionalInterface
    public interface Coefficients {
        /** Visits the row's b. */
        void linear(int row, VectorEntry visitor);

        /** Visits the lower triangle of the row's A. Entries at one place add up. */
        default void quadratic(int row, MatrixEntry visitor) {}

        /** Visits the diagonal of the row's A, without reading the rest. */
        default void diagonal(int row, VectorEntry visitor) {}
    }

    /** Takes one entry of a vector. */
    @FunctionalInterface
    public interface VectorEntry {
        /** Takes the entry of variable i. */
        void accept(int i, double value);
    }

    /** Takes one entry of a symmetric matrix. */
    @FunctionalInterface
    public interface MatrixEntry {
        /** Takes the entry at (i, j), where i ≥ j. */
        void accept(int i, int j, double value);
    }
}
