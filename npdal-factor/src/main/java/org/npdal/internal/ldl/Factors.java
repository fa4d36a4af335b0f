package org.npdal.internal.ldl;

/** The factors LDLᵀ of a quasi-definite matrix, which needs no pivoting. */
public interface Factors {
    /**
     * Factors the matrix with these entries below the diagonal, numbered as in the pattern, and this diagonal. Each
     * pivot must have its diagonal entry's sign; one that rounding has wiped out is replaced, so refine the solutions.
     */
    void factor(double[] entries, double[] diagonal);

    /** Overwrites b with the solution. */
    void solve(double[] b);
}
