package org.npdal.internal.io.arrays;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.npdal.family.DenseArray;
import org.npdal.family.KnownEntries;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Known;
import org.npdal.internal.io.input.Limits;
import org.npdal.matrix.SparseMatrix;

/** A named array of real numbers, from NumPy or MATLAB. Its entries are streamed, so a large one is never held twice. */
public final class Tensor {
    /** The order in which the entries come. */
    public enum Order {
        FIRST_INDEX_SLOWEST,
        LAST_INDEX_SLOWEST,
        /** Only the nonzeros come. */
        SPARSE
    }

    /** Takes one entry. The index array is reused. */
    public interface Visitor {
        void visit(int[] index, double value);
    }

    /** Feeds the entries to a visitor. */
    interface Entries {
        void forEach(Visitor visitor) throws IOException;
    }

    final String name;
    public final int[] shape;
    public final Order order;
    private final Entries entries;

    Tensor(String name, int[] shape, Order order, Entries entries) {
        this.name = name;
        this.shape = shape;
        this.order = order;
        this.entries = entries;
    }

    /** Moves the index to the next entry of a dense array. */
    static void advance(int[] index, int[] shape, Order order) {
        int step = order == Order.FIRST_INDEX_SLOWEST ? -1 : 1;
        for (int axis = step < 0 ? index.length - 1 : 0; axis >= 0 && axis < index.length; axis += step) {
            if (++index[axis] < shape[axis]) {
                return;
            }
            index[axis] = 0;
        }
    }

    public double size() {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    void forEachStored(Visitor visitor) throws IOException {
        entries.forEach(visitor);
    }

    /** Visits the nonzeros, and refuses a number that is not finite. */
    public void forEach(Visitor visitor) throws IOException {
        entries.forEach((index, value) -> {
            if (!Double.isFinite(value)) {
                throw notFinite(index, value);
            } else if (value != 0) {
                visitor.visit(index, value);
            }
        });
    }

    /** Returns a row, a column or a scalar. Its entries may be infinite. */
    public double[] vector() throws IOException {
        if (!isVector()) {
            throw misshapen("a vector");
        }
        double[] vector = new double[Limits.entries(size(), Double.BYTES)];
        entries.forEach((index, value) -> {
            if (Double.isNaN(value)) {
                throw notFinite(index, value);
            }
            int at = 0;
            for (int part : index) {
                at += part;
            }
            vector[at] = value;
        });
        return vector;
    }

    public double[] vector(int length) throws IOException {
        if (size() != length) {
            throw misshapen("a vector of length " + length);
        }
        return vector();
    }

    boolean isVector() {
        return size() == 0 || Arrays.stream(shape).filter(length -> length > 1).count() <= 1;
    }

    /** Takes a vector as one row, and a stack of vectors as a row each. */
    public SparseMatrix matrix() throws IOException {
        boolean stack = shape.length == 3 && (shape[1] == 1 || shape[2] == 1);
        if (shape.length > 2 && !stack) {
            throw misshapen("a matrix");
        }
        int first = shape.length < 2 ? 0 : 1;
        int rows = Limits.dimension(first == 0 ? 1 : shape[0], "rows");
        int columns = Limits.dimension(Arrays.stream(shape).skip(first).reduce(1, (a, b) -> a * b), "columns");
        if (order != Order.SPARSE) {
            Limits.entries(size(), Limits.BYTES_TO_SORT);
        }
        SparseMatrix.Builder matrix = SparseMatrix.builder();
        forEach((index, value) -> matrix.add(
                first == 0 ? 0 : index[0], shape.length == 0 ? 0 : index[first] + (stack ? index[2] : 0), value));
        return matrix.build(rows, columns);
    }

    /** Takes NaN, and what a sparse matrix does not store, as unknown. */
    public KnownEntries knownEntries() throws IOException {
        if (order != Order.SPARSE) {
            Limits.entries(size(), Limits.BYTES_TO_SORT);
        }
        Known known = new Known();
        entries.forEach((index, value) -> {
            if (Double.isInfinite(value)) {
                throw notFinite(index, value);
            } else if (!Double.isNaN(value)) {
                known.add(index[0], index[1], value);
            }
        });
        return known.build(Limits.dimension(shape[0], "rows"), Limits.dimension(shape[1], "columns"));
    }

    public DenseArray dense() throws IOException {
        double[] values = new double[Limits.entries(size(), Double.BYTES)];
        forEach((index, value) -> {
            int at = 0;
            for (int axis = 0; axis < shape.length; axis++) {
                at = at * shape[axis] + index[axis];
            }
            values[at] += value;
        });
        return new DenseArray(values, shape.clone());
    }

    public BadFile misshapen(String wanted) {
        String lengths = Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        return new BadFile(BadFile.quote(name) + " has the shape (" + lengths + "), but must be " + wanted);
    }

    private BadFile notFinite(int[] index, double value) {
        return new BadFile(BadFile.quote(name) + " has the entry " + value + " at " + Arrays.toString(index)
                + ", counting from 0");
    }
}
