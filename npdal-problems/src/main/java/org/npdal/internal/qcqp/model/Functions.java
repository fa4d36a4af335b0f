package org.npdal.internal.qcqp.model;

import org.npdal.instance.Backend;
import org.npdal.internal.program.Program;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Cost;
import org.npdal.problem.Evaluation;

/** The storage of the functions h_f = ½xᵀA_f x + b_fᵀx. Function 0 is the objective, and function j + 1 is row j. */
public interface Functions {
    boolean isQuadratic(int function);

    void forEachLinear(int function, Program.VectorEntry visitor);

    void forEachQuadratic(int function, Program.MatrixEntry visitor);

    void forEachDiagonal(int function, Program.VectorEntry visitor);

    /** Returns an evaluation of Φ = objectiveWeight·h₀ + Σ y_j h_{j+1}. */
    Evaluation newEvaluation(double objectiveWeight);

    Cost cost();

    Backend backend();

    void close();

    default double[] linear(int function, int variables) {
        double[] coefficients = new double[variables];
        forEachLinear(function, (variable, value) -> coefficients[variable] = value);
        return coefficients;
    }

    /** Returns the matrix whose row j is the b of function j + 1. */
    default SparseMatrix linearRows(int variables, int rowCount) {
        SparseMatrix.Builder matrix = SparseMatrix.builder();
        for (int row = 0; row < rowCount; row++) {
            int at = row;
            forEachLinear(row + 1, (variable, value) -> matrix.add(at, variable, value));
        }
        return matrix.build(rowCount, variables);
    }

    /** Collects the coefficients, which the caller has checked. Each call adds to what is there. */
    interface Builder {
        void addLinear(int function, int variable, double value);

        /** Adds to A[i][j], where i ≥ j. */
        void addQuadratic(int function, int i, int j, double value);

        void addPacked(int function, double[] packed);

        Functions build();

        void discard();
    }
}
