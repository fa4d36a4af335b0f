package org.npdal.internal.io.programs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.npdal.internal.io.arrays.Bundle;
import org.npdal.internal.io.arrays.Tensor;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Reading;
import org.npdal.matrix.SparseMatrix;

/** An LP or QP under the names that quadprog and linprog, OSQP, or CVXOPT give its arrays. */
final class LinearArrays {
    private static final String[] NONE = {};

    private final Bundle arrays;
    private final int variables;
    private final SparseMatrix.Builder linear = SparseMatrix.builder();
    private final List<Sides> sides = new ArrayList<>();
    private int rows;

    private interface Sides {
        void fill(Model model) throws IOException;
    }

    private LinearArrays(Bundle arrays, int variables) {
        this.arrays = arrays;
        this.variables = variables;
    }

    static Model read(Bundle arrays, Reading reading) throws IOException {
        boolean matlab = !arrays.has("P", "q");
        Optional<Tensor> hessian = arrays.find(matlab ? "H" : "P");
        Optional<Tensor> given = arrays.find(matlab ? "f" : "q");
        if (hessian.isEmpty()) {
            arrays.refuseUnread("[PQ]|(?i:hess(ian)?)", "name the objective's matrix " + (matlab ? "H" : "P"));
        }
        if (given.isEmpty()) {
            arrays.refuseUnread("[cgqF]|(?i:cost)", "name the objective's vector " + (matlab ? "f" : "q"));
        }
        double[] cost = given.isEmpty() && hessian.isPresent()
                ? new double[hessian.get().matrix().rows()]
                : arrays.get(matlab ? "f" : "q").vector();
        LinearArrays program = new LinearArrays(arrays, Limits.dimension(cost.length, "variables"));
        if (matlab) {
            program.addRows(new String[] {"A", "Aineq"}, NONE, "b", "bineq");
            program.addRows(new String[] {"Aeq"}, new String[] {"beq"}, "beq");
        } else {
            program.addRows(new String[] {"G"}, NONE, "h");
            boolean osqp = arrays.find("l").isPresent() || arrays.find("u").isPresent();
            program.addRows(new String[] {"A"}, new String[] {osqp ? "l" : "b"}, osqp ? "u" : "b");
        }
        if (program.rows == 0) {
            arrays.refuseUnread("[CG]", "name the rows' matrix " + (matlab ? "A" : "G"));
        }
        Model model = ProgramArrays.frame(arrays, cost.length, program.rows);
        System.arraycopy(cost, 0, model.cost, 0, cost.length);
        model.constant += matlab ? 0 : arrays.scalar(0, "r");
        model.linear = program.linear.build(program.rows, cost.length);
        for (Sides block : program.sides) {
            block.fill(model);
        }
        if (hessian.isPresent()) {
            model.quadratics.put(Model.OBJECTIVE, program.symmetric(hessian.get(), matlab, reading));
        }
        return model;
    }

    private void addRows(String[] names, String[] lower, String... upper) throws IOException {
        Optional<Tensor> found = arrays.find(names);
        boolean below = arrays.find(lower).isPresent();
        boolean above = arrays.find(upper).isPresent();
        if (found.isPresent() != (below || above)) {
            throw new BadFile(names[0] + " and " + upper[0] + " go together, but one is missing or empty");
        } else if (found.isEmpty()) {
            return;
        }
        SparseMatrix block = found.get().matrix();
        if (block.columns() != variables) {
            throw found.get().misshapen("a matrix of " + variables + " columns");
        }
        int first = rows;
        for (int i = 0; i < block.rows(); i++) {
            for (int k = block.rowStart(i); k < block.rowEnd(i); k++) {
                linear.add(first + i, block.column(k), block.value(k));
            }
        }
        rows += block.rows();
        sides.add(model -> {
            ProgramArrays.bounds(arrays, model.rowLower, first, block.rows(), lower);
            ProgramArrays.bounds(arrays, model.rowUpper, first, block.rows(), upper);
        });
    }

    /** Those who write P differ on what one triangle means. For H, quadprog takes the symmetric part. */
    private Quadratic symmetric(Tensor hessian, boolean matlab, Reading reading) throws IOException {
        SparseMatrix matrix = hessian.matrix();
        if (matrix.rows() != variables || matrix.columns() != variables) {
            throw hessian.misshapen("(" + variables + ", " + variables + ")");
        }
        int[] all = new int[variables];
        Arrays.setAll(all, i -> i);
        Quadratic given = new Quadratic(all, matrix);
        String asymmetry = given.asymmetry(i -> "x" + (i + 1));
        if (!asymmetry.isEmpty() && !matlab) {
            throw new BadFile("P is ambiguous: " + asymmetry + "; save the whole symmetric matrix");
        } else if (!asymmetry.isEmpty()) {
            reading.notice("H is not symmetric (" + asymmetry + "), so (H + H')/2 was used");
        }
        return given.symmetrised(1);
    }
}
