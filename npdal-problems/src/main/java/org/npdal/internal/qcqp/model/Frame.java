package org.npdal.internal.qcqp.model;

import java.util.List;

/** All of a program but its {@link Functions}. The recipe is empty unless the program was generated. */
public record Frame(
        boolean maximizes,
        double constant,
        double ridge,
        double[] lower,
        double[] upper,
        double[] rowLower,
        double[] rowUpper,
        List<String> variableNames,
        List<String> rowNames,
        String recipe) {
    /** Returns the factor that turns the objective into one to minimise. */
    public double sign() {
        return maximizes ? -1 : 1;
    }
}
