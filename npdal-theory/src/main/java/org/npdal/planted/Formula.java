package org.npdal.planted;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.npdal.problem.Problem;

/** Writes a planted problem as a person would, to six digits. */
final class Formula {
    private static final MathContext DIGITS = new MathContext(6);

    private final StringBuilder sum = new StringBuilder();

    private Formula() {}

    static String of(Planted planted) {
        Problem problem = planted.problem();
        List<String> x = names("x", planted.primal().size());
        List<String> y = names("y", planted.dual().size());
        double[][] matrix = planted.payoff();
        Formula coupling = new Formula();
        for (int j = 0; j < y.size(); j++) {
            for (int i = 0; i < x.size(); i++) {
                coupling.add(matrix[j][i], x.get(i) + " " + y.get(j));
            }
        }
        for (Curve curve : planted.convex()) {
            coupling.add(1, curve.row() == Curve.NO_ROW ? "" : y.get(curve.row()) + " ", curve, x);
        }
        planted.concave().forEach(curve -> coupling.add(-1, "", curve, y));
        if (Shares.all(planted.primal())) {
            return "Phi(x,y) = " + coupling + "\nx and y on simplices";
        }
        String primal = "g(x) = " + separable((Separable) problem.g(), planted.primal(), x);
        if (y.isEmpty()) {
            return primal + "\nh(x) = " + coupling;
        }
        return primal + "\nPhi(x,y) = " + coupling + "\nf*(y) = "
                + separable((Separable) problem.fStar(), planted.dual(), y);
    }

    private static String separable(Separable function, List<Variable> variables, List<String> names) {
        Formula formula = new Formula();
        List<String> bounds = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Variable variable = variables.get(i);
            String name = names.get(i);
            formula.add(function.modulus() / 2, name + "^2");
            formula.add(function.slope(i), name);
            formula.add(variable.weight(), "|" + name + "|");
            String lower = Double.isFinite(variable.lower()) ? number(variable.lower()) + " <= " : "";
            String upper = Double.isFinite(variable.upper()) ? " <= " + number(variable.upper()) : "";
            if (!lower.isEmpty() || !upper.isEmpty()) {
                bounds.add(lower + name + upper);
            }
        }
        return formula + (bounds.isEmpty() ? "" : "  on  " + String.join(", ", bounds));
    }

    private void add(double sign, String factor, Curve curve, List<String> names) {
        Formula inner = new Formula();
        for (int i = 0; i < names.size(); i++) {
            inner.add(curve.direction()[i], names.get(i));
        }
        String t = names.contains(inner.toString()) ? inner.toString() : "(" + inner + ")";
        double weight = sign * curve.weight();
        switch (curve.shape()) {
            case SQUARE -> add(weight / 2, factor + t + "^2");
            case HYPERBOLA -> add(weight, factor + "(sqrt(1 + " + t + "^2) - 1)");
            case QUARTIC -> add(weight / 4, factor + t + "^4");
        }
    }

    private void add(double coefficient, String term) {
        if (coefficient != 0) {
            sum.append(sum.isEmpty() ? (coefficient < 0 ? "-" : "") : (coefficient < 0 ? " - " : " + "));
            sum.append(Math.abs(coefficient) == 1 ? "" : number(Math.abs(coefficient)) + " ");
            sum.append(term);
        }
    }

    private static List<String> names(String letter, int count) {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            names.add(count == 1 ? letter : letter + i);
        }
        return names;
    }

    private static String number(double value) {
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(value) < 1e7 && Math.abs(value) > 1e-5 ? rounded.toPlainString() : rounded.toString();
    }

    @Override
    public String toString() {
        return sum.isEmpty() ? "0" : sum.toString();
    }
}
