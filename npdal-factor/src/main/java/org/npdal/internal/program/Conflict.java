package org.npdal.internal.program;

import static org.npdal.linalg.Vectors.isFinite;

import java.util.Arrays;
import java.util.Optional;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Certificate;
import org.npdal.problem.Point;

/**
 * The sum q = Σ y_j·(row j − its bound), with the upper bound where y_j > 0 and the lower where y_j < 0. It is convex,
 * and at most 0 at any feasible point. So if its tangent at some x stays above 0 within the variables' bounds, the
 * program is infeasible: that is Farkas's lemma when the rows are linear.
 */
final class Conflict {
    /** Moving x costs none of the margin, so a correction prefers it to changing y by this factor. */
    private static final double X_PREFERENCE = 30;

    private final Program program;
    private final double[] x;
    private final double[] y;
    private final double[] curvature;
    private final double[] slope;

    /** By variable, the size against which its slope counts as 0. */
    private final double[] terms;

    private double value;
    private double valueTerms;

    private Conflict(Program program, double[] near, double[] y) {
        this.program = program;
        this.y = y;
        int n = program.variables();
        curvature = new double[n];
        slope = new double[n];
        terms = new double[n];
        for (int j = 0; j < y.length; j++) {
            double weight = y[j];
            if (weight != 0) {
                program.coefficients().diagonal(j, (i, entry) -> curvature[i] += weight * entry);
            }
        }
        x = new double[n];
        Arrays.setAll(x, i -> program.clamp(i, curvature[i] > 0 ? near[i] : 0));
        for (int j = 0; j < y.length; j++) {
            if (y[j] != 0) {
                addRow(j, y[j]);
            }
        }
        Arrays.setAll(terms, i -> terms[i] + Math.sqrt(Math.abs(curvature[i] * value)));
    }

    /**
     * Polishes a guess, and returns it if it then proves the program infeasible.
     *
     * @param guess a point of small violation, and weights of the rows
     * @param roughness the relative size below which the guess's numbers are taken to mean 0
     */
    static Optional<Certificate> certify(Program program, Point guess, double[] units, double roughness, int steps) {
        double[] allowed = new double[program.rows()];
        Arrays.setAll(allowed, j -> Double.isFinite(bound(program, j, guess.y()[j])) ? guess.y()[j] : 0);
        Conflict conflict = new Conflict(program, guess.x(), Polish.withoutSmall(allowed, units, roughness));
        for (int round = 0; ; round++) {
            Optional<Certificate> proof = conflict.proof();
            if (proof.isPresent() || round == Polish.ROUNDS || !conflict.isPromising(guess.x(), roughness)) {
                return proof;
            }
            conflict = conflict.corrected(roughness, steps);
        }
    }

    private Optional<Certificate> proof() {
        double margin = value;
        double size = valueTerms;
        double error = 0;
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(slope[i]) <= Polish.ZERO * terms[i]) {
                error = Math.max(error, slope[i] == 0 ? 0 : Math.abs(slope[i]) / terms[i]);
            } else {
                margin -= Math.abs(slope[i]) * room(i);
                size += terms[i] * room(i);
            }
        }
        return margin > Polish.NONZERO * size
                ? Optional.of(new Certificate(Certificate.Kind.INFEASIBLE, x, y, margin, error))
                : Optional.empty();
    }

    /** Returns whether the margin would outlast making the slopes 0, if that costs what it does near this point. */
    private boolean isPromising(double[] near, double roughness) {
        double margin = value;
        for (int i = 0; i < x.length; i++) {
            if (slope[i] != 0) {
                margin -= Math.abs(slope[i]) * (mustVanish(i, roughness) ? Math.abs(near[i] - x[i]) : room(i));
            }
        }
        return margin > 0 && isFinite(slope);
    }

    private boolean mustVanish(int i, double roughness) {
        double steepness = Math.abs(slope[i]);
        return terms[i] > 0
                && (Double.isInfinite(room(i))
                        || steepness <= roughness * terms[i]
                        || steepness < curvature[i] * room(i));
    }

    /** Takes a Newton step on the slopes that must vanish, in relative changes of y and in the curved part of x. */
    private Conflict corrected(double roughness, int steps) {
        int n = x.length;
        int m = y.length;
        double[] perTerm = new double[n];
        Arrays.setAll(perTerm, i -> mustVanish(i, roughness) ? 1 / terms[i] : 0);
        double[] length = new double[n];
        Arrays.setAll(length, i -> perTerm[i] > 0 && curvature[i] > 0 ? X_PREFERENCE * terms[i] / curvature[i] : 0);
        SparseMatrix.Builder effects = SparseMatrix.builder();
        double[] gradient = new double[n];
        for (int j = 0; j < m; j++) {
            int row = j;
            if (y[j] != 0) {
                program.coefficients().linear(j, (i, entry) -> effects.add(i, row, perTerm[i] * y[row] * entry));
                program.coefficients().quadratic(j, (i, k, entry) -> {
                    gradient[i] += entry * x[k];
                    gradient[k] += i == k ? 0 : entry * x[i];
                });
                program.coefficients().diagonal(j, (i, entry) -> {
                    effects.add(i, row, perTerm[i] * y[row] * gradient[i]);
                    gradient[i] = 0;
                });
            }
        }
        SparseMatrix hessian = Curvatures.sum(program, row -> row == Program.OBJECTIVE ? 0 : y[row]);
        for (int i = 0; i < n; i++) {
            for (int k = hessian.rowStart(i); k < hessian.rowEnd(i); k++) {
                effects.add(i, m + hessian.column(k), perTerm[i] * hessian.value(k) * length[hessian.column(k)]);
            }
        }
        double[] wanted = new double[n];
        Arrays.setAll(wanted, i -> -perTerm[i] * slope[i]);
        double[] change = Polish.leastChange(effects.build(n, m + n), wanted, steps);
        double[] newX = new double[n];
        Arrays.setAll(newX, i -> x[i] + length[i] * change[m + i]);
        double[] newY = y.clone();
        Polish.rescale(newY, change);
        return new Conflict(program, newX, newY);
    }

    private void addRow(int row, double weight) {
        addTerm(-weight * bound(program, row, weight));
        program.coefficients().linear(row, (i, entry) -> {
            slope[i] += weight * entry;
            terms[i] += Math.abs(weight * entry);
            addTerm(weight * entry * x[i]);
        });
        program.coefficients().quadratic(row, (i, k, entry) -> {
            double weighted = weight * (i == k ? entry / 2 : entry);
            slope[i] += weighted * x[k];
            slope[k] += weighted * x[i];
            addTerm(weighted * x[i] * x[k]);
        });
    }

    private void addTerm(double term) {
        value += term;
        valueTerms += Math.abs(term);
    }

    /** Returns how far the variable can go downhill. */
    private double room(int i) {
        return slope[i] > 0 ? x[i] - program.lower()[i] : program.upper()[i] - x[i];
    }

    private static double bound(Program program, int row, double weight) {
        return (weight > 0 ? program.rowUpper() : program.rowLower())[row];
    }
}
