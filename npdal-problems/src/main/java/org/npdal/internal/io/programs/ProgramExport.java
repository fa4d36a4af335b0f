package org.npdal.internal.io.programs;

import java.util.List;

/**
 * A program to be written. Its matrices are visited, so that a dense one is never held twice.
 *
 * @param model all but the matrices and the names
 * @param variableNames none, or one for each variable
 * @param rowNames none, or one for each row
 * @param dense whether most entries of the matrices are used
 * @param matrices the lower triangles, without the model's ridge
 */
public record ProgramExport(
        Model model, List<String> variableNames, List<String> rowNames, boolean dense, Matrices matrices) {
    /** Feeds the entries of a row's matrix, or the objective's, to a visitor. */
    public interface Matrices {
        void forEach(int row, Quadratic.Visitor visitor);
    }

    int variables() {
        return model.cost.length;
    }

    int rows() {
        return model.rowLower.length;
    }

    double[] linear(int row) {
        if (row == Model.OBJECTIVE) {
            return model.cost;
        }
        double[] terms = new double[variables()];
        model.linear.addRow(row, 1, terms);
        return terms;
    }

    /** Returns what the ridge adds to the diagonal of the objective's matrix. */
    double signedRidge() {
        return model.maximise ? -model.ridge : model.ridge;
    }
}
