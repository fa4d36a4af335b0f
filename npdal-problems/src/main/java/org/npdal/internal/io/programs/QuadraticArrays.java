package org.npdal.internal.io.programs;

import static org.npdal.internal.io.programs.Model.OBJECTIVE;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.npdal.internal.io.arrays.Bundle;
import org.npdal.internal.io.arrays.Tensor;
import org.npdal.internal.io.arrays.Tensor.Order;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Reading;
import org.npdal.matrix.SparseMatrix;

/** A QCQP in the arrays A (m+1, n, n), b (m+1, n) and c (m). Function 0 is the objective. */
final class QuadraticArrays {
    static final int VERSION = 1;

    /** Mirrored entries that differ by less than this share of the matrix were meant to be equal. */
    private static final double ROUNDING = 1e-5;

    private static final String LINEAR_ROWS = "for Ax <= b, name the objective's vector f and its matrix H";

    private final Reading reading;
    private final Tensor matrices;

    /** The axis of A that counts the functions: the first, or the last for MATLAB's pages, or −1 for none. */
    private final int axis;

    private final int n;
    private final int count;

    private QuadraticArrays(Tensor matrices, Reading reading) {
        this.reading = reading;
        this.matrices = matrices;
        int[] shape = matrices.shape;
        if (shape.length == 3 && (shape[1] == shape[2] || shape[0] == shape[1])) {
            axis = shape[1] == shape[2] ? 0 : 2;
        } else if (shape.length == 2 && shape[0] == shape[1]) {
            axis = -1;
        } else {
            throw matrices.misshapen(
                    "(m+1, n, n): the objective's matrix, then one for each constraint; " + LINEAR_ROWS);
        }
        n = Limits.dimension(shape[1], "variables");
        count = axis < 0 ? 1 : Limits.dimension(shape[axis], "functions");
    }

    static Model read(Bundle arrays, Reading reading) throws IOException {
        if (arrays.scalar(VERSION, "version") > VERSION) {
            throw new BadFile("its array 'version' is above " + VERSION + ", so a later release wrote it");
        }
        return new QuadraticArrays(arrays.get("A"), reading).build(arrays);
    }

    private Model build(Bundle arrays) throws IOException {
        if (matrices.order != Order.SPARSE) {
            double held = isStreamed() ? count + 3.0 : 2.0 * count + 2;
            Limits.requireMemory(held * Double.BYTES * n * (n + 1) / 2, count + " matrices of order " + n);
        }
        Model model = ProgramArrays.frame(arrays, n, count - 1);
        if (axis < 0) {
            arrays.refuseUnread("[cfqHPQ]", LINEAR_ROWS);
            reading.notice("A is one matrix, so the objective is x'Ax/2 + b'x, and there is no row");
        }
        if (count > 1 && arrays.get("c").size() != count - 1) {
            throw arrays.get("c").misshapen("a vector of length " + (count - 1) + ", as A has " + count + " matrices");
        }
        ProgramArrays.bounds(arrays, model.rowUpper, 0, count - 1, "c");
        ProgramArrays.bounds(arrays, model.rowLower, 0, count - 1, "c_lower");
        SparseMatrix linear = linearTerms(arrays.get("b"));
        linear.addRow(0, 1, model.cost);
        SparseMatrix.Builder rows = SparseMatrix.builder();
        for (int function = 1; function < count; function++) {
            for (int k = linear.rowStart(function); k < linear.rowEnd(function); k++) {
                rows.add(function - 1, linear.column(k), linear.value(k));
            }
        }
        model.linear = rows.build(count - 1, n);
        return matrices.order == Order.SPARSE ? sparse(model) : dense(model, arrays.scalar(0, "ridge"));
    }

    private SparseMatrix linearTerms(Tensor b) throws IOException {
        SparseMatrix given = b.matrix();
        boolean byRows = given.rows() == count && given.columns() == n;
        boolean byColumns = given.rows() == n && given.columns() == count;
        if (!byRows && !byColumns) {
            throw b.misshapen("(" + count + ", " + n + "), as A has " + count + " matrices of order " + n);
        } else if (byRows
                && byColumns
                && n > 1
                && b.shape.length == 2
                && reading.source().arrays().isEmpty()) {
            reading.notice("b is square, and row j was taken as the linear term of function j; if they are columns,"
                    + " save its transpose or a cell array");
        }
        return byRows ? given : given.transpose();
    }

    private Model sparse(Model model) throws IOException {
        TreeMap<Integer, Quadratic.Entries> listed = new TreeMap<>();
        Symmetry symmetry = new Symmetry();
        visit(
                symmetry,
                (function, i, j, value) -> listed.computeIfAbsent(function - 1, row -> new Quadratic.Entries())
                        .add(i, j, value));
        symmetry.report(model);
        listed.forEach(
                (row, entries) -> model.quadratics.put(row, entries.collect().symmetrised(1)));
        return model;
    }

    /** Hands over each triangle as soon as it is whole, where the order of the entries allows. */
    private Model dense(Model model, double ridge) {
        Limits.entries(n * (n + 1.0) / 2, Double.BYTES);
        model.ridge = ridge;
        model.triangles = taker -> {
            Triangles triangles = new Triangles(taker);
            for (int i = 0; i < n && ridge > 0; i++) {
                triangles.add(0, i, i, model.maximise ? ridge : -ridge);
            }
            try {
                visit(triangles.symmetry, triangles::add);
            } catch (IOException e) {
                throw reading.damaged(e);
            }
            triangles.handOver(count);
            triangles.symmetry.report(model);
        };
        return model;
    }

    private boolean isStreamed() {
        return axis == (matrices.order == Order.FIRST_INDEX_SLOWEST ? 0 : 2);
    }

    private interface Entry {
        void add(int function, int i, int j, double value);
    }

    private void visit(Symmetry symmetry, Entry entry) throws IOException {
        int first = axis == 0 ? 1 : 0;
        matrices.forEach((index, value) -> {
            int function = axis < 0 ? 0 : index[axis];
            symmetry.add(function, index[first], index[first + 1], value);
            entry.add(function, index[first], index[first + 1], value);
        });
    }

    /** Sums the symmetric part of each matrix. */
    private final class Triangles {
        private static final double[] EMPTY = {};

        private final Symmetry symmetry = new Symmetry();
        private final double[][] triangles = new double[count][];
        private final ObjIntConsumer<double[]> taker;
        private int handed;

        Triangles(ObjIntConsumer<double[]> taker) {
            this.taker = taker;
            Arrays.fill(triangles, EMPTY);
        }

        void add(int function, int i, int j, double value) {
            if (triangles[function].length == 0) {
                handOver(isStreamed() ? function : 0);
                triangles[function] = new double[(int) (n * (n + 1L) / 2)];
            }
            long row = Math.max(i, j);
            triangles[function][(int) (row * (row + 1) / 2) + Math.min(i, j)] += i == j ? value : value / 2;
        }

        void handOver(int end) {
            for (; handed < end; handed++) {
                double[] triangle = triangles[handed];
                triangles[handed] = EMPTY;
                symmetry.settle(handed);
                if (Arrays.stream(triangle).anyMatch(value -> value != 0)) {
                    taker.accept(triangle, handed + OBJECTIVE);
                }
            }
        }
    }

    /** Compares uᵀAw with wᵀAu for random u and w, which needs no second copy of A and no order of its entries. */
    private final class Symmetry {
        private final double[] u = new SplittableRandom(1).doubles(n, -1, 1).toArray();
        private final double[] w = new SplittableRandom(2).doubles(n, -1, 1).toArray();
        private final double[] skew = new double[count];
        private final double[] squares = new double[count];
        private final BitSet asymmetric = new BitSet();

        void add(int function, int i, int j, double value) {
            skew[function] += value * (u[i] * w[j] - u[j] * w[i]);
            squares[function] += value * value;
        }

        void settle(int function) {
            asymmetric.set(function, Math.abs(skew[function]) > ROUNDING * Math.sqrt(squares[function]));
            if (asymmetric.get(function) && count == n && matrices.order == Order.LAST_INDEX_SLOWEST) {
                throw new BadFile("A is a cube, and its slices along the first index are not symmetric; if the last"
                        + " index counts the functions, move it to the front, as permute(A, [3 1 2]) does");
            }
        }

        void report(Model model) {
            for (int function = 0; function < count; function++) {
                settle(function);
            }
            if (!asymmetric.isEmpty()) {
                int more = asymmetric.cardinality() - 1;
                reading.notice("the matrix of " + model.name(asymmetric.nextSetBit(0) + OBJECTIVE)
                        + (more > 0 ? " (and " + more + " more)" : "")
                        + " is not symmetric, so (A + A')/2 was used, which has the same x'Ax");
            }
        }
    }
}
