package org.npdal.internal.io.programs;

import java.io.IOException;
import java.util.Optional;
import org.npdal.internal.io.arrays.Bundle;
import org.npdal.internal.io.arrays.Tensor;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Reading;

/** What the layouts of a program in named arrays share. */
public final class ProgramArrays {
    private ProgramArrays() {}

    public static boolean areIn(Bundle arrays) {
        return hasLinearRows(arrays) || arrays.has("A", "b");
    }

    public static Model read(Bundle arrays, Reading reading) throws IOException {
        return hasLinearRows(arrays) ? LinearArrays.read(arrays, reading) : QuadraticArrays.read(arrays, reading);
    }

    /** Fills bounds from the array, if there is one. A scalar stands for all entries. */
    static void bounds(Bundle arrays, double[] bounds, int from, int length, String... names) throws IOException {
        Optional<Tensor> array = arrays.find(names);
        if (array.isPresent()) {
            double[] given = array.get().vector(array.get().size() == 1 && length > 0 ? 1 : length);
            for (int i = 0; i < length; i++) {
                bounds[from + i] = Model.saturate(given[i % given.length]);
            }
        }
    }

    /** Returns a model with what any layout of arrays may have: bounds, a constant and a sense. Call it after the rows. */
    static Model frame(Bundle arrays, int variables, int rows) throws IOException {
        Model model = new Model(variables, rows);
        model.named = false;
        bounds(arrays, model.lower, 0, variables, "lower", "lb");
        bounds(arrays, model.upper, 0, variables, "upper", "ub");
        model.constant = arrays.scalar(0, "constant");
        model.maximise = arrays.scalar(0, "maximize", "maximise") != 0;
        if (arrays.find("intcon").isPresent()) {
            throw new BadFile("intcon lists integer variables; remove it to solve the continuous relaxation");
        }
        arrays.refuseUnread(
                "(?i)[ab]_?(eq|ub|in|ineq)|[lu]b_?a", "name rows A, b, Aeq, beq beside f, or G, h, A, b beside P, q");
        arrays.refuseUnread("(?i)[lu]b_?x?|x_?[lu]b?|lower|upper|bounds", "name the bounds lb and ub");
        if (!(arrays.has("lower") || arrays.has("lb") || arrays.has("upper") || arrays.has("ub"))) {
            arrays.refuseUnread("l|u|x_?(min|max)", "name the bounds lb and ub");
        }
        arrays.refuseUnread("(?i)(model)?sense|maximi[sz]e", "give the scalar maximize");
        arrays.refuseUnread("(?i)integrality|vtype", "variables must be continuous: check that they are");
        return model;
    }

    private static boolean hasLinearRows(Bundle arrays) {
        return !arrays.has("A", "b", "c") && (arrays.has("H") || arrays.has("f") || arrays.has("P", "q"));
    }
}
