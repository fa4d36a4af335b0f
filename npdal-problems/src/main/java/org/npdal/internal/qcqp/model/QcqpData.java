package org.npdal.internal.qcqp.model;

import org.npdal.internal.program.Program;

/** A program's data. As coefficients it shows the minimisation that its problem is, the ridge included. */
public record QcqpData(Functions functions, Frame frame) implements Program.Coefficients {
    public int variables() {
        return frame.lower().length;
    }

    public int rows() {
        return frame.rowLower().length;
    }

    public boolean isDense() {
        return functions instanceof DenseFunctions;
    }

    public boolean isQuadratic(int row) {
        return functions.isQuadratic(row + 1);
    }

    /** Returns a view that copies no coefficient. */
    public Program program() {
        return new Program(frame.lower(), frame.upper(), frame.rowLower(), frame.rowUpper(), this);
    }

    /** Returns the multiply-adds of a pass: two for each stored coefficient. */
    public double passWork() {
        double[] count = {variables()};
        for (int function = 0; function <= rows(); function++) {
            functions.forEachLinear(function, (i, value) -> count[0] += 2);
            if (!isDense()) {
                functions.forEachQuadratic(function, (i, j, value) -> count[0] += 2);
            } else if (functions.isQuadratic(function)) {
                count[0] += (double) variables() * variables();
            }
        }
        return count[0];
    }

    @Override
    public void linear(int row, Program.VectorEntry visitor) {
        double sign = sign(row);
        functions.forEachLinear(row + 1, (i, value) -> visitor.accept(i, sign * value));
    }

    @Override
    public void quadratic(int row, Program.MatrixEntry visitor) {
        double sign = sign(row);
        functions.forEachQuadratic(row + 1, (i, j, value) -> visitor.accept(i, j, sign * value));
        ridge(row, (i, value) -> visitor.accept(i, i, value));
    }

    @Override
    public void diagonal(int row, Program.VectorEntry visitor) {
        double sign = sign(row);
        functions.forEachDiagonal(row + 1, (i, value) -> visitor.accept(i, sign * value));
        ridge(row, visitor);
    }

    private void ridge(int row, Program.VectorEntry visitor) {
        for (int i = 0; row == Program.OBJECTIVE && frame.ridge() > 0 && i < variables(); i++) {
            visitor.accept(i, frame.ridge());
        }
    }

    private double sign(int row) {
        return row == Program.OBJECTIVE ? frame.sign() : 1;
    }
}
