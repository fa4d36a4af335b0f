package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Some of a window's vectors, in which all the others of one space are written: the earliest that are independent. */
final class Basis {
    /** A vector joins once this share of it is new. What is less than the last share is rounding. */
    private static final double[] NOVELTY = {1e-2, 1e-4, 1e-7, 1e-10, 1e-12};

    private static final double NOISE = 3e-15;

    /** Random vectors that nearly fill the dye come close to a relation by chance. */
    private static final int SPARE = 8;

    private final List<Dyed> members = new ArrayList<>();
    private final List<double[]> orthonormal = new ArrayList<>();
    private final List<double[]> triangle = new ArrayList<>();
    private final Map<Dyed, double[]> formulas = new HashMap<>();
    private final int step;
    private double realPerDye;

    Basis(Collection<Dyed> vectors, int step) {
        this.step = step;
        List<Dyed> open = new ArrayList<>(vectors);
        for (double share : NOVELTY) {
            List<Dyed> later = new ArrayList<>();
            for (Dyed vector : open) {
                double[] rest = vector.dye.clone();
                double[] along = project(rest);
                double novelty = norm(rest) / norm(vector.dye);
                if (novelty > share) {
                    // A vector that is nearly in the span would make a skewed basis, so only its new part joins.
                    join(share == NOVELTY[0] ? vector : newPart(vector, along, novelty));
                } else if (novelty > NOVELTY[NOVELTY.length - 1]) {
                    later.add(vector);
                }
            }
            open = later;
        }
    }

    List<Dyed> members() {
        return members;
    }

    /** Returns a vector's coefficients, having checked that its real entries obey them too. */
    double[] formula(Dyed vector) {
        double[] known = formulas.get(vector);
        if (known != null) {
            return known;
        }
        double[] rest = vector.dye.clone();
        double[] formula = solve(project(rest));
        double strength = norm(vector.dye);
        double[] real = vector.real.clone();
        for (int i = 0; i < formula.length; i++) {
            formula[i] = Math.abs(formula[i]) * norm(members.get(i).dye) <= NOISE * strength ? 0 : formula[i];
            add(real, real, -formula[i], members.get(i).real);
        }
        if (norm(rest) > 2 * NOVELTY[NOVELTY.length - 1] * strength) {
            throw new IllegalArgumentException("the vector is not among those of these steps");
        }
        if (!(norm(real) <= Dye.LINEARITY * realPerDye * strength)) {
            throw Untraceable.notLinear(step);
        }
        formulas.put(vector, formula);
        return formula;
    }

    /** Returns a direction in the dye on which the members have these inner products, and which is otherwise as given. */
    double[] direction(double[] products, double[] elsewhere) {
        double[] direction = elsewhere.clone();
        project(direction);
        double[] along = new double[members.size()];
        for (int i = 0; i < along.length; i++) {
            double[] row = triangle.get(i);
            double sum = products[i];
            for (int j = 0; j < i; j++) {
                sum -= row[j] * along[j];
            }
            along[i] = sum / row[i];
            add(direction, direction, along[i], orthonormal.get(i));
        }
        return direction;
    }

    private void join(Dyed vector) {
        double[] rest = vector.dye.clone();
        double[] row = new double[members.size() + 1];
        System.arraycopy(project(rest), 0, row, 0, members.size());
        row[members.size()] = norm(rest);
        scale(rest, 1 / norm(rest), rest);
        members.add(vector);
        orthonormal.add(rest);
        triangle.add(row);
        realPerDye = Math.max(realPerDye, norm(vector.real) / norm(vector.dye));
        if (members.size() > rest.length - SPARE) {
            throw new Untraceable("Step " + step + " and those just before it make more than " + members.size()
                    + " independent vectors, which is too many for one semidefinite program. Take fewer calls of the"
                    + " problem as one step, or rely on verify.");
        }
    }

    private Dyed newPart(Dyed vector, double[] along, double novelty) {
        double[] formula = solve(along);
        Dyed part = vector.plus(0, vector);
        for (int i = 0; i < formula.length; i++) {
            part = part.plus(-formula[i], members.get(i));
        }
        scale(part.real, 1 / novelty, part.real);
        scale(part.dye, 1 / novelty, part.dye);
        if (!(norm(part.real) * novelty <= (1e3 * novelty + Dye.LINEARITY) * realPerDye * norm(vector.dye))) {
            throw Untraceable.notLinear(step);
        }
        return part;
    }

    /** Takes from the dye its part in the span, twice for accuracy, and returns that part's orthonormal coordinates. */
    private double[] project(double[] dye) {
        double[] along = new double[orthonormal.size()];
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < along.length; i++) {
                double share = dot(orthonormal.get(i), dye);
                along[i] += share;
                add(dye, dye, -share, orthonormal.get(i));
            }
        }
        return along;
    }

    private double[] solve(double[] along) {
        double[] formula = along.clone();
        for (int i = formula.length - 1; i >= 0; i--) {
            double[] row = triangle.get(i);
            formula[i] /= row[i];
            for (int j = 0; j < i; j++) {
                formula[j] -= formula[i] * row[j];
            }
        }
        return formula;
    }
}
