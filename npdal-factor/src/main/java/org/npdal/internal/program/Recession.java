package org.npdal.internal.program;

import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Certificate;

/**
 * The directions d in which a program's objective falls without end: b₀ᵀd < 0, Ad = 0 for every A that counts, and
 * neither a variable nor a row's bᵀd moves toward a finite bound.
 */
final class Recession {
    /** A guess is not polished if, in equilibrated units, it misses a condition by more than this. */
    private static final double PROMISING = 1e-2;

    private final Program program;
    private final Equilibration units;
    private final double[] price;

    /** The rows' b, and then the rows of a sum of the matrices: being semidefinite, they vanish where it does. */
    private @Nullable SparseMatrix conditions;

    Recession(Program program, Equilibration units) {
        this.program = program;
        this.units = units;
        price = new double[program.variables()];
        program.coefficients().linear(Program.OBJECTIVE, (i, value) -> price[i] += value);
    }

    /** Returns whether the variables' bounds leave any way down. */
    boolean isPossible() {
        return IntStream.range(0, price.length).anyMatch(i -> allowed(i, -price[i]) != 0);
    }

    /** Returns the linear program whose optimum is below 0 exactly if there is such a direction. */
    Program asProgram() {
        SparseMatrix matrix = conditions();
        double[] columns = units.columns();
        return new Program(
                IntStream.range(0, price.length)
                        .mapToDouble(i -> allowed(i, -columns[i]))
                        .toArray(),
                IntStream.range(0, price.length)
                        .mapToDouble(i -> allowed(i, columns[i]))
                        .toArray(),
                IntStream.range(0, matrix.rows()).mapToDouble(this::least).toArray(),
                IntStream.range(0, matrix.rows()).mapToDouble(this::most).toArray(),
                (row, visitor) -> {
                    if (row == Program.OBJECTIVE) {
                        program.coefficients().linear(row, visitor);
                        return;
                    }
                    for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
                        visitor.accept(matrix.column(k), matrix.value(k));
                    }
                });
    }

    /** Polishes a guess, and returns it if it then is such a direction. The certificate has no point yet. */
    Optional<Certificate> certify(double[] guess, double roughness, int steps) {
        double[] signed = new double[guess.length];
        Arrays.setAll(signed, i -> allowed(i, guess[i]));
        double[] d = Polish.withoutSmall(signed, units.columns(), roughness);
        for (int round = 0; gain(d) > 0; round++) {
            if (round == 0 && !isPromising(d)) {
                break;
            }
            double error = error(d);
            if (error <= Polish.ZERO) {
                return Optional.of(new Certificate(Certificate.Kind.UNBOUNDED, new double[0], d, gain(d), error));
            }
            if (round == Polish.ROUNDS) {
                break;
            }
            correct(d, roughness, steps);
        }
        return Optional.empty();
    }

    /** Returns how fast the objective falls, or 0 if rounding could explain that. */
    private double gain(double[] d) {
        Sum change = linear(Program.OBJECTIVE, d);
        return -change.value > Polish.NONZERO * change.terms ? -change.value : 0;
    }

    private boolean isPromising(double[] d) {
        double[] scaled = new double[d.length];
        Arrays.setAll(scaled, i -> d[i] / units.columns()[i]);
        double tolerated = PROMISING * normInf(scaled);
        for (int row = Program.OBJECTIVE; row < program.rows(); row++) {
            if (row >= 0 && miss(row, linear(row, d).value) * units.rows()[row] > tolerated) {
                return false;
            }
            Sum form = new Sum();
            if (counts(row)) {
                program.coefficients().quadratic(row, (i, k, a) -> form.add((i == k ? a : 2 * a) * d[i] * d[k]));
            }
            if (Math.abs(form.value) * (row < 0 ? 1 : units.rows()[row]) > tolerated * tolerated) {
                return false;
            }
        }
        return true;
    }

    /** Returns the worst miss of a condition, relative to its terms, in the original data. */
    private double error(double[] d) {
        double[] worst = {0};
        double[] product = new double[d.length];
        double[] terms = new double[d.length];
        for (int row = Program.OBJECTIVE; row < program.rows(); row++) {
            if (row >= 0) {
                Sum change = linear(row, d);
                worst[0] = Math.max(worst[0], change.terms == 0 ? 0 : miss(row, change.value) / change.terms);
            }
            if (counts(row)) {
                program.coefficients().quadratic(row, (i, k, entry) -> {
                    double half = i == k ? entry / 2 : entry;
                    product[i] += half * d[k];
                    product[k] += half * d[i];
                    terms[i] += Math.abs(half * d[k]);
                    terms[k] += Math.abs(half * d[i]);
                });
                // A semidefinite matrix has a diagonal entry in each row that is not empty.
                program.coefficients().diagonal(row, (i, entry) -> {
                    worst[0] = Math.max(worst[0], terms[i] == 0 ? 0 : Math.abs(product[i]) / terms[i]);
                    product[i] = 0;
                    terms[i] = 0;
                });
            }
        }
        return worst[0];
    }

    /** Makes the conditions that are missed, or nearly so, hold with equality. */
    private void correct(double[] d, double roughness, int steps) {
        SparseMatrix matrix = conditions();
        double[] perTerm = new double[matrix.rows()];
        double[] wanted = new double[matrix.rows()];
        for (int row = 0; row < perTerm.length; row++) {
            Sum change = new Sum();
            for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
                change.add(matrix.value(k) * d[matrix.column(k)]);
            }
            double doubt = roughness * change.terms;
            if (miss(row, change.value + doubt) + miss(row, change.value - doubt) > 0) {
                perTerm[row] = Math.min(1 / change.terms, Double.MAX_VALUE);
                wanted[row] = -change.value / change.terms;
            }
        }
        Polish.rescale(d, Polish.leastChange(matrix.scaled(perTerm, d), wanted, steps));
    }

    private SparseMatrix conditions() {
        if (conditions == null) {
            int m = program.rows();
            SparseMatrix.Builder rows = SparseMatrix.builder();
            for (int j = 0; j < m; j++) {
                int row = j;
                program.coefficients().linear(j, (i, value) -> rows.add(row, i, value));
            }
            SparseMatrix sum = Curvatures.sum(program, this::convexWeight);
            for (int i = 0; i < sum.rows(); i++) {
                for (int k = sum.rowStart(i); k < sum.rowEnd(i); k++) {
                    rows.add(m + i, sum.column(k), sum.value(k));
                }
            }
            conditions = rows.build(m + sum.rows(), price.length);
        }
        return conditions;
    }

    private double convexWeight(int row) {
        if (row == Program.OBJECTIVE) {
            return 1;
        }
        return counts(row) ? units.rows()[row] * (most(row) == 0 ? 1 : -1) : 0;
    }

    private boolean counts(int row) {
        return row == Program.OBJECTIVE || least(row) == 0 || most(row) == 0;
    }

    private double allowed(int variable, double move) {
        return Double.isInfinite((move > 0 ? program.upper() : program.lower())[variable]) ? move : 0;
    }

    private double least(int condition) {
        return condition >= program.rows() || Double.isFinite(program.rowLower()[condition])
                ? 0
                : Double.NEGATIVE_INFINITY;
    }

    private double most(int condition) {
        return condition >= program.rows() || Double.isFinite(program.rowUpper()[condition])
                ? 0
                : Double.POSITIVE_INFINITY;
    }

    private double miss(int condition, double change) {
        return Math.max(0, Math.max(change - most(condition), least(condition) - change));
    }

    private Sum linear(int row, double[] d) {
        Sum sum = new Sum();
        program.coefficients().linear(row, (i, value) -> sum.add(value * d[i]));
        return sum;
    }

    /** A sum, and the sum of its terms' sizes. */
    private static final class Sum {
        double value;
        double terms;

        void add(double term) {
            value += term;
            terms += Math.abs(term);
        }
    }
}
