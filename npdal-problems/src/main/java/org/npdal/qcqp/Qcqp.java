package org.npdal.qcqp;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.program.CertificateSearch;
import org.npdal.internal.qcqp.kernel.Memory;
import org.npdal.internal.qcqp.measure.MeasureScales;
import org.npdal.internal.qcqp.measure.QcqpMeasure;
import org.npdal.internal.qcqp.model.DenseFunctions;
import org.npdal.internal.qcqp.model.Frame;
import org.npdal.internal.qcqp.model.Functions;
import org.npdal.internal.qcqp.model.QcqpCoupling;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.internal.qcqp.model.RowSupport;
import org.npdal.internal.qcqp.model.SparseFunctions;
import org.npdal.internal.relay.Formulation;
import org.npdal.internal.relay.HasProgram;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Problem;

/**
 * The program: minimise or maximise ½xᵀA₀x + b₀ᵀx + constant, over bounds on x and rows lower ≤ ½xᵀAx + bᵀx ≤ upper.
 * Convexity is the caller's promise.
 *
 * <p>Rows are numbered from 0, and {@link #OBJECTIVE} stands for the objective where a method takes a row. Accessors
 * give the data as it was entered, whatever the sense, in arrays that are the caller's to keep.
 *
 * <p>The {@link #problem} always minimises. It has one dual variable a row: at least 0 where the upper bound holds the
 * row, at most 0 where the lower bound does. Immutable, and safe to solve on several threads.
 */
public final class Qcqp implements Instance, Advised, Exportable, HasProgram {
    /** The row number of the objective. */
    public static final int OBJECTIVE = -1;

    private final Functions functions;
    private final Frame frame;
    private final Problem problem;

    Qcqp(Functions functions, Frame frame) {
        this.functions = functions;
        this.frame = frame;
        MeasureScales scales = new MeasureScales(functions, frame);
        QcqpCoupling coupling = new QcqpCoupling(functions, frame);
        problem = QcqpCoupling.withCurvature(
                        Problem.saddle(coupling.g(), coupling, new RowSupport(frame.rowLower(), frame.rowUpper())))
                .withMeasure(() -> new QcqpMeasure(functions, coupling, frame, scales))
                .withCertifier(() -> new CertificateSearch(data().program(), coupling, scales.rowSizes()))
                .withData(this);
    }

    QcqpData data() {
        return new QcqpData(functions, frame);
    }

    /** Starts a program that stores its nonzeros. Variables and rows are unbounded until told otherwise. */
    public static QcqpBuilder sparse(int variables, int rows) {
        QcqpBuilder.requireSizes(variables, rows);
        Memory.requireSparse(variables, rows);
        return new QcqpBuilder(variables, rows, new SparseFunctions.Builder(variables, rows + 1));
    }

    /** Starts a program that stores each matrix as a packed triangle, on the environment's back end. */
    public static QcqpBuilder dense(int variables, int rows, Environment environment) {
        QcqpBuilder.requireSizes(variables, rows);
        return new QcqpBuilder(variables, rows, new DenseFunctions.Builder(variables, rows + 1, environment));
    }

    /** Returns the number of variables. */
    public int variables() {
        return frame.lower().length;
    }

    /** Returns the number of rows, the objective not counted. */
    public int rows() {
        return frame.rowLower().length;
    }

    /** Returns whether the matrices are stored as packed triangles. */
    public boolean isDense() {
        return data().isDense();
    }

    /** Returns whether the objective is to be maximised. */
    public boolean maximizes() {
        return frame.maximizes();
    }

    /** Returns the objective's constant. */
    public double constant() {
        return frame.constant();
    }

    /** Returns the weight of a term ½‖x‖² that belongs to g, not to A₀: added when minimising, else subtracted. */
    public double ridge() {
        return frame.ridge();
    }

    /** Returns the variables' lower bounds, −∞ where there is none. */
    public double[] lower() {
        return frame.lower().clone();
    }

    /** Returns the variables' upper bounds, +∞ where there is none. */
    public double[] upper() {
        return frame.upper().clone();
    }

    /** Returns the rows' lower bounds, −∞ where there is none. */
    public double[] rowLower() {
        return frame.rowLower().clone();
    }

    /** Returns the rows' upper bounds, +∞ where there is none. */
    public double[] rowUpper() {
        return frame.rowUpper().clone();
    }

    /** Returns whether the row's A has a nonzero. */
    public boolean isQuadratic(int row) {
        return functions.isQuadratic(function(row));
    }

    /** Returns the row's b, zeros included. To read all the rows of a sparse program, use {@link #linearRows}. */
    public double[] linear(int row) {
        return functions.linear(function(row), variables());
    }

    /** Returns the matrix whose row j is row j's b. A dense program builds it on each call. The objective is not in it. */
    public SparseMatrix linearRows() {
        return functions.linearRows(variables(), rows());
    }

    /** Visits the nonzeros of the row's b, in the order of the variables. */
    public void forEachLinear(int row, LinearEntry visitor) {
        functions.forEachLinear(function(row), visitor::accept);
    }

    /** Visits the nonzeros A[i][j] of the row's lower triangle, i ≥ j, ordered by i and then j. */
    public void forEachQuadratic(int row, QuadraticEntry visitor) {
        functions.forEachQuadratic(function(row), visitor::accept);
    }

    /** Visits the nonzeros on the diagonal of the row's A, without reading the rest of a dense matrix. */
    public void forEachDiagonal(int row, LinearEntry visitor) {
        functions.forEachDiagonal(function(row), visitor::accept);
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Advice advice(Problem given) {
        return QcqpAdvice.of(this, given);
    }

    @Override
    public Formulation formulation() {
        return new QcqpFormulation(data());
    }

    @Override
    public Export export() {
        return QcqpFiles.export(this);
    }

    @Override
    public String describe() {
        String kind = IntStream.range(0, rows()).anyMatch(this::isQuadratic)
                ? "QCQP"
                : isQuadratic(OBJECTIVE) || ridge() > 0 ? "QP" : "LP";
        return (isDense() ? "dense " : "sparse ") + kind + ", " + count(variables(), "variable") + ", "
                + count(rows(), "constraint");
    }

    /** {@inheritDoc} Names and the kind of storage are not part of it. A generated instance hashes its recipe. */
    @Override
    public String fingerprint() {
        Fingerprint hash = new Fingerprint().add("qcqp 1");
        if (!frame.recipe().isEmpty()) {
            return hash.add(frame.recipe()).hex();
        }
        hash.add(frame.sign(), constant(), ridge());
        hash.add(frame.lower()).add(frame.upper()).add(frame.rowLower()).add(frame.rowUpper());
        for (int row = OBJECTIVE; row < rows(); row++) {
            hash.add("row");
            forEachLinear(row, (i, value) -> hash.add(i, value));
            forEachQuadratic(row, (i, j, value) -> hash.add(i, j, value));
        }
        return hash.hex();
    }

    @Override
    public Backend backend() {
        return functions.backend();
    }

    @Override
    public List<String> variableNames() {
        return frame.variableNames();
    }

    @Override
    public List<String> rowNames() {
        return frame.rowNames();
    }

    @Override
    public void close() {
        functions.close();
    }

    private int function(int row) {
        return row == OBJECTIVE ? 0 : Objects.checkIndex(row, rows()) + 1;
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Takes one entry of a vector. */
    @FunctionalInterface
    public interface LinearEntry {
        /** Takes the entry of this variable. */
        void accept(int variable, double value);
    }

    /** Takes one entry of a symmetric matrix. */
    @FunctionalInterface
    public interface QuadraticEntry {
        /** Takes A[i][j], which is also A[j][i]. */
        void accept(int i, int j, double value);
    }
}
