package org.npdal.internal.qcqp.halpern;

import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.matrix.SparseMatrix;

/** The program: minimise ½xᵀQx + cᵀx over bounds on x and on Kx. */
record Matrices(Program program, SparseMatrix q, double[] c, SparseMatrix k) {
    static Matrices of(QcqpData data) {
        int variables = data.variables();
        double[] c = new double[variables];
        data.linear(Program.OBJECTIVE, (i, value) -> c[i] = value);
        SparseMatrix.Builder q = SparseMatrix.builder();
        data.quadratic(Program.OBJECTIVE, (i, j, value) -> q.add(i, j, value).add(j, i, i == j ? 0 : value));
        SparseMatrix k = data.functions().linearRows(variables, data.rows());
        return new Matrices(data.program(), q.build(variables, variables), c, k);
    }

    boolean isLinear() {
        return q.nonzeros() == 0;
    }

    /** Returns the multiply-adds of a pass. */
    double work() {
        return 2.0 * k.nonzeros() + q.nonzeros();
    }
}
